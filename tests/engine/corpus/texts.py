"""A glossed Turkish text in Toolbox's lines. No word is in it in all of its forms."""

from tests.engine.formation.turkish import NOUNS, VERBS, suffixed

AFFIXES = {
    "PL": "-lAr", "LOC": "-DA", "ABL": "-DAn", "ABE": "-sIz", "DIM": "-CIk",
    "PST": "-DI", "EVID": "-mIş", "COND": "-sA", "2PL": "-nIz", "Q": "=mI",
}  # fmt: skip
_OF_NOUNS = ["", "PL", "LOC", "ABL", "PL LOC", "PL ABL", "ABE", "LOC Q", "DIM", "DIM PL", "Q"]
_OF_VERBS = ["PST", "EVID", "COND", "PST 2PL", "COND 2PL", "PST Q"]


def word(stem, glosses="", underlying=False):
    """Its three columns."""
    glosses = glosses.split()
    signs, shapes = ([AFFIXES[g][part] for g in glosses] for part in (0, slice(1, None)))
    spelt = suffixed(stem, *shapes)
    cut = stem + "".join(map(str.__add__, signs, shapes if underlying else spelt[1:]))
    return "".join(spelt), cut, (NOUNS | VERBS)[stem] + "".join(map(str.__add__, signs, glosses))


def block(*words):
    rows = zip("tmg", zip(*words, strict=True), strict=True)
    return "".join(f"\\{marker} {' '.join(row)}\n" for marker, row in rows) + "\n"


def corpus(underlying=False, nouns=tuple(NOUNS)):
    """Each stem lacks every third of the forms, and each another third."""
    blocks = (
        block(*(word(stem, own, underlying) for n, own in enumerate(forms, at) if n % 3))
        for stems, forms in ((nouns, _OF_NOUNS), (VERBS, _OF_VERBS))
        for at, stem in enumerate(stems)
    )
    return "".join(blocks)


def unseen():
    """The forms that the corpus lacks, each with its cut and its gloss."""
    return [
        word(stem, own)
        for stems, forms in ((NOUNS, _OF_NOUNS), (VERBS, _OF_VERBS))
        for at, stem in enumerate(stems)
        for n, own in enumerate(forms, at)
        if not n % 3
    ]
