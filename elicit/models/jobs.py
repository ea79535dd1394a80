"""Work done in the background, and the analyzers that it leaves."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext

from elicit.models.projects import Project, User


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    ACTIVE = (State.QUEUED, State.RUNNING)

    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    kind = models.CharField(max_length=32)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=32, default="en", db_default="en")  # of its messages
    result = models.JSONField(default=dict)
    revision = models.PositiveBigIntegerField(default=0)  # the project's, when the work began
    state = models.CharField(max_length=16, choices=State, default=State.QUEUED, db_index=True)
    stage = models.TextField(blank=True)
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(default=0)
    error = models.TextField(blank=True)
    # A worker keeps moving this on. Once it has passed, the job is given to another.
    lease_until = models.DateTimeField()
    attempts = models.PositiveSmallIntegerField(default=0)
    cancel_requested = models.BooleanField(default=False)
    created = models.DateTimeField(default=timezone.now)
    started = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def activity(self) -> str:
        """The stage, in the language of whoever is watching."""
        return gettext(self.stage) if self.stage else ""

    @property
    def is_active(self) -> bool:
        return self.state in self.ACTIVE


class Build(models.Model):
    """A finished analyzer. The one in use has the highest revision, whichever finished last."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="builds")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="builds")
    revision = models.PositiveBigIntegerField()
    file = models.FileField(upload_to="analyzers")  # read it with `builds.load`
    # An old build's file is packed: as a difference from its base, or whole if it is its own base.
    base = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    info = models.JSONField(default=dict)  # Analyzer.info()
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-revision", "-pk"]

    def __str__(self) -> str:
        return f"{self.project} at revision {self.revision}"
