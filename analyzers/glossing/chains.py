"""Readings put together from the stems and affixes of other glossed words.

A word is read from left to right. A chain is as likely as its order of affixes, its stem among
those affixes, and each morph's spelling. The stem may also be one that nobody has glossed.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from heapq import nlargest
from typing import NamedTuple

from analyzers.corpus.pieces import spell_out
from analyzers.glossing.evidence import Evidence
from analyzers.glossing.orders import EDGE, STEM, Orders
from analyzers.glossing.spellings import Spellings, Spelt
from analyzers.grammar.texts import UNKNOWN, Morph, Morphs, stem_of
from analyzers.memory import without_collection

_BEAM = 8
_MARGIN = 0.003
_LEAST_SPELLING = 0.01  # the chance of an affix's
_READINGS = 8
_LONGEST_WORD = 60  # letters


class _Chain(NamedTuple):
    chance: float
    morphs: Morphs = ()
    last: tuple[Morph, Morph] = (EDGE, EDGE)  # of its frame
    has_stem: bool = False


class Chains:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence

    def readings(self, token: str) -> dict[Morphs, float]:
        word = self._evidence.key(token)
        if not any(map(str.isalpha, word)):
            return {}
        written = self._evidence.as_written(token)
        found = self._model.read(word, written) if len(word) <= _LONGEST_WORD else {}
        return found or {(Morph(written, UNKNOWN),): 1.0}

    @cached_property
    def _model(self) -> "_Model":
        with without_collection():
            return _Model(self._evidence)


class _Model:
    def __init__(self, evidence: Evidence) -> None:
        words = []
        shapes: dict[Morph, str] = {}
        for word, readings in evidence.readings.items():
            for morphs in readings if len(word) <= _LONGEST_WORD else ():
                own = tuple([evidence.plain(morph.text) for morph in morphs])
                stem = stem_of(morphs)
                words.append(Spelt(morphs, spell_out(word, own, stem), stem))
                shapes.update(zip(morphs, own, strict=True))
        self._orders, self._spellings = Orders(words), Spellings(words, shapes)
        self._follows = lru_cache(maxsize=200_000)(self._orders.frames.chance)
        self._affinity = lru_cache(maxsize=100_000)(self._orders.affinity)
        self._spelt = lru_cache(maxsize=200_000)(self._spellings.chance)

    def read(self, word: str, written: str) -> dict[Morphs, float]:
        """The likeliest readings, with chances that add up to 1."""
        ending: list[list[_Chain]] = [[_Chain(1.0)], *([] for _ in word)]
        chains: list[_Chain] = []
        # No chain is worth going on with that is far behind the whole word as a new stem.
        least = _MARGIN * self._orders.of_new_stem(word) * self._follows(EDGE, EDGE, STEM)
        for start in range(len(word) + 1):
            chains = _best(ending[start], least)
            # One morph at a time may be spelt with no letter.
            chains = _best([*chains, *self._longer(chains, word, written, start, start)], least)
            for end in range(start + 1, len(word) + 1) if chains else ():
                ending[end] += self._longer(chains, word, written, start, end)
        whole: dict[Morphs, float] = defaultdict(float)
        for chain in chains:
            if chain.has_stem and (chance := chain.chance * self._step(chain, EDGE)):
                whole[chain.morphs] += chance
        best = nlargest(_READINGS, whole, key=whole.__getitem__)
        total = sum(whole[morphs] for morphs in best)
        return {morphs: whole[morphs] / total for morphs in best}

    def _longer(
        self, chains: list[_Chain], word: str, written: str, start: int, end: int
    ) -> Iterator[_Chain]:
        orders, piece = self._orders, word[start:end]
        open_chains = [chain for chain in chains if not chain.has_stem]
        stems = []
        if piece and open_chains:
            stems.append((Morph(written[start:end], UNKNOWN), orders.of_new_stem(piece)))
        for morph in self._spellings.morphs.get(piece, ()):
            spelt = self._spelt(morph, piece, word[start - 1 : start], word[end : end + 1])
            if morph in orders.stems:
                stems.append((morph, spelt * orders.of_stem(morph)))
            if morph in orders.affixes and spelt > _LEAST_SPELLING:
                # In an order that no word has shown, an affix must be spelt and on its own side.
                is_prefix = bool(morph.after)
                for chain in chains:
                    if (chain.last[1], morph) in orders.pairs or (
                        piece and chain.has_stem != is_prefix
                    ):
                        chance = chain.chance * spelt * self._step(chain, morph)
                        last = chain.last[1], morph
                        yield _Chain(chance, (*chain.morphs, morph), last, chain.has_stem)
        for stem, chance in stems:
            for chain in open_chains:
                fit = self._follows(*chain.last, STEM) * self._affinity(stem, (-1, chain.last[1]))
                last = chain.last[1], STEM
                yield _Chain(chain.chance * chance * fit, (*chain.morphs, stem), last, True)

    def _step(self, chain: _Chain, morph: Morph) -> float:
        chance = self._follows(*chain.last, morph)
        if chain.last[1] is STEM:
            chance *= self._affinity(chain.morphs[-1], (1, morph))
        return chance


def _best(chains: list[_Chain], least: float) -> list[_Chain]:
    """Those that still lack a stem have not paid for it, and so have a beam of their own."""
    kept = []
    for has_stem in (False, True):
        best = nlargest(_BEAM, [c for c in chains if c.has_stem == has_stem and c.chance > least])
        kept += [chain for chain in best if chain.chance > _MARGIN * best[0].chance]
    return kept
