"""Words and their answers in bulk, written out of sight and then shown all at once.

A new word is hidden as a removed one is. A new answer to a word in sight is not yet current, and
its change counts as undone. Plain SQL is used where a dictionary has a million rows.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from django.db import connection, transaction
from django.db.models import Max

from analyzers.grammar import description as engine
from elicit.core.changes import note_evidence
from elicit.models import CLEARED, Answer, Change, Lexeme, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE
from elicit.models.language import search_key
from elicit.models.values import to_json

T = TypeVar("T")

_MOST_WORDS = 500
_MOST_ANSWERS = 5_000


class _Known(NamedTuple):
    pk: int
    paradigm_id: int | None
    gloss: str
    stems: list[Any]
    bound: bool
    notes: list[Any]


class _Standing(NamedTuple):
    pk: int
    state: str
    forms: list[str]


class _News(NamedTuple):
    state: str
    forms: str = "[]"  # JSON
    author: str = ""
    time: str = ""
    disputes_id: int | None = None


class _Answered(NamedTuple):
    """A word in sight that gets answers."""

    displaced: list[int]
    is_evidence: bool


def batches(words: Iterable[engine.Lexeme]) -> Iterator[list[engine.Lexeme]]:
    """As many as can be written without another writer noticing the wait."""
    batch, answers = [], 0
    for word in words:
        batch.append(word)
        answers += len(word.answers)
        if len(batch) == _MOST_WORDS or answers >= _MOST_ANSWERS:
            yield batch
            batch, answers = [], 0
    if batch:
        yield batch


def discard(change: Change) -> None:
    """Delete the words and answers of a change that was never shown."""
    for rows in (change.answers.all(), Lexeme.with_removed.filter(change=change)):
        for chunk in _chunks(list(rows.values_list("pk", flat=True))):
            rows.filter(pk__in=chunk).delete()


class Words:
    """Make it under the project's lock, `write` batches without it, and `show` under it again."""

    def __init__(self, change: Change, replace: bool) -> None:
        self.change, self.replace, self.project = change, replace, change.project
        self.class_ids: dict[str, int] = {}
        self.paradigm_ids: dict[str, int] = {}
        # For each class, a cell as it is written here, by its features in any order.
        self.cells: dict[str, dict[engine.Cell, engine.Cell]] = defaultdict(dict)
        self._revision = self.project.revision
        self._last_answer = Answer.objects.aggregate(last=Max("pk"))["last"] or 0
        self._undone = self._undone_changes()
        self._known = self._in_sight()
        self._hidden: dict[engine.LexemeKey, int] = {}
        self._edits: dict[int, tuple[_Known, _Known]] = {}
        self._answered: dict[int, _Answered] = {}

    def write(self, batch: Sequence[engine.Lexeme], settles: bool) -> None:
        old = {word.key: self._known[word.key] for word in batch if word.key in self._known}
        standing = _standing([known.pk for known in old.values()])
        rows: dict[engine.LexemeKey, Lexeme] = {}
        news = {}
        for word in batch:
            if known := old.get(word.key):
                self._edit(word, known)
            else:
                rows[word.key] = self._row(word)
            news[word.key] = self._news(word, standing[known.pk] if known else {}, settles)
        with transaction.atomic():
            Lexeme.objects.bulk_create(rows.values())
            self._hidden |= {key: row.pk for key, row in rows.items()}
            _insert_answers(
                (pk, self.change.pk, cell_key(cell), *answer, "[]", key in rows)
                for key, answers in news.items()
                for pk in [rows[key].pk if key in rows else old[key].pk]
                for cell, answer in answers.items()
            )
        for key, known in old.items():
            if answers := news[key]:
                displaced = [
                    last.pk for cell, last in standing[known.pk].items() if cell in answers
                ]
                is_evidence = any(answer.state in EVIDENCE for answer in answers.values())
                self._answered[known.pk] = _Answered(displaced, is_evidence)

    def show(self, words: Sequence[engine.Lexeme], change: Change) -> None:
        if self.project.revision != self._revision:
            self._catch_up(words)
        if self.replace:
            kept = {word.key for word in words}
            gone = [known.pk for key, known in self._known.items() if key not in kept]
            change.replaced += [[Lexeme._meta.label_lower, pk, {"removed": False}] for pk in gone]
            for chunk in _chunks(gone):
                Lexeme.objects.filter(pk__in=chunk).update(removed=True)
        for old, new in self._edits.values():
            pairs = zip(old._fields, old, new, strict=True)
            former = {name: was for name, was, now in pairs if was != now}
            change.replaced.append([Lexeme._meta.label_lower, old.pk, former])
        _update_words(new for _, new in self._edits.values())
        if self._answered:
            self._make_current()
        Lexeme.with_removed.filter(change=change).update(removed=False)

    def _in_sight(self) -> dict[engine.LexemeKey, _Known]:
        rows = self.project.lexemes.values_list(
            "lemma", "word_class__name", "homonym", *_Known._fields
        )
        return {row[:3]: _Known(*row[3:]) for row in rows}

    def _undone_changes(self) -> set[int]:
        return set(self.project.changes.filter(undone=True).values_list("pk", flat=True))

    def _catch_up(self, words: Sequence[engine.Lexeme]) -> None:
        """Write again the words that people added, changed or answered in the meantime."""
        before, self._known = self._known, self._in_sight()
        others = self.project.changes.exclude(pk=self.change.pk)
        later = Answer.objects.filter(change__in=others, pk__gt=self._last_answer)
        undone = Answer.objects.filter(change__in=self._undone_changes() ^ self._undone)
        answered = {pk for rows in (later, undone) for pk in rows.values_list("lexeme", flat=True)}
        again = [
            word
            for word in words
            if (now := self._known.get(word.key)) != before.get(word.key)
            or (now and now.pk in answered)
        ]
        for batch in batches(again):
            old = [before[word.key].pk for word in batch if word.key in before]
            self.change.answers.filter(lexeme__in=old).delete()
            hidden = [self._hidden.pop(word.key) for word in batch if word.key in self._hidden]
            Lexeme.with_removed.filter(pk__in=hidden).delete()
            for pk in old:
                self._edits.pop(pk, None)
                self._answered.pop(pk, None)
            self.write(batch, settles=False)  # nobody has weighed these answers

    def _make_current(self) -> None:
        for chunk in _chunks(pk for word in self._answered.values() for pk in word.displaced):
            Answer.objects.filter(pk__in=chunk).update(current=False)
        self.change.answers.filter(current=False).update(current=True)
        for chunk in _chunks(pk for pk, word in self._answered.items() if word.is_evidence):
            Lexeme.objects.filter(pk__in=chunk).update(answered_at=self.change.created)
        for chunk in _chunks(pk for pk, word in self._answered.items() if not word.is_evidence):
            note_evidence(Lexeme.objects.filter(pk__in=chunk))

    def _edit(self, word: engine.Lexeme, old: _Known) -> None:
        said = word.gloss, to_json(word.stems), word.bound, to_json(word.notes)
        new = _Known(old.pk, self.paradigm_ids.get(word.paradigm), *said)
        if not self.replace:
            new = _Known._make(now or was for was, now in zip(old, new, strict=True))
        if new != old:
            self._edits[old.pk] = old, new

    def _row(self, word: engine.Lexeme) -> Lexeme:
        return Lexeme(
            project_id=self.project.pk,
            change_id=self.change.pk,
            removed=True,
            word_class_id=self.class_ids[word.word_class],
            paradigm_id=self.paradigm_ids.get(word.paradigm),
            lemma=word.lemma,
            homonym=word.homonym,
            search=search_key(word.lemma),
            gloss=word.gloss,
            stems=to_json(word.stems),
            bound=word.bound,
            notes=to_json(word.notes),
            answered_at=self.change.created if any(a.is_evidence for a in word.answers) else None,
        )

    def _news(
        self, word: engine.Lexeme, standing: dict[engine.Cell, _Standing], settles: bool
    ) -> dict[engine.Cell, _News]:
        """The answers that differ from those standing."""
        news = {}
        cells, stated = self.cells[word.word_class], set()
        for answer in word.answers:
            cell = cells.get(tuple(sorted(answer.cell)), answer.cell) if cells else answer.cell
            stated.add(cell)
            disputes = None
            if last := standing.get(cell):
                if (last.state, tuple(last.forms)) == (answer.state, answer.forms):
                    continue
                if last.state in EVIDENCE and not self.replace:
                    if not answer.is_evidence or set(last.forms) == set(answer.forms):
                        continue
                    disputes = None if settles else last.pk
            forms = json.dumps(answer.forms)
            news[cell] = _News(answer.state.value, forms, answer.author, answer.time, disputes)
        if self.replace:
            left = (cell for cell, last in standing.items() if last.state != CLEARED)
            news |= {cell: _News(CLEARED) for cell in left if cell not in stated}
        return news


