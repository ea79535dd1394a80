"""The way from an empty language to an analyzer, and how far a project has come."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from elicit.core.words import next_to_check
from elicit.language.interview import questions_for
from elicit.models import Check, Project
from elicit.texts.findings import Findings


@dataclass(frozen=True)
class Step:
    title: str
    advice: str
    action: str
    url: str
    done: bool


def steps(project: Project, check: Check | None) -> list[Step]:
    """`check` is the latest of the newest text."""

    def page(route: str) -> str:
        return reverse(route, args=[project.pk])

    classes = list(project.word_classes.all())
    inflecting = [row for row in classes if row.cells]
    words, waiting = project.lexemes.all(), next_to_check(project)
    answered = words.filter(answered_at__isnull=False)[:2].count()
    text = project.texts.defer("body", "spaced").first()
    # A noun that does not inflect yet is an interview that was left half way.
    untold = next((row for row in classes if not row.cells and questions_for(row.value)), None)
    only_lists = not inflecting and answered == 0 and words[bool(untold) :].exists()
    changing = classes[0].get_absolute_url() if classes else page("classes")
    if untold and not inflecting:
        changing = reverse(
            "interview", args=[project.pk, untold.pk, questions_for(untold.value)[0]]
        )
    return [
        Step(
            _("Start with one word"),
            _("Think of an everyday word, such as “house”. Morphloom will ask how it changes."),
            _("Give a first word"),
            page("first-word"),
            words.exists(),
        ),
        Step(
            _("Say how it changes"),
            _("A few questions, each with an example. You need no grammar terms."),
            _("Answer the questions"),
            changing,
            bool(inflecting) or only_lists,
        ),
        Step(
            _("Give its forms"),
            _("One at a time. Morphloom finds the stem and the endings, and predicts the rest."),
            _("Give some forms"),
            page("questions"),
            only_lists or answered > 1 or bool(answered and waiting),
        ),
        Step(
            _("Check more words"),
            _("Morphloom predicts the forms of other words, and learns as you correct them."),
            _("Answer some questions"),
            page("questions"),
            only_lists or answered > 1,
        ),
        Step(
            _("Try it on a text"),
            _("Real sentences show what is still wrong. Each near miss takes one click to settle."),
            _("Settle the near misses") if text else _("Test a text"),
            text.get_absolute_url() if text else page("texts"),
            bool(check and not Findings(project, check).near_misses),
        ),
        Step(
            _("Download the analyzer"),
            _("It is ready to use. Come back with more words and texts to make it better."),
            _("Go to the downloads"),
            page("export"),
            False,
        ),
    ]
