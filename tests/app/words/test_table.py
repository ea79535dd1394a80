"""Answering in a table."""

from urllib.parse import urlencode

import pytest
from django.urls import reverse

from analyzers import limits
from elicit.core.description import describe
from elicit.core.preview import Preview
from elicit.models import Change, cell_key
from elicit.words.table import Table

LOCATIVE = ("N", "LOC", "SG")


def answer(client, word, forms, state="given", **more):
    data = {"cell": cell_key(LOCATIVE), "forms": forms, "state": state, **more}
    url = reverse("answer", args=[word.project_id, word.pk])
    return client.post(url, data, headers={"HX-Request": "true"})


def evidence(word):
    return next(x for x in describe(word.project).lexemes if x.key == word.key).evidence


def standing(word):
    return word.answers.get(cell=cell_key(LOCATIVE), current=True)


def test_a_correction_is_saved_and_shows_what_else_it_changed(as_owner, akcent):
    reply = answer(as_owner, akcent, "akcencie", predicted="akcentie")
    assert "bilecie" in reply.text
    saved = standing(akcent)
    assert (saved.forms, saved.predicted, saved.author) == (["akcencie"], ["akcentie"], "owner")


@pytest.mark.parametrize(
    ("typed", "state", "stored"),
    [
        (" akce\u0301ncie  ", "given", {LOCATIVE: ("akcéncie",)}),
        ("akcencie/akcentu / akcencie", "given", {LOCATIVE: ("akcencie", "akcentu")}),
        ("akcentie", "nonexistent", {LOCATIVE: ()}),
        ("akcentie", "skipped", {}),
        ("", "given", {}),
        (" – ", "given", {LOCATIVE: ()}),
        ("?", "given", {}),
    ],
)
def test_what_is_typed_becomes_evidence(as_owner, akcent, typed, state, stored):
    answer(as_owner, akcent, "first try")
    assert answer(as_owner, akcent, typed, state).status_code == 200
    assert evidence(akcent) == stored


@pytest.mark.parametrize("typed", ["a\x00b", "a" * 501])
def test_an_impossible_word_is_refused_with_the_reason(as_owner, akcent, typed):
    reply = answer(as_owner, akcent, typed)
    assert (reply.status_code, "word" in reply.text, akcent.answers.count()) == (422, True, 0)


def test_a_request_sent_twice_counts_once(as_owner, akcent):
    answer(as_owner, akcent, "akcentu", request_id="one")
    answer(as_owner, akcent, "akcencie", request_id="two")
    answer(as_owner, akcent, "akcentu", request_id="one")
    assert [row.forms for row in akcent.answers.all()] == [["akcentu"], ["akcencie"]]


def test_undo_brings_back_the_answer_before(as_owner, akcent):
    for form in ("akcencie", "akcentu"):
        answer(as_owner, akcent, form)
    last, first = Change.objects.order_by("-pk")[:2]
    as_owner.post(reverse("undo", args=[akcent.project_id, last.pk]))
    assert evidence(akcent) == {LOCATIVE: ("akcencie",)}
    as_owner.post(reverse("undo", args=[akcent.project_id, first.pk]))
    akcent.refresh_from_db()
    assert (evidence(akcent), akcent.answered_at, akcent.answers.count()) == ({}, None, 2)


def test_a_speaker_cannot_undo_another_persons_answer(as_owner, member, project, akcent):
    answer(as_owner, akcent, "akcencie")
    url = reverse("undo", args=[project.pk, standing(akcent).change_id])
    assert member(project, "speaker").post(url).status_code == 403


def test_when_two_people_disagree_both_answers_are_shown(as_owner, member, project, akcent):
    speaker = member(project, "speaker")
    answer(as_owner, akcent, "akcencie")
    answer(speaker, akcent, "", "skipped")
    assert standing(akcent).forms == ["akcencie"]
    answer(speaker, akcent, "akcentu")
    page = answer(speaker, akcent, "akcenty").text
    assert "Different answers" in page
    assert all(f'<bdi class="word">{form}<' in page for form in ("akcencie", "akcenty"))
    answer(speaker, akcent, "akcencie")
    assert standing(akcent).disputes is None


def test_confirming_takes_the_forms_that_were_seen_and_spares_newer_answers(as_owner, akcent):
    seen = Table(akcent, Preview(akcent.project, [akcent]).grammar).predictions
    answer(as_owner, akcent, "akcencie")
    data = {"cell": [cell.key for cell in seen], "shown": [cell.text for cell in seen]}
    as_owner.post(reverse("confirm", args=[akcent.project_id, akcent.pk]), data)
    assert evidence(akcent) == {c.cell: (c.text,) for c in seen} | {LOCATIVE: ("akcencie",)}


def test_markup_stays_text_on_every_screen(as_owner, project, akcent):
    markup = "<img src=x onerror=alert(1)>"
    pages = [answer(as_owner, akcent, markup)]
    as_owner.post(akcent.get_absolute_url(), {"lemma": markup, "gloss": markup})
    pages.append(as_owner.get(akcent.get_absolute_url()))
    pages += [as_owner.get(reverse(name, args=[project.pk])) for name in ("words", "rules")]
    assert "&lt;img src=x" in pages[1].text
    assert not any("<img src=x" in page.text for page in pages)


def test_a_cell_takes_no_more_variants_than_a_file_does(as_owner, akcent):
    reply = answer(as_owner, akcent, "/".join(f"a{n}" for n in range(1_001)))
    assert (reply.status_code, reply.text) == (422, "A cell can have at most 1000 forms.")


def test_a_request_for_every_cell_of_the_largest_table_is_read(as_owner, akcent):
    table = Table(akcent, Preview(akcent.project, [akcent]).grammar)
    seen = [("cell", cell_key(LOCATIVE)), ("shown", table.cells[LOCATIVE].text)]
    others = [("cell", "other"), ("shown", "form")] * limits.CELLS.most
    url = reverse("confirm", args=[akcent.project_id, akcent.pk])
    as_owner.post(url, urlencode(seen + others), "application/x-www-form-urlencoded")
    assert standing(akcent).state == "confirmed"
