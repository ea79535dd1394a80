"""What people decided about a text, and what the worker made of the rest.

Decisions are kept by their offsets in the text's body, which never changes. So they do not depend
on the analyzer, on the sentences or on the other words, all of which are made again and again.
"""

from typing import NamedTuple

from django.db import models
from django.utils import timezone

from analyzers.tagging.words import Analysis
from analyzers.text.sentences import Span
from elicit.models import Project, Text, User

LONGEST_TEXT = 500_000  # characters


class Boundary(models.Model):
    """A person's word on whether two letters are in different words."""

    text = models.ForeignKey(Text, models.CASCADE, related_name="boundaries")
    offset = models.PositiveIntegerField()
    parts = models.BooleanField()
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["text", "offset"], name="one_boundary")]

    def __str__(self) -> str:
        return str(self.offset)


class Choice(models.Model):
    """A word's analysis. With no features, the person found none right.

    One whose word was since split or joined lies unused, and holds again if the word comes back.
    """

    text = models.ForeignKey(Text, models.CASCADE, related_name="choices")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    lemma = models.TextField(blank=True)
    features = models.JSONField(default=list)
    imported = models.BooleanField(default=False)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    time = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["text", "start", "end"], name="one_choice")]

    def __str__(self) -> str:
        return self.lemma

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def analysis(self) -> Analysis:
        return Analysis(self.lemma, tuple(self.features))


class ContextRules(models.Model):
    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    source = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.source

    @classmethod
    def of(cls, project: Project) -> str:
        return cls.objects.filter(project=project).values_list("source", flat=True).first() or ""


class Treebank(models.Model):
    """The CoNLL-U that a text came from. It fixes the words, and goes out again with its trees."""

    text = models.OneToOneField(Text, models.CASCADE, related_name="treebank")
    source = models.TextField()
    adopted = models.BooleanField(default=False)  # its annotation has become choices

    def __str__(self) -> str:
        return str(self.text)


class Segmentation(models.Model):
    text = models.OneToOneField(Text, models.CASCADE, related_name="+")
    cuts = models.JSONField(default=list)
    basis = models.CharField(max_length=64)  # a digest of what it was made from

    def __str__(self) -> str:
        return str(self.text)


class Tagging(models.Model):
    """What a text's sentences were last made from."""

    text = models.OneToOneField(Text, models.CASCADE, related_name="+")
    revision = models.PositiveBigIntegerField()  # the build's
    rules = models.TextField(blank=True)
    boundaries = models.CharField(max_length=64)  # a digest of the corrections
    started = models.DateTimeField()
    choices = models.PositiveIntegerField(default=0)  # how many it learned from
    guesses = models.JSONField(default=dict)  # by form; they are slow to make

    def __str__(self) -> str:
        return str(self.text)


class Token(NamedTuple):
    span: Span
    is_known: bool  # to the analyzer
    ranked: dict[Analysis, float]  # the tagger's choice first

    @property
    def is_doubtful(self) -> bool:
        return not self.is_known or len(self.ranked) > 1


class Sentence(models.Model):
    text = models.ForeignKey(Text, models.CASCADE, related_name="sentences")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    # [start, end, is known, [[lemma, features, probability], ...]] for each token.
    words = models.JSONField(default=list)
    # Of the words that are doubtful and that nobody chose: how many, and the chance all are right.
    waiting = models.PositiveIntegerField(default=0)
    certainty = models.FloatField(default=1)

    class Meta:
        ordering = ["start"]
        indexes = [models.Index(fields=["text", "start"])]

    def __str__(self) -> str:
        return f"{self.start}-{self.end}"

    @property
    def tokens(self) -> list[Token]:
        return [
            Token(Span(start, end), known, {Analysis(w, tuple(f)): p for w, f, p in ranked})
            for start, end, known, ranked in self.words
        ]


class GlossTagger(models.Model):
    """What the worker last learned from the project's glossed texts."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    file = models.FileField(upload_to="taggers")

    def __str__(self) -> str:
        return str(self.project)
