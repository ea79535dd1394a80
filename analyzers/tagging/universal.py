"""Between UniMorph's features and those of Universal Dependencies.

>>> to_universal(("N", "GEN", "SG", "PSS1P"))
('NOUN', ['Case=Gen', 'Number=Sing', 'Number[psor]=Plur', 'Person[psor]=1'])
>>> from_universal("VERB", ["Tense=Past", "VerbForm=Part"])
('V.PTCP', 'PST')
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from analyzers.formats.common.features import word_class_of
from analyzers.formats.common.parts_of_speech import class_tag

_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
UPOS = frozenset(_UPOS.split())
_CLASSES = {"N": "NOUN", "V": "VERB", "PRO": "PRON", "CONJ": "CCONJ", "COMP": "SCONJ"}
_MORE_CLASSES = {"ART": "DET", "CLF": "NOUN", "A": "ADJ"}
_VERB_FORMS = {"V.PTCP": "VerbForm=Part", "V.CVB": "VerbForm=Conv", "V.MSDR": "VerbForm=Vnoun"}

# A bare value is spelt alike in both schemes. Where several map to one, the first comes back.
_VALUES = {
    "Animacy": "ANIM INAN HUM NHUM",
    "Aspect": "IPFV:Imp PFV:Perf PRF:Perf PROG PROSP ITER HAB",
    "Case": "NOM ACC ERG ABS DAT GEN VOC INS LOC COM ESS ABL ALL BEN PRT:Par PRIV:Abe TRANS:Tra "
    "TERM:Ter EQTV:Equ COMPV:Cmp PRP:Cau PROL:Per IN+ESS:Ine IN+ALL:Ill IN+ABL:Ela AT+ESS:Ade "
    "AT+ALL:All AT+ABL:Abl ON+ESS:Sup ON+ALL:Sub ON+ABL:Del INST:Ins",
    "Clusivity": "INCL:In EXCL:Ex",
    "Definite": "DEF INDF:Ind NDEF:Ind SPEC PSSD:Cons",
    "Degree": "CMPR:Cmp SPRL:Sup EQT:Equ",
    "Deixis": "PROX PROXM:Prox MED REMT",
    "Evident": "FH NFH",
    "Gender": "MASC FEM NEUT",
    "Mood": "IND SBJV:Sub IMP COND:Cnd OPT POT IRR ADM PURP:Prp QUOT:Qot OBLIG:Nec JUS",
    "Number": "SG:Sing PL:Plur DU:Dual TRI PAUC GPAUC:Grpa GRPL INVN:Inv COUNT",
    "Person": "0 1 2 3 4",
    "Polarity": "POS NEG",
    "Polite": "INFM FORM ELEV HUMB",
    "PronType": "ART",
    "Reflex": "REFL:Yes",
    "Tense": "PRS:Pres PST:Past FUT PRES PAST",
    "VerbForm": "FIN NFIN:Inf INF",
    "Voice": "ACT MID PASS ANTIP DIR INV CAUS:Cau RECP:Rcp AGFOC:Act PFOC:Pass",
}
_PAIRS = {
    ours: f"{name}={theirs or ours.capitalize()}"
    for name, values in _VALUES.items()
    for ours, _, theirs in (value.partition(":") for value in values.split())
} | _VERB_FORMS
_BACK = {pair: feature for feature, pair in reversed(_PAIRS.items())}

_LAYERS = {"PSS": "psor", "ARGNO": "subj", "ARGAC": "obj", "ARGAB": "abs", "ARGER": "erg"}
_LAYERS |= {"ARGDA": "dat", "ARGBE": "ben"}
_ROLES = {"PSS": "psor", "NOM": "subj", "ACC": "obj", "ABS": "abs", "ERG": "erg", "DAT": "dat"}
_NUMBERS = {"S": "SG", "D": "DU", "P": "PL"}
_GENDERS = {"M": "MASC", "F": "FEM"}
_FUSED = re.compile(f"({'|'.join(_LAYERS)})([1-4])([SDP]?)([MF]?)")
_NESTED = re.compile(rf"({'|'.join(_ROLES)})\((.+)\)")
_PERSON_NUMBER = re.compile("([1-4])(SG|DU|PL)")
_UNIVERSAL = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*")


def to_universal(features: Sequence[str]) -> tuple[str, list[str]]:
    """UPOS and sorted FEATS. A feature without a counterpart is left out."""
    word_class = word_class_of(tuple(features)) or "".join(features[:1])
    word_class = class_tag(word_class).upper()
    upos = word_class if word_class in UPOS else (_CLASSES | _MORE_CLASSES).get(word_class, "X")
    values = defaultdict(set)
    for feature in features:
        for pair in _pairs(feature):
            name, _, value = pair.partition("=")
            values[name].add(value)
    if values.get("VerbForm", set()) > {"Inf"}:  # NFIN only repeats that a participle is not finite
        values["VerbForm"].remove("Inf")
    names = sorted(values, key=str.lower)
    return upos, [f"{name}={','.join(sorted(values[name], key=str.lower))}" for name in names]


def _pairs(feature: str) -> list[str]:
    if _UNIVERSAL.fullmatch(feature):
        return [feature]
    feature = feature.upper()
    if feature in _PAIRS:
        return [_PAIRS[feature]]
    if found := _FUSED.fullmatch(feature):
        inner = [found[2], _NUMBERS.get(found[3], ""), _GENDERS.get(found[4], "")]
        return _layered(inner, _LAYERS[found[1]])
    if found := _NESTED.fullmatch(feature):
        return _layered(re.split("[,;]", found[2]), _ROLES[found[1]])
    found = _PERSON_NUMBER.fullmatch(feature)
    alternatives = found.groups() if found else re.split("[/+]", feature.strip("{}"))
    return [_PAIRS[each] for each in alternatives] if set(alternatives) <= _PAIRS.keys() else []


def _layered(features: Iterable[str], layer: str) -> list[str]:
    return [_PAIRS[each].replace("=", f"[{layer}]=") for each in features if each in _PAIRS]


def from_universal(upos: str, feats: Iterable[str]) -> tuple[str, ...]:
    """The word class and features. A pair without a counterpart stays as it is: `PronType=Prs`."""
    word_class = next((ours for ours, theirs in _CLASSES.items() if theirs == upos), upos)
    features = []
    for pair in feats:
        name, _, values = pair.partition("=")
        singles = [f"{name}={value}" for value in values.split(",")]
        if word_class == "V" and pair in _VERB_FORMS.values():
            word_class = _BACK[pair]
        elif all(single in _BACK for single in singles):
            features.append("/".join(_BACK[single] for single in singles))
        else:
            features += singles
    return (word_class, *features)
