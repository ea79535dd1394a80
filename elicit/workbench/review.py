"""What deserves a second look: likely typos, misplaced words, patterns beyond the rules."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_noop

from analyzers.diagnostics.review import (
    Move,
    Suspect,
    Unruly,
    better_paradigms,
    beyond_the_rules,
    suspected_typos,
)
from analyzers.grammar.description import Cell, Description, State
from analyzers.grammar.model import Grammar
from analyzers.progress import Progress, silently
from elicit import jobs
from elicit.core import builds
from elicit.models import Answer, Job, Lexeme, cell_key
from elicit.models.values import from_json, to_json
from elicit.workbench.current_grammar import Bench

_KEPT = 200


@dataclass(frozen=True)
class Doubts:
    typos: tuple[Suspect, ...] = ()
    moves: tuple[Move, ...] = ()
    unruly: tuple[Unruly, ...] = ()


@dataclass(frozen=True)
class Typo:
    word: Lexeme
    cell: Cell
    label: str
    form: str
    expected: str

    @property
    def key(self) -> str:
        return cell_key(self.cell)


def doubts(bench: Bench) -> tuple[Doubts, Job | None]:
    """A large project is gone through by the worker; its job is returned until it has succeeded."""
    if bench.is_small or not bench.build:
        return _find(bench.description, bench.grammar), None
    attempts = bench.project.jobs.filter(kind="review")
    job = attempts.filter(arguments__build=bench.build.pk).last()
    job = job or jobs.request(bench.project, "review", build=bench.build.pk)
    done = attempts.filter(state=Job.State.DONE).last()
    return from_json(Doubts, done.result if done else {}), None if job == done else job


def work(job: Job, progress: Progress) -> Any:
    analyzer = builds.load(job.project.builds.get(pk=job.arguments["build"]))
    return to_json(_find(analyzer.gathered, analyzer.grammar, progress))


def open_typos(bench: Bench, suspects: tuple[Suspect, ...]) -> list[Typo]:
    """Those that nobody has corrected or confirmed since."""
    rows = bench.words(suspect.lexeme for suspect in suspects)
    answers = Answer.objects.filter(lexeme__in=rows.values(), current=True, state=State.GIVEN)
    typed = {(a.lexeme_id, a.cell, form) for a in answers for form in a.forms}
    return [
        Typo(rows[s.lexeme], s.cell, bench.label(s.lexeme[1], s.cell), s.form, s.expected)
        for s in suspects
        if s.lexeme in rows and (rows[s.lexeme].pk, cell_key(s.cell), s.form) in typed
    ]


def _find(description: Description, grammar: Grammar, progress: Progress = silently) -> Doubts:
    progress(gettext_noop("Looking for typos"), 0, 2)
    suspects = suspected_typos(description, grammar)
    doubted = {suspect.lexeme for suspect in suspects}
    typed = {
        (word.key, answer.cell)
        for word in description.lexemes
        if word.key in doubted
        for answer in word.answers
        if answer.state == State.GIVEN
    }
    typos = [suspect for suspect in suspects if (suspect.lexeme, suspect.cell) in typed]
    progress(gettext_noop("Trying other paradigms"), 1, 2)
    moves = better_paradigms(description, grammar)
    return Doubts(tuple(typos[:_KEPT]), tuple(moves[:_KEPT]), tuple(beyond_the_rules(grammar)))
