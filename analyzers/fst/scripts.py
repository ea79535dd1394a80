"""Edit scripts, which turn a written stem into its lemma.

A script is read left to right over the stem: `KEEP` copies a character, `SKIP` drops one, `RUN`
copies all that the other steps leave over, and anything else is written as it stands. *bilec* and
*akcenc* share `RUN SKIP t`, so an automaton from forms to scripts stays small.
"""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    FIRST_TAG,
    STEM,
    Draft,
    Ints,
    Network,
    Numbers,
    ints,
    offsets,
)

# Surrogates never occur in text.
KEEP, SKIP, RUN = "\ud800", "\ud801", "\ud802"
# A shorter stretch is counted instead, so that the run comes after an infix, not before it.
_SHORTEST_RUN = KEEP * 3

Cut = tuple[str, int, int]
Writer = Callable[[str], str]  # from a stem to its lemma


class Scripts:
    """Each is stored as *cuts*: a text to write, then a slice of the stem to copy.

    In the file, a cut for the query comes first, and then a tab.
    """

    def __init__(self, sections: Mapping[str, Bytes]) -> None:
        self._first_cut = to_ints(sections["first cut"])  # by script, and one more
        # A column for each cut: where its text starts, its length in bytes, and the slice.
        self._cuts = to_ints(sections["cuts"]).reshape(4, -1)
        self.texts = bytes(sections["texts"])
        self.empty = len(self._first_cut) - 2  # the script that writes nothing
        self.writer = cache(self._writer)

    @staticmethod
    def sections(scripts: Sequence[str]) -> dict[str, bytes]:
        places: dict[str, tuple[int, int]] = {}
        texts, rows, counts = bytearray(), [], []
        for (first, start, end), *others in map(_cuts, [*scripts, ""]):
            cuts = [("", 0, -1), ("\t" + first, start, end), *others]
            counts.append(len(cuts))
            for text, start, end in cuts:
                if text not in places:
                    places[text] = len(texts), len(text.encode())
                    texts += text.encode()
                rows += [*places[text], start, end]
        return {
            "first cut": from_ints(offsets(counts)),
            "cuts": from_ints(ints(rows).reshape(-1, 4).T),
            "texts": bytes(texts),
        }

    def write(self, script: int, stem: str) -> str:
        return self.writer(script)(stem)

    def lengths(self, scripts: Ints, stem_lengths: Ints) -> Ints:
        """Of the lemmas that the scripts write."""
        fixed, runs = self._measures
        return fixed.take(scripts) + runs.take(scripts) * (stem_lengths + 1)

    def cuts_of(self, scripts: Ints) -> Iterator[tuple[NDArray[np.intp] | slice, Ints]]:
        """The first cuts, the second and so on: which scripts have one, and their columns.

        The query's cut and the tab are left out.
        """
        cuts, ends = self._first_cut.take(scripts) + 1, self._first_cut.take(scripts + 1)
        columns = self._cuts.take(cuts, axis=1)
        columns[0] += 1
        columns[1] -= 1
        yield slice(None), columns
        ends -= self._ends_bare.take(scripts)
        while len(some := np.flatnonzero((cuts := cuts + 1) < ends)):
            yield some, self._cuts.take(cuts.take(some), axis=1)

    @cached_property
    def _ends_bare(self) -> NDArray[np.bool_]:
        """By script, whether its last cut, which copies nothing, has no text either."""
        return np.asarray(self._cuts[1].take(self._first_cut[1:] - 1) == 0)

    @cached_property
    def _measures(self) -> tuple[Ints, Ints]:
        at, size, start, end = self._cuts
        characters = offsets(np.frombuffer(self.texts, np.uint8) & 0xC0 != 0x80)
        # The query's cut counts one character too few, and the tab one too many.
        fixed = characters[at + size] - characters[at] + end - start
        runs = ints(end < 0) - (start < 0)
        first = self._first_cut[:-1]
        return ints(np.add.reduceat(fixed, first)), ints(np.add.reduceat(runs, first) - 1)

    def _writer(self, script: int) -> Writer:
        rows = self._cuts[:, self._first_cut[script] + 1 : self._first_cut[script + 1]].T.tolist()
        cuts = [(self.texts[at : at + size].decode(), start, end) for at, size, start, end in rows]
        cuts[0] = (cuts[0][0].removeprefix("\t"), *cuts[0][1:])
        parts = [(text, slice(_place(start), _place(end))) for text, start, end in cuts]
        if len(parts) == 2 and cuts[1][1:] == (0, 0):  # nearly all are
            (before, kept), (after, _) = parts
            return lambda stem: f"{before}{stem[kept]}{after}"
        return lambda stem: "".join([text + stem[kept] for text, kept in parts])


def _place(stored: int) -> int:
    """As a slice counts it."""
    return stored if stored >= 0 else stored + 1 or sys.maxsize


def script_network(transducer: Network) -> tuple[Network, list[tuple[str, int]]]:
    """An acceptor of the forms with their labels, and the steps and old label of each stem's."""
    draft = Draft()
    rows, leaving = draft.rows, transducer.leaving
    stems = Numbers[tuple[str, int]]()
    numbers: dict[tuple[int, str | None], int] = {(0, None): 0}
    waiting: list[tuple[int, str | None, int]] = [(0, None, 0)]  # no steps outside the stem
    while waiting:
        state, steps, source = waiting.pop()
        for upper, lower, target in leaving[state]:
            after = steps
            if steps is None:
                if upper:
                    lower, after = upper, "" if upper < STEM else None
            elif upper >= FIRST_TAG:
                lower, after = STEM + stems[steps, upper - STEM], None
            elif upper != lower:
                after = steps + (SKIP if lower else "") + (chr(upper) if upper else "")
            elif not steps.endswith(RUN):
                after = steps + KEEP if RUN in steps else (steps + KEEP).replace(_SHORTEST_RUN, RUN)
            if (number := numbers.get((target, after))) is None:
                number = numbers[target, after] = draft.state()
                waiting.append((target, after, number))
            rows += (source, lower, lower, number)
    finals = [numbers[state, None] for state in transducer.finals.tolist()]
    return draft.network(finals), list(stems)


def _cuts(steps: str) -> list[Cut]:
    """A script as (text, start, end): write the text, then that slice of the stem.

    A place after the run is counted from the stem's end, with -1 for the end itself.
    """
    found = []
    text, place = "", 0
    start = None
    for index, step in enumerate(steps):
        if step in (KEEP, RUN):
            start = place if start is None else start
            rest = steps[index:]
            place = place + 1 if step == KEEP else -1 - rest.count(KEEP) - rest.count(SKIP)
            continue
        if start is not None:
            found.append((text, start, place))
            text, start = "", None
        if step == SKIP:
            place += 1
        else:
            text += step
    if start is not None:
        found.append((text, start, place))
        text = ""
    return [*found, (text, 0, 0)]
