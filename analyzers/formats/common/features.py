"""Features as people write them, and the part of speech among them.

>>> word_class_of(parse_cell("PSS1P;N")), word_class_of(parse_cell("V.PTCP;PST"))
('N', 'V')
"""

import re

from analyzers.formats.common.options import tidy
from analyzers.grammar.description import Cell

UNKNOWN_CLASS = "X"

OPEN_CLASSES = frozenset({"N", "V", "ADJ", "PROPN"})
# Some of these are also ordinary features in other schemes (COMP, PART), so the major ones win.
_MINOR = frozenset(
    {"PRO", "CLF", "ART", "DET", "ADV", "AUX", "ADP", "COMP", "CONJ", "NUM", "PART", "INTJ"}
)
# As the first feature, in any capitals, these are the classes of other schemes of tags.
_OTHER_SCHEMES = re.compile(
    "(?i)noun|verb|adj(ective)?|adv(erb)?|propn|nprop|proper noun|pro(n|noun)?|det(erminer)?|"
    "art(icle)?|aux(iliary)?|adp(osition)?|conj(unction)?|num(eral)?|particle|clf|classifier|"
    "intj|interj(ection)?"
)
_SIMPLE_BRACKETS = r"(?:\([^()]*\)|[^{}])+"


def parse_cell(text: str, separators: str = ";") -> Cell:
    """A separator inside brackets belongs to its feature, as in `NOM(PL;PSS(1,PL))`."""
    parts = re.findall(_SIMPLE_BRACKETS.format(separators), text)
    if text.count("(") > 1 and text.count("(") == text.count(")"):
        parts, depth = [], 0
        for piece in re.findall(f"[{separators}]|[^{separators}]+", text):
            if depth > 0:
                parts[-1] += piece
            elif not re.fullmatch(f"[{separators}]", piece):
                parts.append(piece)
            depth += piece.count("(") - piece.count(")")
    return tuple(filter(None, map(tidy, parts)))


def parse_label(text: str) -> Cell:
    """The features in a heading or a dictionary's label: `N;GEN;SG`, `gen.sg`, `Nom. Sg.`."""
    return parse_cell(text, ";" if ";" in text else r".,+\s")


def word_class_of(cell: Cell) -> str:
    """The part of speech among a cell's features, or "" if there is none."""
    heads = [feature.partition(".")[0] if feature[:2] == "V." else feature for feature in cell]
    if heads and (heads[0] in OPEN_CLASSES or _OTHER_SCHEMES.fullmatch(heads[0])):
        return heads[0]
    return next((head for tags in (OPEN_CLASSES, _MINOR) for head in heads if head in tags), "")


def with_class(word_class: str, cell: Cell) -> Cell:
    """The cell with its word class in front, unless it is there already."""
    if not word_class or word_class in cell or word_class_of(cell) == word_class:
        return cell
    return (word_class, *cell)


def looks_like_features(text: str) -> bool:
    """Whether a text is more like `N;GEN;SG`, `GEN.SG` or `N` than like a word."""
    if len(text) > 300 or not text:
        return False
    if word_class_of(parse_cell(text)[:1]) and (text.isupper() or ";" in text):
        return True
    return bool(
        re.fullmatch(r"[^\s;]+(; ?[^\s;]+)+;?|[A-Z0-9]+([.+ ][A-Z0-9]+)+|[123][A-Z]+", text)
    )
