"""The clitics, derivations, compounds, and endings on names and numbers, stated or learned."""

from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.formation.examples import Example, examples
from analyzers.formation.joining import Joiner
from analyzers.formation.settling import with_formations
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.formation_faults import misfits
from elicit.core.changes import edit
from elicit.models import Change, Project
from elicit.models.values import from_json, to_json
from elicit.workbench.current_grammar import Bench


@dataclass(frozen=True)
class Listed:
    formation: Formation
    examples: list[Example]
    faults: list[str]

    @property
    def key(self) -> str:
        return key_of(self.formation)


def key_of(formation: Formation) -> str:
    """By which a page finds it."""
    return f"{formation.process}:{formation.name}" + ":leading" * formation.leading


def stated_in(project: Project) -> list[Formation]:
    return [from_json(Formation, each) for each in project.formations]


class Formations:
    """Statements count before they are built."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.stated = bench, stated_in(bench.project)
        learned = {key_of(each): each for each in bench.grammar.formations if each.seen}
        self.by_key = learned | {key_of(each): each for each in self.stated}

    def listed(self, process: Process) -> list[Listed]:
        own = (each for each in self.by_key.values() if each.process == process)
        return [Listed(f, self._examples(f), [] if f.seen else self.faults(f)) for f in own]

    def faults(self, formation: Formation) -> list[str]:
        tables = (row.value for row in self.bench.classes.values())
        return list(misfits(formation, tables, self.bench.description.word_classes))

    @property
    def classes(self) -> list[str]:
        """Those of the tables and of the texts."""
        gathered = (group.name for group in self.bench.description.word_classes)
        return list(dict.fromkeys([*self.bench.classes, *gathered]))

    def _examples(self, formation: Formation) -> list[Example]:
        settled = [formation]
        if not formation.seen:
            settled = list(with_formations(self._joiner.grammar, settled).formations)
        return [e for each in settled for e in examples(each, self._joiner, self._meanings)]

    @cached_property
    def _joiner(self) -> Joiner:
        return Joiner(replace(self.bench.grammar, formations=()))

    @cached_property
    def _meanings(self) -> dict[LexemeKey, str]:
        return {word.key: word.gloss for word in self.bench.description.lexemes}


def state(change: Change, formation: Formation, replaces: str = "") -> None:
    """In the place of the statement with that key, if there is one."""
    stated = {key_of(each): each for each in stated_in(change.project)}
    if key_of(formation) in stated.keys() - {replaces}:
        raise MorphloomError(_("Someone has stated one of that name meanwhile."))
    stated[replaces] = formation
    edit(change, change.project, formations=to_json(tuple(stated.values())))


def reject(change: Change, learned: Formation) -> None:
    refusal = Formation(learned.process, learned.name, leading=learned.leading, rejected=True)
    state(change, refusal, key_of(learned))


def withdraw(change: Change, formation: Formation) -> None:
    kept = tuple(each for each in stated_in(change.project) if each.key != formation.key)
    edit(change, change.project, formations=to_json(kept))
