"""Capitals whose small letter depends on the language, and how an alphabet gives them away.

Unicode lowers `I` to `i`. An alphabet with a dotless `ı` wants that instead.

>>> found_pairs("aıiş")
{'İ': 'i', 'I': 'ı'}
"""

from collections.abc import Collection

# Beside Unicode's own small letter. Most are capitals that look alike and so get mixed up.
_OTHER_SMALL = {
    "I": "ı",
    "Ə": "ǝ",
    "Ǝ": "ə",
    "Ð": "đɖ",
    "Đ": "ðɖ",
    "Ɖ": "đð",
    "Ɂ": "ʔ",
    "Ӏ": "Ӏ",  # the palochka, which is mostly typed as a capital wherever it stands
}
DOTTED_I = "İ"  # Unicode lowers it to an i with a second dot, which no alphabet has


def small_letters(capital: str, letters: Collection[str]) -> list[str]:
    """Those among the letters that a capital may stand for, the likeliest first."""
    usual = ["i" if capital == DOTTED_I else capital.lower()]
    others = list(_OTHER_SMALL.get(capital, ""))
    # Where there are two i's, the dot is kept in the capital too.
    ranked = others + usual if capital == "I" else usual + others
    return [small for small in ranked if small in letters]


def found_pairs(letters: Collection[str]) -> dict[str, str]:
    """The capitals that these letters pair otherwise than Unicode does."""
    pairs = {DOTTED_I: "i"}
    for capital in _OTHER_SMALL:
        if (fitting := small_letters(capital, letters)) and fitting[0] != capital.lower():
            pairs[capital] = fitting[0]
    return pairs


def doubtful_capitals(letters: Collection[str]) -> dict[str, list[str]]:
    """The capitals that the letters leave open, each with what it may stand for."""
    choices = {capital: small_letters(capital, letters) for capital in _OTHER_SMALL}
    if DOTTED_I in letters:  # it is the capital of i, and I is left for the other
        choices["I"] = ["ı"]
    return {
        capital: fitting
        for capital, fitting in choices.items()
        # A capital whose own small letter is there is in doubt only if the other lacks one.
        if len(fitting) > 1 and len({small.upper() for small in fitting}) == 1
    }
