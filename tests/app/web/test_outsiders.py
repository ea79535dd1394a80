"""Every route, as someone who is not signed in, as a stranger, and as another project's owner."""

from itertools import product
from types import SimpleNamespace

import pytest
from django.db import connection, transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.test import Client
from django.urls import path

from elicit.core.projects import create_project
from elicit.models import Lexeme, Project, Role
from elicit.urls import urlpatterns as sound
from elicit.web.access import project_view
from tests.app.everything import fill, routes

# What answers without an account. Each but the first three needs a secret in its address.
PUBLIC = {"login", "health", "set_language", "welcome", "join", "reset"}
# These take a token and no cookie, so another site has nothing to ride on.
WITHOUT_CSRF = {"api-analyze", "api-generate"}

SECRET = "zzsecretzz"
THEIRS, MINE, NOBODYS = 7777, 6666, 8888  # the number of a row in every table


@pytest.fixture
def private(project, run_jobs):
    run_jobs()
    Project.objects.update(name=SECRET)
    fill(project, THEIRS, SECRET)
    return project


@pytest.fixture
def neighbour(member, private):
    client = member(private, None)
    client.project = create_project("Neighbourish", client.user)
    fill(client.project, MINE, "harmless")
    return client


def attempt(client, method, url, **headers):
    """The status, and what is wrong with the reply if the visitor is an outsider."""
    writes = []

    def watch(execute, sql, *rest):
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and "django_session" not in sql:
            writes.append(f"wrote: {sql[:60]}")
        return execute(sql, *rest)

    cookies = client.cookies.copy()
    with transaction.atomic(), connection.execute_wrapper(watch):
        response = client.generic(method, url, headers=headers)
        shown = response.getvalue() + response.serialize_headers()
        transaction.set_rollback(True)
    client.cookies.update(cookies)  # one of the routes signs out
    to_login = response.get("Location", "").startswith("/login/")
    return SimpleNamespace(
        status=response.status_code,
        refused=to_login or response.status_code in (401, 403, 404, 405),
        leaked=SECRET.encode() in shown,
        writes=writes,
    )


def trespasses(client, project, signed_in):
    """What a visitor gets at the project's addresses, and at the site's, that is not theirs."""
    for route, method in product(routes(), ("GET", "POST")):
        url = route.url(project_id=project.pk, **dict.fromkeys(route.row_parameters, THEIRS))
        names_something = "project_id" in route.converters or route.row_parameters
        for headers in ({}, {"HX-Request": "true"}):
            got = attempt(client, method, url, **headers)
            must_refuse = route.name not in PUBLIC and (names_something or not signed_in)
            if got.leaked or (must_refuse and (got.writes or not got.refused)):
                yield method, url, got


def reaches_across(client):
    """Under one's own project, another's row must be just like one that does not exist."""
    for route, method in product(routes(), ("GET", "POST")):
        for name in route.row_parameters:
            own = {"project_id": client.project.pk, **dict.fromkeys(route.row_parameters, MINE)}
            url = route.url(**own | {name: THEIRS})
            got = attempt(client, method, url)
            if got.leaked or got != attempt(client, method, route.url(**own | {name: NOBODYS})):
                yield method, url, got


def test_someone_who_is_not_signed_in_gets_nothing(private):
    assert list(trespasses(Client(), private, signed_in=False)) == []


def test_a_stranger_gets_nothing(private, member):
    assert list(trespasses(member(private, None), private, signed_in=True)) == []


def test_the_owner_of_another_project_gets_nothing(private, neighbour):
    assert list(trespasses(neighbour, private, signed_in=True)) == []
    assert list(reaches_across(neighbour)) == []


def test_a_deleted_project_is_closed_to_its_members(private, member):
    linguist = member(private, "linguist")
    Project.objects.update(deleted_at=private.created)
    assert list(trespasses(linguist, private, signed_in=True)) == []


def test_no_post_is_taken_without_the_csrf_token(private, owner):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    urls, htmx = {r.url(project_id=private.pk): r.name for r in routes()}, {"HX-Request": "true"}
    taken = {urls[url] for url in urls if attempt(client, "POST", url, **htmx).status != 403}
    assert taken == WITHOUT_CSRF


def unguarded(request, project_id):
    return HttpResponse()


@project_view(Role.READER)
def careless(request, project, word_id):
    get_object_or_404(Lexeme, pk=word_id)
    return HttpResponse()


def test_the_walk_finds_a_forgotten_guard_and_a_careless_lookup(private, neighbour, settings):
    class Flawed:
        urlpatterns = [
            *sound,
            path("open/<int:project_id>/", unguarded, name="unguarded"),
            path("lax/<int:project_id>/<int:word_id>/", careless, name="careless"),
        ]

    settings.ROOT_URLCONF = Flawed
    found = [*trespasses(neighbour, private, signed_in=True), *reaches_across(neighbour)]
    assert {url.split("/")[1] for _, url, _ in found} == {"open", "lax"}
