"""One call saves a correction, learns once, and says what changed."""

from unittest import mock

import pytest

from elicit.core import description, preview
from elicit.core.answers import Reply
from elicit.core.changes import undo
from elicit.models import cell_key
from elicit.words.corrections import correct, outlook
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE, answer


@pytest.fixture
def watch(monkeypatch):
    """Starts counting the descriptions that are made, and those that are learned from."""
    preview._learn.cache_clear()

    def start():
        spies = mock.Mock(wraps=description._describe), mock.Mock(wraps=preview.learn)
        monkeypatch.setattr(description, "_describe", spies[0])
        monkeypatch.setattr(preview, "learn", spies[1])
        return lambda: [spy.call_count for spy in spies]

    return start


def soften(owner, word, request_id=""):
    return correct(word.project, owner, word, [Reply(word, LOCATIVE, ("akcencie",))], request_id)


def changes(result):
    return {word.lemma: forms for word, forms in result.elsewhere.items()}


@pytest.mark.parametrize("is_built", [True, False])
def test_a_correction_describes_once_and_learns_once(
    as_owner, project, akcent, run_jobs, watch, is_built, django_assert_max_num_queries
):
    if is_built:
        run_jobs()
    as_owner.get(akcent.get_absolute_url())
    counts = watch()
    with django_assert_max_num_queries(49):
        assert "bilecie" in answer(as_owner, akcent, "akcencie").text
    assert counts() == [1, 1]
    assert "bilecie" in answer(as_owner, akcent, "akcentu").text
    assert counts() == [2, 2]


def test_the_effects_are_the_same_beside_a_build_as_beside_a_preview(project, owner, run_jobs):
    from_preview = soften(owner, project.lexemes.get(lemma="akcent"))
    undo(from_preview.change)
    run_jobs()
    project.refresh_from_db()
    from_build = soften(owner, project.lexemes.get(lemma="akcent"))
    assert changes(from_build) == changes(from_preview)
    assert changes(from_build)["bilet"] == [(("biletie",), ("bilecie",))]


def test_a_repeated_correction_saves_nothing_and_tells_the_same(owner, akcent, run_jobs):
    run_jobs()
    first, again = soften(owner, akcent, "once"), soften(owner, akcent, "once")
    assert (again.change, again.elsewhere) == (first.change, first.elsewhere)
    assert first.elsewhere


@pytest.mark.parametrize("is_built", [True, False])
def test_the_page_may_have_a_receipt_first_and_then_what_was_learned(
    as_owner, akcent, run_jobs, watch, is_built
):
    answer(as_owner, akcent, "akcentie")
    if is_built:
        run_jobs()
    counts = watch()
    receipt = answer(as_owner, akcent, "akcencie", request_id="one", soon=1).text
    assert "data-learning" in receipt and 'value="akcencie"' in receipt and counts()[1] == 0
    rest = answer(as_owner, akcent, "akcencie", request_id="one").text
    assert "data-learning" not in rest and "bilecie" in rest and counts()[1] == 1
    assert akcent.answers.count() == 2


def test_a_receipt_needs_no_grammar(as_owner, akcent):
    assert 'value="akcencie"' in answer(as_owner, akcent, "akcencie", soon=1).text


@pytest.mark.parametrize("is_undone", [True, False])
def test_what_was_read_is_not_confirmed_over_what_the_person_did_meanwhile(
    as_owner, akcent, is_undone
):
    cells = [cell_key(("N", case, "SG")) for case in ("GEN", "DAT")]
    read = {"request_id": "one", "read": cells, "as": ["akcentq", "akcentx"]}
    address = url("answer", akcent.project, akcent.pk)
    answer(as_owner, akcent, "akcencie", soon=1, **read)
    typed = {"cell": cells[0], "state": "given", "forms": "akcenta", "soon": 1}
    as_owner.post(address, {"undo": "one"} if is_undone else typed)
    answer(as_owner, akcent, "akcencie", **read)
    standing = sorted(each.forms[0] for each in akcent.answers.filter(current=True))
    assert standing == ([] if is_undone else ["akcencie", "akcenta", "akcentx"])


def test_what_a_partial_preview_lacks_is_not_put_down_to_the_answer(
    project, owner, akcent, run_jobs, monkeypatch
):
    soften(owner, akcent)
    run_jobs()
    project.refresh_from_db()
    monkeypatch.setattr(description, "PREVIEW_WORDS", 1)
    monkeypatch.setattr("elicit.words.corrections._NEIGHBOURS", 0)
    bilet = project.lexemes.get(lemma="bilet")
    assert not outlook(project, bilet).is_provisional
    result = correct(project, owner, bilet, [Reply(bilet, ("N", "GEN", "SG"), ("biletu",))])
    assert (result.is_provisional, result.here) == (True, [])


def test_a_fault_in_learning_does_not_cost_the_answer(owner, akcent, watch, monkeypatch):
    monkeypatch.setattr(preview, "learn", mock.Mock(side_effect=ZeroDivisionError))
    with pytest.raises(ZeroDivisionError):
        soften(owner, akcent)
    assert akcent.answers.get().forms == ["akcencie"]


def test_a_correction_leaves_alone_the_forms_that_were_read_before_it(as_owner, project):
    word, cell = project.lexemes.get(lemma="bilet"), ("N", "NOM", "PL")
    address = url("answer", project, word.pk)

    def texts(response):
        return {c: own.text for c, own in response.context["table"].cells.items() if c != cell}

    read = texts(as_owner.get(word.get_absolute_url()))
    odd = {"cell": cell_key(cell), "state": "given", "forms": "bilecy", "request_id": "odd"}
    kept = as_owner.post(address, {**odd, "read": [*map(cell_key, read)], "as": [*read.values()]})
    assert texts(kept) == read and "stay as you read them" in kept.text
    assert texts(as_owner.post(address, {"undo": kept.context["keeping"].request_id})) != read
    odd |= {"request_id": "again", "read": [*map(cell_key, read)], "as": [*read.values()]}
    as_owner.post(address, {"undo": "odd"})
    as_owner.post(address, odd)
    as_owner.post(address, {"undo": "again"})
    assert not word.answers.filter(current=True).exists()
