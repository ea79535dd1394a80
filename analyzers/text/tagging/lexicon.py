"""What the annotated words say about a form: the tags it had, and those its lemma would allow."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from os.path import commonprefix

import numpy as np

from analyzers.text.tagging.tagset import Codes, TagSet
from analyzers.text.tagging.words import Analysis, Tag

Seen = tuple[str, Analysis, int]  # a form, its analysis, and how often it had that one

_LONGEST_ENDING = 7
_SEEN_CODES = 7


class Lexicon:
    def __init__(self, seen: Iterable[Seen]) -> None:
        self._tags: dict[str, dict[Tag, int]] = defaultdict(dict)
        # The end of a form, the end of its lemma and its class: the tags of such forms.
        self._endings: dict[tuple[str, str, str], Counter[Tag]] = defaultdict(Counter)
        lemmas = set()
        for form, (lemma, tag), count in seen:
            form, lemma = form.lower(), lemma.lower()
            self._tags[form][tag] = self._tags[form].get(tag, 0) + count
            if stem := len(commonprefix([form, lemma])):
                self._endings[form[stem:], lemma[stem:], tag[0]][tag] += 1
                lemmas.add((lemma, tag[0]))
        ends = {(end, word_class) for _, end, word_class in self._endings}
        self._stems: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for lemma, word_class in lemmas:
            for stem, end in _splits(lemma):
                if (end, word_class) in ends:
                    self._stems[stem].append((end, word_class))

    def tags(self, form: str) -> dict[Tag, int]:
        return self._tags.get(form.lower(), {})

    def hints(self, form: str, tagset: TagSet) -> Codes:
        """For each tag: how often the form had it, and whether it would give a known lemma."""
        tags, numbers = self.tags(form), tagset.numbers
        total = sum(tags.values())
        codes = np.full(len(tagset), (total > 0) + (total > 2) + (total > 9), np.uint8)
        for tag, count in tags.items():
            codes[numbers[tag]] = 4 if 2 * count <= total else 5 + (total > 2)
        support: dict[Tag, int] = {}
        for stem, end in _splits(form.lower()):
            for lemma_end, word_class in self._stems.get(stem, ()):
                if fitting := self._endings.get((end, lemma_end, word_class)):
                    for tag, count in fitting.items():
                        strength = 1 + (count > 2) + (len(stem) > 3)
                        support[tag] = max(support.get(tag, 0), strength)
        for tag, strength in support.items():
            codes[numbers[tag]] += _SEEN_CODES * strength
        return codes


def _splits(word: str) -> list[tuple[str, str]]:
    cuts = range(max(1, len(word) - _LONGEST_ENDING), len(word) + 1)
    return [(word[:cut], word[cut:]) for cut in cuts]
