"""What a check found, sorted for a person to settle."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from analyzers.diagnostics.diagnosis import Change
from analyzers.diagnostics.misplaced import Misplaced
from analyzers.grammar.description import Cell
from elicit.core.table_layout import Names
from elicit.language.spelling import orthography_of
from elicit.models import Answer, Check, Dismissal, Lexeme, Project, cell_key
from elicit.models.answers import EVIDENCE
from elicit.models.values import from_json
from elicit.texts.checks import SHOWN_CHARACTERS

_CARDS = 20
_PATTERNS = 6
_SAMPLED_WORDS = 500
_SENTENCE_START = re.compile(r"(?:^|[.!?\n])\W*$")


@dataclass(frozen=True)
class Reading:
    """A place in a table where a rejected word might belong."""

    lexeme: Lexeme
    cell: Cell
    label: str
    form: str  # the word in the language's own spelling
    predicted: str
    is_answered: bool  # a person gave the cell's form, so this word would be a second one

    @property
    def key(self) -> str:
        return cell_key(self.cell)


@dataclass(frozen=True)
class Unknown:
    number: int
    word: str
    count: int
    context: list[str]  # before, as written, after
    spelling: str  # to add it in
    readings: list[Reading] = field(default_factory=list)


@dataclass(frozen=True)
class Pattern:
    """Near misses that have one change in common. Accepting the example may teach it."""

    changes: list[Change]
    words: list[str]
    example: Unknown


class Findings:
    def __init__(self, project: Project, check: Check) -> None:
        self.check, self._project = check, project
        self._orthography = orthography_of(project)
        reasons = dict(project.dismissals.values_list("word", "reason"))
        self._classes = {row.name: row for row in project.word_classes.all()}
        self._names = {name: Names(row.value) for name, row in self._classes.items()}
        self.unknown: list[Unknown] = []
        self.dismissed: list[tuple[str, str]] = []
        close = []
        for number, entry in enumerate(check.details.get("rejected", [])):
            word = Unknown(
                number, entry["word"], entry["count"], entry["context"], self._spelling(entry)
            )
            misses = [miss for miss in entry["misses"] if self._has_cell(miss)]
            if reason := reasons.get(word.word):
                self.dismissed.append((word.word, str(Dismissal.Reason(reason).label)))
            if misses and not reason:
                close.append((word, misses))
            elif reason != Dismissal.Reason.TYPO:
                self.unknown.append(word)
        # The likeliest corrections come first, and frequent words first among those.
        close.sort(key=lambda pair: (not pair[1][0]["at_boundary"], pair[1][0]["distance"]))
        self._close = {word.word: word.number for word, _ in close}
        groups = [
            (group["changes"], words)
            for group in check.details.get("diagnoses", [])
            if len(words := [word for word in group["words"] if word in self._close]) > 1
        ][:_PATTERNS]
        places = {words[0]: place for place, (_, words) in enumerate(groups)}
        close.sort(key=lambda pair: places.get(pair[0].word, len(places)))
        self.near_misses = self._read(close[:_CARDS])
        self.more_near_misses = len(close[_CARDS:])
        cards = {word.word: word for word in self.near_misses}
        self.patterns = [
            Pattern([from_json(Change, change) for change in changes], words, cards[words[0]])
            for changes, words in groups
            if words[0] in cards
        ]

    def misplaced(self) -> list[tuple[Lexeme, Misplaced]]:
        """Words whose forms in this text another paradigm would give."""
        found = [from_json(Misplaced, each) for each in self.check.details.get("misplaced", [])]
        rows = self._project.lexemes.filter(lemma__in={each.lexeme[0] for each in found})
        words = {row.key: row for row in rows.select_related("word_class")}
        dismissed = {word for word, _ in self.dismissed}
        return [
            (words[each.lexeme], each)
            for each in found
            if each.lexeme in words and not dismissed.issuperset(each.words)
        ][:_PATTERNS]

    def _spelling(self, entry: dict[str, Any]) -> str:
        """Without the capitals that it owes to a heading, or to the start of its sentence."""
        word, before = entry["word"], entry["context"][0]
        is_owed = (len(word) > 1 and word.isupper()) or _SENTENCE_START.search(before)
        return self._orthography.lower(word) if is_owed and self._has_small_words else word

    @cached_property
    def _has_small_words(self) -> bool:
        lemmas = self._project.lexemes.values_list("lemma", flat=True)[:_SAMPLED_WORDS]
        return 2 * sum(lemma.islower() for lemma in lemmas) > len(lemmas)

    def _has_cell(self, miss: dict[str, Any]) -> bool:
        """A word list has none to correct, and a table may have lost it since the check."""
        word_class = self._classes.get(miss["lexeme"][1])
        return word_class is not None and miss["cell"] in word_class.cells

    def _read(self, close: list[tuple[Unknown, list[dict[str, Any]]]]) -> list[Unknown]:
        """Those that are still open. One accepted a moment ago is in the answers already."""
        lemmas = {miss["lexeme"][0] for _, misses in close for miss in misses}
        rows = Lexeme.objects.filter(word_class__in=self._classes.values(), lemma__in=lemmas)
        lexemes = {row.key: row for row in rows.select_related("word_class")}
        evidence = Answer.objects.filter(lexeme__in=rows, current=True, state__in=EVIDENCE)
        given = {(row.lexeme_id, row.cell): row.forms for row in evidence}
        still_open = []
        for word, misses in close:
            for miss in misses:
                if (lexeme := lexemes.get(tuple(miss["lexeme"]))) is None:
                    continue
                cell = tuple(miss["cell"])
                forms = given.get((lexeme.pk, cell_key(cell)))
                form = self._orthography.as_form(word.word, like=miss["form"])
                if forms and form in forms:
                    break
                label = self._names[lexeme.word_class.name].cell(cell)
                word.readings.append(Reading(lexeme, cell, label, form, miss["form"], bool(forms)))
            else:
                if word.readings:
                    still_open.append(word)
        return still_open

    def passage(self) -> list[tuple[str, str, int | None]]:
        """The start of the text in pieces: the characters, their kind, and their card if any."""
        text, end = self.check.text.words, 0
        cards = {word.word: word.number for word in self.near_misses}
        pieces: list[tuple[str, str, int | None]] = []
        for start, stop, word in self.check.details.get("spans", []):
            kind = "known" if word is None else "near" if word in self._close else "unknown"
            pieces += [(text[end:start], "", None), (text[start:stop], kind, cards.get(word))]
            end = stop
        return [*pieces, (text[end:] if len(text) <= SHOWN_CHARACTERS else " …", "", None)]
