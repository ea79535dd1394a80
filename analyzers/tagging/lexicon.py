"""What the annotated words say about a form: the tags it had, and those its lemma would allow."""

from collections import defaultdict
from collections.abc import Iterable

from analyzers.tagging.lemmas import shared_start
from analyzers.tagging.words import Analysis, Tag

Seen = tuple[str, Analysis, int]  # a form, its analysis, and how often it had that one

_LONGEST_ENDING = 7
_SEEN_CODES = 7


class Lexicon:
    """Tags are numbered by their place in `tags`."""

    def __init__(self, seen: Iterable[Seen], tags: list[Tag]) -> None:
        numbers = {tag: number for number, tag in enumerate(tags)}
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)
        # A lemma's end and word class, then a form's end, then a tag: the number of such forms.
        endings: dict[tuple[str, str], dict[str, dict[int, int]]] = {}
        lemmas = set()
        for form, (lemma, tag), count in seen:
            form, lemma, number = form.lower(), lemma.lower(), numbers[tag]
            counts = self._counts[form]
            counts[number] = counts.get(number, 0) + count
            if stem := shared_start(form, lemma):
                counts = endings.setdefault((lemma[stem:], tag[0]), {}).setdefault(form[stem:], {})
                counts[number] = counts.get(number, 0) + 1
                lemmas.add((lemma, tag[0]))
        self._stems: dict[str, list[dict[str, dict[int, int]]]] = defaultdict(list)
        for lemma, word_class in lemmas:
            for cut in _cuts(lemma):
                if forms := endings.get((lemma[cut:], word_class)):
                    self._stems[lemma[:cut]].append(forms)

    def counts(self, small: str) -> dict[int, int]:
        """How often a form in lower case had each tag."""
        return self._counts.get(small, {})

    def hints(self, small: str, tags: int) -> bytearray:
        """For each tag: how often the form had it, and whether it would give a known lemma."""
        counts = self.counts(small)
        total = sum(counts.values())
        codes = bytearray([(total > 0) + (total > 2) + (total > 9)]) * tags
        for tag, count in counts.items():
            codes[tag] = 4 if 2 * count <= total else 5 + (total > 2)
        for cut in _cuts(small):
            end = small[cut:]
            for forms in self._stems.get(small[:cut], ()):
                if fitting := forms.get(end):
                    for tag, count in fitting.items():
                        strength = _SEEN_CODES * (1 + (count > 2) + (cut > 3))
                        if codes[tag] < strength:
                            codes[tag] = strength + codes[tag] % _SEEN_CODES
        return codes


def _cuts(word: str) -> range:
    return range(max(1, len(word) - _LONGEST_ENDING), len(word) + 1)
