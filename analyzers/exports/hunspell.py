"""A Hunspell dictionary that accepts the analyzer's forms.

Hunspell has no rewrite rules, so their effects go into its affixes: *bilet* and *akcent* share a
class in which `-t` is stripped and `-cie` added. A word's forms are first divided by prefix;
prefixes that take the same remainders share a line of the dictionary.

It takes the spellings that the analyzer takes in a text: see `analyzers.text.spelling`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from rapidfuzz.distance import Prefix

from analyzers.exports import comment, credit_lines
from analyzers.exports.hunspell_compounds import Compounding
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import nfc
from analyzers.text.signs import APOSTROPHES, HYPHENS, INVISIBLE
from analyzers.text.spelling import Orthography, Speller

_NEEDS_AFFIX = 1  # the flag of a stem that is no word by itself
_LAST_FLAG = 65_000
_LONGEST_MUTATION = 2  # characters, as in bhFear
_NOT_SUGGESTED = _LAST_FLAG + 1
# What an affix line cannot hold: a slash starts its flags, and a lone 0 is the empty string.
_UNWRITABLE = re.compile(r"/|^0$")

_Class = tuple[str, tuple[tuple[str, str], ...], bool]  # kind, (strip, add) pairs, needs a prefix


def write(analyzer: Analyzer) -> dict[str, str]:
    grammar = analyzer.grammar
    prefixes: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for paradigm in grammar.paradigms:
        for slot in paradigm.slots:
            if slot.prefix and not _UNWRITABLE.search(slot.prefix):
                prefixes[paradigm.tags(slot.cell)].add(slot.prefix)
    classes: dict[_Class, int] = {}
    lines: dict[str, None] = {}
    spelling = _Spelling(Speller(analyzer).orthography)
    compounding = Compounding(grammar, _LAST_FLAG)
    proclitics, last = compounding.proclitics, compounding.last_free_flag
    listed = (word.lemma for word in grammar.attested if word.listed)
    for lemma in dict.fromkeys(chain((entry.lemma for entry in grammar.entries), listed)):
        # By the flags that let a word end a compound, and by its prefix.
        remainders = defaultdict[tuple[int, ...], dict[str, set[str]]](lambda: defaultdict(set))
        capitals: list[set[str]] = [set(), set()]
        heads = compounding.head_flags(forms := analyzer.forms(lemma))
        for features, form in forms:
            for word in spelling.words(form):
                flags = heads.get(form, ())
                fitting = (p for p in prefixes.get(features, proclitics) if word[:-1].startswith(p))
                prefix = "" if flags else max(fitting, key=len, default="")
                remainders[flags][prefix].add(word[len(prefix) :])
                unusual = spelling.unusual_spellings(word, lemma)
                for found, written in zip(capitals, unusual, strict=True):
                    found.update(written)
        for flags, own in remainders.items():
            lines.update(dict.fromkeys(_entries(lemma, own, classes, last, *flags)))
        for words in filter(None, capitals):
            lines.update(dict.fromkeys(_entries(lemma, {"": words}, classes, last, _NOT_SUGGESTED)))
    for piece, marks in compounding.pieces.items():
        lines[_line(spelling.plain(piece), *marks, compounding.only_inside)] = None
    affixes = _affix_file(
        credit_lines(analyzer), [*spelling.settings(), *compounding.settings()], classes
    )
    files = {"analyzer.aff": affixes, "analyzer.dic": [str(max(len(lines), 1)), *lines]}
    return {name: "".join(f"{line}\n" for line in content) for name, content in files.items()}


class _Spelling:
    """The orthography in Hunspell's terms."""

    def __init__(self, orthography: Orthography) -> None:
        self._orthography = orthography
        self._signs = orthography.own_signs(APOSTROPHES + HYPHENS)
        # Where two apostrophes are two letters, a keyboard's own may stand for either.
        own = {self._signs[sign] for sign in APOSTROPHES if sign in self._signs}
        self._typed = dict.fromkeys(map(ord, own), "'") if len(own) > 1 and "'" not in own else {}
        if self._typed:
            self._signs |= {sign: "'" for sign in APOSTROPHES if sign not in orthography.characters}
        if "ß" in orthography.characters:
            self._signs["ẞ"] = "SS"
        self._plain = str.maketrans(self._signs | dict.fromkeys(INVISIBLE, ""))
        pairs = orthography.alphabet.capital_pairs
        self._is_turkic = pairs.get("I") == "ı"
        self._characters = {c for c in orthography.characters if not c.isspace()}
        # Hunspell knows the capitals of most letters, with ß and the two i's if it is told to.
        self._unusual = {
            letter
            for letter in self._characters - {"ß", *"i" * self._is_turkic}
            if orthography.upper(letter) != letter.upper() or len(letter.upper()) > 1
        }
        self._clitics: set[str] = set()
        alphabet = orthography.alphabet
        self._consonants = {c for c in self._characters if c.isalpha()} - {*alphabet.vowels}
        self._long_vowels = [letter for letter in alphabet.vowels if letter[1:].isalpha()]

    def plain(self, text: str) -> str:
        return text.translate(self._plain)

    def words(self, form: str) -> list[str]:
        """Hunspell checks one word at a time, after it has converted the signs."""
        words = self.plain(form).split()
        if self._orthography.elides and len(words) == 1 and words[0].strip(APOSTROPHES):
            written = {words[0], words[0].capitalize(), words[0].upper()}
            if words[0][-1] in APOSTROPHES:
                self._clitics.update(f"^{word}" for word in written)
            elif words[0][0] in APOSTROPHES:
                self._clitics.update(f"{word}$" for word in written)
        return words

    def unusual_spellings(self, word: str, lemma: str) -> tuple[list[str], list[str]]:
        """The word as a sentence and as a heading may have it, where Hunspell would not know."""
        upper, titles, headings = self._orthography.upper, list[str](), list[str]()
        if not self._unusual.isdisjoint(word):
            headings += dict.fromkeys([upper(word), nfc(word.upper())])
            if word[0] in self._unusual:
                titles.append(upper(word[0]) + word[1:])
        if long := next((each for each in self._long_vowels if word.startswith(each)), ""):
            titles.append(upper(long) + word[len(long) :])  # IJs
        if at := self._mutation(word, lemma):
            titles.append(word[:at] + upper(word[at]) + word[at + 1 :])
            headings.append(word[:at] + upper(word[at:]))
        if len(word) > 2 and word[1] in HYPHENS and word[0].islower() and word[2].islower():
            titles.append(word[0] + upper(word[2]) + word[3:])
            headings.append(word[0] + upper(word[2:]))
        elif word[0].islower() and not word.islower():
            at = next(at for at, letter in enumerate(word) if not word[: at + 1].islower())
            headings.append(word[:at] + upper(word[at:]))
        if (typed := word.translate(self._typed)) != word:
            titles.append(typed)
        return titles, headings

    def _mutation(self, word: str, lemma: str) -> int:
        """How many consonants stand before the lemma's start, which takes the capital: *gCat*."""
        at = word.find(lemma[:2], 0, _LONGEST_MUTATION + 2)
        is_mutation = at > 0 and word.islower() and self._consonants.issuperset(word[:at])
        return at if is_mutation and not word.startswith(lemma[0]) else 0

    def settings(self) -> Iterator[str]:
        yield from ["LANG tr"] * self._is_turkic
        yield from ["CHECKSHARPS"] * ("ß" in self._characters)
        # Hunspell keeps these lists in UTF-16 units.
        basic = sorted(c for c in {*self._characters, *self._signs, *INVISIBLE} if c <= "\uffff")
        if letters := "".join(c for c in basic if c.isalpha() and c in self._characters):
            yield f"TRY {letters}"
        yield f"WORDCHARS {''.join(c for c in basic if not (c.isascii() and c.isalpha()))}"
        yield f"IGNORE {INVISIBLE}"
        if others := [f"ICONV {sign} {own}" for sign, own in self._signs.items() if sign != own]:
            yield from (f"ICONV {len(others)}", *others)
        breaks = sorted(self._clitics)
        if hyphen := self._signs.get("-"):  # it also joins separate words
            breaks += [hyphen, f"^{hyphen}", f"{hyphen}$"]
        if mark := self._signs.get("'"):  # it also serves as a quotation mark
            breaks += [f"^{mark}", f"{mark}$"] * self._orthography.elides
        yield from (f"BREAK {len(breaks)}", *(f"BREAK {pattern}" for pattern in breaks))


