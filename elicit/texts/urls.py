from django.urls import path

from elicit.texts import views

project_patterns = [
    path("texts/", views.texts, name="texts"),
    path("texts/<int:text_id>/", views.text, name="text"),
    path("texts/<int:text_id>/accept/<int:word_id>/", views.accept, name="accept"),
    path("texts/<int:text_id>/dismiss/", views.dismiss, name="dismiss"),
    path("texts/<int:text_id>/check/", views.recheck, name="recheck"),
    path("texts/<int:text_id>/remove/", views.remove_text, name="remove-text"),
]
