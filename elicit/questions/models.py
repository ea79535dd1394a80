from django.db import models

from elicit.models import Change


class Asked(models.Model):
    """Marks a change as the answer to a chosen question, so that it counts towards the score."""

    change = models.OneToOneField(Change, models.CASCADE, related_name="asked")

    def __str__(self) -> str:
        return str(self.change)
