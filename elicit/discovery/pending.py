"""The suggestions from a text that still wait for a person."""

from functools import cached_property

from django.db.models import Q

from elicit import jobs
from elicit.discovery.models import Search, Suggestion
from elicit.discovery.search import KIND
from elicit.models import Dismissal, Job, Project, Text
from elicit.texts.findings import Findings


class Pending:
    def __init__(self, project: Project, text: Text, findings: Findings | None = None) -> None:
        self._project, self._text, self._findings = project, text, findings
        # The job is read first, so that one seen to be done has its suggestions there to be read.
        self._attempt = project.jobs.filter(kind=KIND, arguments__text=text.pk).last()
        self.job = self._attempt if self._attempt and self._attempt.is_active else None
        self.failed: Job | None = None
        self.search = Search.objects.filter(text=text).first()

    def refresh(self) -> None:
        """Ask for a new search if there is a newer analyzer, unless that was tried and failed."""
        build, attempt = self._project.builds.defer("info").first(), self._attempt
        if self.job or not build or (self.search and self.search.revision >= build.revision):
            return
        if attempt and attempt.state != Job.State.DONE and attempt.created > build.created:
            self.failed = attempt
        else:
            self.job = jobs.request(self._project, KIND, text=self._text.pk)

    @cached_property
    def words(self) -> list[Suggestion]:
        """The likeliest to add the most come first."""
        # In one query with their search, since the worker may replace both at any moment.
        found = Suggestion.objects.filter(search__text=self._text).defer("details")
        rows = list(found.select_related("search"))
        if not rows:
            return []
        project, lower = self._project, self._project.alphabet.lower
        # The search's own analyzer has the words that were accepted before it was built.
        since = Q(change__undone=False, revision__gt=rows[0].search.revision)
        verdicts = project.verdicts.filter(Q(change=None) | since)
        typos = project.dismissals.filter(reason=Dismissal.Reason.TYPO)
        settled = {lower(word) for row in verdicts for word in (row.lemma, *row.forms)}
        settled.update(map(lower, typos.values_list("word", flat=True)))
        lemmas = [row.lemma for row in rows]
        known = set(project.lexemes.filter(lemma__in=lemmas).values_list("lemma", flat=True))
        classes = set(project.word_classes.values_list("name", flat=True))
        near = self._near_misses()
        return [
            row
            for row in rows
            if row.word_class in classes
            and row.lemma not in known
            and not settled.issuperset(map(lower, row.forms))
            and (row.confident or not near.issuperset(map(lower, row.forms)))
        ]

    def _near_misses(self) -> set[str]:
        """Those that the test view is asking about. They wait to be called other words."""
        findings = self._findings
        if findings is None and (check := self._text.checks.first()):
            findings = Findings(self._project, check)
        lower = self._project.alphabet.lower
        return {lower(miss.word) for miss in findings.near_misses} if findings else set()

    @property
    def confident(self) -> list[Suggestion]:
        return [row for row in self.words if row.confident]

    @property
    def percent(self) -> float:
        return sum(row.percent for row in self.words)

    def find(self, lemma: str) -> Suggestion | None:
        """The one with this citation form, or else the first, with its details."""
        while self.words:
            wanted = next((row for row in self.words if row.lemma == lemma), self.words[0])
            if whole := Suggestion.objects.filter(pk=wanted.pk).first():
                return whole
            del self.words  # a newer search has just taken their place
        return None

    def explaining(self, form: str) -> Suggestion | None:
        lower = self._project.alphabet.lower
        return next((row for row in self.words if lower(form) in map(lower, row.forms)), None)

    def after(self, suggestion: Suggestion) -> Suggestion:
        """It starts over at the end, where those that were skipped come up again."""
        return self.words[(self.words.index(suggestion) + 1) % len(self.words)]
