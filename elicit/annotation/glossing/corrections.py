"""What people do to a glossed text. The later of two corrections to one word stands."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.glossing.plain import running_text
from analyzers.grammar import texts as engine
from analyzers.grammar.texts import Morphs, Word, cut_line, gloss_line
from elicit.annotation.glossing.corpus import corpus_of
from elicit.core.changes import lock, revise
from elicit.core.glossed_texts import add_text, glossed
from elicit.models import GlossedSentence, GlossedText, Project

LONGEST_TEXT = 100_000  # characters


def start_text(project: Project, title: str, body: str) -> GlossedText:
    """It takes the language codes of the project's latest text that has any."""
    if len(body) > LONGEST_TEXT:
        problem = _("A text to gloss can have %s characters. Add it in smaller parts.")
        raise MorphloomError(problem % f"{LONGEST_TEXT:,}")
    sentences = running_text(body, title, corpus_of(project).glosser.evidence)
    known = [row.about for row in project.glossed_texts.all() if row.about.get("language")]
    codes = {name: known[-1][name] for name in ("language", "gloss_language") if known}
    with transaction.atomic():
        return add_text(project, engine.GlossedText(title, sentences, **codes))


def save_glosses(row: GlossedSentence, readings: Mapping[int, Morphs], only_open: bool) -> None:
    """By the words' places. No morphs take a gloss back."""
    with _editing(row):
        sentence = row.value
        words = [
            _glossed(word, readings[at])
            if at in readings and not (only_open and word.is_settled)
            else word
            for at, word in enumerate(sentence.words)
        ]
        if tuple(words) != sentence.words:
            row.hold(sentence._replace(words=tuple(words))).save()
            revise(row.text.project)


def save_translation(row: GlossedSentence, translation: str) -> None:
    with _editing(row):
        row.hold(row.value._replace(translation=translation)).save()


@transaction.atomic
def delete_text(text: GlossedText) -> None:
    lock(text.project)
    was_evidence = glossed(text.project).filter(pk=text.pk).exists()
    text.delete()
    if was_evidence:
        revise(text.project)


@contextmanager
def _editing(row: GlossedSentence) -> Iterator[None]:
    with transaction.atomic():
        lock(row.text.project)
        # Undoing its import must no longer take the text away.
        if not GlossedText.objects.filter(pk=row.text_id).update(change=None):
            raise MorphloomError(_("Someone has deleted this text."))
        row.refresh_from_db()
        yield


def _glossed(word: Word, morphs: Morphs) -> Word:
    """The notes of a morph that stays are kept, and FLEx's gloss of the whole word is not."""
    if (word.cut, word.gloss) == (cut_line(morphs), gloss_line(morphs)):
        return word._replace(predicted=False)
    old = {(morph.text, morph.gloss): morph.notes for morph in word.morphs}
    kept = tuple(m._replace(notes=old.get((m.text, m.gloss), ())) for m in morphs)
    notes = tuple(note for note in word.notes if not note[0].startswith("gls "))
    return word._replace(morphs=kept, predicted=False, notes=notes)
