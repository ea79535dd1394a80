from django.urls import path

from elicit.discovery import views

project_patterns = [
    path("texts/<int:text_id>/new-words/", views.suggestions, name="suggestions"),
    path("texts/<int:text_id>/new-words/search/", views.search, name="search-for-words"),
    path("texts/<int:text_id>/new-words/accept/", views.accept, name="accept-suggestion"),
    path("texts/<int:text_id>/new-words/dismiss/", views.dismiss, name="dismiss-suggestion"),
    path("texts/<int:text_id>/new-words/confident/", views.accept_confident, name="confident"),
    path("rules/guessing/", views.guessing_rules, name="guessing-rules"),
]
