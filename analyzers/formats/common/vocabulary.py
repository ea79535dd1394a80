"""The features of UniMorph and Universal Dependencies, by category and in their usual order.

>>> place_of("Number=Plur"), place_of("pl")
(Place(category='number', rank=5, role=''), Place(category='number', rank=5, role=''))
>>> cell_named("Past tense, 3rd person plural")
('PST', '3', 'PL')
"""

import re
from functools import lru_cache
from typing import NamedTuple

from analyzers.grammar.description import Cell
from analyzers.translation import gettext_noop

# Each feature is followed by the other names that dictionaries and headings have for it.
_CATEGORIES = {
    gettext_noop("verb form"): "FIN:finite NFIN:infinitive:inf:infinitivo:infinitif "
    "V.PTCP:participle PTCP V.CVB:converb CVB V.MSDR:masdar GER:gerund SUP:supine",
    gettext_noop("voice"): "ACT:active MID:middle PASS:passive ANTIP:antipassive DIR INV AGFOC "
    "PFOC LFOC BFOC ACFOC IFOC CFOC CAUS:causative APPL:applicative RECP:reciprocal REFL:reflexive",
    gettext_noop("mood"): "IND:indicative REAL:realis IRR:irrealis SBJV:subjunctive "
    "COND:conditional OPT:optative POT:potential IMP:imperative JUS:jussive PURP INTEN LKLY ADM "
    "OBLIG DEB PERM DED SIM",
    gettext_noop("tense"): "PRS:present:pres:presente:présent PST:past:preterite:pasado:passado:"
    "passé FUT:future:futuro:futur IMMED HOD 1DAY RCT RMT",
    gettext_noop("aspect"): "IPFV:imperfective PFV:perfective PRF:perfect PROG:progressive "
    "HAB:habitual PROSP ITER",
    gettext_noop("evidence"): "FH DRCT SEN VISU NVSEN AUD NFH QUOT RPRT HRSY INFER ASSUM",
    gettext_noop("polarity"): "POS:affirmative NEG:negative",
    gettext_noop("question"): "DECL:declarative INT:interrogative",
    gettext_noop("degree"): "CMPR:comparative SPRL:superlative EQT",
    gettext_noop("case"): "NOM:nominative ABS:absolutive ERG:ergative GEN:genitive DAT:dative "
    "ACC:accusative OBL:oblique INS:instrumental LOC:locative ABL:ablative ALL:allative "
    "PRT:partitive ESS:essive IN+ESS:inessive IN+ABL:elative IN+ALL:illative AT+ESS:adessive "
    "AT+ABL AT+ALL ON+ESS ON+ABL ON+ALL TRANS:translative COM:comitative PRIV:abessive "
    "BEN:benefactive TERM:terminative PRP EQTV FRML PROL PROPR AVR COMPV VOC:vocative",
    gettext_noop("definiteness"): "INDF:indefinite NDEF DEF:definite SPEC NSPEC",
    gettext_noop("person"): "1:1st:first 2:2nd:second 3:3rd:third 4:4th 0",
    gettext_noop("clusivity"): "INCL:inclusive EXCL:exclusive",
    gettext_noop("number"): "SG:singular:sing:singulier:singolare:единственное SGV:singulative "
    "DU:dual:duel TRI:trial PAUC:paucal PL:plural:plur:pluriel:plurale:plurals:meervoud:jamak:"
    "wingi:множественное GRPL GPAUC INVN",
    gettext_noop("gender"): "MASC:masculine:masculino:masculin FEM:feminine:feminino:femenino:"
    "féminin NEUT:neuter",
    gettext_noop("noun class"): " ".join(f"BANTU{number}" for number in range(1, 24)),
    gettext_noop("animacy"): "ANIM:animate HUM NHUM INAN:inanimate",
    gettext_noop("politeness"): "INFM:informal FORM:formal POL ELEV HUMB",
    gettext_noop("possessor"): "NPSS PSSD:possessed",
}
PERSON_AND_NUMBER = gettext_noop("person and number")
CATEGORIES = (*_CATEGORIES, PERSON_AND_NUMBER)

_UNIVERSAL_NAMES = {
    "VerbForm": "verb form",
    "Definite": "definiteness",
    "Evident": "evidence",
    "Polite": "politeness",
    "NounClass": "noun class",
}
# The values that Universal Dependencies spells neither as a feature above nor as its name.
_UNIVERSAL_VALUES = {
    "Aspect": {"Imp": "IPFV", "Perf": "PFV"},
    "Case": {"Par": "PRT", "Ine": "IN+ESS", "Ela": "IN+ABL", "Ill": "IN+ALL", "Ade": "AT+ESS"},
    "Definite": {"Ind": "INDF"},
    "Degree": {"Cmp": "CMPR", "Sup": "SPRL"},
    "Mood": {"Sub": "SBJV", "Cnd": "COND"},
    "VerbForm": {"Part": "V.PTCP", "Conv": "V.CVB"},
}
# Alone in a dictionary's label, these more often mean a comment, a definition and so on.
_AMBIGUOUS = {"COM", "DEF", "GEN", "LOC", "POS", "FORM", "TRANS", "SEN", "TERM", "AUD", "ALL"}
_FILLERS = {"form", "forms", "forma", "forme", "tense", "person", "case", "irregular", "of"}
_NUMBERS = {"S": "SG", "D": "DU", "P": "PL"}
_FUSED = re.compile(r"([1-4])(SG?|DU?|PL?)|(SG|DU|PL)([1-4])")
_OF_ANOTHER = re.compile(r"(PSS|PX|ARG(?:NO|AC|AB|ER|DA|BE))(.+)|(\w+)\((.+)\)")
_UNIVERSAL = re.compile(r"([A-Z][A-Za-z0-9]*)(?:\[(\w+)\])?=(.+)")


