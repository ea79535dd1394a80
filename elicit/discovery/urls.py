from django.urls import path

from elicit.discovery.views import guessing, suggestions

project_patterns = [
    path("texts/<int:text_id>/new-words/", suggestions.suggestions, name="suggestions"),
    path("texts/<int:text_id>/new-words/search/", suggestions.wait, name="search-for-words"),
    path("texts/<int:text_id>/new-words/accept/", suggestions.accept, name="accept-suggestion"),
    path("texts/<int:text_id>/new-words/dismiss/", suggestions.dismiss, name="dismiss-suggestion"),
    path(
        "texts/<int:text_id>/new-words/confident/", suggestions.accept_confident, name="confident"
    ),
    path("rules/guessing/", guessing.browse, name="guessing-rules"),
]
