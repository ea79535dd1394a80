"""Where the analyzer is tested, read and downloaded."""

from django.urls import path

from elicit.views import export, rules, texts

project_patterns = [
    path("texts/", texts.texts, name="texts"),
    path("texts/<int:text_id>/", texts.text, name="text"),
    path("texts/<int:text_id>/accept/<int:word_id>/", texts.accept, name="accept"),
    path("texts/<int:text_id>/dismiss/", texts.dismiss, name="dismiss"),
    path("texts/<int:text_id>/check/", texts.recheck, name="recheck"),
    path("texts/<int:text_id>/remove/", texts.remove_text, name="remove-text"),
    path("rules/", rules.rules, name="rules"),
    path("export/", export.export, name="export"),
    path("export/<slug:name>/", export.download, name="download"),
]
