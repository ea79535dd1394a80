"""What a dictionary writes in a headword or a form, beside the spelling.

>>> Notation().headword("colo(u)r (dated)")
Spelt(spellings=['color', 'colour'], notes=['dated'], bound='')
>>> Notation().forms("-e / Ø", "Hund").spellings
['Hunde', 'Hund']
"""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Indel

from analyzers.formats.common.options import tidy
from analyzers.translation import gettext as _

DASHES = frozenset({"-", "--", "---", "–", "—", "―", "−"})
ZEROS = frozenset({"Ø", "∅", "^0"})

_HYPHENS = "-‐‑–"
_SAME = {"=", "~", "ø", "id.", "idem", "inv.", "invar.", "invariable", "same", "unchanged", *ZEROS}
_NONE = re.compile(r"(?i)\(?(?:none|n/a|no (?:sg|pl|singular|plural|dual)\.?(?: form)?)\)?")
_NOTE = re.compile(r"(?<!\S)(?:\(([^()]*)\)|\[([^\[\]]*)\])(?![^\s,;])|\(([^()]*[.?\s][^()]*)\)")
_OPTIONAL = re.compile(r"\((\w{1,4})\)")
_SEPARATOR = re.compile(r" ?; |, | ; ?| / ?|/ | ~ (?=\w)| \| ")
_LETTER = re.compile(r"[^\W\d_]|[\ue000-\uf8ff]")
_MAY_BE_LETTERS = "?!*="
_FEWEST_ENDINGS = 5
_SIGNED = re.compile(rf"^[{_HYPHENS}*?~]|[{_HYPHENS}?~]$|(?:^| )[(\[]|^(?:[Ø∅ø=]|\^0)$")
_INSIDE = re.compile(r"[^\W\d_]([?!*])[^\W\d_]")


class Spelt(NamedTuple):
    spellings: list[str]
    notes: list[str]  # what was written beside them, or could not be read
    bound: str = ""  # the sign of a bound form, with `_` for the form: `_-`, `*_`


class Notation:
    """A sign is a letter if it was declared one, or if the headwords use it as one."""

    def __init__(self, declared: Iterable[str] = (), headwords: Iterable[str] = ()) -> None:
        letters = set("".join(declared))
        endings: Counter[str] = Counter()
        for text in headwords:
            letters.update(() if text.isalnum() else _INSIDE.findall(text))
            endings["" if " " in text or text[:1] in "¿¡" else text[-1]] += 1
        usual = max(_FEWEST_ENDINGS, endings.total() // 20)  # of a glottal stop, not of questions
        letters.update(sign for sign in "?!" if endings[sign] >= usual)
        self._signs = "".join(sign for sign in _MAY_BE_LETTERS if sign not in letters)
        self._ties = _HYPHENS + "=" * ("=" in self._signs)

    def headword(self, text: str) -> Spelt:
        if text.isalnum() and text not in ZEROS and _LETTER.search(text):
            return Spelt([text], [])
        text, notes = _without_notes(text)
        spellings: list[str] = []
        bound = ""
        for part in _alternatives(text, ""):
            part = part.lstrip("¿¡").rstrip(self._only("?!")).strip()
            bare = part.lstrip(self._only("*") + self._ties).rstrip(self._ties).strip()
            signs = part.replace(bare, "_", 1) if bare != part else ""
            if not _LETTER.search(bare) or bare in ZEROS or (spellings and signs and not bound):
                notes += [part] * bool(part)  # the last is an ending, as in `rosa, -ae`
            else:
                bound = bound if spellings else signs
                spellings += _with_and_without(bare)
        return Spelt(list(dict.fromkeys(spellings)), notes, bound)

    def forms(self, text: str, lemma: str, stem: str = "") -> Spelt:
        """An affix is joined to the `stem`, if the entry has one apart from its headword."""
        if text.isalpha() and text not in _SAME:
            return Spelt([text], [])
        text, notes = (text, []) if "(" in lemma or "[" in lemma else _without_notes(text)
        spellings = []
        for part in _alternatives(text, lemma):
            if form := self.form(part, lemma, stem):
                spellings += [form] if "(" in lemma else _with_and_without(form)
            else:
                notes.append(part)
        doubted = any(note.strip(" ?") == "" for note in notes)
        if doubted and spellings:
            return Spelt([], [text, *notes])
        return Spelt(list(dict.fromkeys(spellings)), notes)

    def form(self, text: str, lemma: str, stem: str = "") -> str:
        """One form in full. Nothing, if it is in doubt or is not a form at all."""
        if text == lemma:
            return text
        if text in _SAME or text.strip(_HYPHENS) in {*ZEROS, "ø", "0"} - {text}:
            return lemma
        signs = "".join(sign for sign in self._signs if sign not in lemma)
        words = [word for word in text.split() if word not in lemma]
        if any(not _LETTER.search(word) and word != "~" for word in words):
            return ""
        if text[-1:] in set(signs) & {"?"} or text[:1] in set(signs) & {"?", "*"} or "¨" in text:
            return ""
        text = text.rstrip("!" * ("!" in signs))
        if "~" in text and "~" not in lemma and "~" in (text[0], text[-1]):
            return text.replace("~", lemma)
        before = text[:1] in _HYPHENS and lemma[:1] not in _HYPHENS
        after = text[-1:] in _HYPHENS and lemma[-1:] not in _HYPHENS
        bare = text.strip(_HYPHENS) if before or after else text
        if before and after:
            return ""
        if (before or after) and len(lemma) > 2 and lemma in bare:
            return bare  # a whole form that still wants an affix
        return (stem or lemma) + bare if before else bare + (stem or lemma) if after else bare

    def _only(self, signs: str) -> str:
        return "".join(sign for sign in signs if sign in self._signs)


def says_there_is_none(text: str) -> bool:
    return text in DASHES or bool(_NONE.fullmatch(text))


def has_signs(text: str) -> bool:
    """Whether a text shows notation that would hardly be spelling, even in a plain table."""
    return bool(_SIGNED.search(text))


def remark_on(text: str, spellings: list[str]) -> str:
    """What to tell of a form that was not read as it stands."""
    if not spellings:
        return _("a form that is in doubt, or is no whole word, was kept as a note.")
    if all(form in text for form in spellings):
        return ""
    return _("an affix or a sign stood for a form, which was spelt out from its headword.")


def is_prefix(text: str) -> bool:
    return len(text) > 1 and text[-1] in _HYPHENS and text[0] not in _HYPHENS


def _without_notes(text: str) -> tuple[str, list[str]]:
    notes = [tidy("".join(groups)) for groups in _NOTE.findall(text)]
    return tidy(_NOTE.sub(" ", text)), list(filter(None, notes))


def _alternatives(text: str, lemma: str) -> list[str]:
    """A slash without spaces parts like spellings, and stays in *km/h*."""
    parts = [text] if _SEPARATOR.search(lemma) else _SEPARATOR.split(text)
    found = []
    for part in map(str.strip, parts):
        sides = part.split("/") if "/" not in lemma else [part]
        alike = (Indel.normalized_similarity(sides[0], side) >= 0.5 for side in sides[1:])
        found += sides if all(sides) and (lemma or all(alike)) else [part]
    return list(filter(None, found))


def _with_and_without(text: str) -> list[str]:
    """Letters in brackets may be left out."""
    return [_OPTIONAL.sub("", text), _OPTIONAL.sub(r"\1", text)] if "(" in text else [text]
