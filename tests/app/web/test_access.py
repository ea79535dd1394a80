"""Each of a project's screens as each role, and the first account."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import reverse

from elicit.annotation.models import ContextRules
from elicit.models import Change, Role, User
from elicit.team.account_views import welcome_path
from elicit.urls import project_patterns
from tests.app.everything import fill

# The least role that may open it, and that may post to it.
ROLES = {
    "overview": ("reader", None),
    "about": ("owner", "owner"),
    "delete-project": ("owner", "owner"),
    "bring-back": (None, None),  # only for a deleted project
    "build": ("reader", "speaker"),
    "job": ("reader", None),
    "cancel": (None, "speaker"),
    "undo": (None, "linguist"),
    "language": ("reader", "speaker"),
    "capital": (None, "speaker"),
    "repair": ("speaker", "speaker"),
    "classes": ("reader", "speaker"),
    "class": ("reader", "speaker"),
    "remove-class": (None, "linguist"),
    "category": ("speaker", "speaker"),
    "paradigms": ("reader", "speaker"),
    "paradigm": ("reader", "linguist"),
    "remove-paradigm": (None, "linguist"),
    "words": ("reader", "speaker"),
    "word": ("reader", "speaker"),
    "remove-word": (None, "speaker"),
    "answer": (None, "speaker"),
    "confirm": (None, "speaker"),
    "texts": ("reader", "speaker"),
    "text": ("reader", None),
    "accept": (None, "speaker"),
    "text-word": ("reader", None),
    "text-new-form": (None, "speaker"),
    "text-new-word": (None, "speaker"),
    "dismiss": (None, "speaker"),
    "recheck": (None, "speaker"),
    "remove-text": (None, "linguist"),
    "rules": ("reader", None),
    "export": ("reader", None),
    "download": ("reader", None),
    "interview": ("speaker", "speaker"),
    "first-word": ("speaker", "speaker"),
    "other-forms": ("speaker", "speaker"),
    "reopen": (None, "speaker"),
    "one-more-form": (None, "speaker"),
    "question-words": (None, "speaker"),
    "wording": ("linguist", "linguist"),
    "questions": ("speaker", None),
    "question-answer": (None, "speaker"),
    "word-table": ("reader", None),
    "word-answers": ("reader", None),
    "settle-answers": (None, "speaker"),
    "rule": ("linguist", "linguist"),
    **dict.fromkeys(["affix", "minor-rule", "formation"], ("linguist", "linguist")),
    **dict.fromkeys(["positions", "marks", "formations"], ("reader", "linguist")),
    "corpus": ("reader", None),
    "restore-build": ("linguist", "linguist"),
    "settle-typo": (None, "speaker"),
    **dict.fromkeys(["try", "all-forms", "review", "history", "compare-builds"], ("reader", None)),
    **dict.fromkeys(
        ["stems", "affixes", "stem-groups", "constraints", "paradigm-words", "paradigm-name"],
        ("reader", "linguist"),
    ),
    **dict.fromkeys(["annotation", "boundaries", "glossed-texts"], ("reader", "speaker")),
    **dict.fromkeys(["interlinear", "conllu", "concordance", "glossed-text"], ("reader", None)),
    **dict.fromkeys(["download-glossed-texts", "download-glossed-text"], ("reader", None)),
    **dict.fromkeys(["train", "gloss-text", "correct-glosses"], (None, "speaker")),
    "choose": ("speaker", "speaker"),
    "context-rules": ("reader", "linguist"),
    "remove-glossed-text": (None, "linguist"),
    "suggestions": ("reader", None),
    **dict.fromkeys(["search-for-words", "guessing-rules"], ("reader", "speaker")),
    **dict.fromkeys(["accept-suggestion", "dismiss-suggestion"], (None, "speaker")),
    "confident": ("speaker", "speaker"),
    **dict.fromkeys(["recordings", "recordings-archive", "recording"], ("reader", None)),
    "word-recordings": ("reader", "speaker"),
    "delete-recording": (None, "linguist"),  # another person's
    "team": ("reader", "owner"),
    "leave": (None, "reader"),
    **dict.fromkeys(["member", "tokens"], ("owner", "owner")),
    **dict.fromkeys(["withdraw", "remove-member", "reset-link", "revoke-token"], (None, "owner")),
    **dict.fromkeys(["imports", "import"], ("linguist", "linguist")),
    **dict.fromkeys(["reread-import", "discard-import"], (None, "linguist")),
    "import-file": ("linguist", None),
    "prepared": ("reader", "reader"),
    "restricted-export": (None, "reader"),
}
FILLED = 7777  # the number of a row in every table
# This project has nothing to show at these, so they send the person on.
PASSING = {"search-for-words", "text-word", "conllu", "boundaries"}


@pytest.fixture
def routes(project, run_jobs):
    run_jobs()
    build = project.builds.get()
    fill(project, FILLED, "text")
    project.builds.exclude(pk=build.pk).delete()
    project.imports.update(request_id="")  # or it would seem applied, though never read
    ContextRules.objects.all().delete()
    values = {
        "class_id": project.word_classes.first().pk,
        "paradigm_id": project.paradigms.first().pk,
        "word_id": project.lexemes.first().pk,
        "text_id": project.texts.first().pk,
        "job_id": project.jobs.first().pk,
        "change_id": Change.objects.create(project=project, request_id="an answer").pk,
        "answer_id": project.lexemes.first().answers.first().pk,
        "build_id": build.pk,
        "key": "possession",
        "index": 0,
        "name": "foma",
    }
    query = {"paradigm": "telefon", "old": 1, "new": 1, "class": "N", "format": "flextext"}
    return [
        (route.name, reverse(route.name, args=[project.pk, *arguments], query=query))
        for route in project_patterns
        for arguments in [[values.get(name, FILLED) for name in route.pattern.converters]]
    ]


def test_every_route_has_its_roles():
    assert {route.name for route in project_patterns} == ROLES.keys()


@pytest.mark.parametrize("role", Role.values)
def test_a_role_may_do_what_it_should_and_no_more(routes, project, member, role):
    client, lower = member(project, role), Role.values[: Role.values.index(role) + 1]
    client.raise_request_exception, wrong = False, []
    for name, url in routes:
        to_open, to_post = ROLES[name]
        if to_open:
            status, admitted = client.get(url).status_code, 302 if name in PASSING else 200
            if status != (admitted if to_open in lower else 403):
                wrong.append(("GET", name, status))
        if to_post:
            with transaction.atomic():
                status = client.post(url).status_code
                if status >= 500 or (status == 403) == (to_post in lower):
                    wrong.append(("POST", name, status))
                transaction.set_rollback(True)
    assert wrong == []


def test_to_a_stranger_the_project_does_not_exist(routes, project, member):
    stranger = member(project, None)
    for name, url in routes:
        assert stranger.post(url).status_code == 404, name
        assert Client().get(url).url.startswith("/login/"), name


def test_the_welcome_link_works_once(client, db):
    link, password = welcome_path(), {"password1": "warp and weft", "password2": "warp and weft"}
    client.post("/welcome/guessed/", {"username": "early", **password})
    client.post(link, {"username": "first", **password})
    Client().post(link, {"username": "late", **password})
    assert [user.username for user in User.objects.all()] == ["first"]
    assert client.get("/").status_code == 200


def test_undoing_needs_the_role_that_the_change_needed(project, member):
    owner, linguist = member(project, "owner"), member(project, "linguist")
    owner.post(reverse("about", args=[project.pk]), {"name": "Polish", "licence": "CC0"})
    change = project.changes.latest("pk")
    undo = reverse("undo", args=[project.pk, change.pk])
    assert linguist.post(undo).status_code == 403
    project.memberships.filter(user=owner.user).update(role="speaker")
    table = reverse("answer", args=[project.pk, project.lexemes.first().pk])
    assert owner.post(undo).status_code == 403
    assert owner.post(table, {"undo": change.request_id}).status_code == 403
    assert member(project, "owner").post(undo).status_code == 302
    assert project.changes.get(pk=change.pk).undone


def test_a_former_linguist_cannot_undo_a_decision(project, member):
    person = member(project, "linguist")
    person.post(reverse("remove-paradigm", args=[project.pk, project.paradigms.first().pk]))
    project.memberships.filter(user=person.user).update(role="speaker")
    undo = reverse("undo", args=[project.pk, project.changes.latest("pk").pk])
    assert person.post(undo).status_code == 403
