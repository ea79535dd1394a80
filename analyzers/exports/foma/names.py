"""Names and symbols, made from any text."""

import unicodedata
from collections.abc import Iterable, Sequence

PREFIX_END, SUFFIX_START, VARIANT = "[-]", "[+]", "[or]"
# In bytes. foma silently loses a definition whose name passes 40, and ours grow by a few.
_LONGEST_NAME = 24


class Names:
    """Identifiers of letters and digits, and no two alike."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._taken = set(reserved)
        self._last: dict[str, int] = {}

    def new(self, wanted: str, ending: str = "") -> str:
        base = "".join(filter(_is_safe, wanted)).encode()[:_LONGEST_NAME].decode(errors="ignore")
        name = base = (base if base[:1].isalpha() else f"X{base}") + ending
        while name in self._taken:
            number = self._last[base] = self._last.get(base, 1) + 1
            name = f"{base}{'v' * base[-1].isdecimal()}{number}"
        self._taken.add(name)
        return name


def _is_safe(character: str) -> bool:
    """foma reads some letters as operators, and among them raised and lowered ones."""
    is_letter = character.isalpha() and unicodedata.category(character) != "Lm"
    return (is_letter or character.isdecimal()) and character not in "εΣ"


def symbol(text: str) -> str:
    """For the script. Quotes have no way to hold a quote or a backslash."""
    if len(text) == 1 and text.islower() and _is_safe(text):
        return text
    if '"' in text or "\\" in text:
        return "".join(c if c.isascii() and c.isalpha() else f"%{c}" for c in text)
    return f'"{text}"'


def run(symbols: Iterable[str]) -> str:
    return " ".join(map(symbol, symbols))


def any_of(symbols: Sequence[str]) -> str:
    return f"[{' | '.join(map(symbol, symbols))}]" if symbols else "[~[?*]]"
