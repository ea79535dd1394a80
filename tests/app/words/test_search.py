"""Finding words in the list."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.app.shortcuts import add, url


@pytest.mark.parametrize(
    ("query", "found"),
    [("ngombe", ["ng’ombe"]), ("ISIK", ["ışık", "aışık"]), ("zolw", ["żółw"]), ("%", [])],
)
def test_search_forgives_apostrophes_and_strokes(as_owner, project, query, found):
    add(project, ["ng’ombe", "aışık", "ışık", "żółw"])
    page = as_owner.get(url("words", project), {"q": query, "paradigm": "gone"})
    assert [word.lemma for word in page.context["words"]] == found


def test_the_lexicon_takes_as_many_queries_for_many_words_as_for_few(as_owner, project):
    def queries():
        with CaptureQueriesContext(connection) as made:
            as_owner.get(url("words", project), {"q": "e", "show": "unchecked"})
        return len(made)

    few = queries()
    add(project, [f"ze{number}" for number in range(500)])
    assert queries() == few


def test_a_paradigm_counts_and_finds_the_words_that_the_learner_put_there(
    as_owner, project, run_jobs
):
    telefon = project.paradigms.get(name="telefon")
    stated = telefon.lexemes.count()
    add(project, ["balkon"])
    run_jobs()
    assert (telefon, stated + 1) in as_owner.get(url("paradigms", project)).context["paradigms"]
    found = as_owner.get(url("words", project), {"paradigm": telefon.pk}).context["words"]
    assert len(found) == stated + 1
    assert "balkon" in as_owner.get(telefon.get_absolute_url()).text
