"""The spellings that a text may have, in Hunspell's terms: see `analyzers.text.spelling`."""

from collections.abc import Iterator

from analyzers.grammar.alphabet import nfc
from analyzers.text.signs import APOSTROPHES, HYPHENS, INVISIBLE
from analyzers.text.spelling import Orthography

_LONGEST_MUTATION = 2  # characters, as in bhFear


class Spelling:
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
