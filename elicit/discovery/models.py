"""Suggestions, and what people decided about them. The learner reads none of these tables."""

from django.db import models

from elicit.models import Change, Project, Text, User


class Search(models.Model):
    """The latest look through a text for new words."""

    text = models.OneToOneField(Text, models.CASCADE, related_name="word_search")
    revision = models.PositiveBigIntegerField()  # of the analyzer that it used

    def __str__(self) -> str:
        return f"{self.text} at revision {self.revision}"


class Suggestion(models.Model):
    search = models.ForeignKey(Search, models.CASCADE, related_name="suggestions")
    lemma = models.TextField()
    word_class = models.TextField()
    seen = models.JSONField(default=list)  # [form, count] for each of its forms in the text
    coverage = models.FloatField()  # the share of the text that these make up
    confident = models.BooleanField(default=False)
    details = models.JSONField(default=dict)  # a search.Details

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.lemma

    @property
    def forms(self) -> list[str]:
        return [form for form, _ in self.seen]

    @property
    def tokens(self) -> int:
        return sum(count for _, count in self.seen)

    @property
    def percent(self) -> float:
        return 100 * self.coverage


class Verdict(models.Model):
    """Accepted by a change, or dismissed if there is none. It holds in all the project's texts."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="verdicts")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    change = models.ForeignKey(Change, models.CASCADE, null=True, related_name="+")
    revision = models.PositiveBigIntegerField()  # the first to which it applies
    lemma = models.TextField()
    forms = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.lemma
