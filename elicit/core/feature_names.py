"""Plain names and explanations for the commonest UniMorph features."""

from typing import TYPE_CHECKING

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override, pgettext_lazy

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# Each has a name, and what it means to someone who does not know the name.
Terms = dict[str, tuple["StrOrPromise", "StrOrPromise"]]

WORD_CLASSES: Terms = {
    "N": (pgettext_lazy("word class", "noun"), _("People and things: child, river")),
    "V": (pgettext_lazy("word class", "verb"), _("Doing and happening: go, sleep")),
    "ADJ": (pgettext_lazy("word class", "adjective"), _("What things are like: big, red")),
    "PRO": (pgettext_lazy("word class", "pronoun"), _("Words that stand for others: she, this")),
    "ADV": (pgettext_lazy("word class", "adverb"), _("How, when and where: slowly, today")),
    "NUM": (pgettext_lazy("word class", "numeral"), _("Counting: two, ten")),
    "ADP": (pgettext_lazy("word class", "adposition"), _("Placing things: in, with, after")),
    "CONJ": (pgettext_lazy("word class", "conjunction"), _("Joining: and, because")),
    "PART": (pgettext_lazy("word class", "particle"), _("Other small words: yes, only")),
    "PROPN": (pgettext_lazy("word class", "name"), _("Names of people and places")),
}
NOUN_CLASSES: Terms = {
    f"BANTU{number}": (format_lazy(_("noun class {number}"), number=number), "")
    for number in range(1, 19)
}
FEATURES: Terms = {
    **WORD_CLASSES,
    "SG": (_("singular"), _("one")),
    "DU": (_("dual"), _("two")),
    "PAUC": (_("paucal"), _("a few")),
    "PL": (_("plural"), _("several")),
    "NOM": (_("nominative"), _("it does something")),
    "ACC": (_("accusative"), _("I see it")),
    "GEN": (_("genitive"), _("of it")),
    "DAT": (_("dative"), _("to or for it")),
    "LOC": (_("locative"), _("in or at it")),
    "INS": (_("instrumental"), _("by means of it")),
    "ABL": (_("ablative"), _("from it")),
    "VOC": (_("vocative"), _("calling to it")),
    "ALL": (_("allative"), _("towards it")),
    "COM": (_("comitative"), _("together with it")),
    "ERG": (_("ergative"), _("it acts on something")),
    "ABS": (_("absolutive"), _("it sleeps, or is acted on")),
    "MASC": (_("masculine"), _("as for a man")),
    "FEM": (_("feminine"), _("as for a woman")),
    "NEUT": (_("neuter"), _("as for a thing")),
    "ANIM": (_("animate"), _("something alive")),
    "INAN": (_("inanimate"), _("something not alive")),
    **NOUN_CLASSES,
    "INDF": (_("indefinite"), _("any one")),
    "DEF": (_("definite"), _("the one we know")),
    "NPSS": (_("unpossessed"), _("nobody’s")),  # UniMorph leaves this one unmarked
    "PSS1S": (_("my"), ""),
    "PSS2S": (_("your (one person)"), ""),
    "PSS3S": (_("his or her"), ""),
    "PSS1P": (_("our"), ""),
    "PSS2P": (_("your (several people)"), ""),
    "PSS3P": (_("their"), ""),
    "PSSD": (_("possessed"), _("somebody’s")),
    "1": (_("first person"), _("I, we")),
    "2": (_("second person"), _("you")),
    "3": (_("third person"), _("he, she, it, they")),
    "4": (_("fourth person"), _("yet another one")),
    "PRS": (_("present"), _("now")),
    "PST": (_("past"), _("before now")),
    "FUT": (_("future"), _("later")),
    "RCT": (_("recent past"), _("a short while ago")),
    "RMT": (_("remote past"), _("long ago")),
    "IPFV": (_("imperfective"), _("going on, or repeated")),
    "PFV": (_("perfective"), _("done and finished")),
    "PROG": (_("progressive"), _("in the middle of it")),
    "HAB": (_("habitual"), _("usually")),
    "PRF": (_("perfect"), _("has done it")),
    "IND": (_("indicative"), _("stating a fact")),
    "IMP": (_("imperative"), _("giving an order")),
    "SBJV": (_("subjunctive"), _("wished or supposed")),
    "COND": (_("conditional"), _("would do it")),
    "POT": (_("potential"), _("can do it")),
    "NFIN": (_("infinitive"), _("to do it")),
    "V.PTCP": (_("participle"), ""),
    "V.CVB": (_("converb"), _("while doing it")),
    "POS": (_("affirmative"), _("it is so")),
    "NEG": (_("negative"), _("it is not so")),
    "CMPR": (_("comparative"), _("more so")),
    "SPRL": (_("superlative"), _("most of all")),
}
_PERSONS = {
    ("1", "SG"): _("I"),
    ("2", "SG"): _("you (one person)"),
    ("3", "SG"): _("he, she or it"),
    ("1", "PL"): _("we"),
    ("2", "PL"): _("you (several people)"),
    ("3", "PL"): _("they"),
}


def plain_name(feature: str) -> str:
    return str(FEATURES[feature][0]) if feature in FEATURES else feature


def meaning(*features: str) -> str:
    """Such as "we · before now". A person and a number make one pronoun."""
    pair = next((pair for pair in _PERSONS if set(pair) <= set(features)), None)
    rest = [FEATURES[name][1] for name in features if name in FEATURES and name not in (pair or ())]
    return " · ".join(filter(None, map(str, [_PERSONS[pair] if pair else "", *rest])))


def feature_for(label: str) -> str:
    """UniMorph's feature for a plain name, the reader's or English, or else it in capitals."""
    with override(None):
        known = {plain_name(feature).casefold(): feature for feature in FEATURES}
    known |= {plain_name(feature).casefold(): feature for feature in FEATURES}
    return known.get(label.casefold()) or "_".join(label.upper().replace(";", " ").split())
