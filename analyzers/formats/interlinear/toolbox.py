r"""Read interlinear text as Toolbox and Shoebox write it, and as `morphloom gloss` does.

    \ref tale.1                 \t evlerden geldi
    \tx evlerden        geldi   \m ev-ler-den gel-di
    \mb ev    -ler -den gel -di \g house-PL-ABL come-PST
    \ge house -PL  -ABL come ...

A long sentence wraps into several bundles of such lines.
"""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from analyzers.formats.common.options import tidy
from analyzers.formats.interlinear.corpus import Cell, Corpus, grouped, milliseconds
from analyzers.formats.interlinear.tiers import Tiers, Use
from analyzers.grammar.texts import GlossedText, Sentence, Word
from analyzers.translation import gettext as _

_USUAL = {
    Use.TEXT: "tx t text txt",
    Use.MORPHS: "mb m mr morph",
    Use.GLOSSES: "ge g gl gls gloss gn",
    Use.TRANSLATION: "ft l f fte tr fe ftn",
    Use.SPEAKER: "ELANParticipant sp spkr speaker",
    Use.START: "ELANBegin",
    Use.END: "ELANEnd",
    Use.ID: "ref",
    Use.TITLE: "id title name",
}
_ALIGNED = (Use.TEXT, Use.WORDS, Use.MORPHS, Use.GLOSSES)
_FIELD = re.compile(r"\s*\\(\S+)\s?(.*)")
_TOKEN = re.compile(r"\S+")
# Toolbox pads by characters or by bytes, of the text as it was before it was normalized.
_MEASURES: list[Callable[[str], int]] = [
    len,
    lambda text: len(text.encode()),
    lambda text: len(unicodedata.normalize("NFD", text).encode()),
    lambda text: len(unicodedata.normalize("NFD", text)),
    lambda text: sum(not unicodedata.combining(character) for character in text),
]


class _Field(NamedTuple):
    line: int
    marker: str
    value: str  # with its spacing


_Bundle = dict[str, _Field]


def read(text: str, corpus: Corpus) -> None:
    fields, tiers = list(_fields(text.replace("\xa0", " "))), corpus.tiers
    for field in fields:
        tiers.see(field.marker, tidy(field.value))
    tiers.settle(_guess(fields, tiers))
    fields = [field for field in fields if tiers.use(field.marker) != Use.IGNORE]
    reader = _Reader(corpus, _aligned_markers(fields, tiers))
    starts = [at for at, field in enumerate(fields) if tiers.use(field.marker) == Use.TITLE]
    for start, end in pairwise([0, *starts, len(fields)]):
        corpus.add(reader.text(fields[start:end]))


def _fields(text: str) -> Iterator[_Field]:
    number, marker = 0, ""
    parts: list[str] = []
    for at, line in enumerate([*text.split("\n"), "\\_end"], 1):
        if found := _FIELD.fullmatch(line):
            if marker and not marker.startswith("_"):
                yield _Field(number, marker, " ".join(parts).rstrip())
            number, marker, parts = at, found[1], [found[2]]
        elif line.strip():
            parts.append(line)


def _guess(fields: list[_Field], tiers: Tiers) -> dict[Use, str]:
    guesses = {
        use: next((marker for marker in usual.split() if marker in tiers.counts), "")
        for use, usual in _USUAL.items()
    }
    # What stands between the sentence and its morphs is the sentence again, word by word.
    above = Counter(a.marker for a, b in pairwise(fields) if b.marker == guesses[Use.MORPHS])
    for marker, _count in above.most_common(1):
        if marker not in guesses.values():
            guesses[Use.WORDS if guesses[Use.TEXT] else Use.TEXT] = marker
    return guesses


def _aligned_markers(fields: list[_Field], tiers: Tiers) -> set[str]:
    """Those of a bundle: also the notes under the morphs that mostly have as many columns."""
    fitting: Counter[str] = Counter()
    columns = line = 0
    for field in fields:
        size = len(field.value.split())
        if tiers.use(field.marker) == Use.MORPHS:
            columns = size
        elif tiers.use(field.marker) == Use.TRANSLATION or field.line > line + 1:
            columns = 0
        elif size and tiers.use(field.marker) == Use.NOTE:
            fitting[field.marker] += size == columns
        line = field.line
    usual = {marker for marker, count in fitting.items() if 2 * count > tiers.counts[marker]}
    return usual | {tiers.name(use) for use in _ALIGNED}


