from django.urls import path

from elicit.texts.views import texts, words

project_patterns = [
    path("texts/", texts.texts, name="texts"),
    path("texts/<int:text_id>/", texts.text, name="text"),
    path("texts/<int:text_id>/word/", words.word, name="text-word"),
    path("texts/<int:text_id>/accept/<int:word_id>/", words.accept, name="accept"),
    path("texts/<int:text_id>/new-form/<int:word_id>/", words.new_form, name="text-new-form"),
    path("texts/<int:text_id>/new-word/", words.new_word, name="text-new-word"),
    path("texts/<int:text_id>/dismiss/", words.dismiss, name="dismiss"),
    path("texts/<int:text_id>/check/", texts.recheck, name="recheck"),
    path("texts/<int:text_id>/remove/", texts.remove_text, name="remove-text"),
]
