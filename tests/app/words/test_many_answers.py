"""In a large project a correction waits for no learner, and a vast table comes pane by pane."""

import threading
from dataclasses import replace

import pytest

from analyzers.grammar.description import Description
from elicit.core import preview
from elicit.models import cell_key
from elicit.words import table
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE, answer


@pytest.fixture
def large(project, run_jobs, monkeypatch):
    run_jobs()
    monkeypatch.setattr(preview, "FEW_ANSWERS", 5)
    monkeypatch.delattr(preview, "learn")
    return project


def test_the_worker_learns_after_the_response_and_the_page_is_told_what_changed(
    as_owner, large, akcent, run_jobs
):
    reply = answer(as_owner, akcent, "akcencie")
    assert "akcencie" in reply.text and "are provisional" in reply.text
    final = url("word-table", large, akcent.pk), {"since": reply.context["since"].pk}
    assert as_owner.get(*final).status_code == 204
    run_jobs()
    page = as_owner.get(*final).text
    assert "bilecie" in page and "are provisional" not in page


def test_another_persons_work_is_not_put_down_to_ones_own(
    as_owner, large, akcent, member, run_jobs
):
    since = answer(member(large, "speaker"), akcent, "akcencie").context["since"]
    run_jobs()
    page = as_owner.get(url("word-table", large, akcent.pk), {"since": since.pk}).text
    assert "akcencie" in page and "bilecie" not in page


def test_what_was_read_before_a_form_that_no_pattern_gives_is_kept(as_owner, large, akcent):
    read = {"read": cell_key(("N", "GEN", "SG")), "as": "akcentu"}
    odd = {"cell": cell_key(LOCATIVE), "state": "given", "forms": "akcontie"}
    assert "stay as you read" in as_owner.post(url("answer", large, akcent.pk), odd | read).text
    assert akcent.answers.get(state="confirmed").forms == ["akcentu"]


def test_one_projects_learning_does_not_hold_up_anothers(monkeypatch):
    slow, begun, may_end = Description(name="slow"), threading.Event(), threading.Event()

    def learn(description):
        if description == slow:
            begun.set()
            may_end.wait(20)
        return description.name

    monkeypatch.setattr(preview, "_learn", learn)
    (other := threading.Thread(target=preview.learn_now, args=[slow])).start()
    begun.wait()
    assert preview.learn_now(replace(slow, name="quick")) == "quick" and other.is_alive()
    may_end.set()
    other.join()


def test_a_vast_table_sends_only_the_cells_that_the_page_has(
    as_owner, project, akcent, monkeypatch
):
    monkeypatch.setattr(table, "LARGE", 4)
    monkeypatch.setattr(table, "VAST", 4)
    page = as_owner.get(akcent.get_absolute_url())
    panes = page.context["table"].panes
    assert len(panes) > 1 and 'id="cell-' not in page.text
    address = url("word-table", project, akcent.pk)
    loaded = [as_owner.get(address, {"pane": pane.cells[0].number}).text for pane in panes]
    assert "".join(loaded).count('id="cell-') == len(akcent.word_class.cells)
    fields = {"cell": cell_key(LOCATIVE), "state": "given", "forms": "akcencie", "cells": "0,3"}
    assert as_owner.post(url("answer", project, akcent.pk), fields).text.count('id="cell-') == 2
