"""What a glosser goes by: the words that people have glossed, counted, and the analyzer."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache

from analyzers.corpus.tokens import UNJOINED, Trimmer
from analyzers.formats.description import load_texts
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.texts import Morphs, Word, bare, words_of
from analyzers.text.signs import APOSTROPHES

Counts = Counter[tuple[str, Morphs]]  # a token as written, and its reading

_PLAIN = str.maketrans(dict.fromkeys(APOSTROPHES, "'")) | UNJOINED


def count(words: Iterable[Word]) -> Counts:
    return Counter((word.form, bare(word.morphs)) for word in words if word.is_evidence)


class Evidence:
    """Tokens are compared by their `key`, so that *Ev,* and *ev* are one word."""

    def __init__(
        self,
        counts: Mapping[tuple[str, Morphs], int],
        alphabet: Alphabet,
        analyzer: Analyzer | None = None,
    ) -> None:
        self.analyzer, self._alphabet = analyzer, alphabet
        self.plain = cache(self._plain)
        self.word = Trimmer({morph.text for _form, morphs in counts for morph in morphs}, alphabet)
        self.readings: dict[str, Counter[Morphs]] = {}
        for (form, morphs), times in counts.items():
            self.readings.setdefault(self.key(form), Counter())[morphs] += times

    def key(self, token: str) -> str:
        return self.plain(self.word(token)) or token

    def as_written(self, token: str) -> str:
        """The letters of the key, with their capitals and their own apostrophes if that can be."""
        letters, key = self.word(token).translate(UNJOINED), self.key(token)
        return letters if len(letters) == len(key) else key

    def _plain(self, text: str) -> str:
        return self._alphabet.lower(text).translate(_PLAIN)


def evidence_of(analyzer: Analyzer) -> Evidence:
    """From the texts in its description. Its words, which may be many, are not unpacked."""
    return Evidence(
        count(words_of(load_texts(analyzer.description_text))), analyzer.alphabet, analyzer
    )