def _standing(words: list[int]) -> dict[int, dict[engine.Cell, _Standing]]:
    found: dict[int, dict[engine.Cell, _Standing]] = defaultdict(dict)
    answers = Answer.objects.filter(lexeme__in=words, current=True)
    for word, cell, *answer in answers.values_list("lexeme", "cell", *_Standing._fields):
        found[word][cell_from_key(cell)] = _Standing(*answer)
    return found


def _insert_answers(rows: Iterable[tuple[Any, ...]]) -> None:
    columns = ["lexeme_id", "change_id", "cell", *_News._fields, "predicted", "current"]
    names = ", ".join(map(connection.ops.quote_name, columns))
    places = ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        statement = f"INSERT INTO {Answer._meta.db_table} ({names}) VALUES ({places})"
        cursor.executemany(statement, list(rows))


def _update_words(words: Iterable[_Known]) -> None:
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {Lexeme._meta.db_table} SET paradigm_id = %s, gloss = %s, stems = %s, "
            "bound = %s, notes = %s WHERE id = %s",
            [
                (w.paradigm_id, w.gloss, json.dumps(w.stems), w.bound, json.dumps(w.notes), w.pk)
                for w in words
            ],
        )


def _chunks(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    while chunk := list(islice(rest, _MOST_WORDS)):
        yield chunk
