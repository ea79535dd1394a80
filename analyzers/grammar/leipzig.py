r"""Morphs and their glosses, written by the Leipzig Glossing Rules.

ev-ler-den     s<um>u~sulat      meja~meja    went     kutib-a
house-PL-ABL   <AV>FUT~write     table~PL     go.PST   write\PASS-3SG
"""

import re
from collections.abc import Iterator, Sequence

from analyzers.grammar.morphs import Morph, Role

# For an affix and a copy that express no feature.
_THEME, _REDUPLICATION = "TH", "RED"
_SIGNS = {frozenset([Role.STEM, Role.COPY]): "~", frozenset([Role.COPY]): "~"}
_NAMED = re.compile(r"([A-Z]\w*)(?:\[\w+\])?=(.+)")  # as in Universal Dependencies
_PERSONS = ("1", "2", "3", "4")
_NUMBERS = ("SG", "DU", "PL", "SING", "DUAL", "PLUR")


def gloss_of(morph: Morph, meaning: str) -> str:
    """`meaning` is the stem's. Of several senses, the first is taken."""
    gloss = labels(morph.features)
    if morph.role == Role.STEM:
        sense = re.split("[;,] ", meaning.strip())[0]
        gloss = ".".join(filter(None, [_one_word(sense), gloss]))
    gloss = gloss or (_REDUPLICATION if morph.role == Role.COPY else _THEME)
    return f"{gloss}\\{labels(morph.changes)}" if morph.changes else gloss


def interlinear(morphs: Sequence[Morph], glosses: Sequence[str]) -> tuple[str, str]:
    """The word cut into its morphs, and their glosses with the same signs between them."""
    cut = meant = ""
    last = Role.STEM
    for role, text, gloss in _with_infixes(morphs, glosses):
        if cut:
            sign = _SIGNS.get(frozenset([last, role]), "=" if Role.CLITIC in (last, role) else "-")
            # A space or a hyphen of the spelling serves as the cut.
            sign = " " if sign == "-" and " " in cut[-1] + text[0] else sign
            cut, meant = (cut.rstrip(" -") or cut) + sign, meant + sign
            text = text.lstrip(" -") or text
        cut, meant, last = cut + text, meant + gloss, role
    return cut, meant


def _with_infixes(
    morphs: Sequence[Morph], glosses: Sequence[str]
) -> Iterator[tuple[Role, str, str]]:
    infixes: list[tuple[Morph, str]] = []
    for morph, gloss in zip(morphs, glosses, strict=True):
        if morph.role == Role.INFIX:
            infixes.append((morph, f"<{gloss}>"))
            continue
        text = morph.text
        for infix, _ in reversed(infixes):
            text = f"{text[: infix.place]}<{infix.text}>{text[infix.place :]}"
        # An infix is glossed on the side of its host that it is nearer to.
        early = [own for infix, own in infixes if 2 * infix.place <= len(morph.text)]
        late = [own for _, own in infixes[len(early) :]]
        yield morph.role, text, "".join([*early, gloss, *late])
        infixes = []


def labels(features: Sequence[str]) -> str:
    """Joined by full stops, but for a person and its number: `PST.3SG`."""
    found = [_one_word(_label(feature)) for feature in features]
    persons = [label for label in found if label in _PERSONS]
    numbers = [label for label in found if label in _NUMBERS]
    if len(persons) == len(numbers) == 1:
        found.remove(numbers[0])
        found[found.index(persons[0])] += numbers[0]
    return ".".join(found)


def _label(feature: str) -> str:
    if named := _NAMED.fullmatch(feature):
        return (named[1] if named[2] == "Yes" else named[2]).upper()
    return feature


def _one_word(text: str) -> str:
    return re.sub(r"[-=~<>\\]", "_", ".".join(text.split()))
