"""The features of a word in its sentence (Ratnaparkhi 1996; Shen, Satta and Joshi 2007).

An *atom* is a number for one fact, such as the last two letters of the next word. A template joins
up to three atoms into a feature's key, for all words at once. A key of 0 is no feature.

Saved models hold keys. Any change here needs a new model format, with this one kept for old files.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from analyzers.text.tagging.lexicon import Lexicon
from analyzers.text.tagging.tagset import CONTEXT_PARTS, Codes, Ints, Keys, TagSet, key
from analyzers.text.tagging.words import Analysis, Sentence, Word

LONGEST_AFFIX = 9
HINT_SOURCES = 3  # the annotated words, the analyzer and the guesser
HINT_CODES = 32

_SIZES = range(1, LONGEST_AFFIX + 1)
_LISTED = 3
_AFFIXES = [f"{side}{size}" for side in ("prefix", "suffix") for size in _SIZES]
_PROPOSED = [f"{source}{rank}" for source in ("reading", "guess") for rank in range(_LISTED)]
_OF_WORD = ["word", "shape", "usual", "classes", "readings", "read_classes", *_AFFIXES, *_PROPOSED]
_OF_TAG = ["tag", "class", *(f"part{rank}" for rank in range(CONTEXT_PARTS))]
_WINDOW = (-2, -1, 0, 1, 2)
_AROUND = (-2, -1, 1, 2)
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], np.uint64)


class _Templates:
    """`word-1 word` joins the word before to this one. The atom `any` is always 1."""

    def __init__(self, atoms: list[str], templates: list[str]) -> None:
        place = {name: at for at, name in enumerate(["any", *atoms])}
        padded = [[*template.split(), "any", "any"][:3] for template in templates]
        self._places = np.array([[place[name] for name in names] for names in padded]).T
        self._salts = np.array([key(text) << 31 for text in templates], np.uint64)

    def keys(self, *atoms: Keys) -> Keys:
        """From blocks of (words, atoms) to (words, templates)."""
        table = np.concatenate([np.ones((len(atoms[0]), 1), np.uint64), *atoms], axis=1)
        first, second, third = (table[:, places] for places in self._places)
        keys: Keys = first * _MIXERS[0] + second * _MIXERS[1] + third * _MIXERS[2] + self._salts
        keys[(first == 0) | (second == 0) | (third == 0)] = 0
        return keys


def _at(names: list[str], offsets: Sequence[int]) -> list[str]:
    return [f"{name}{offset:+}" if offset else name for offset in offsets for name in names]


_WORD_TEMPLATES = _Templates(
    _at(_OF_WORD, _WINDOW),
    [
        *("any", "shape shape-1", "shape+1"),
        *_OF_WORD,
        *_at(["word", "usual", "classes"], _AROUND),
        *_at(["suffix2", "suffix3", "readings", "read_classes"], (-1, 1)),
        *("word-1 word", "word word+1", "word-1 word+1", "word-2 word-1", "word+1 word+2"),
        *("word classes-1", "word classes+1", "suffix2 classes+1", "classes+1 classes+2"),
    ],
)
_BESIDE_TAGS = ["word", "suffix2", "readings", "usual"]
_TAG_TEMPLATES = _Templates(
    [*_at(_OF_TAG, _AROUND), *_BESIDE_TAGS],
    [
        *_at(_OF_TAG, (-1, 1)),
        *("tag-2", "tag+2", "tag-2 tag-1", "tag-1 tag+1", "tag+1 tag+2"),
        *("class-2 class-1", "class-1 class+1", "class+1 class+2"),
        *("word tag-1", "word tag+1", "word class-1", "word class+1", "word class-1 class+1"),
        *("suffix2 class-1", "suffix2 class+1", "readings class-1", "readings class+1"),
    ],
)


@dataclass(frozen=True)
class Encoded:
    """Sentences as arrays, with their words laid end to end."""

    lengths: Ints  # of the sentences
    keys: Keys  # (words, templates): the features that do not depend on tags
    atoms: Keys  # (words, atoms): what is joined with the neighbours' tags
    hints: Codes  # (kinds of word, HINT_SOURCES, tags)
    kinds: Ints  # each word's row in `hints`

    def words_of(self, sentences: Ints) -> Ints:
        lengths = self.lengths[sentences]
        shifts = np.cumsum(self.lengths)[sentences] - np.cumsum(lengths)
        return np.arange(lengths.sum()) + np.repeat(shifts, lengths)

    def context_keys(self, words: Ints, context: Ints, tagset: TagSet) -> Keys:
        """`context` is (words, 4): the tags of the two words before and the two after."""
        return _TAG_TEMPLATES.keys(tagset.atoms[context].reshape(len(words), -1), self.atoms[words])


def encode(sentences: Sequence[Sentence], lexicons: Sequence[Lexicon], tagset: TagSet) -> Encoded:
    """Each sentence is looked up in its own lexicon."""
    numbers: dict[tuple[Lexicon, str, tuple[Analysis, ...], tuple[Analysis, ...]], int] = {}
    padded = [-1, -1]
    for sentence, lexicon in zip(sentences, lexicons, strict=True):
        padded += [numbers.setdefault((lexicon, *word[:3]), len(numbers)) for word in sentence]
        padded += [-1, -1]
    atoms = np.full((len(numbers) + 1, len(_OF_WORD)), key(""), np.uint64)
    hints = np.zeros((len(numbers), HINT_SOURCES, len(tagset)), np.uint8)
    for number, (lexicon, form, readings, guesses) in enumerate(numbers):
        atoms[number] = _atoms(Word(form, readings, guesses), lexicon)
        hints[number, 0] = lexicon.hints(form, tagset)
        if readings:
            hints[number, 1] = tagset.likeness(readings)
        if guesses:
            first = tagset.likeness(guesses[:1])
            fit = tagset.likeness(guesses)
            hints[number, 2] = np.where(first == fit, fit + HINT_CODES // 2, fit)
    line = np.array(padded)
    places = np.flatnonzero(line >= 0)
    return Encoded(
        np.array([len(sentence) for sentence in sentences]),
        _WORD_TEMPLATES.keys(*(atoms[line[places + offset]] for offset in _WINDOW)),
        atoms[:, [_OF_WORD.index(name) for name in _BESIDE_TAGS]][line[places]],
        hints,
        line[places],
    )


def _atoms(word: Word, lexicon: Lexicon) -> list[int]:
    """In the order of `_OF_WORD`."""
    small, seen = word.form.lower(), lexicon.tags(word.form)
    usual = max(seen, key=lambda tag: (seen[tag], tag), default=("?",))
    readings = sorted({"\t".join(reading.features) for reading in word.readings})
    guesses = ["\t".join(guess.features) for guess in word.guesses]
    texts = [
        small,
        _shape(word.form),
        "\t".join(usual),
        "\t".join(sorted({tag[0] for tag in seen})) or "?",
        "\n".join(readings),
        "\t".join(sorted({reading.features[0] for reading in word.readings})),
        *(small[:size] if size <= len(small) else "" for size in _SIZES),
        *(small[-size:] if size <= len(small) else "" for size in _SIZES),
        *[*readings, *[""] * _LISTED][:_LISTED],
        *[*guesses, *[""] * _LISTED][:_LISTED],
    ]
    return [key(text) if text else 0 for text in texts]


def _shape(form: str) -> str:
    """*COVID-19* is `A-9`."""
    if form.isalpha() and form.islower():
        return "a"
    kinds = (
        "A" if c.isupper() else "9" if c.isdigit() else "a" if c.isalpha() else c for c in form
    )
    return "".join(kind for kind, _ in groupby(kinds))[:6]
