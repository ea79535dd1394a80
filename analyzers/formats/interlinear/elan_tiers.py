"""An ELAN file as nested units, whatever its tiers are called.

A *level* is a tier that stands alone or subdivides its parent. A unit is one annotation of a level,
with the values of all the tiers that hang on it one to one. The speakers' tiers of one kind count
as one tier: `ge@Ali` and `ge@Bo` are both `ge`.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from analyzers import limits
from analyzers.formats.interlinear.corpus import Corpus
from analyzers.formats.interlinear.xml_tree import Node
from analyzers.translation import gettext as _


@dataclass(slots=True)
class Unit:
    level: str
    line: int
    speaker: str
    time: tuple[int, int] | None
    is_timed: bool  # itself, and not only through its parent
    values: dict[str, str] = field(default_factory=dict)
    parts: list["Unit"] = field(default_factory=list)

    def down(self, level: str) -> Iterator["Unit"]:
        """Itself or its parts, or theirs."""
        if self.level == level:
            yield self
        else:
            for part in self.parts:
                yield from part.down(level)


class Units:
    def __init__(self, document: Node, corpus: Corpus, kinds: Mapping[str, str]) -> None:
        """`kinds` has those that are known, by the tiers' own names."""
        self.tiers: dict[str, tuple[str, str]] = {}  # by the same: its kind and its speaker
        self.filled: set[str] = set()  # those that have any value
        self._kinds = kinds
        self.roots: list[Unit] = []
        self.level: dict[str, str] = {}  # of each tier
        self.above: dict[str, str] = {}  # the level that each level subdivides
        self._corpus = corpus
        self._times = {
            slot.get("TIME_SLOT_ID"): int(value)
            for slot in document.find("TIME_ORDER", "TIME_SLOT")
            if (value := slot.get("TIME_VALUE")).isdecimal() and len(value) < 13
        }
        self._one_to_one = {
            kind.get("LINGUISTIC_TYPE_ID")
            for kind in document.find("LINGUISTIC_TYPE")
            if kind.get("CONSTRAINTS") == "Symbolic_Association"
        }
        self._units: dict[str, Unit] = {}  # by the id of any of their annotations
        self._unread: dict[str, list[Node]] = defaultdict(list)
        for count, tier in enumerate(document.find("TIER"), 1):
            limits.TIERS.check(count, corpus.source, tier.line)
            self._unread[tier.get("PARENT_REF")].append(tier)
        for tier in self._unread.pop("", []):
            self._read(tier, "", [], "", 1)
        for tier in (tier for tiers in self._unread.values() for tier in tiers):
            message = _("a tier's parent is missing, so it was left out.")
            corpus.report(tier.line, message, tier.get("TIER_ID"))

    def depth(self, tier: str) -> int:
        above = self.above.get(self.level.get(tier, ""), "")
        return 1 + self.depth(above) if above else 0

    def _read(self, tier: Node, above: str, parents: list[Unit], speaker: str, depth: int) -> None:
        limits.NESTING.check(depth, self._corpus.source, tier.line)
        speaker = tier.get("PARTICIPANT") or speaker
        name = self._kinds.get(tier.get("TIER_ID")) or _kind(tier, speaker)
        is_level = not above or tier.get("LINGUISTIC_TYPE_REF") not in self._one_to_one
        place = (name, above) if is_level else (above, self.above[above])
        while name in self.level and (self.level[name], self.above[self.level[name]]) != place:
            name += "'"  # another speaker's tier of this name stands elsewhere
            place = (name, above) if is_level else place
        self.level[name], self.above[place[0]] = place
        self.tiers[tier.get("TIER_ID")] = name, speaker
        units = []
        for annotation, parent in self._annotations(tier, parents):
            if above and not parent:
                message = _("an annotation belongs to none on the tier above, and was left out.")
                self._corpus.report(annotation.line, message)
                continue
            unit = parent
            if is_level or not unit:
                time = (own := self._time(annotation)) or (parent.time if parent else None)
                unit = Unit(name, annotation.line, speaker, time, bool(own))
                (parent.parts if parent else self.roots).append(unit)
            value = "".join(each.text for each in annotation.find("ANNOTATION_VALUE"))
            unit.values[name], self._units[annotation.get("ANNOTATION_ID")] = value, unit
            self._corpus.tiers.see(name, value)
            self.filled.update([tier.get("TIER_ID")] * bool(value))
            units.append(unit)
        for child in self._unread.pop(tier.get("TIER_ID"), []):
            self._read(child, self.level[name], units, speaker, depth + 1)

    def _annotations(self, tier: Node, parents: list[Unit]) -> Iterator[tuple[Node, Unit | None]]:
        """In their order, each with the unit that it belongs to."""
        timed = sorted(((unit.time, unit) for unit in parents if unit.time), key=lambda p: p[0])
        starts, last, own = [time[0] for time, _unit in timed], None, set(map(id, parents))
        for node in _in_order(list(tier.find("ANNOTATION", "*"))):
            if node.get("ANNOTATION_REF"):
                last = self._units.get(node.get("ANNOTATION_REF"))
            # One with no time of its own goes on where the one before it ended.
            elif (start := self._times.get(node.get("TIME_SLOT_REF1"))) is not None:
                at = bisect_right(starts, start) - 1
                last = timed[at][1] if at >= 0 and start <= timed[at][0][1] else None
            yield node, last if id(last) in own else None

    def _time(self, annotation: Node) -> tuple[int, int] | None:
        start, end = (self._times.get(annotation.get(f"TIME_SLOT_REF{n}")) for n in (1, 2))
        return None if start is None or end is None else (start, end)


def _kind(tier: Node, speaker: str) -> str:
    """Without the speaker, whom ELAN writes after `@`, or as `A_` in what it took from FLEx."""
    if (name := tier.get("TIER_ID")) == speaker:
        return tier.get("LINGUISTIC_TYPE_REF") or "?"
    speaker = re.escape(speaker)
    own = f"|^{speaker}[-_ ]|[-_ ]{speaker}$" if speaker else ""
    return re.sub(rf"@.*|^[A-Z]_(?=\w+-){own}", "", name) or name or "?"


def _in_order(annotations: list[Node]) -> Iterator[Node]:
    """Each after the one that it names as the previous."""
    waiting: dict[str, list[Node]] = defaultdict(list)
    done = {""}
    for annotation in annotations:
        if (previous := annotation.get("PREVIOUS_ANNOTATION")) not in done:
            waiting[previous].append(annotation)
            continue
        ready = [annotation]
        while ready:
            yield (node := ready.pop())
            done.add(node.get("ANNOTATION_ID"))
            ready += waiting.pop(node.get("ANNOTATION_ID"), [])
    yield from (node for nodes in waiting.values() for node in nodes)
