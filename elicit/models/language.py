"""Word classes, paradigms and words. Their columns are named as the engine's fields are."""

import unicodedata
from dataclasses import fields, replace
from typing import Any, TypeVar

from django.db import models
from django.urls import reverse
from django.utils.translation import pgettext

from analyzers.grammar import description as engine
from elicit.models.projects import Change, Project
from elicit.models.values import from_json

T = TypeVar("T")
M = TypeVar("M", bound=models.Model)

KEPT = models.Q(removed=False)
_LONGEST_SEARCH_KEY = 600  # characters, which always fit an entry of a PostgreSQL index


class Kept(models.Manager[M]):
    def get_queryset(self) -> models.QuerySet[M]:
        return super().get_queryset().filter(KEPT)


class Part(models.Model):
    """A row that is hidden instead of deleted, since answers hang on it."""

    change = models.ForeignKey(Change, models.SET_NULL, null=True, related_name="+")  # its origin
    removed = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def _as(self, kind: type[T], **given: Any) -> T:
        names = (field.name for field in fields(kind))  # type: ignore[arg-type]
        stored = {name: getattr(self, name) for name in names if name not in given}
        return from_json(kind, stored | given)


class WordClass(Part):
    project = models.ForeignKey(Project, models.CASCADE, related_name="word_classes")
    name = models.TextField()
    label = models.TextField(blank=True)
    cells = models.JSONField(default=list)
    parameters = models.JSONField(default=list)
    prompts = models.JSONField(default=list)
    layout = models.JSONField(default=dict)
    affixes = models.JSONField(default=list)
    tables = models.JSONField(default=list)

    objects = Kept["WordClass"]()
    with_removed = models.Manager["WordClass"]()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "name"], condition=KEPT, name="one_class")
        ]

    def __str__(self) -> str:
        return pgettext("word class", self.label) if self.label else self.name

    def get_absolute_url(self) -> str:
        return reverse("class", args=[self.project_id, self.pk])

    @property
    def value(self) -> engine.WordClass:
        # Thousands of cells would be slow to read by their type.
        return replace(self._as(engine.WordClass, cells=()), cells=tuple(map(tuple, self.cells)))

    def has(self, cell: engine.Cell) -> bool:
        return list(cell) in self.cells or (bool(self.tables) and self.value.has(cell))


class Paradigm(Part):
    project = models.ForeignKey(Project, models.CASCADE, related_name="paradigms")
    word_class = models.ForeignKey(WordClass, models.CASCADE, related_name="paradigms")
    name = models.TextField()
    primary = models.TextField(blank=True)
    features = models.JSONField(default=list)
    stem = models.TextField(blank=True)
    slots = models.JSONField(default=list)
    stem_groups = models.JSONField(default=list)
    approved = models.JSONField(default=list)
    forbidden = models.JSONField(default=list)
    constraints = models.JSONField(default=list)

    objects = Kept["Paradigm"]()
    with_removed = models.Manager["Paradigm"]()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "name"], condition=KEPT, name="one_paradigm")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("paradigm", args=[self.project_id, self.pk])

    @property
    def value(self) -> engine.ParadigmPlan:
        return self._as(engine.ParadigmPlan, word_class=self.word_class.name)


def search_key(text: str) -> str:
    """A word without its case, accents and apostrophes, which people leave out when searching."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    key = "".join(c for c in letters if not unicodedata.combining(c) and c not in "'’ʼꞌʻ‘`")
    return key[:_LONGEST_SEARCH_KEY]


class Lexeme(Part):
    project = models.ForeignKey(Project, models.CASCADE, related_name="lexemes")
    word_class = models.ForeignKey(WordClass, models.CASCADE, related_name="lexemes")
    paradigm = models.ForeignKey(Paradigm, models.SET_NULL, null=True, related_name="lexemes")
    lemma = models.TextField()
    homonym = models.PositiveIntegerField(default=0)
    gloss = models.TextField(blank=True)
    stems = models.JSONField(default=list)
    bound = models.BooleanField(default=False)
    notes = models.JSONField(default=list)
    underlying = models.TextField(blank=True, default="")
    marks = models.JSONField(default=list)
    search = models.TextField()  # search_key(lemma)
    answered_at = models.DateTimeField(null=True)  # of its latest evidence; null if it has none

    objects = Kept["Lexeme"]()
    with_removed = models.Manager["Lexeme"]()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["word_class", "lemma", "homonym"], condition=KEPT, name="one_lexeme"
            )
        ]
        indexes = [
            models.Index(fields=["project", "search"]),
            models.Index(fields=["project", "answered_at"]),
        ]

    def __str__(self) -> str:
        return self.lemma

    def save(self, *args: Any, **options: Any) -> None:
        self.search = search_key(self.lemma)
        if "lemma" in (options.get("update_fields") or ()):
            options["update_fields"] = [*options["update_fields"], "search"]
        super().save(*args, **options)

    def get_absolute_url(self) -> str:
        return reverse("word", args=[self.project_id, self.pk])

    @property
    def key(self) -> engine.LexemeKey:
        return self.lemma, self.word_class.name, self.homonym
