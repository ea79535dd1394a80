"""Where a person tells Morphloom about the language."""

from django.urls import path

from elicit.views import classes, language, paradigms, tables, words

project_patterns = [
    path("language/", language.language, name="language"),
    path("classes/", classes.classes, name="classes"),
    path("classes/<int:class_id>/", classes.word_class, name="class"),
    path("classes/<int:class_id>/remove/", classes.remove_class, name="remove-class"),
    path("classes/<int:class_id>/categories/new/", classes.category, name="category"),
    path("classes/<int:class_id>/categories/<int:index>/", classes.category, name="category"),
    path("paradigms/", paradigms.paradigms, name="paradigms"),
    path("paradigms/<int:paradigm_id>/", paradigms.paradigm, name="paradigm"),
    path("paradigms/<int:paradigm_id>/remove/", paradigms.remove_paradigm, name="remove-paradigm"),
    path("words/", words.words, name="words"),
    path("words/<int:word_id>/", words.word, name="word"),
    path("words/<int:word_id>/remove/", words.remove_word, name="remove-word"),
    path("words/<int:word_id>/answer/", tables.answer, name="answer"),
    path("words/<int:word_id>/confirm/", tables.confirm, name="confirm"),
]
