"""A grammar's formations and its words from texts, as JSON values."""

from collections.abc import Iterable
from dataclasses import astuple
from typing import Any

from analyzers.grammar.formation import Attested, Formation, Process, Shape
from analyzers.grammar.model import Grammar
from analyzers.grammar.texts import Morph


def dump_formed(grammar: Grammar) -> dict[str, object]:
    """Nothing for a grammar that has neither."""
    attested = [(*word[:3], [m[:2] for m in word.morphs], *word[4:]) for word in grammar.attested]
    both = {"formations": list(map(astuple, grammar.formations)), "attested": attested}
    return {name: rows for name, rows in both.items() if rows}


def load_formations(rows: Iterable[Any]) -> tuple[Formation, ...]:
    return tuple(
        Formation(Process(process), name, bases, result, tuple(Shape(*s) for s in shapes), *rest)
        for process, name, bases, result, shapes, *rest in rows
    )


def load_attested(rows: Iterable[Any]) -> tuple[Attested, ...]:
    return tuple(
        Attested(lemma, tuple(features), form, tuple([Morph(*m) for m in morphs]), *rest)
        for lemma, features, form, morphs, *rest in rows
    )
