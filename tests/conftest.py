"""Fixtures for tests of the web app: a project with members, and its jobs run on the spot."""

import gc

import pytest
from django.test import Client

from elicit.core.projects import create_project
from elicit.models import Job, User
from elicit.projects.example import open_example
from tests.app.jobs.in_process import outcomes


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db"} & {*item.fixturenames} or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")


def pytest_collection_finish():
    """Or the cycle collector would walk Django and all the tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000, 10, 10)


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner")


@pytest.fixture
def empty_project(owner):
    return create_project("Testish", owner)


@pytest.fixture
def project(owner):
    """The Polish example, not yet built."""
    return open_example(owner)


@pytest.fixture
def as_owner(client, owner):
    client.force_login(owner)
    return client


@pytest.fixture
def member(db):
    """`member(project, "speaker")` is a new person's client, with `.user`. None is a stranger."""

    def signed_in(project, role):
        client = Client()
        client.user = User.objects.create_user(f"{role or 'stranger'}{User.objects.count()}")
        if role:
            project.memberships.create(user=client.user, role=role)
        client.force_login(client.user)
        return client

    return signed_in


@pytest.fixture
def run_jobs(db):
    """Does the queued jobs in this process. One that fails fails the test, unless it `may_fail`."""

    def run(may_fail=False):
        for outcome in outcomes():
            assert may_fail or outcome["state"] == Job.State.DONE, outcome

    return run
