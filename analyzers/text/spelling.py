"""The one place that decides which written words count as the same spelling.

A text has *STRASSE*, *pua‘a* and *peut‑être* where the lexicon has *Straße*, *puaʻa* and
*peut-être*. `Orthography` says what each written letter may stand for, and `Speller` follows those
choices through an analyzer's forms. A small letter never stands for a capital.

>>> Orthography(Alphabet(), "Straße").as_form("STRASSEN", like="Straße")
'Straßen'
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import heappop, heappush

import regex

from analyzers import limits
from analyzers.fst.analyzer import Analyzer, Reading
from analyzers.fst.automaton import START
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.capitals import DOTTED_I, doubtful_capitals
from analyzers.text.signs import APOSTROPHES, HYPHENS, INVISIBLE, JOINERS

_GREEK = regex.compile(r"(\p{Greek})(\p{M}+)")
_DIAERESIS = "\u0308"
_HIATUS = regex.compile(r"[ΆΈΌ][ΙΥ]|ΎΙ")  # else they would be one sound
_LONGEST_CAPITAL = 3  # characters, as in the capital of ΐ
_UNLIKELY = 100  # the cost of a capital that the language seems to pair otherwise
_MOST_STEPS = 2_000

_Step = tuple[str, int, int]  # what the form has, how much of the word that takes, and a cost


class Orthography:
    """`characters` are those of the language's known forms."""

    def __init__(self, alphabet: Alphabet, characters: Iterable[str]) -> None:
        self.characters = frozenset(characters)
        self._declared = "".join(alphabet.declared)
        letters = sorted({*self.characters, *self._declared})
        self.alphabet = replace(alphabet, letters=(*alphabet.letters, *letters))
        self._stated = dict(alphabet.capitals)
        self._own: dict[str, list[str]] = {}  # a sign -> the language's own of that kind
        for kind in (APOSTROPHES, HYPHENS):
            own = [sign for sign in kind if sign in self.characters]
            own.sort(key=lambda sign: not self._is_letter(sign))
            own = own or [sign for sign in kind if sign in letters]
            self._own |= {sign: [o for o in own if not _contrast(sign, o, own)] for sign in kind}
        self._unseen = "".join(sign for sign in INVISIBLE if sign in letters)
        self._foreign = dict.fromkeys(ord(sign) for sign in INVISIBLE if sign not in letters)
        self._stands_for: dict[str, list[_Step]] = defaultdict(list)
        for sign, own in self._own.items():
            self._stands_for[sign] += [(other, 1, 1) for other in own if other != sign]
        for letter in letters:
            for capital, cost in self._capitals(letter).items():
                self._stands_for[capital].append((letter, len(capital), cost))
        for capital, small in alphabet.capitals:
            self._stands_for[capital].append((small, len(capital), 1))
        self._longest = max(_LONGEST_CAPITAL, *map(len, self._stands_for))
        self._special = {*INVISIBLE, *(written[0] for written in self._stands_for)}

    @property
    def doubtful_capitals(self) -> dict[str, list[str]]:
        """The capitals to ask a person about, with the small letters that each may stand for."""
        found = doubtful_capitals(set(self.alphabet.declared))
        return {capital: small for capital, small in found.items() if capital not in self._stated}

    @property
    def elides(self) -> bool:
        """Whether an apostrophe may stand between two words, as it is no letter."""
        own = self._own["'"]
        return bool(own) and not self._is_letter(own[0])

    def _is_letter(self, sign: str) -> bool:
        return sign.isalpha() or sign in self._declared

    def own_signs(self, kind: str) -> dict[str, str]:
        """For each apostrophe, or each hyphen, the one that the language writes for it."""
        return {sign: self._own[sign][0] for sign in kind if self._own[sign]}

    def is_plain(self, word: str) -> bool:
        """Whether a word can stand for nothing but itself, as most do."""
        simple = word.isalpha() and not self._unseen and self._special.isdisjoint(word)
        return simple and unicodedata.is_normalized("NFC", word)

    def tidy(self, word: str) -> str:
        """With plain spaces, and no invisible character that the language does not use."""
        return " ".join(nfc(word.translate(self._foreign)).split())

    def standard(self, word: str) -> str:
        """Tidy, and with the language's own apostrophe and hyphen. Capitals stay."""
        word = self.tidy(word)
        return "".join(
            c if c in self.characters or not self._own.get(c) else self._own[c][0]
            for c in word.strip(JOINERS[0]) or word
        )

    def lower(self, word: str) -> str:
        return self.alphabet.lower(self.standard(word))

    def upper(self, form: str) -> str:
        """A form as a heading has it."""
        for capital, small in self.alphabet.capital_pairs.items():
            if capital != DOTTED_I or "ı" in self.alphabet.capital_pairs.values():
                form = form.replace(small, capital)
        return _without_greek_accents(_HIATUS.sub(rf"\g<0>{_DIAERESIS}", form.upper()))

    def as_form(self, word: str, like: str) -> str:
        """A word of a text as it is to be stored, given a known form that it resembles.

        As far as the two agree it is spelt as that form is. Further on it loses its capitals.
        """
        word = self.standard(word)
        best, waiting, seen = (0, 0), [(0, 0)], set()
        while waiting:
            best = max(best, (place := waiting.pop()))
            for letters, size, _cost in self.steps(word, place[0]):
                after = place[0] + size, place[1] + len(letters)
                if like.startswith(letters, place[1]) and after not in seen:
                    seen.add(after)
                    waiting.append(after)
        start, rest, others = like[: best[1]], word[best[0] :], like[best[1] :]
        lower = self.alphabet.lower
        if others == lower(others):
            # The start is lowered along with it, for the sake of a final sigma.
            return nfc(start + lower(start + rest)[len(lower(start)) :])
        if word.isupper():
            rest = lower(rest) if start else rest[0] + lower(rest)[1:]
        return nfc(start + rest)

    def steps(self, word: str, at: int) -> Iterator[_Step]:
        """What a form may have where a tidy word has this."""
        here, before = word[at : at + 1], word[at - 1 : at]
        if here:
            yield here, 1, 0
            if here in self._unseen:
                yield "", 1, 1
            for size in range(1, min(self._longest, len(word) - at) + 1):
                yield from self._stands_for.get(word[at : at + size], ())
            if before.islower() and here.isupper():  # a capital does for a hyphen: nAthair
                yield from ((hyphen, 0, 1) for hyphen in self._own["-"])
            if before == "." and here.isalpha():  # z.B.
                yield " ", 0, 1
        yield from ((sign, 0, 1) for sign in self._unseen)

    def _capitals(self, letter: str) -> dict[str, int]:
        """The ways to write a letter as a capital, and how far-fetched each is."""
        pairs = self.alphabet.capital_pairs
        upper = nfc(letter.upper())
        plain = _without_greek_accents(upper)
        found = dict.fromkeys((plain, upper, nfc(letter.title())), 1)
        if plain in ("Ι", "Υ"):  # the accent that parted two vowels becomes a diaeresis
            found[nfc(plain + _DIAERESIS)] = 2
        if letter == "ß":
            found["ẞ"] = 1
        if letter == "և":  # Unicode gives the capitals of the classical spelling
            found |= {"ԵՎ": 1, "Եվ": 1}
        for capital in found.keys() & pairs.keys():
            found[capital] = _UNLIKELY
        found |= {capital: 1 for capital, small in pairs.items() if small == letter}
        return {
            capital: cost
            for capital, cost in found.items()
            if capital != letter and capital not in self._stated
        }


