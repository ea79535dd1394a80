"""With many people answering at once, a save does not wait for the learner."""

from datetime import timedelta

from django.db.models import F
from django.urls import reverse

from elicit.models import Change


def test_in_a_crowd_predictions_follow_the_answer(project, member, run_jobs, monkeypatch):
    word = project.lexemes.get(lemma="akcent")
    address = reverse("answer", args=[project.pk, word.pk])
    table = reverse("word-table", args=[project.pk, word.pk])
    run_jobs()
    crowd = [member(project, "speaker") for _ in range(5)]
    for client in crowd:
        project.changes.create(author=client.user, request_id=client.user.username)
    with monkeypatch.context() as patch:
        patch.delattr("elicit.services.preview.learn")
        fields = {"cell": '["N","LOC","SG"]', "state": "given", "forms": "akcencie"}
        reply = crowd[0].post(address, fields).text
    assert "akcencie" in reply and "are provisional" in reply
    assert crowd[0].get(table).status_code == 204
    Change.objects.update(created=F("created") - timedelta(minutes=1))
    assert crowd[0].get(table).status_code == 200
