from django.urls import path

from elicit.questions.views import answers, asking, classes

project_patterns = [
    path("classes/<int:class_id>/interview/<slug:key>/", classes.interview, name="interview"),
    path("classes/<int:class_id>/first-word/", classes.first_word, name="first-word"),
    path("classes/<int:class_id>/wording/", classes.wording, name="wording"),
    path("questions/", asking.questions, name="questions"),
    path("questions/<int:word_id>/answer/", asking.reply, name="question-answer"),
    path("words/<int:word_id>/table/", answers.table, name="word-table"),
    path("words/<int:word_id>/answers/", answers.history, name="word-answers"),
    path("answers/<int:answer_id>/settle/", answers.settle, name="settle-answers"),
]
