"""The JSON API, as a dictionary site calls it."""

import json
import time
import unicodedata

import pytest
from django.test import Client
from django.urls import reverse

from elicit.models import Project
from elicit.transfer.models import Token
from elicit.transfer.views import api


@pytest.fixture
def key(as_owner, project):
    return as_owner.post(reverse("tokens", args=[project.pk]), {"name": "site"}).context["key"]


def call(key, body, action="analyze"):
    return Client(enforce_csrf_checks=True).post(
        f"/api/v1/{action}",
        body if isinstance(body, bytes) else json.dumps(body),
        content_type="application/json",
        headers={"Authorization": f"Bearer {key}", "Origin": "https://dictionary.example"},
    )


def test_batches_are_analyzed_and_generated_in_order(key, project, run_jobs):
    assert call(key, {"words": []}).status_code == 409
    run_jobs()
    decomposed = unicodedata.normalize("NFD", "sklepów")
    reply = call(key, {"words": ["sklepie", "", "\0?", decomposed]})
    found = reply.json()["results"]
    assert found[0]["analyses"] == [
        {
            "analysis": "sklep+N+MASC+LOC+SG",
            "lemma": "sklep",
            "features": ["N", "MASC", "LOC", "SG"],
        }
    ]
    assert [len(result["analyses"]) for result in found] == [1, 0, 0, 1]
    assert found[3]["word"] == decomposed
    assert reply.json()["credit"] == project.credit
    assert reply["Access-Control-Allow-Origin"] == "*"
    made = call(key, {"analyses": ["sklep+SG+LOC+N+MASC", "+"]}, "generate").json()["results"]
    assert [result["forms"] for result in made] == [["sklepie"], []]
    assert call(key, {"words": []}).json()["results"] == []


def test_a_token_is_kept_hashed_and_opens_nothing_else(key, as_owner, project):
    assert key not in str(Token.objects.values().get())
    assert key not in as_owner.get(reverse("tokens", args=[project.pk])).text
    assert call(Token.objects.get().digest, {"words": []}).status_code == 401
    assert as_owner.post("/api/v1/analyze").status_code == 401
    page = Client().get(project.get_absolute_url(), headers={"Authorization": f"Bearer {key}"})
    assert page.url.startswith("/login/")


@pytest.mark.parametrize("end", ["revoked", "deleted", "removed", "left"])
def test_a_token_ends(key, as_owner, project, member, owner, end):
    other, maker = member(project, "owner"), [project.pk, owner.memberships.get().pk]
    others_key = other.post(reverse("tokens", args=[project.pk]), {"name": "app"}).context["key"]
    if end == "revoked":
        owner_token = Token.objects.get(author=owner)
        as_owner.post(reverse("revoke-token", args=[project.pk, owner_token.pk]))
    elif end == "removed":
        assert "will stop working" in other.get(reverse("member", args=maker)).text
        other.post(reverse("remove-member", args=maker))
    elif end == "left":
        as_owner.post(reverse("leave", args=[project.pk]))
    else:
        Project.objects.update(deleted_at=project.created)
    assert call(key, {"words": []}).status_code == 401
    assert (call(others_key, {"words": []}).status_code == 401) == (end == "deleted")


def test_a_bad_request_gets_a_reason_that_a_page_can_read(key):
    for body, status, reason in [
        (b"\xff{", 400, "Send JSON"),
        (b"[" * 100_000, 400, "Send JSON"),
        ({"words": "kot"}, 400, "list of strings"),
        ({"words": [1]}, 400, "list of strings"),
        ({"words": ["\ud800"]}, 400, "surrogate"),
        ({"words": ["a"] * 1001}, 413, "1,000 words"),
        ({"words": ["a", "a" * 501]}, 413, "words[1]"),
        (b" " * 1_000_001, 413, "1,000,000 bytes"),
    ]:
        reply = call(key, body)
        assert (reply.status_code, reply["Access-Control-Allow-Origin"]) == (status, "*")
        assert reason in reply.json()["error"]


def test_a_browser_may_ask_first(db, client):
    assert "Authorization" in client.options("/api/v1/generate")["Access-Control-Allow-Headers"]
    assert client.get("/api/v1/generate").status_code == 405


def test_too_many_requests_wait_for_the_next_minute(key, monkeypatch):
    minute = time.time() // 60 * 60
    monkeypatch.setattr(api, "REQUESTS_A_MINUTE", 1)
    monkeypatch.setattr(time, "time", lambda: minute + 45)
    assert [call(key, {}).get("Retry-After") for _ in range(2)] == [None, "15"]
    monkeypatch.setattr(time, "time", lambda: minute + 60)
    assert call(key, {}).status_code == 400


def test_a_lost_analyzer_is_named_as_the_cause(key, project, as_owner, run_jobs):
    run_jobs()
    project.builds.update(file="analyzers/lost.morph")
    reply = call(key, {"words": ["sklepie"]})
    assert reply.status_code == 500 and "is damaged" in reply.json()["error"]
    page = as_owner.get(reverse("download", args=[project.pk, "morphloom"]), follow=True)
    assert "is damaged" in page.text
