"""Answers. A new one takes the place of the last, and none is ever deleted."""

import json
from functools import lru_cache

from django.db import models

from analyzers.grammar.description import Cell, State
from elicit.models.language import Lexeme
from elicit.models.projects import Change

CLEARED = "cleared"  # the state of an answer that takes the last one back

EVIDENCE = (State.GIVEN, State.CONFIRMED, State.NONEXISTENT)


@lru_cache(maxsize=20_000)
def cell_key(cell: Cell) -> str:
    """A cell as one string. It is JSON, since a feature may hold any character."""
    return json.dumps(cell, ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=20_000)
def cell_from_key(key: str) -> Cell:
    return tuple(json.loads(key))


class Answer(models.Model):
    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="answers")
    change = models.ForeignKey(Change, models.CASCADE, related_name="answers")
    cell = models.TextField()  # cell_key(cell)
    state = models.CharField(max_length=16)  # a State, or CLEARED
    forms = models.JSONField(default=list)
    counts = models.JSONField(default=list)  # pairs of a form and how often it was seen
    predicted = models.JSONField(default=list)  # the forms on offer when the person answered
    # As the description has them, so an imported answer keeps its own. The account is the change's.
    author = models.TextField(blank=True)
    time = models.TextField(blank=True)
    current = models.BooleanField(default=True)
    # Another person's answer that this one contradicts, until someone settles the matter.
    disputes = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["lexeme", "cell"], condition=models.Q(current=True), name="one_answer"
            )
        ]

    def __str__(self) -> str:
        return " / ".join(self.forms) or self.state

    @property
    def is_evidence(self) -> bool:
        return self.state in EVIDENCE
