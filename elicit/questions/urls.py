from django.urls import path

from elicit.questions import views

project_patterns = [
    path("questions/", views.questions, name="questions"),
    path("questions/<int:word_id>/answer/", views.reply, name="question-answer"),
    path("questions/words/<int:class_id>/", views.more_words, name="question-words"),
]
