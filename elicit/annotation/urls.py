from django.urls import path

from elicit.annotation.views import boundaries, glossing, rules, texts

_GLOSSED = "annotation/glossed/<int:glossed_id>/"

project_patterns = [
    path("annotation/", texts.texts, name="annotation"),
    path("annotation/rules/", rules.rules, name="context-rules"),
    path("annotation/<int:text_id>/", texts.read, name="interlinear"),
    path("annotation/<int:text_id>/choose/", texts.choose, name="choose"),
    path("annotation/<int:text_id>/train/", texts.train, name="train"),
    path("annotation/<int:text_id>/conllu/", texts.download, name="conllu"),
    path("annotation/<int:text_id>/boundaries/", boundaries.letters, name="boundaries"),
    path("annotation/<int:text_id>/gloss/", glossing.from_text, name="gloss-text"),
    path("annotation/concordance/", glossing.concordance, name="concordance"),
    path("annotation/glossed/", glossing.texts, name="glossed-texts"),
    path("annotation/glossed/download/", glossing.download, name="download-glossed-texts"),
    path(_GLOSSED, glossing.read, name="glossed-text"),
    path(_GLOSSED + "correct/", glossing.correct, name="correct-glosses"),
    path(_GLOSSED + "download/", glossing.download, name="download-glossed-text"),
    path(_GLOSSED + "remove/", glossing.remove, name="remove-glossed-text"),
]