class Place(NamedTuple):
    category: str
    rank: int
    role: str = ""  # whose person or number it is, if not the word's own


_ENTRIES = [
    (Place(category, rank), entry.split(":"))
    for category, entries in _CATEGORIES.items()
    for rank, entry in enumerate(entries.split())
]
_PLACES = {names[0]: place for place, names in _ENTRIES}
_NAMES = {names[0]: names[1] for _, names in _ENTRIES if names[1:]}
# These are not taken for features in a heading.
_NAMES |= {
    "HUM": "human",
    "NHUM": "non-human",
    "NPSS": "unpossessed",
    "NDEF": "indefinite",
    "AGFOC": "agent focus",
    "PFOC": "patient focus",
    "RCT": "recent",
    "RMT": "remote",
    "ON+ESS": "superessive",
    "ON+ABL": "delative",
    "ON+ALL": "sublative",
    "AT+ABL": "ablative",
    "AT+ALL": "allative",
}
_FEATURES = {name.lower(): names[0] for _, names in _ENTRIES for name in names}


def in_capitals(feature: str) -> str:
    """`pl` is `PL`. The capitals of a feature that is not UniMorph's may mean something."""
    upper = feature.upper()
    return upper if upper in _PLACES or _FUSED.fullmatch(upper) else feature


def identity(cell: Cell) -> Cell:
    """The same for `V;1;SG`, `singular;1;V` and `V;1s`."""
    features = list(map(standard_feature, cell))
    parts = [part for feature in features for part in _unfused(feature)]
    # With two persons, it matters which number goes with which.
    return tuple(sorted(parts if sum(map(str.isdigit, parts)) == 1 else features))


def standard_feature(word: str) -> str:
    return _FEATURES.get(word.lower()) or _fused(word) or word


def standard_features(label: Cell) -> Cell:
    """The words of a label as UniMorph's features, where it has them."""
    if all(word.isupper() or word.isdigit() for word in label):
        return label
    words = [word for word in label if word.lower() not in _FILLERS] or label
    return tuple(map(standard_feature, words))


@lru_cache(maxsize=4096)
def cell_named(label: str) -> Cell:
    """The features that the name of a field or a column consists of, or else none."""
    cell = standard_features(tuple(re.findall(r"[^\s.,;_()-]+", label.lower())))
    known = all(feature in _PLACES or _FUSED.fullmatch(feature) for feature in cell)
    vague = len(cell) == 1 and (label.strip(". ").upper() in _AMBIGUOUS or cell[0].isdigit())
    return cell if known and not vague else ()


def names_a_feature(heading: str) -> bool:
    """Whether it has a word such as *plural* in it."""
    words = re.findall(r"[^\s.,;_()-]+", heading)
    return any(cell_named(word) for word in words)


def place_of(feature: str) -> Place | None:
    if found := _UNIVERSAL.fullmatch(feature):
        name, role, value = found.groups("")
        ours = _UNIVERSAL_VALUES.get(name, {}).get(value) or _FEATURES.get(value.lower(), "")
        category = _UNIVERSAL_NAMES.get(name, name.lower())
        place = _PLACES.get(ours)
        last = -1 if (name, value) == ("Degree", "Pos") else len(_PLACES)
        return Place(category, place.rank if place and place.category == category else last, role)
    if place := _PLACES.get(_FEATURES.get(feature.lower(), "")):
        return place
    feature = feature.upper()
    if len(parts := _unfused(feature)) == 2:
        return Place(PERSON_AND_NUMBER, 10 * _PLACES[parts[1]].rank + _PLACES[parts[0]].rank)
    if found := _OF_ANOTHER.fullmatch(feature):
        role, inner = found[1] or found[3], re.sub("[,;]", "", found[2] or found[4])
        place = place_of(inner[:3]) or place_of(inner[:2]) or Place(PERSON_AND_NUMBER, len(_PLACES))
        if role in ("PSS", "PX"):
            return Place("possessor", 2 + place.rank)
        return place._replace(role=role)
    # Alternatives and local cases, as in NOM/ACC and POST+ESS, go with their parts.
    places = [_PLACES.get(part) for part in re.split("[/+]", feature.strip("{}"))]
    return next(filter(None, places), None)


def name_of(feature: str) -> str:
    """In English, such as "genitive" or "1st person plural possessor"; empty if it has none."""
    if found := _UNIVERSAL.fullmatch(feature):
        name, role, value = found.groups("")
        ours = _UNIVERSAL_VALUES.get(name, {}).get(value) or standard_feature(value)
        return " ".join(filter(None, [name_of(ours) or f"{name} {value}".lower(), role]))
    if (found := _OF_ANOTHER.fullmatch(feature)) and found[1] in ("PSS", "PX"):
        return _NAMES.get(feature) or f"{name_of(found[2]) or found[2]} possessor"
    parts = _unfused(standard_feature(feature))
    return " ".join(_NAMES.get(part, "") + " person" * (part in "1234") for part in parts).strip()


def _unfused(feature: str) -> tuple[str, ...]:
    found = _FUSED.fullmatch(feature)
    return (found[1] or found[4], _NUMBERS[(found[2] or found[3])[0]]) if found else (feature,)


def _fused(word: str) -> str:
    parts = _unfused(word.upper())
    return "".join(parts) if len(parts) == 2 else ""
