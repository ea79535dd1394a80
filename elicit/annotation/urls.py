from django.urls import path

from elicit.annotation.views import boundaries, rules, texts

project_patterns = [
    path("annotation/", texts.texts, name="annotation"),
    path("annotation/rules/", rules.rules, name="context-rules"),
    path("annotation/<int:text_id>/", texts.read, name="interlinear"),
    path("annotation/<int:text_id>/choose/", texts.choose, name="choose"),
    path("annotation/<int:text_id>/train/", texts.train, name="train"),
    path("annotation/<int:text_id>/conllu/", texts.download, name="conllu"),
    path("annotation/<int:text_id>/boundaries/", boundaries.letters, name="boundaries"),
]
