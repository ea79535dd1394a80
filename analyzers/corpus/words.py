"""The different words of the texts, each taken apart into its stem, its affixes and its clitics."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from analyzers.corpus.pieces import spell_out
from analyzers.corpus.tokens import UNJOINED, Trimmer
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.texts import (
    SIGNS,
    UNKNOWN,
    GlossedText,
    Morphs,
    Notes,
    Word,
    bare,
    one_column,
    words_of,
)

LONGEST_WORD = 60  # characters; the morphs of a longer one are not looked for
_INFIX = re.compile("<([^<>]+)>")
# The first word of a note's label, as FLEx, Toolbox and ELAN's users name these tiers.
_CLASS_TIERS = ("msa", "ps", "p", "pos", "rx")
_ENTRY_TIER = "cf"

StemKey = tuple[str, str]  # a lemma and its gloss


class Part(NamedTuple):
    """An affix or a clitic."""

    name: str  # its gloss, as a feature
    leading: bool
    shape: str  # as the morpheme line has it
    piece: str  # as the word has it
    place: int  # among the word's morphs
    stated: str = ""  # what a tier says of its class: `v>n`

    @property
    def key(self) -> tuple[str, bool]:
        return self.name, self.leading


@dataclass(eq=False)
class GlossedWord:
    """*kitapçıdan=mı* has the stem *kitap*, the affixes AGT and ABL, and the clitic Q."""

    form: str
    morphs: Morphs  # of its first token, with their notes
    times: int = 0
    classes: Counter[str] = field(default_factory=Counter)  # that a tier gives the whole word
    # What is found out about it later.
    word_class: str = ""
    derivation: Part | None = None
    doubt: str = ""

    @cached_property
    def stems(self) -> list[int]:
        """The places of a compound's members, or of the one stem."""
        return [at for at, morph in enumerate(self.morphs) if morph.kind == "stem"] or [0]

    @cached_property
    def pieces(self) -> tuple[str, ...]:
        shapes = tuple([morph.text.translate(UNJOINED).lower() for morph in self.morphs])
        word = self.form.lower() if len(self.form.lower()) == len(self.form) else self.form
        sizes = map(len, spell_out(word, shapes, self.stems[-1]))
        start = 0
        return tuple([self.form[start : (start := start + size)] for size in sizes])

    def stem(self, member: int = -1) -> StemKey:
        morph = self.morphs[self.stems[member]]
        lemma = _INFIX.sub("", _noted(morph.notes, _ENTRY_TIER).strip(SIGNS + "*") or morph.text)
        lemma = lemma or morph.text
        if lemma[0].isupper() and self.form[0].islower() and self.stems[member] == 0:
            lemma = self.form[0] + lemma[1:]
        return nfc(lemma), _INFIX.sub("", morph.gloss) or morph.gloss

    def stated_class(self, member: int = -1) -> str:
        own = _noted(self.morphs[self.stems[member]].notes, *_CLASS_TIERS)
        return own if own or len(self.morphs) > 1 else max(self.classes, default="")

    @cached_property
    def core(self) -> range:
        """The places of the morphs that are not clitics."""
        places = [at for at, morph in enumerate(self.morphs) if not morph.kind.endswith("clitic")]
        return range(min([*places, *self.stems]), max([*places, *self.stems]) + 1)

    @property
    def host(self) -> str:
        return "".join(self.pieces[self.core.start : self.core.stop])

    @cached_property
    def affixes(self) -> list[Part]:
        """From left to right. An infix in brackets counts as the last prefix."""
        found = []
        for at in self.core:
            if at not in self.stems:
                found.append(self.part(at))
            else:
                infixes = _INFIX.findall(self.morphs[at].gloss)
                found += [Part(_feature(gloss), True, "", "", at) for gloss in infixes]
        return found

    def clitics(self, leading: bool) -> list[int]:
        """Their places, from the host outward."""
        after = range(self.core.stop, len(self.morphs))
        return list(reversed(range(self.core.start)) if leading else after)

    @property
    def has_clitics(self) -> bool:
        return len(self.core) < len(self.morphs)

    def part(self, at: int) -> Part:
        morph = self.morphs[at]
        stated = _noted(morph.notes, *_CLASS_TIERS)
        shape = "" if "~" in morph.form or morph.kind == "infix" else morph.text
        return Part(_feature(morph.gloss), at < self.stems[-1], shape, self.pieces[at], at, stated)

    def nearest(self, leading: bool) -> Part | None:
        """The affix next to the stem."""
        own = [part for part in self.affixes if part.leading == leading]
        return own[-leading] if own else None

    @property
    def inflection(self) -> list[Part]:
        return [part for part in self.affixes if part is not self.derivation]


def different_words(texts: Iterable[GlossedText], alphabet: Alphabet) -> list[GlossedWord]:
    """The commonest first. *Ev,* and *ev* are one word, and only a name keeps its capital."""
    texts = list(texts)
    shapes = {morph.text for word in words_of(texts) if word.is_evidence for morph in word.morphs}
    trim, names = Trimmer(shapes, alphabet), set(_names(texts))
    found: dict[tuple[str, Morphs], GlossedWord] = {}
    known: dict[tuple[str, Morphs], GlossedWord | None] = {}
    for word in words_of(texts):
        if not word.is_evidence or word.is_punctuation or UNKNOWN * 2 in word.gloss:
            continue
        if (token := (word.form, bare(word.morphs))) not in known:
            form = _form(word, trim, names, alphabet)
            new = GlossedWord(form, word.morphs)
            is_word = form and "\0" not in form + word.cut
            known[token] = found.setdefault((form, token[1]), new) if is_word else None
        if own := known[token]:
            own.times += 1
            own.classes.update(filter(None, [_noted(word.notes, *_CLASS_TIERS)]))
    return sorted(found.values(), key=lambda word: -word.times)


def _names(texts: Iterable[GlossedText]) -> Iterator[str]:
    """The stems with a capital that have one in their gloss too, or inside a sentence."""
    for sentence in (sentence for text in texts for sentence in text.sentences):
        inside = False
        for word in sentence.words:
            for morph in word.morphs:
                if morph.form[0].isupper() and (inside or morph.gloss[:2].istitle()):
                    yield morph.form
            inside = word.form[-1].isalnum()


def _form(word: Word, trim: Trimmer, names: set[str], alphabet: Alphabet) -> str:
    form = trim(word.form)
    is_name = any(morph.form in names and morph.kind == "stem" for morph in word.morphs)
    # A hyphen is a cut, unless it is inside a morph or links a name or a number to its ending.
    own = "".join(morph.text for morph in word.morphs)
    if len(word.morphs) > 1 and not (is_name or form[0].isdigit() or set(own) & set(SIGNS)):
        form = form.translate(UNJOINED)
    return nfc(form) if is_name else alphabet.lower(form)


def _noted(notes: Notes, *tiers: str) -> str:
    return next((value for label, value in notes if label.partition(" ")[0].lower() in tiers), "")


def _feature(gloss: str) -> str:
    return one_column(gloss.replace("\0", "").replace(";", ".")) or "?"
