"""An invented language whose verbs have ten categories of four values: 1,048,576 cells."""

import random

STEMS = ["gel", "kal", "kitap", "ev", "dal", "sev", "tak", "cep", "bil", "yaz", "sil"]
_SUFFIXES = (
    "lAr mIs gIl,tI sIn pAk,dA rIk An,mA Il cAk,yAr zI bAn,sA kIm vAt,nIz fA Im,mI hAl Az,"
    "dIr jA nAk,gA lIk rA"
)
SUFFIXES = {
    f"{letter}{number}": shape
    for letter, shapes in zip("ABCDEFGHIJ", _SUFFIXES.split(","), strict=True)
    for number, shape in enumerate(["", *shapes.split()])
}
CATEGORIES = [[f"{letter}{number}" for number in range(4)] for letter in "ABCDEFGHIJ"]
FIRST = ("V", *(values[0] for values in CATEGORIES))


def form_of(stem, cell):
    """Vowels harmonize, and a stem's last p is voiced before a vowel."""
    ending = "".join(SUFFIXES[feature] for feature in cell[1:])
    if stem.endswith("p") and ending[:1].isupper():
        stem = stem[:-1] + "b"
    is_back = [vowel for vowel in stem if vowel in "aeiı"][-1] in "aı"
    return stem + ending.replace("A", "ea"[is_back]).replace("I", "iı"[is_back])


def cell_with(*features):
    return ("V", *(next((v for v in own if v in features), own[0]) for own in CATEGORIES))


def random_cells(count):
    chance = random.Random(count)
    return [("V", *map(chance.choice, CATEGORIES)) for _ in range(count)]


def description():
    """Each suffix alone on one of the words, and the order of the positions on two of them."""
    lines = ["morphloom description 2", "class V"]
    lines += [f"  parameter {own[0][0]} {' '.join(own)}" for own in CATEGORIES]
    lines.append("  table V " + " ".join(map(";".join, CATEGORIES)))
    for number, stem in enumerate(STEMS):
        cells = [FIRST, *map(cell_with, SUFFIXES if number < 2 else ["A1", "C3", "D2", "E2"])]
        cells += [cell_with(*(own[n] for own in CATEGORIES)) for n in (1, 2, 3) if number < 2]
        lines.append(f"word {stem} V")
        for cell in dict.fromkeys(cells) if number < 9 else ():
            lines.append(f"  given {';'.join(cell)} {form_of(stem, cell)}")
    return "\n".join(lines) + "\n"
