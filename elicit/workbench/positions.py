"""A word class's affixes in their positions, and what sets a paradigm apart, ready for a page."""

from dataclasses import dataclass
from typing import Any

from analyzers.grammar.description import Affix
from analyzers.grammar.model import Paradigm
from analyzers.grammar.outline import Position, Takers, show_affix
from elicit.workbench.current_grammar import Bench

_AT_A_GLANCE = 40  # affixes; more are folded away, so that the rules stay in reach


@dataclass(frozen=True)
class ClassAffixes:
    names: list[str]
    positions: list[tuple[Position, list[tuple[str, Affix]]]]
    marks: list[Takers]
    count: int

    @property
    def is_short(self) -> bool:
        return self.count <= _AT_A_GLANCE


def word_classes(bench: Bench, within: Paradigm | None) -> list[ClassAffixes]:
    outline, found = bench.outline, []
    for template in bench.grammar.templates:
        if template.affixes and (not within or within.word_class in template.word_classes):
            names = [str(bench.classes.get(name, name)) for name in template.word_classes]
            positions = [
                (position, [(show_affix(affix), affix) for affix in position.affixes])
                for position in outline.positions(template)
            ]
            marks = outline.marks(template)
            found.append(ClassAffixes(names, positions, marks, len(template.affixes)))
    return found


def contrast(bench: Bench, paradigm: Paradigm) -> dict[str, Any]:
    """What `workbench/contrast.html` needs."""
    if not paradigm.slots:
        return {}
    outline = bench.outline
    return {
        "model": outline.commonest(paradigm.word_class),
        "differences": outline.differences(paradigm),
        "lacking": outline.lacking(paradigm),
    }
