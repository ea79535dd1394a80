"""Split a compound into a first part, a linking element and a known head (Nakov et al. 2003).

*Bildungsurlaub* is *Bildung*, *s* and *Urlaub*, and inflects like *Urlaub*. The linking elements
are what the data show between two known words often enough. All words here are in lower case.
"""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

SHORTEST_PART = 3
_LONGEST_LINK = 2
_FEWEST_CASES = 3
_RAREST_LINK = 0.04  # as a share of the commonest one


class Link(NamedTuple):
    """What the first part loses and gains at the join."""

    dropped: str = ""
    added: str = ""


class Split(NamedTuple):
    first: str  # empty when only the head is known
    link: Link
    head: str


class Compounds:
    """Heads come from the lexicon. First parts may also be any of `words`."""

    def __init__(self, lemmas: Iterable[str], words: Iterable[str] = ()) -> None:
        self._heads = {lemma for lemma in lemmas if len(lemma) >= SHORTEST_PART}
        self._firsts = self._heads | {word for word in words if len(word) > SHORTEST_PART}
        self._last_letters: dict[str, list[str]] = {}
        for head in sorted(self._heads):
            if len(head) > SHORTEST_PART + 1:
                self._last_letters.setdefault(head[:-1], []).append(head[-1])
        counts: Counter[Link] = Counter()
        for word in self._firsts:
            for start, _ in self._cuts(word):
                if link := next(self._possible_links(start, self._heads), None):
                    counts[link] += 1
        least = max(_FEWEST_CASES, _RAREST_LINK * max(counts.values(), default=0))
        ranked = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
        self.links = {link: count for link, count in ranked if count >= least}

    def split(self, word: str) -> Split | None:
        """At the longest head that follows a known word, or else at the longest head."""
        cuts = list(self._cuts(word))
        for start, head in cuts:
            if start.endswith("-"):
                return Split(start[:-1], Link(added="-"), head)
            for link in (Link(), *self.links):
                first = start.removesuffix(link.added) + link.dropped
                if start.endswith(link.added) and first in self._firsts:
                    return Split(first, link, head)
        return next(
            (Split("", Link(), head) for _, head in cuts if len(head) > SHORTEST_PART), None
        )

    def _cuts(self, word: str) -> Iterator[tuple[str, str]]:
        for at in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
            if word[at:] in self._heads:
                yield word[:at], word[at:]

    def _possible_links(self, start: str, firsts: Container[str]) -> Iterator[Link]:
        for size in range(_LONGEST_LINK + 1):
            if start[: len(start) - size] in firsts:
                yield Link(added=start[len(start) - size :])
        for added in ("", start[-1]):
            for dropped in self._last_letters.get(start.removesuffix(added), ()):
                yield Link(dropped, added)
