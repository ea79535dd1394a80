"""Glossed texts. They hold what people and their files said, and no suggestion of ours."""

import uuid
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from analyzers.grammar import texts as engine
from elicit.models.projects import Change, Project


class _InSight(models.Manager["GlossedText"]):
    def get_queryset(self) -> models.QuerySet["GlossedText"]:
        return super().get_queryset().exclude(change__undone=True)


class GlossedText(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="glossed_texts")
    # The import that brought it, and whose undoing hides it, until someone works on it.
    change = models.ForeignKey(Change, models.CASCADE, null=True, related_name="+")
    title = models.TextField()
    about = models.JSONField(default=dict)  # the other fields of the engine's value
    created = models.DateTimeField(default=timezone.now)

    objects = _InSight()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("glossed-text", args=[self.project_id, self.pk])

    @property
    def value(self) -> engine.GlossedText:
        sentences = tuple(row.value for row in self.sentences.all())
        about = self.about | {"notes": _notes(self.about.get("notes", ()))}
        return engine.GlossedText(self.title, sentences, **about)


class GlossedSentence(models.Model):
    """Its tokens never change, so a word is known by its place."""

    text = models.ForeignKey(GlossedText, models.CASCADE, related_name="sentences")
    number = models.PositiveIntegerField()  # from 1
    content = models.JSONField(default=dict)  # the fields of the engine's value
    stamp = models.CharField(max_length=32)  # new with each content
    settled = models.PositiveIntegerField(default=0)  # how many words a person has glossed
    waiting = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["text_id", "number"]
        constraints = [models.UniqueConstraint(fields=["text", "number"], name="one_sentence")]

    def __str__(self) -> str:
        return str(self.number)

    @property
    def value(self) -> engine.Sentence:
        stored = self.content
        read = {
            "words": tuple(map(_word, stored.get("words", ()))),
            "time": tuple(stored.get("time") or ()) or None,
            "notes": _notes(stored.get("notes", ())),
        }
        return engine.Sentence(**{"text": "", **stored, **read})

    def hold(self, sentence: engine.Sentence) -> "GlossedSentence":
        words = [word for word in sentence.words if not word.is_punctuation]
        self.content, self.stamp = sentence._asdict(), uuid.uuid4().hex
        self.settled = sum(word.is_settled for word in words)
        self.waiting = len(words) - self.settled
        return self


def _word(stored: list[Any]) -> engine.Word:
    form, morphs, predicted, name, notes = stored
    made = tuple([engine.Morph(text, gloss, _notes(own)) for text, gloss, own in morphs])
    return engine.Word(form, made, predicted, name, _notes(notes))


def _notes(stored: Any) -> engine.Notes:
    return tuple(map(tuple, stored))
