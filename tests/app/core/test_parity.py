"""What one database takes, the other must. `python -m tests.postgres` runs these there too."""

import pytest
from django.db import DataError, transaction

from analyzers.grammar.description import Answer, Description, Lexeme, ParadigmPlan, WordClass
from elicit.core.bulk import store
from elicit.core.description import describe
from tests.app.everything import unpackable


@pytest.mark.parametrize("values", [{"gloss": "a\0"}, {"notes": [{"text": "a\0"}]}])
def test_a_nul_is_refused(project, values):
    with pytest.raises(DataError), transaction.atomic():
        project.lexemes.update(**values)


def test_its_escape_is_ordinary_text(project):
    project.lexemes.update(gloss="\\u0000", notes=["\\u0000"])
    assert project.lexemes.values_list("gloss", "notes").first() == ("\\u0000", ["\\u0000"])


def test_long_features_names_and_words_are_stored(empty_project):
    name, plan, lemma = unpackable(1, 1_500), unpackable(2, 1_500), unpackable(3, 500)
    cell = (name, *(unpackable(seed, 400) for seed in range(30)))
    word = Lexeme(lemma, name, plan, (Answer(cell, ("a",)),))
    classes, plans = (WordClass(name, (cell,)),), (ParadigmPlan(plan, name),)
    store(empty_project, Description(word_classes=classes, paradigms=plans, lexemes=(word,)))
    assert describe(empty_project).lexemes == (word,)