def _entries(
    lemma: str,
    remainders: dict[str, set[str]],
    classes: dict[_Class, int],
    last_flag: int,
    *marks: int,
) -> Iterator[str]:
    sharing: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for prefix, words in sorted(remainders.items()):
        sharing[tuple(sorted(words))].append(prefix)
    for group, prefixes in sharing.items():
        base = lemma if lemma in group else min(group, key=len)
        changes = {word: _change(base, word) for word in group if word != base}
        whole = [w for w, change in changes.items() if any(map(_UNWRITABLE.search, change))]
        if len(classes) + 3 > last_flag or base.endswith("\\"):
            yield from (_line(prefix + word, *marks) for prefix in prefixes for word in group)
            continue
        yield from (_line(prefix + word, *marks) for prefix in prefixes for word in whole)
        bound = "" not in prefixes
        wanted: list[_Class] = [
            ("PFX", tuple(("", prefix) for prefix in prefixes if prefix), False),
            ("SFX", tuple(sorted(c for word, c in changes.items() if word not in whole)), bound),
        ]
        flags = [classes.setdefault(c, _NEEDS_AFFIX + 1 + len(classes)) for c in wanted if c[1]]
        yield _line(base, *[_NEEDS_AFFIX] * bound, *flags, *marks)


def _change(base: str, word: str) -> tuple[str, str]:
    kept = Prefix.similarity(base, word)
    return base[kept:], word[kept:]


def _line(word: str, *flags: int) -> str:
    return word.replace("/", "\\/") + ("/" + ",".join(map(str, flags)) if flags else "")


def _affix_file(
    credit: Iterable[str], settings: Iterable[str], classes: dict[_Class, int]
) -> Iterator[str]:
    yield from (comment(line, "#") for line in credit)
    yield f"SET UTF-8\nFLAG num\nFULLSTRIP\nNEEDAFFIX {_NEEDS_AFFIX}\nNOSUGGEST {_NOT_SUGGESTED}"
    yield from settings
    for (kind, changes, bound), flag in classes.items():
        yield f"\n{kind} {flag} Y {len(changes)}"
        for strip, add in changes:
            yield f"{kind} {flag} {strip or 0} {add or 0}{f'/{_NEEDS_AFFIX}' * bound} ."
