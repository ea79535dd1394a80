"""Plain names for the commonest UniMorph features, and plain questions about them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

WORD_CLASSES = {
    "N": _("noun"),
    "V": _("verb"),
    "ADJ": _("adjective"),
    "ADV": _("adverb"),
    "PRO": _("pronoun"),
    "NUM": _("numeral"),
    "ADP": _("adposition"),
    "CONJ": _("conjunction"),
    "PART": _("particle"),
    "PROPN": _("name"),
}
FEATURES = WORD_CLASSES | {
    "SG": _("singular"),
    "DU": _("dual"),
    "PL": _("plural"),
    "NOM": _("nominative"),
    "ACC": _("accusative"),
    "GEN": _("genitive"),
    "DAT": _("dative"),
    "LOC": _("locative"),
    "INS": _("instrumental"),
    "ABL": _("ablative"),
    "VOC": _("vocative"),
    "ERG": _("ergative"),
    "ABS": _("absolutive"),
    "MASC": _("masculine"),
    "FEM": _("feminine"),
    "NEUT": _("neuter"),
    "ANIM": _("animate"),
    "INAN": _("inanimate"),
    "DEF": _("definite"),
    "INDF": _("indefinite"),
    "1": _("first person"),
    "2": _("second person"),
    "3": _("third person"),
    "PST": _("past"),
    "PRS": _("present"),
    "FUT": _("future"),
    "PFV": _("perfective"),
    "IPFV": _("imperfective"),
    "IND": _("indicative"),
    "SBJV": _("subjunctive"),
    "COND": _("conditional"),
    "IMP": _("imperative"),
    "NFIN": _("infinitive"),
    "POS": _("affirmative"),
    "NEG": _("negative"),
    "CMPR": _("comparative"),
    "SPRL": _("superlative"),
}


@dataclass(frozen=True)
class Category:
    name: "StrOrPromise"
    question: "StrOrPromise"
    example: "StrOrPromise"
    values: tuple[str, ...]
    word_classes: tuple[str, ...]

    def suits(self, word_class: str) -> bool:
        return word_class in self.word_classes or word_class not in ("N", "V", "ADJ")


CATEGORIES = {
    "case": Category(
        _("case"),
        _("Does the word change with its role in the sentence?"),
        _("Like “she” in “she sees me”, but “her” in “I see her”."),
        ("NOM", "ACC", "GEN", "DAT", "LOC", "INS"),
        ("N", "ADJ"),
    ),
    "tense": Category(
        _("tense"),
        _("Does it change with when something happens?"),
        _("Like “I walk” today, but “I walked” yesterday."),
        ("PRS", "PST", "FUT"),
        ("V",),
    ),
    "person": Category(
        _("person"),
        _("Does it change with who is doing it?"),
        _("Like “I am”, “you are” and “she is”."),
        ("1", "2", "3"),
        ("V",),
    ),
    "number": Category(
        _("number"),
        _("Does the word change when there are several?"),
        _("Like one “child”, but several “children”."),
        ("SG", "PL"),
        ("N", "V", "ADJ"),
    ),
    "gender": Category(
        _("gender"),
        _("Does it change to match the word that it describes?"),
        _("Like Spanish “rojo” for a red book, but “roja” for a red house."),
        ("MASC", "FEM", "NEUT"),
        ("ADJ",),
    ),
}


def plain_name(feature: str) -> str:
    return str(FEATURES.get(feature, feature))


def feature_for(label: str) -> str:
    """UniMorph's feature for a plain name, or else the name in capitals."""
    known = {str(name).casefold(): feature for feature, name in FEATURES.items()}
    return known.get(label.casefold()) or "_".join(label.upper().replace(";", " ").split())
