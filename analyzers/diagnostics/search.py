"""Find a form although its accents, apostrophes or capitals were left out: *zolw* finds *żółw*."""

import re
import unicodedata
from functools import cache

from analyzers.fst.analyzer import Analyzer
from analyzers.text.signs import APOSTROPHES, HYPHENS, INVISIBLE

_IGNORED = APOSTROPHES + INVISIBLE
_LOOKALIKES = {"ŋ": "n", "ə": "e", **dict.fromkeys(HYPHENS, "-")}
_DECORATED = re.compile(r"LATIN SMALL LETTER (?:DOTLESS |OPEN )?([A-Z])(?: WITH .*| BAR)?")


def fold(text: str) -> str:
    """The text as someone without the right keyboard would type it."""
    return "".join(map(_fold_character, text))


def find_forms(analyzer: Analyzer, query: str) -> list[str]:
    """The known forms that fold as the query does, in their standard spelling."""
    automaton, wanted = analyzer.lookup.spellings, fold(query)
    paths = []
    waiting = [({0}, 0, "")]
    while waiting:
        states, read, form = waiting.pop()
        if read == len(wanted):
            paths.append(form)
        for character, targets in automaton.leaving(states).items():
            if wanted.startswith(plain := _fold_character(character), read):
                waiting.append((targets, read + len(plain), form + character))
    found = filter(analyzer.lookup.knows, paths)
    exact = unicodedata.normalize("NFC", query)
    return sorted(found, key=lambda form: (form != exact, form))


@cache
def _fold_character(character: str) -> str:
    if character in _IGNORED:
        return ""
    plain = ""
    for part in unicodedata.normalize("NFKD", character.casefold()):
        if part not in _IGNORED and not unicodedata.combining(part):
            # Strokes and hooks, as in ł and ɗ, do not decompose; only the name tells.
            base = _DECORATED.fullmatch(unicodedata.name(part, ""))
            plain += base[1].lower() if base else _LOOKALIKES.get(part, part)
    return plain
