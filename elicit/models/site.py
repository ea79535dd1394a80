"""What belongs to the installation: kept in the database, so that any machine can serve."""

from django.db import models
from django.utils import timezone


class FilePart(models.Model):
    """A stretch of a file in `elicit.core.file_storage.DatabaseStorage`."""

    name = models.TextField()
    number = models.PositiveIntegerField()
    content = models.BinaryField()
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["name", "number"], name="one_file_part")]

    def __str__(self) -> str:
        return f"{self.name}, part {self.number}"


class SignInAttempt(models.Model):
    """A recent try at a password that has not succeeded."""

    account = models.CharField(max_length=64)  # a hash, as people type passwords there by mistake
    address = models.CharField(max_length=64)
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.address
