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

from analyzers.grammar import description as engine
from elicit.core.baseline import WordRow, words_in
from elicit.core.changes import note_evidence
from elicit.core.description import describe_words
from elicit.core.disputes import mark_disputes
from elicit.core.targets import Addition, Replacement, Target
from elicit.models import CLEARED, Answer, Change, Lexeme, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE
from elicit.models.language import search_key
from elicit.models.values import to_json

T = TypeVar("T")

_MOST_WORDS = 500
_MOST_ANSWERS = 5_000


class _Standing(NamedTuple):
    pk: int
    state: str
    forms: list[str]
    counts: list[Any]


class _News(NamedTuple):
    state: str
    forms: str = "[]"  # JSON
    author: str = ""
    time: str = ""
    counts: str = "[]"  # JSON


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
    """`write` batches without the project's lock. Then, under it, `catch_up` and `show`."""

    def __init__(self, change: Change, target: Target) -> None:
        self.change, self.target, self.project = change, target, change.project
        self.class_ids: dict[str, int] = {}
        self.paradigm_ids: dict[str, int] = {}
        self._replaces = isinstance(target, Replacement)
        self._known = target.baseline.words
        self._hidden: dict[engine.LexemeKey, int] = {}
        self._edits: dict[int, tuple[WordRow, WordRow]] = {}
        self._answered: dict[int, _Answered] = {}

    def write(self, batch: Sequence[engine.Lexeme]) -> None:
        old = {word.key: self._known[word.key] for word in batch if word.key in self._known}
        standing = _standing([known.pk for known in old.values()])
        rows: dict[engine.LexemeKey, Lexeme] = {}
        news = {}
        for word in batch:
            if known := old.get(word.key):
                self._edit(word, known)
            else:
                rows[word.key] = self._row(word)
            news[word.key] = self._news(word, standing[known.pk] if known else {})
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

    def catch_up(self) -> None:
        """Write again the words that people added, changed or answered in the meantime."""
        before, self._known = self._known, words_in(self.project)
        answered = self.target.baseline.words_answered(besides=self.change)
        again = [
            word
            for word in self.target.description.lexemes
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
            present = (self._known[word.key].pk for word in batch if word.key in self._known)
            self.write(self.target.over(describe_words(self.project, present), batch).lexemes)

    def show(self, change: Change) -> None:
        if self._replaces:
            kept = {word.key for word in self.target.description.lexemes}
            gone = [known.pk for key, known in self._known.items() if key not in kept]
            change.replaced += [[Lexeme._meta.label_lower, pk, {"removed": False}] for pk in gone]
            for chunk in _chunks(gone):
                Lexeme.objects.filter(pk__in=chunk).update(removed=True)
        for old, new in self._edits.values():
            pairs = zip(old._fields, old, new, strict=True)
            former = {name: was for name, was, now in pairs if was != now}
            change.replaced.append([Lexeme._meta.label_lower, old.pk, former])
        _update_words(new for _, new in self._edits.values())
        displaced = [pk for word in self._answered.values() for pk in word.displaced]
        if displaced and isinstance(self.target, Addition):
            unseen = self.target.baseline.answers_unseen(self.target.seen, besides=change)
            for chunk in _chunks(unseen.intersection(displaced)):
                mark_disputes(change, Answer.objects.filter(pk__in=chunk).select_related("change"))
        if self._answered:
            self._make_current(displaced)
        Lexeme.with_removed.filter(change=change).update(removed=False)

    def _make_current(self, displaced: list[int]) -> None:
        for chunk in _chunks(displaced):
            Answer.objects.filter(pk__in=chunk).update(current=False)
        self.change.answers.filter(current=False).update(current=True)
        for chunk in _chunks(pk for pk, word in self._answered.items() if word.is_evidence):
            Lexeme.objects.filter(pk__in=chunk).update(answered_at=self.change.created)
        for chunk in _chunks(pk for pk, word in self._answered.items() if not word.is_evidence):
            note_evidence(Lexeme.objects.filter(pk__in=chunk))

    def _edit(self, word: engine.Lexeme, old: WordRow) -> None:
        # A word still points at a removed paradigm, which a description does not show.
        paradigm = self.paradigm_ids.get(word.paradigm, None if self._replaces else old.paradigm_id)
        said = word.gloss, to_json(word.stems), word.bound, to_json(word.notes)
        if (new := WordRow(old.pk, paradigm, *said, word.underlying, to_json(word.marks))) != old:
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
            underlying=word.underlying,
            marks=to_json(word.marks),
            answered_at=self.change.created if any(a.is_evidence for a in word.answers) else None,
        )

    def _news(
        self, word: engine.Lexeme, standing: dict[engine.Cell, _Standing]
    ) -> dict[engine.Cell, _News]:
        """The answers that differ from those standing."""
        news = {}
        for answer in word.answers:
            if last := standing.get(answer.cell):
                said = last.state, tuple(last.forms), dict(last.counts)
                if said == (answer.state, answer.forms, dict(answer.counts)):
                    continue
                if last.state in EVIDENCE and not (answer.is_evidence or self._replaces):
                    continue  # it lay in an unticked cell, where merging could not see it
            forms = json.dumps(answer.forms)
            counts = json.dumps(answer.counts) if answer.counts else "[]"
            news[answer.cell] = _News(answer.state.value, forms, answer.author, answer.time, counts)
        if self._replaces:
            stated = {answer.cell for answer in word.answers}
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


def _update_words(words: Iterable[WordRow]) -> None:
    columns = ", ".join(f"{name} = %s" for name in WordRow._fields[1:])
    rows = [
        (*(json.dumps(value) if isinstance(value, list) else value for value in values), pk)
        for pk, *values in words
    ]
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {Lexeme._meta.db_table} SET {columns} WHERE id = %s", rows)


def _chunks(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    while chunk := list(islice(rest, _MOST_WORDS)):
        yield chunk
