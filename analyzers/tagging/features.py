"""The features of a word in its sentence (Ratnaparkhi 1996; Shen, Satta and Joshi 2007).

An *atom* is a number for one fact, such as the last two letters of the next word. A template joins
up to three atoms into a feature's key, for all words at once. A key of 0 is no feature.

Saved models hold keys. Any change here needs a new model format, with this one kept for old files.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby

import numpy as np

from analyzers.tagging.lexicon import Lexicon
from analyzers.tagging.tagset import CONTEXT_PARTS, Codes, Ints, Keys, TagSet, key
from analyzers.tagging.words import Analysis, Sentence, Tag

LONGEST_AFFIX = 9
HINT_SOURCES = 3  # the annotated words, the analyzer and the guesser
HINT_CODES = 32

_SIZES = range(1, LONGEST_AFFIX + 1)
_LISTED = 3
_BLOCK = 256  # words whose atoms fit in the processor's cache
_AFFIXES = [f"{side}{size}" for side in ("prefix", "suffix") for size in _SIZES]
_PROPOSED = [f"{source}{rank}" for source in ("reading", "guess") for rank in range(_LISTED)]
_OF_WORD = ["word", "shape", "usual", "classes", "readings", "read_classes", *_PROPOSED, *_AFFIXES]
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
        table = np.concatenate([np.ones((1, len(atoms[0])), np.uint64), *(a.T for a in atoms)])
        first, second, third = (table.take(places, axis=0).T for places in self._places)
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
    small = [form.lower() for _, form, _, _ in numbers]
    hints = np.zeros((len(numbers), HINT_SOURCES, len(tagset)), np.uint8)
    described, from_lexicon = [], bytearray()
    of_tags = cache(lambda tags: _describe_tags([tagset.tags[tag] for tag in tags]))
    proposed = cache(_describe_proposals)
    for number, (lexicon, form, readings, guesses) in enumerate(numbers):
        counts = lexicon.counts(small[number])
        seen = of_tags(tuple(sorted(counts, key=lambda tag: (-counts[tag], tag))))
        described.append((key(small[number]), _shape(form), *seen, *proposed(readings, guesses)))
        from_lexicon += lexicon.hints(small[number], hints.shape[2])
        if readings:
            hints[number, 1] = tagset.likeness(readings)
        if guesses:
            first, fit = tagset.likeness(guesses[:1]), tagset.likeness(guesses)
            hints[number, 2] = np.where(first == fit, fit + HINT_CODES // 2, fit)
    hints[:, 0] = np.frombuffer(from_lexicon, np.uint8).reshape(len(numbers), -1)
    backwards = [form[::-1] for form in small]
    atoms = np.hstack([np.array(described, np.uint64), _prefixes(small), _prefixes(backwards)])
    atoms = np.vstack([atoms, np.full(len(_OF_WORD), key(""), np.uint64)])  # beyond the sentence
    line = np.array(padded)
    places = np.flatnonzero(line >= 0)
    keys = [
        _WORD_TEMPLATES.keys(*(atoms[line[block + offset]] for offset in _WINDOW))
        for block in np.array_split(places, len(places) // _BLOCK + 1)
    ]
    return Encoded(
        np.array([len(sentence) for sentence in sentences]),
        np.concatenate(keys),
        atoms[:, [_OF_WORD.index(name) for name in _BESIDE_TAGS]][line[places]],
        hints,
        line[places],
    )


def _describe_tags(seen: list[Tag]) -> tuple[int, int]:
    """The atoms `usual` and `classes`, from the tags that a word had, commonest first."""
    classes = sorted({tag[0] for tag in seen})
    return key("\t".join(seen[0] if seen else "?")), key("\t".join(classes or "?"))


def _describe_proposals(readings: tuple[Analysis, ...], guesses: tuple[Analysis, ...]) -> list[int]:
    """The atoms from `readings` to the last guess."""
    tags = sorted({"\t".join(reading.features) for reading in readings})
    texts = [
        "\n".join(tags),
        "\t".join(sorted({reading.features[0] for reading in readings})),
        *[*tags, *[""] * _LISTED][:_LISTED],
        *[*("\t".join(guess.features) for guess in guesses), *[""] * _LISTED][:_LISTED],
    ]
    return [key(text) if text else 0 for text in texts]


def _prefixes(words: list[str]) -> Keys:
    """(words, LONGEST_AFFIX): a rolling hash of each word's start, and 0 past its end."""
    letters = np.array(words, f"U{LONGEST_AFFIX}").view(np.uint32).reshape(len(words), -1)
    powers = np.cumprod(np.full(LONGEST_AFFIX, _MIXERS[2]))
    hashes: Keys = np.cumsum(letters * powers, axis=1, dtype=np.uint64) * (letters > 0)
    return hashes


def _shape(form: str) -> int:
    """*COVID-19* has the shape `A-9`."""
    if form.isalpha() and form.islower():
        return key("a")
    kinds = (
        "A" if c.isupper() else "9" if c.isdigit() else "a" if c.isalpha() else c for c in form
    )
    return key("".join(kind for kind, _ in groupby(kinds))[:6])
