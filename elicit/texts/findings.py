"""What a check found, sorted for a person to settle."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

from analyzers.diagnostics.diagnosis import Change
from analyzers.diagnostics.misplaced import Misplaced
from analyzers.diagnostics.worth_asking import LIKELY
from analyzers.grammar.description import Cell
from elicit.core.phrases import Phrase, Phrases
from elicit.core.table_layout import Names
from elicit.language.spelling import orthography_of
from elicit.models import Answer, Check, Dismissal, Lexeme, Project, cell_key
from elicit.models.answers import EVIDENCE
from elicit.models.values import from_json
from elicit.texts.checks import is_readable
from elicit.texts.passage import Passage, Token

_CARDS = 5
_READ = 100  # questions; more come up as these are settled
_PATTERNS = 4
_SAMPLED_WORDS = 500
_RECENT = 50  # changes, and forms of each kind in them
_SENTENCE_START = re.compile(r"^\W*$")

Stored = dict[str, Any]  # a rejected word or a near miss, as in a check's details


@dataclass(frozen=True)
class Reading:
    """A place in a table where a word of the text might belong."""

    lexeme: Lexeme
    cell: Cell
    label: str
    phrase: Phrase
    form: str  # the word in the language's own spelling
    predicted: str
    is_answered: bool  # a person gave the cell's form, so this word would be a second one
    chance: float = 0

    @property
    def key(self) -> str:
        return cell_key(self.cell)


@dataclass(frozen=True)
class Unknown:
    word: str
    count: int
    at: int  # where it first stands
    context: list[str]  # before, as written, after
    readings: list[Reading] = field(default_factory=list)


@dataclass(frozen=True)
class Pattern:
    """Near misses that have one change in common. Accepting the example may teach it."""

    changes: list[Change]
    words: list[str]
    example: Unknown


class Findings:
    def __init__(self, project: Project, check: Check, page: object = 1) -> None:
        self.check, self._project, self._page = check, project, page
        self.orthography = orthography_of(project)
        self._details = check.details if is_readable(check) else {}
        self.reasons = dict(project.dismissals.values_list("word", "reason"))
        self._classes = {row.name: row for row in project.word_classes.all()}
        self._values = {name: row.value for name, row in self._classes.items()}
        self._names = {name: Names(value) for name, value in self._values.items()}
        self._phrases = cache(self._phrases_for)
        self._entries = {entry["word"]: entry for entry in self._details.get("rejected", [])}
        self.dismissed = [
            (word, str(Dismissal.Reason(self.reasons[word]).label))
            for word in self._entries
            if word in self.reasons
        ]
        waiting = [entry for entry in self._entries.values() if not self._is_settled(entry["word"])]
        likely = [
            entry
            for entry in waiting
            if entry["word"] not in self.reasons
            and any(miss["chance"] >= LIKELY for miss in entry["misses"])
        ]
        likely.sort(key=lambda entry: -entry["mends"])
        # Those that mend the most come first.
        self.near_misses = [
            word
            for word in self.read(likely[:_READ])
            if word.readings and word.readings[0].chance >= LIKELY
        ]
        self._asked = {word.word: word for word in self.near_misses}
        self.unknown = [
            _unknown(entry)
            for entry in waiting
            if entry["word"] not in self._asked
            and self.reasons.get(entry["word"]) != Dismissal.Reason.TYPO
        ]

    @property
    def cards(self) -> list[Unknown]:
        return self.near_misses[:_CARDS]

    @property
    def more_near_misses(self) -> int:
        return len(self.near_misses[_CARDS:])

    @cached_property
    def patterns(self) -> list[Pattern]:
        found = []
        for group in self._details.get("diagnoses", []):
            words = [w for w in group["words"] if w not in self.reasons and not self._is_settled(w)]
            example = next((each for each in self.near_misses if each.word in words), None)
            if example and len(words) > 1:
                changes = [from_json(Change, change) for change in group["changes"]]
                found.append(Pattern(changes, words, example))
        return found[:_PATTERNS]

    def misplaced(self) -> list[tuple[Lexeme, Misplaced]]:
        """Words whose forms in this text another paradigm would give."""
        found = [from_json(Misplaced, each) for each in self._details.get("misplaced", [])]
        rows = self._project.lexemes.filter(lemma__in={each.lexeme[0] for each in found})
        words = {row.key: row for row in rows.select_related("word_class")}
        return [
            (words[each.lexeme], each)
            for each in found
            if each.lexeme in words and not self.reasons.keys() >= set(each.words)
        ][:_PATTERNS]

    def entry(self, written: str) -> Stored | None:
        """Only a text's commonest unknown words have one."""
        names = self.orthography.standard(written), self.orthography.lower(written)
        return next((self._entries[name] for name in names if name in self._entries), None)

    def spelling(self, context: Sequence[str]) -> str:
        """Without the capitals that it owes to a heading, or to the start of its sentence."""
        word = self.orthography.standard(context[1])
        is_owed = (len(word) > 1 and word.isupper()) or _SENTENCE_START.search(context[0])
        return self.orthography.lower(word) if is_owed and self._has_small_words else word

    def reading(
        self, word: str, lexeme: Lexeme, cell: Cell, like: str, is_answered: bool, chance: float = 0
    ) -> Reading:
        names, form = self._names[lexeme.word_class.name], self.orthography.as_form(word, like)
        wording = names.cell(cell), self._phrases(lexeme).of(cell)
        return Reading(lexeme, cell, *wording, form, like, is_answered, chance)

    def _phrases_for(self, lexeme: Lexeme) -> Phrases:
        return Phrases(self._values[lexeme.word_class.name], lexeme.lemma, lexeme.gloss)

    def read(self, entries: Sequence[Stored]) -> list[Unknown]:
        """With their near misses, as far as the words and the cells are still there."""
        lemmas = {miss["lexeme"][0] for entry in entries for miss in entry["misses"]}
        rows = Lexeme.objects.filter(word_class__in=self._classes.values(), lemma__in=lemmas)
        lexemes = {row.key: row for row in rows.select_related("word_class")}
        evidence = Answer.objects.filter(lexeme__in=rows, current=True, state__in=EVIDENCE)
        given = set(evidence.exclude(forms=[]).values_list("lexeme", "cell"))
        found = list(map(_unknown, entries))
        for word, entry in zip(found, entries, strict=True):
            for miss in entry["misses"]:
                lexeme, cell = lexemes.get(tuple(miss["lexeme"])), tuple(miss["cell"])
                if lexeme and lexeme.word_class.has(cell):
                    facts = miss["form"], (lexeme.pk, cell_key(cell)) in given, miss["chance"]
                    word.readings.append(self.reading(word.word, lexeme, cell, *facts))
        return found

    @cached_property
    def passage(self) -> Passage:
        return Passage(self.check, self._page)

    def pieces(self) -> list[tuple[str, Token | None, str]]:
        """The page of the text: what leads up to each token, the token and its kind."""
        pieces = self.passage.pieces()
        return [(gap, token, self._kind(token) if token else "") for gap, token in pieces]

    def _kind(self, token: Token) -> str:
        if token.is_known or self._is_settled(token.written):
            return "known"
        word = entry["word"] if (entry := self.entry(token.written)) else token.written
        if self.reasons.get(word) == Dismissal.Reason.TYPO:
            return "aside"
        return "near" if word in self._asked else "unknown"

    def _is_settled(self, word: str) -> bool:
        return bool(self._settled) and self.orthography.lower(word) in self._settled

    @cached_property
    def _settled(self) -> set[str]:
        """The forms that were saved since the check, so that nobody waits for the next one."""
        project = self._project
        count = min(_RECENT, max(0, project.revision - self.check.build.revision))
        changes = list(project.changes.filter(undone=False).order_by("-pk")[:count])
        answers = Answer.objects.filter(change__in=changes, current=True).order_by("-pk")
        words = project.lexemes.filter(change__in=changes).order_by("-pk")
        forms = [
            form for each in answers.values_list("forms", flat=True)[:_RECENT] for form in each
        ]
        forms += words.values_list("lemma", flat=True)[:_RECENT]
        return set(map(self.orthography.lower, forms))

    @cached_property
    def _has_small_words(self) -> bool:
        words = self._project.lexemes.exclude(word_class__name="PROPN")
        lemmas = words.values_list("lemma", flat=True)[:_SAMPLED_WORDS]
        return 2 * sum(lemma.islower() for lemma in lemmas) > len(lemmas)


def _unknown(entry: Stored) -> Unknown:
    return Unknown(entry["word"], entry["count"], entry["at"], entry["context"])
