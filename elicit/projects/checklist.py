"""The way from an empty language to an analyzer, and how far a project has come."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from elicit.core.glossed_texts import glossed
from elicit.core.words import next_to_check
from elicit.language.interview import interview_url
from elicit.models import Check, Project, Text
from elicit.texts.findings import Findings

_USEFUL = 50  # percent of a text; with less, the next step is still in that text


@dataclass(frozen=True)
class Step:
    title: str
    advice: str
    action: str
    url: str
    done: bool


class Way:
    """`check` is the latest of `text`, which is the newest."""

    def __init__(self, project: Project, text: Text | None, check: Check | None) -> None:
        self._project, self._text, self._check = project, text, check
        self._classes = list(project.word_classes.all())
        self._waiting = next_to_check(project)
        self.is_from_texts = not project.lexemes.exists() and project.glossed_texts.exists()
        self._teaching = [self._glossing()] if self.is_from_texts else self._answering()
        self.steps = [*self._teaching, self._testing(), self._downloading()]

    def asides(self) -> Iterator[tuple[str, str]]:
        """The label and the address of what else is worth doing, once the first steps are done."""
        if self.is_from_texts and self._teaching[0].done:
            yield _("See the grammar of the texts"), self._page("corpus")
        if self.is_from_texts:
            yield _("Give a first word"), self._page("first-word")
        elif all(step.done for step in self._teaching):
            if self._waiting:
                yield _("Or answer a few questions"), self._page("questions")
            yield _("Teach another kind of word"), self._page("classes")

    def _page(self, route: str) -> str:
        return reverse(route, args=[self._project.pk])

    def _answering(self) -> list[Step]:
        classes, words = self._classes, self._project.lexemes.all()
        inflects = any(row.cells for row in classes)
        answered = words.filter(answered_at__isnull=False)[:2].count()
        # A noun that does not inflect yet is an interview that was left half way.
        interview = "" if inflects else next(filter(None, map(interview_url, classes)), "")
        only_lists = not inflects and answered == 0 and words[bool(interview) :].exists()
        return [
            Step(
                _("Start with one word"),
                _("Think of an everyday word, such as “house”. Morphloom will ask how it changes."),
                _("Give a first word"),
                self._page("first-word"),
                words.exists(),
            ),
            Step(
                _("Say how it changes"),
                _("A few questions, each with an example. You need no grammar terms."),
                _("Answer the questions"),
                interview or (classes[0].get_absolute_url() if classes else self._page("classes")),
                inflects or only_lists,
            ),
            Step(
                _("Give its forms"),
                _(
                    "One at a time. Morphloom finds the stem and the endings, and predicts the "
                    "rest."
                ),
                _("Give some forms"),
                self._page("questions"),
                only_lists or answered > 1 or bool(answered and self._waiting),
            ),
            Step(
                _("Check more words"),
                _("Morphloom predicts the forms of other words, and learns as you correct them."),
                _("Answer some questions"),
                self._page("questions"),
                only_lists or answered > 1,
            ),
        ]

    def _glossing(self) -> Step:
        return Step(
            _("Gloss a text"),
            _("Morphloom learns from each word that you cut and gloss, and suggests the next."),
            _("Glossed texts"),
            self._page("glossed-texts"),
            glossed(self._project).exists(),
        )

    def _testing(self) -> Step:
        text, check = self._text, self._check
        is_asking = bool(check and Findings(self._project, check).near_misses)
        action = _("Settle the near misses") if is_asking else _("Go on with the text")
        return Step(
            _("Try it on a text"),
            _("Real sentences show what is still wrong. Each near miss takes one click to settle."),
            action if text else _("Test a text"),
            text.get_absolute_url() if text else self._page("texts"),
            bool(check and not is_asking and check.percent >= _USEFUL),
        )

    def _downloading(self) -> Step:
        return Step(
            _("Download the analyzer"),
            _("It is ready to use. Come back with more words and texts to make it better."),
            _("Go to the downloads"),
            self._page("export"),
            False,
        )
