"""Deleting a project, bringing it back, and erasing it."""

from datetime import timedelta

import pytest
from django.db.models import F
from django.urls import reverse

from elicit.core import builds
from elicit.models import FilePart, Project, User
from elicit.projects import deletion
from elicit.projects.example import open_example
from tests.app.everything import fill, tables


@pytest.fixture
def delete(as_owner, project):
    def deleted(days_ago=0):
        as_owner.post(reverse("delete-project", args=[project.pk]))
        Project.with_deleted.update(deleted_at=F("deleted_at") - timedelta(days=days_ago))
        deletion.erase_expired()

    return deleted


def bring_back(client, project):
    return client.post(reverse("bring-back", args=[project.pk])).status_code


def test_a_project_comes_back_whole_on_the_last_day(as_owner, project, delete, run_jobs):
    delete(days_ago=29)
    assert as_owner.get(project.get_absolute_url()).status_code == 404
    assert project.jobs.get().state == "cancelled"
    assert "will be erased on" in as_owner.get("/").text
    assert bring_back(as_owner, project) == 302
    run_jobs()
    assert builds.load(project.builds.get()).analyze("grobie")


def test_only_an_owner_deletes_or_brings_back(project, member, delete):
    linguist = member(project, "linguist")
    assert linguist.post(reverse("delete-project", args=[project.pk])).status_code == 403
    delete()
    assert project.name not in linguist.get("/").text
    assert bring_back(linguist, project) == 404


def test_after_thirty_days_every_row_and_file_is_erased(as_owner, owner, project, delete, run_jobs):
    def counts():
        return {model: model._base_manager.count() for model in tables() if model is not User}

    run_jobs()
    doomed = counts()
    open_example(owner)
    run_jobs()
    kept = {model: count - doomed[model] for model, count in counts().items()}
    fill(project, 7777, "anything")
    delete(days_ago=30)
    assert counts() == kept and kept[FilePart]
    assert bring_back(as_owner, project) == 404
