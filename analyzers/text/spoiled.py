"""Forms that were taken from a text in the text's spelling, and not in the language's own.

Release 0.2.0 lowered *Işıklar* as Unicode does, and stored *işıklar* as a form of *ışık*.

>>> own_spelling("işıklar", ["ışık"], Alphabet())
'ışıklar'
"""

from collections.abc import Iterator

import regex

from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.capitals import DOTTED_I
from analyzers.grammar.description import Description, State
from analyzers.text.signs import APOSTROPHES, HYPHENS
from analyzers.text.spelling import Orthography

TWICE_DOTTED = DOTTED_I.lower()
_TWICE_DOTTED = regex.compile(rf"{TWICE_DOTTED}(?!\p{{M}})")  # Lithuanian keeps it under an accent


def without_phantom(word: str, alphabet: Alphabet) -> str:
    """Without the second dot that Unicode gives a lowered İ."""
    if TWICE_DOTTED not in word or dict(alphabet.capitals).get(DOTTED_I) == TWICE_DOTTED:
        return word
    return _TWICE_DOTTED.sub("i", word)


def own_spelling(form: str, like: list[str], alphabet: Alphabet) -> str:
    """The form itself, unless it shows such damage. `like` are its lemma and what was predicted."""
    like = [without_phantom(word, alphabet) for word in like]
    if len(form) > 1 and form.isupper() and not any(word.isupper() for word in like):
        orthography = Orthography(alphabet, "".join(like))
        return orthography.as_form(form, like[-1])
    plain = without_phantom(form, alphabet).replace("\xad", "")
    if any(plain.startswith(word) for word in like[-1:]) or all(map(str.isascii, [plain, *like])):
        return plain
    pairs = Alphabet(tuple("".join(like)) + alphabet.declared, capitals=alphabet.capitals)
    lowered = {
        capital.lower(): small
        for capital, small in pairs.capital_pairs.items()
        if len(small) == len(capital.lower()) == 1 and small != capital.lower()
    }
    start = max((_start_as(word, plain, lowered) for word in like), key=len)
    if len(start) < 2:  # one letter in common is chance
        return plain
    rest = plain[len(start) :]
    if any(lowered.get(was) == now for was, now in zip(plain[1:], start[1:], strict=False)):
        if any(small in form for small in lowered.values()):
            return plain  # it was not all in capitals, so this is the language's own alternation
        parts = form.replace("\xad", "").split(TWICE_DOTTED)
        rest = "i".join("".join(lowered.get(c, c) for c in part) for part in parts)[len(start) :]
    return nfc(start + rest)


def spoiled_forms(description: Description) -> Iterator[tuple[str, str]]:
    """Each with its own spelling. Only what a person gave in the browser came from a text."""
    alphabet = description.alphabet
    for word in description.lexemes:
        for answer in word.answers:
            is_typed = answer.author and answer.state is State.GIVEN
            for form in answer.forms:
                if is_typed or TWICE_DOTTED in form:
                    own = own_spelling(form, [word.lemma], alphabet)
                    yield from [(form, own)] * (own != form)


def _start_as(word: str, form: str, lowered: dict[str, str]) -> str:
    """As much of the word as the form starts with, but for a wrong small letter or sign."""
    for at, (written, own) in enumerate(zip(form, word, strict=False)):
        is_sign = any(written in kind and own in kind for kind in (APOSTROPHES, HYPHENS))
        if written != own and lowered.get(written) != own and not is_sign:
            return word[:at]
    return word[: len(form)]
