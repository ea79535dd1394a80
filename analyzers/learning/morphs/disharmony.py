"""Words whose last vowel calls for the harmony of another: Turkish *saat-ler*, *saat-i*.

A minor rule writes that vowel as a letter of its own, `a -> Â`, which counts as an *e* for harmony
and is spelt *a* at the end. One answer thus settles all of the word's suffixes.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from analyzers.learning import limits
from analyzers.learning.evidence import Form, Word
from analyzers.learning.morphs.harmony import Harmony, MetaLetter
from analyzers.learning.sounds import last_vowel

Site = tuple[MetaLetter, str]  # what most words have in a suffix's first vowel, and what one has


@dataclass
class Disguise:
    vowel: str
    trigger: str  # that it acts as
    letter: str = ""
    shown: dict[Word, bool] = field(default_factory=dict)

    def wear(self, stem: str) -> str:
        before, _, after = stem.rpartition(self.vowel)
        return before + self.letter + after


def find_disguises(
    sites: Mapping[Form, Site], harmony: Harmony, names: list[str], taken: set[str]
) -> Iterator[Disguise]:
    """`names` are free, and other letters may be `taken`."""
    words: dict[str, dict[Word, list[Site]]] = defaultdict(lambda: defaultdict(list))
    triggers_of = {}
    for form, site in sites.items():
        vowel = last_vowel(form.body, harmony.vowels)
        words[vowel][form.word].append(site)
        triggers_of[form.word, vowel] = harmony.trigger(form.body)
    words.pop("", None)
    for vowel, own in sorted(words.items()):
        found: dict[str, Disguise] = {}
        odd = {w: s for w, s in own.items() if 2 * _fitting(triggers_of[w, vowel], s) < len(s)}
        for word, places in odd.items():
            triggers = [*found, *sorted(harmony.vowels - harmony.transparent)]
            best = max(triggers, key=lambda trigger: _fitting(trigger, places))
            if _fitting(best, places) > limits.MOST * len(places) and best != vowel:
                found.setdefault(best, Disguise(vowel, best)).shown[word] = True
        for disguise in found.values():
            disguise.shown = dict.fromkeys(own, False) | disguise.shown
            wish = unicodedata.normalize("NFC", f"{vowel.upper()}\u0302")
            is_free = len(wish) == 1 and wish not in {*harmony.vowels, *taken}
            if names or is_free:
                disguise.letter = wish if is_free else names.pop()
                taken.add(disguise.letter)
                yield disguise


def _fitting(trigger: str, sites: Sequence[Site]) -> int:
    return sum(meta.after(trigger) == vowel for meta, vowel in sites)
