"""A little Turkish: nouns with harmony and voicing, two verbs, and a word that does not inflect."""

from functools import cache

from analyzers import build
from analyzers.formats.description import loads

NOUNS = {
    "ev": "house", "okul": "school", "kitap": "book", "göz": "eye", "kız": "girl", "at": "horse",
    "süt": "milk", "yol": "road", "diş": "tooth", "top": "ball", "gül": "rose", "köy": "village",
    "baş": "head", "kuş": "bird", "dil": "tongue", "ses": "voice", "kum": "sand", "dal": "branch",
    "ana": "mother", "kedi": "cat", "kapı": "door", "kutu": "box", "ütü": "iron", "saç": "hair",
    "ok": "arrow", "kök": "root", "et": "meat", "kış": "winter",
}  # fmt: skip
VERBS = {"gel": "come", "al": "take", "gör": "see", "bul": "find", "bak": "look", "iç": "drink"}
_HIGH = dict(zip("aıoueiöü", "ııuuiiüü", strict=True))


def suffixed(word, *suffixes):
    """The word and then each suffix as it is spelt. A is a or e, I is high, and D is d or t."""
    morphs = [word]
    for suffix in suffixes:
        before = "".join(morphs).lower()
        last = [letter for letter in before if letter in _HIGH][-1]
        hard = before[-1] in "pçtkfsşh"
        letters = {"A": "ae"[last in "eiöü"], "I": _HIGH[last], "D": "dt"[hard], "C": "cç"[hard]}
        morphs.append("".join(letters.get(letter, letter) for letter in suffix))
    return morphs


NUMBER = {"SG": (), "PL": ("lAr",)}
CASE = {"NOM": (), "LOC": ("DA",), "ABE": ("sIz",)}
TENSE = {"PST": ("DI",), "EVID": ("mIş",), "COND": ("sA",)}


def tables():
    nouns = {f"N;{c};{n}": NUMBER[n] + CASE[c] for c in CASE for n in NUMBER}
    verbs = {f"V;{tense}": suffixes for tense, suffixes in TENSE.items()}
    lines = ["morphloom description 2", "vowels a e ı i o ö u ü", "capital İ i", "capital I ı"]
    for name, cells in ("N", nouns), ("V", verbs), ("ADV", {}):
        lines += [f"class {name}", *(f"cell {cell}" for cell in cells)]
    for name, cells, words in (
        ("N", nouns, NOUNS),
        ("V", verbs, VERBS),
        ("ADV", {}, {"çok": "very"}),
    ):
        for word, gloss in words.items():
            lines += [f"word {word} {name}", f"gloss {gloss}"]
            lines += [f"given {c} {''.join(suffixed(word, *own))}" for c, own in cells.items()]
    return "\n".join(lines) + "\n"


STATED = """
formation clitics TOO
  on N V ADV
  shape =da
  shape =de
formation clitics Q
  on N V
  shape =mI
  outside TOO
formation clitics NEG
  on V
  shape hiç=
formation derivation AGT
  on N
  gives N
  shape -cI
  shape -çI p ç t k f s ş h
formation derivation NMLZ
  on V
  gives N
  shape -mA
formation compounds NN
  on N
  gives N
formation names PROPN
  gives N
  link '
formation numbers NUM
  gives N
  link '
  reading 5 beş
  reading 6 altı
  reading 0 sıfır
  reading 10 on
  reading 00 yüz
"""


@cache
def stated():
    return build(loads(tables() + STATED))


def glossed(analyzer, word):
    return [(str(each.reading), each.cut, each.gloss) for each in analyzer.morphemes(word)]
