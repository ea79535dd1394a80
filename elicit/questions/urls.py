from django.urls import path

from elicit.questions import views

project_patterns = [
    path("questions/", views.questions, name="questions"),
    path("questions/<int:word_id>/answer/", views.reply, name="question-answer"),
]
