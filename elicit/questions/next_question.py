"""The one question to put next, and how the latest predictions fared."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from heapq import merge
from itertools import chain
from typing import NamedTuple
from zlib import crc32

from django.core.cache import cache
from django.db.models import F
from django.utils import timezone

from analyzers.diagnostics import questions as engine
from analyzers.grammar.description import Cell
from elicit.core.preview import MOMENT, Preview, forms_of, is_crowded, is_provisional, lock_for
from elicit.core.words import SETTLED
from elicit.models import Answer, Lexeme, Project, User, WordClass, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE

_CANDIDATES = 300
_RECENT = 20
_LATEST = 300  # answers, among whose authors the questions are dealt out
_PAUSE = timedelta(minutes=5)  # after which a person is taken to have stopped answering


@dataclass(frozen=True)
class Question:
    lexeme: Lexeme
    cell: Cell
    predicted: tuple[str, ...] = ()
    rivals: tuple[str, ...] = ()


class _Agenda(NamedTuple):
    state: object = None  # of the project, when it was made
    time: datetime = datetime.min.replace(tzinfo=UTC)
    questions: Sequence[engine.Question] = ()


def choose(project: Project, person: User, about: WordClass | None = None) -> Question | None:
    """The cell that would teach the most, in that class as long as it has any.

    People who work at the same time get different questions, for as long as there are enough.
    """
    is_theirs, name = _share(project, person), f"questions:{project.pk}:{about and about.pk}"
    state = project.created, project.revision, is_provisional(project)
    agenda: _Agenda = cache.get(name, _Agenda())
    while agenda.state != state:
        # An older list serves a crowd for a moment, and anyone while another waits for a new one.
        is_recent = timezone.now() - agenda.time < MOMENT
        serves = lock_for(name).locked() or (is_recent and is_crowded())
        if serves and (question := _first_open(project, filter(is_theirs, agenda.questions))):
            return question
        with lock_for(name):
            tried, agenda = agenda, cache.get(name, _Agenda())
            if agenda.time <= tried.time:  # nobody has made one meanwhile
                questions = (about and _ranked(project, about)) or _ranked(project, None)
                agenda = _Agenda(state, timezone.now(), questions)
                cache.set(name, agenda, _PAUSE.seconds)
    return _first_open(project, chain(filter(is_theirs, agenda.questions), agenda.questions))


def outlook(project: Project) -> Preview:
    """What the questions are chosen from. Asking for it again learns nothing anew."""
    return Preview(project, _candidates(project))


def _ranked(project: Project, about: WordClass | None) -> list[engine.Question]:
    preview = outlook(project)
    description, grammar = preview.description, preview.grammar
    if about:
        description = replace(description, word_classes=(about.value,))
    doubts: dict[str, list[engine.Question]] = defaultdict(list)
    for each in engine.next_questions(description, grammar, _CANDIDATES):
        doubts[each.lexeme[1]].append(each)
    # Large tables always hold many doubts, even when every prediction in them has been right.
    misses = {word_class: _miss_rate(project, word_class) for word_class in doubts}
    return list(merge(*doubts.values(), key=lambda each: -each.value * misses[each.lexeme[1]]))


def _share(project: Project, person: User) -> Callable[[engine.Question], bool]:
    """Deals the cells out among those who are answering. Every server process deals alike."""
    asked = project.changes.filter(asked__isnull=False).order_by("-pk")
    latest = asked.values_list("author", "created")[:_LATEST]
    since = timezone.now() - _PAUSE
    people = sorted({person.pk, *(who for who, when in latest if who and when > since)})
    seat = people.index(person.pk)
    return lambda item: crc32(ascii((item.lexeme, item.cell)).encode()) % len(people) == seat


def _first_open(project: Project, items: Iterable[engine.Question]) -> Question | None:
    classes = {row.name: row for row in project.word_classes.all()}
    for item in items:
        (lemma, name, homonym), cell = item.lexeme, item.cell
        if name not in classes or not classes[name].has(cell):
            continue
        word = classes[name].lexemes.filter(lemma=lemma, homonym=homonym).first()
        answers = Answer.objects.filter(lexeme=word, cell=cell_key(cell), current=True)
        if word and not answers.filter(state__in=SETTLED).exists():
            return Question(word, cell, item.predicted, item.rivals)
    return None


def again(answer: Answer) -> Question:
    """The question of an answer that was taken back."""
    lexeme, cell = answer.lexeme, cell_from_key(answer.cell)
    grammar = Preview(lexeme.project, [lexeme]).grammar
    return Question(lexeme, cell, forms_of(grammar, lexeme, [cell]).get(cell, ()))


def recent_results(project: Project, word_class: str = "") -> list[bool]:
    """Whether each of the latest predictions that were put as questions was right, oldest first."""
    asked = Answer.objects.filter(
        change__project=project, change__asked__isnull=False, change__undone=False
    )
    asked = asked.filter(lexeme__word_class__name=word_class) if word_class else asked
    judged = asked.filter(state__in=EVIDENCE).exclude(predicted=[]).order_by("-pk")
    pairs = list(judged.values_list("forms", "predicted")[:_RECENT])
    return [set(forms) == set(predicted) for forms, predicted in reversed(pairs)]


def _miss_rate(project: Project, word_class: str) -> float:
    results = recent_results(project, word_class)
    return (results.count(False) + 0.5) / (len(results) + 1)


def _candidates(project: Project) -> list[Lexeme]:
    """Unanswered words from all over the list. A long list gives other ones after each change."""
    inflecting = project.word_classes.exclude(cells=[])
    waiting = project.lexemes.filter(answered_at=None, word_class__in=inflecting)
    stride = waiting.count() // _CANDIDATES + 1
    waiting = waiting.prefetch_related("word_class")
    chosen = waiting.alias(turn=F("pk") % stride).filter(turn=project.revision % stride)
    return list(chosen or waiting[:_CANDIDATES])