class _Reader:
    def __init__(self, corpus: Corpus, aligned: set[str]) -> None:
        self._corpus, self._tiers, self._aligned = corpus, corpus.tiers, aligned

    def text(self, fields: list[_Field]) -> GlossedText:
        head, *records = self._records(fields)
        title = "".join(tidy(f.value) for f in head if self._tiers.use(f.marker) == Use.TITLE)
        notes = [(f.marker, tidy(f.value)) for f in head if self._tiers.use(f.marker) != Use.TITLE]
        sentences = tuple(map(self._sentence, records))
        return GlossedText(title, sentences, notes=tuple(note for note in notes if note[1]))

    def _records(self, fields: list[_Field]) -> list[list[_Field]]:
        """The text's own fields, and then those of each sentence."""
        records: list[list[_Field]] = [[]]
        uses: set[Use] = set()
        for field in fields:
            use = self._tiers.use(field.marker)
            is_new = use in _ALIGNED and (
                not records[1:] or (use in uses and "ref" not in self._tiers.counts)
            )
            if use == Use.ID or field.marker == "ref" or (is_new and Use.ID not in uses):
                records.append([])
                uses = set()
            records[-1].append(field)
            uses.add(use)
        return records

    def _sentence(self, fields: list[_Field]) -> Sentence:
        bundles: list[_Bundle] = [{}]
        said: dict[Use, list[str]] = {use: [] for use in Use}
        notes: list[tuple[str, str]] = []
        for field in (field for field in fields if field.value):
            use = self._tiers.use(field.marker)
            said[use].append(tidy(field.value))
            if field.marker in self._aligned:
                if field.marker in bundles[-1]:
                    bundles.append({})
                bundles[-1][field.marker] = field
            elif use == Use.NOTE:
                notes.append((field.marker, tidy(field.value)))
        words = [word for bundle in bundles for word in self._words(bundle, notes)]
        one = {use: " ".join(values) for use, values in said.items()}
        sentence = Sentence(
            one[Use.TEXT],
            tuple(words),
            one[Use.TRANSLATION],
            one[Use.SPEAKER],
            milliseconds(one[Use.START], one[Use.END]),
            one[Use.ID],
            tuple(notes),
        )
        return self._corpus.sentence(sentence, fields[0].line)

    def _words(self, bundle: _Bundle, notes: list[tuple[str, str]]) -> list[Word]:
        """The lines that do not align become the sentence's `notes`."""
        corpus = self._corpus
        text, words, morphs, glosses = (bundle.get(self._tiers.name(use)) for use in _ALIGNED)
        words = words or text
        morphs = morphs or (words if glosses else None)
        tokens = words.value.split() if words else []
        under = {
            marker: _under(morphs.value, field.value) if morphs else None
            for marker, field in bundle.items()
            if field not in (text, words, morphs)
        }
        if morphs and glosses and under[glosses.marker] is None:
            corpus.misaligned(glosses.line)
            notes += [(f.marker, tidy(f.value)) for f in bundle.values() if f not in (text, words)]
            return list(map(Word, tokens or morphs.value.split()))
        notes += [(marker, tidy(bundle[marker].value)) for marker in under if not under[marker]]
        if not morphs:
            return list(map(Word, tokens))
        meanings = under.pop(glosses.marker) if glosses else None
        cells = [
            Cell(
                cut,
                meanings[at] if meanings else "",
                tuple((marker, line[at]) for marker, line in under.items() if line and line[at]),
            )
            for at, cut in enumerate(morphs.value.split())
        ]
        glossed = grouped(cells, len(tokens))
        if words and len(cells) > len(tokens):
            glossed = _by_columns(words.value, morphs.value, cells) or glossed
        made = corpus.words(tokens, glossed, morphs.line)
        if tokens and len(made) > len(tokens):
            message = _("some morphs stand under no word. They were kept as words of their own.")
            corpus.report(morphs.line, message)
        elif len(made) > len(glossed) + sum(word.is_punctuation for word in made):
            corpus.report(morphs.line, _("some words have no morphs under them, and no gloss."))
        return made


def _under(upper: str, lower: str) -> list[str] | None:
    """What the lower line has under each token of the upper."""
    size, tokens = len(upper.split()), lower.split()
    if len(tokens) == size:
        return tokens
    # A gloss may hold spaces, or be missing. Only padding can show that.
    if "  " in upper + lower and (owners := _owners(upper, lower, every=len(tokens) > size)):
        cells: list[list[str]] = [[] for _ in range(size)]
        for owner, token in zip(owners, tokens, strict=True):
            cells[owner].append(token)
        return list(map(" ".join, cells))
    return None


def _by_columns(words: str, morphs: str, cells: Sequence[Cell]) -> list[list[Cell]] | None:
    if "  " not in words + morphs or not (owners := _owners(words, morphs, every=True)):
        return None
    groups: list[list[Cell]] = [[] for _ in words.split()]
    for owner, cell in zip(owners, cells, strict=True):
        groups[owner].append(cell)
    return groups


def _owners(upper: str, lower: str, every: bool) -> list[int] | None:
    """For each lower token, the upper one that it stands under.

    With `every`, a lower token starts wherever an upper one does. Otherwise it is the reverse.
    """
    for measure in _MEASURES:
        above, below = _starts(upper, measure), _starts(lower, measure)
        fits = set(above) <= set(below) if every else set(below) <= set(above)
        if fits and above and below and below[0] >= above[0]:
            return [bisect_right(above, start) - 1 for start in below]
    return None


def _starts(line: str, measure: Callable[[str], int]) -> list[int]:
    starts, done, column = [], 0, 0
    for token in _TOKEN.finditer(line):
        column, done = column + measure(line[done : token.start()]), token.start()
        starts.append(column)
    return starts
