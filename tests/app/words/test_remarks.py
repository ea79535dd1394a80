"""Disagreements, likely typos, and what a table may claim."""

import pytest

from elicit.core import builds, description
from elicit.models import cell_key
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE, answer, evidence, standing


@pytest.mark.parametrize("keep", ["first", "all"])
def test_a_disagreement_stands_until_it_is_settled(as_owner, member, project, akcent, keep):
    answer(as_owner, akcent, "akcencie")
    first, second, third = standing(akcent), member(project, "speaker"), member(project, "speaker")
    answer(second, akcent, "")
    answer(second, akcent, "akcentu")
    answer(third, akcent, "akcentu")
    listed = as_owner.get(url("words", project), {"show": "disputed"}).context["words"]
    assert [word.lemma for word in listed] == ["akcent"]
    address = url("settle-answers", project, standing(akcent).pk)
    second.post(address, {"keep": first.pk if keep == "first" else keep})
    assert evidence(akcent) == {LOCATIVE: ("akcencie", "akcentu")[: 1 + (keep == "all")]}
    assert standing(akcent).disputes is None
    assert "Someone has answered since" in third.post(address, {"keep": "all"}, follow=True).text


def test_an_answer_that_waited_is_not_put_down_to_another_person(as_owner, akcent):
    data = {"cell": cell_key(LOCATIVE), "forms": "akcencie", "state": "given"}
    headers = {"HX-Request": "true", "X-Sender": "0"}
    sent = as_owner.post(url("answer", akcent.project, akcent.pk), data, headers=headers)
    assert (sent.status_code, evidence(akcent)) == (422, {})


def test_an_answer_with_others_behind_it_is_saved_without_learning(as_owner, akcent):
    sent = answer(as_owner, akcent, "akcencie", more="1")
    assert (evidence(akcent), "akcentami" in sent.text) == ({LOCATIVE: ("akcencie",)}, False)


def test_a_likely_typo_is_doubted_until_it_is_confirmed(as_owner, akcent):
    plural = cell_key(("N", "INS", "PL"))
    assert "Did you mean" in answer(as_owner, akcent, "akkcentami", cell=plural).text
    assert (
        "Did you mean" not in answer(as_owner, akcent, "akkcentami", "confirmed", cell=plural).text
    )


def test_a_word_added_without_a_paradigm_shows_the_choice(as_owner, project, akcent):
    data = {"words": "komin", "kind": f"class-{akcent.word_class_id}"}
    page = as_owner.post(url("words", project), data, follow=True)
    choice = page.context["choice"]
    assert {choice.example, choice.rivals[0].example} == {"telefon", "grób"}
    assert f"all the predicted forms are right is about {choice.percent}%" in page.text


def test_a_partial_preview_is_provisional_until_the_build_replaces_it(
    as_owner, project, akcent, run_jobs, monkeypatch
):
    monkeypatch.setattr(description, "PREVIEW_WORDS", 1)
    monkeypatch.setattr("elicit.words.corrections._NEIGHBOURS", 0)
    bilet = project.lexemes.get(lemma="bilet")
    assert "provisional:" in answer(as_owner, akcent, "akcencie").text
    answer(as_owner, project.lexemes.get(lemma="teatr"), "teatrze")
    partial = as_owner.get(bilet.get_absolute_url())
    assert partial.context["table"].cells[LOCATIVE].text == "biletie"
    assert "provisional:" in partial.text
    assert as_owner.get(url("word-table", project, bilet.pk)).status_code == 204
    run_jobs()
    final = as_owner.get(url("word-table", project, bilet.pk))
    generated = builds.load(project.builds.first()).generate("bilet+N+MASC+LOC+SG")
    assert [final.context["table"].cells[LOCATIVE].text] == generated == ["bilecie"]
    assert "provisional:" not in final.text
