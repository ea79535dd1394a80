from django.db import models
from django.utils import timezone

from elicit.models import Project, Role, User


class Invitation(models.Model):
    """A link by which one person joins. It is deleted when it is used."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="invitations")
    author = models.ForeignKey(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    role = models.CharField(max_length=16, choices=Role)
    note = models.TextField(blank=True)  # whom it is meant for
    expires = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.note or self.get_role_display()

    @property
    def has_expired(self) -> bool:
        return self.expires <= timezone.now()
