"""With many people answering at once, a save does not wait for the learner."""

from datetime import timedelta

from django.core.cache import cache
from django.db.models import F
from django.urls import reverse

from elicit.core.changes import changing, edit
from elicit.core.preview import lock_for
from elicit.models import Change
from elicit.questions import next_question
from elicit.questions.models import Asked
from tests.app.questions.test_questions import reply
from tests.app.shortcuts import add


def test_in_a_crowd_predictions_follow_the_answer(project, member, run_jobs, monkeypatch):
    word = project.lexemes.get(lemma="akcent")
    address = reverse("answer", args=[project.pk, word.pk])
    table = reverse("word-table", args=[project.pk, word.pk])
    run_jobs()
    crowd = [member(project, "speaker") for _ in range(5)]
    for client in crowd:
        project.changes.create(author=client.user, request_id=client.user.username)
    with monkeypatch.context() as patch:
        patch.delattr("elicit.core.preview.learn")
        fields = {"cell": '["N","LOC","SG"]', "state": "given", "forms": "akcencie"}
        reply = crowd[0].post(address, fields).text
    assert "akcencie" in reply and "are provisional" in reply
    assert crowd[0].get(table).status_code == 204
    Change.objects.update(created=F("created") - timedelta(minutes=1))
    assert crowd[0].get(table).status_code == 200


def test_in_a_crowd_a_typo_is_left_for_the_table(project, akcent, as_owner, run_jobs, monkeypatch):
    fields = {"cell": '["N","INS","PL"]', "state": "given", "forms": "akkcentami"}
    address = reverse("question-answer", args=[project.pk, akcent.pk])
    run_jobs()
    assert as_owner.post(address, fields).context["expected"] == "akcentami"
    monkeypatch.setattr("elicit.core.preview.is_crowded", lambda: True)
    assert "Did you mean" not in as_owner.post(address, fields).text
    run_jobs()
    assert "Did you mean" in as_owner.get(akcent.get_absolute_url()).text


def test_people_who_answer_together_are_never_asked_the_same(project, member, run_jobs):
    cache.clear()
    run_jobs()
    crowd = [member(project, "speaker") for _ in range(6)]
    for client in crowd:
        change = project.changes.create(author=client.user, request_id=client.user.username)
        Asked.objects.create(change=change)
    add(project, [start + end for start in "bdgkmpw" for end in ("an", "er", "is", "ot", "uk")])
    run_jobs()
    waiting = [client.get(reverse("questions", args=[project.pk])).context for client in crowd]
    asked = [page["question"] for page in waiting]
    for client, question in zip(crowd, list(asked), strict=True):
        asked.append(reply(client, question, question.predicted[0], "confirmed")["question"])
    assert len({(question.lexeme.pk, question.cell) for question in asked}) == 12


def test_a_crowd_is_not_asked_about_a_cell_that_was_unticked(project, owner, run_jobs, monkeypatch):
    run_jobs()
    first = next_question.choose(project, owner)
    monkeypatch.setattr(next_question, "is_crowded", lambda: True)
    row = first.lexeme.word_class
    with changing(project, owner) as change:
        edit(change, row, cells=[cell for cell in row.cells if tuple(cell) != first.cell])
    assert next_question.choose(project, owner).cell != first.cell


def test_nobody_waits_for_the_list_that_another_person_is_making(project, owner, run_jobs):
    run_jobs()
    first = next_question.choose(project, owner)
    with changing(project, owner):
        pass
    with lock_for(f"questions:{project.pk}:None"):
        assert next_question.choose(project, owner) == first