def _contrast(sign: str, other: str, own: list[str]) -> bool:
    """A language with both ʻ and ʼ as letters tells them apart."""
    letters = sign.isalpha() and other.isalpha()
    return letters and sign in own and sign.lower() != other.lower()


def _without_greek_accents(capitals: str) -> str:
    """Greek in capitals keeps only the diaeresis."""
    parts = unicodedata.normalize("NFD", capitals)
    return nfc(_GREEK.sub(lambda found: found[1] + _DIAERESIS * (_DIAERESIS in found[2]), parts))


class Speller:
    """Finds the forms of an analyzer that a written word stands for."""

    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self._automaton = analyzer, analyzer.lookup.spellings
        self._knows = analyzer.lookup.knows
        characters = map(chr, self._automaton.characters.tolist())
        self.orthography = Orthography(analyzer.alphabet, characters)

    def forms(self, word: str) -> list[str]:
        """The closest first: *Łódź* the town before *łódź* the boat."""
        found = [(cost, form) for cost, form in self._paths(word) if self._knows(form)]
        likely = [pair for pair in found if pair[0] // _UNLIKELY == found[0][0] // _UNLIKELY]
        return list(dict.fromkeys(form for _, form in likely))

    def readings(self, word: str) -> list[Reading]:
        found = (reading for form in self.forms(word) for reading in self._analyzer.readings(form))
        return list(dict.fromkeys(found))

    def knows(self, word: str) -> bool:
        if self._knows(word):
            return True
        return any(form != word and self._knows(form) for _, form in self._paths(word))

    def begins(self, text: str) -> bool:
        """Whether a known form may start so. A space at the end counts."""
        space = " " * text[-1:].isspace()
        return any(self._automaton.follow(form + space) for _, form in self._paths(text))

    def likely_spellings(self, word: str) -> list[str]:
        """Those to seek near misses for, so that a capital or a kind of apostrophe is no edit."""
        word, small = self.orthography.standard(word), self.orthography.lower(word)
        name = word[:1] + small[1:]
        return (
            [name, small] if name != small and name[0] in self.orthography.characters else [small]
        )

    def _paths(self, word: str) -> Iterator[tuple[int, str]]:
        """The cost and the spelling of each way to read the word, cheapest first."""
        if len(word) > limits.WORD_LENGTH.most * 4:
            return
        if self.orthography.is_plain(word):
            yield 0, word
            return
        word = self.orthography.tidy(word)
        waiting, seen = [(0, "", 0, START)], set[tuple[str, int]]()
        while waiting and len(seen) < _MOST_STEPS + len(word):
            cost, form, at, states = heappop(waiting)
            if (form, at) in seen:
                continue
            seen.add((form, at))
            if at == len(word):
                yield cost, form
            for letters, size, more in self.orthography.steps(word, at):
                if after := self._automaton.follow(letters, states):
                    heappush(waiting, (cost + more, form + letters, at + size, after))
