"""Test texts, what each analyzer made of them, and the near misses that people waved away."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from elicit.models.jobs import Build
from elicit.models.projects import Project, User


class Text(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="texts")
    title = models.TextField()
    body = models.TextField()
    spaced = models.TextField(blank=True)  # the body with its words parted, if it had no spaces
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("text", args=[self.project_id, self.pk])

    @property
    def words(self) -> str:
        """What the analyzer reads."""
        return self.spaced or self.body


class Check(models.Model):
    """One text under one analyzer. Only a text's latest check keeps its details."""

    text = models.ForeignKey(Text, models.CASCADE, related_name="checks")
    build = models.ForeignKey(Build, models.CASCADE, related_name="checks")
    tokens = models.PositiveIntegerField()
    recognized = models.PositiveIntegerField()
    details = models.JSONField(default=dict)

    class Meta:
        ordering = ["-build__revision", "-pk"]
        constraints = [models.UniqueConstraint(fields=["text", "build"], name="one_check")]

    def __str__(self) -> str:
        return f"{self.recognized} of {self.tokens}"

    @property
    def percent(self) -> int:
        """Rounded down, so that 100 means every word."""
        return 100 * self.recognized // self.tokens if self.tokens else 0


class Dismissal(models.Model):
    class Reason(models.TextChoices):
        OTHER_WORD = "other", _("another word")
        TYPO = "typo", _("a typo")

    project = models.ForeignKey(Project, models.CASCADE, related_name="dismissals")
    word = models.TextField()
    reason = models.CharField(max_length=16, choices=Reason)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "word"], name="one_dismissal")]

    def __str__(self) -> str:
        return self.word
