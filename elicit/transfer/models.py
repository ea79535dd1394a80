from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

from elicit.models import Build, Change, Job, Project, User


class Import(models.Model):
    """An uploaded file, how to read it, and what was understood of it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="imports")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    name = models.TextField()
    file = models.FileField(upload_to="imports")
    starts_project = models.BooleanField(default=False)
    options = models.JSONField(default=dict)  # the reader's Options
    preview = models.JSONField(default=dict)  # see `previews`
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the latest
    request_id = models.CharField(max_length=64, blank=True)  # of the change, once it is asked for
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.project_id, self.pk])

    @cached_property
    def change(self) -> Change | None:
        """Found by its request, so this is right even if the job was stopped just after saving."""
        changes = Change.objects.filter(project=self.project_id, request_id=self.request_id)
        return changes.first() if self.request_id else None

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_active)

    @property
    def is_read(self) -> bool:
        """Whether the preview is that of the present options."""
        return "id" in self.preview

    @property
    def is_applied(self) -> bool:
        return bool(self.change and not self.change.undone)


class Download(models.Model):
    """An export of a large analyzer, which the worker makes."""

    build = models.ForeignKey(Build, models.CASCADE, related_name="downloads")
    format = models.CharField(max_length=32)
    without = models.CharField(max_length=64, blank=True, default="")  # kinds of word formation
    file = models.FileField(upload_to="downloads")

    def __str__(self) -> str:
        return self.format


class Token(models.Model):
    """Lets a program look up words in one project."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="tokens")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    name = models.TextField()
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name
