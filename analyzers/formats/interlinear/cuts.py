"""From a morpheme line and a gloss line to morphs.

Such lines do not say which morph is the stem, so that is judged from all the words together.

>>> morphs = split_word("ma-kita-n", "NEG-see-PST")
>>> [morph.form for morph in Stems([morphs]).mark(morphs)]
['ma-', 'kita', '-n']
"""

import re
from collections import Counter
from collections.abc import Iterable
from math import log

from analyzers.grammar.texts import SIGNS, Morph, Morphs, boundaries

# The tilde may stand in a morph that has one gloss, so it is tried as a boundary and then as none.
_BOUNDARIES = [re.compile(f"(?<=[^{SIGNS}])(?=[{signs}][^{SIGNS}])") for signs in (SIGNS, "-=")]
_PERSON = re.compile(r"\d[a-z]{1,4}")  # as in 3sg


def split_word(cut: str, gloss: str) -> Morphs | None:
    """With the first morph as the stem. None if the two do not have as many parts."""
    for boundary in _BOUNDARIES:
        forms = boundary.split(cut)
        glosses = boundary.split(gloss) if gloss else [""] * len(forms)
        if len(forms) == len(glosses):
            return tuple(map(Morph, forms, map(unsigned, glosses)))
    return None


def with_stem(morphs: Morphs, stem: int) -> Morphs:
    """The same morphs, with each sign on the one that is further from the stem."""
    signs, marked = boundaries(morphs), []
    for at, morph in enumerate(morphs):
        before = signs[at] if at > stem or at == 0 else ""
        after = signs[at + 1] if at < stem or at == len(morphs) - 1 else ""
        marked.append(morph._replace(form=before + morph.text + after))
    return tuple(marked)


def unsigned(gloss: str) -> str:
    return gloss.strip(SIGNS) or gloss


def is_lexical(gloss: str) -> bool:
    """Whether it has a word in it, and not only labels in capitals."""
    return sum(c.isalpha() and not c.isupper() for c in _PERSON.sub("", gloss)) > 1


class Stems:
    """A stem has a word for its gloss, can stand alone, is long, and is in few different words."""

    def __init__(self, words: Iterable[Morphs], marked: Iterable[Morph] = ()) -> None:
        """The morphs that are `marked` already have their signs, and mostly stay what they are."""
        self._votes: Counter[tuple[str, str]] = Counter()
        for morph in marked:
            self._votes[morph.text, morph.gloss] += 1 if morph.kind == "stem" else -1
        kinds = {tuple([(morph.text, morph.gloss) for morph in morphs]) for morphs in words}
        self._spread = Counter(morph for morphs in kinds for morph in morphs)
        self._free = {morphs[0] for morphs in kinds if len(morphs) == 1}

    def mark(self, morphs: Morphs) -> Morphs:
        """With the likeliest morph as the stem, and other free words as stems of a compound."""
        signs = boundaries(morphs)

        def likeness(at: int) -> float:
            """Affixes go on the stem, and clitics outside them."""
            return self._likeness(morphs[at]) + 2 * ("-" in signs[at : at + 2])

        stem = max(range(len(morphs)), key=likeness)
        marked = with_stem(morphs, stem)
        joined = tuple(m._replace(form=m.text) if self._is_compounded(m) else m for m in marked)
        return joined if boundaries(joined) == boundaries(marked) else marked

    def _likeness(self, morph: Morph) -> float:
        key = morph.text, morph.gloss
        signs = 5 * is_lexical(morph.gloss) + 2 * (key in self._free) + 0.3 * len(morph.text)
        return signs - log(1 + self._spread[key]) + 20 * max(-1, min(1, self._votes[key]))

    def _is_compounded(self, morph: Morph) -> bool:
        return is_lexical(morph.gloss) and (morph.text, morph.gloss) in self._free
