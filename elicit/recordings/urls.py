from django.urls import path

from elicit.recordings import views

project_patterns = [
    path("recordings/", views.recordings, name="recordings"),
    path("recordings/archive/", views.archive, name="recordings-archive"),
    path("recordings/<int:recording_id>/", views.sound, name="recording"),
    path("recordings/<int:recording_id>/delete/", views.delete, name="delete-recording"),
    path("words/<int:word_id>/recordings/", views.of_word, name="word-recordings"),
]
