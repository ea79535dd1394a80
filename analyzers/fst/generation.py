"""From an analysis, as someone wrote it, to its forms."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

from analyzers.fst.lookup import FEW, answer
from analyzers.fst.transducer import Transducer

_UNCLEAR = -1  # a tag that no slot has
_Matches = tuple[list[int], list[int]]  # the tags written just so, and those in another order


class Generator:
    def __init__(self, transducer: Transducer) -> None:
        self._transducer = transducer
        self._tags: dict[tuple[str, ...], list[tuple[list[str], int]]] = defaultdict(list)
        for tag, features in enumerate(transducer.slots.tags):
            written = _parts("+".join(features))
            self._tags[tuple(sorted(written))].append((written, tag))
        self._most_features = max(map(len, self._tags), default=0)
        self._splits = lru_cache(maxsize=50_000)(self._find_splits)
        self._only_tag = lru_cache(maxsize=50_000)(self._find_only_tag)

    def generate(self, analysis: str) -> list[str]:
        """The features may come in any order, padded or not. Their own order is tried first."""
        head, plus, rest = unicodedata.normalize("NFC", analysis).partition("+")
        splits = self._splits(rest) if plus else ()
        for order in range(2):
            forms = [
                form
                for more, matches in splits
                for tag in matches[order]
                for form in sorted(self._transducer.generate(head + more, tag))
            ]
            if forms:
                return list(dict.fromkeys(forms))
        return []

    def generate_many(self, analyses: Sequence[str]) -> list[list[str]]:
        if len(analyses) < FEW:
            return list(map(self.generate, analyses))
        parts = [unicodedata.normalize("NFC", analysis).partition("+") for analysis in analyses]
        tags = [self._only_tag(rest) if plus else _UNCLEAR for _, plus, rest in parts]
        found = self._transducer.generate_many([lemma for lemma, _, _ in parts], tags)
        for index, (tag, forms) in enumerate(zip(tags, found, strict=True)):
            if tag == _UNCLEAR:
                found[index] = self.generate(analyses[index])
            elif len(forms) > 1:
                found[index] = sorted(set(forms))
        return found

    def lines(self, queries: bytes) -> bytes:
        """The printed answers to a block of queries, each of which ends with a newline."""
        asked = queries.decode().split("\n")[:-1]
        found = self.generate_many([query.strip(" \t") for query in asked])
        return "".join(map(answer, asked, found)).encode()

    def _find_only_tag(self, rest: str) -> int:
        """Nearly every analysis can be read in just one way, with no plus sign in its lemma."""
        ways = [(more, tag) for more, matches in self._splits(rest) for tag in chain(*matches)]
        return ways[0][1] if len(ways) == 1 and not ways[0][0] else _UNCLEAR

    def _find_splits(self, rest: str) -> list[tuple[str, _Matches]]:
        """A lemma may hold a plus sign, and so may a feature: every split is tried."""
        parts, found = rest.split("+"), []
        for count in range(max(0, len(parts) - self._most_features), len(parts)):
            asked = _parts("+".join(parts[count:]))
            if alike := self._tags.get(tuple(sorted(asked))):
                exact = [tag for written, tag in alike if written == asked]
                others = [tag for written, tag in alike if written != asked]
                found.append(("".join(f"+{part}" for part in parts[:count]), (exact, others)))
        return found


def _parts(features: str) -> list[str]:
    return [part.strip() for part in features.split("+")]
