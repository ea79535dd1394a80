from django.urls import path

from elicit.words.views import answers, table, words

project_patterns = [
    path("words/", words.words, name="words"),
    path("words/<int:word_id>/", words.word, name="word"),
    path("words/<int:word_id>/remove/", words.remove, name="remove-word"),
    path("words/<int:word_id>/answer/", table.answer, name="answer"),
    path("words/<int:word_id>/confirm/", table.confirm, name="confirm"),
    path("words/<int:word_id>/one-more-form/", table.one_more_form, name="one-more-form"),
    path("words/<int:word_id>/table/", answers.table, name="word-table"),
    path("words/<int:word_id>/answers/", answers.history, name="word-answers"),
    path("answers/<int:answer_id>/settle/", answers.settle, name="settle-answers"),
]
