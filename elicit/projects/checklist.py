"""The way from an empty language to an analyzer, and how far a project has come."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from elicit.core.words import is_filled, next_to_check, primary_of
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
    inflects = any(row.cells for row in classes)
    first = project.paradigms.first()
    primary = primary_of(first) if first else None
    words, waiting = project.lexemes.all(), next_to_check(project)
    answered = words.filter(answered_at__isnull=False)[:2].count()
    text = project.texts.defer("body", "spaced").first()
    only_lists = not inflects and answered == 0 and words.exists()
    return [
        Step(
            _("Say how it is written"),
            _("Type the alphabet, or paste a few sentences and Morphloom will find it."),
            _("Enter the letters"),
            page("language"),
            bool(project.alphabet.declared or classes),
        ),
        Step(
            _("Say how words change"),
            _("Choose a kind of word, such as nouns, and answer a few questions about it."),
            _("Describe a word class"),
            classes[0].get_absolute_url() if classes else page("classes"),
            inflects or only_lists,
        ),
        Step(
            _("Fill in a first table"),
            _("Give forms of one ordinary word. Morphloom finds its stem and endings."),
            _("Fill in a table"),
            first.get_absolute_url() if first else page("paradigms"),
            only_lists or answered > 1 or bool(primary and is_filled(primary)),
        ),
        Step(
            _("Check more words"),
            _("Morphloom predicts the forms of other words, and learns as you correct them."),
            _("Answer some questions") if waiting else _("Add words"),
            page("questions" if waiting else "words"),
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
