"""Plain questions about how the words of a class change, and the categories that they lead to."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import WordClass
from elicit import models
from elicit.core.feature_names import NOUN_CLASSES
from elicit.core.terms import stored

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Category:
    name: "StrOrPromise"
    question: "StrOrPromise"
    example: "StrOrPromise"
    values: tuple[str, ...]  # in the order of a table
    usual: tuple[str, ...]  # ticked at first
    rare: tuple[str, ...] = ()  # folded away


# In the order in which a cell has their features: V;IND;PST;1;SG and N;LOC;SG.
CATEGORIES = {
    "mood": Category(
        _("mood"),
        _("Does it change for an order, a wish or a “would”?"),
        _("Like “you are quiet”, but “be quiet!” and “if I were quiet”."),
        ("IND", "IMP", "SBJV", "COND", "POT"),
        ("IND", "IMP"),
    ),
    "tense": Category(
        _("tense"),
        _("Does it change with when something happens?"),
        _("Like “I walk” today, but “I walked” yesterday."),
        ("PRS", "PST", "FUT", "RCT", "RMT"),
        ("PRS", "PST", "FUT"),
        ("RCT", "RMT"),
    ),
    "aspect": Category(
        _("aspect"),
        _("Does it change with whether something is finished or still going on?"),
        _("Like “she was writing”, but “she has written”."),
        ("IPFV", "PFV", "PROG", "HAB", "PRF"),
        ("IPFV", "PFV"),
        ("PROG", "HAB", "PRF"),
    ),
    "person": Category(
        _("person"),
        _("Does it change with who is doing it?"),
        _("Like “I am”, “you are” and “she is”."),
        ("1", "2", "3", "4"),
        ("1", "2", "3"),
        ("4",),
    ),
    "case": Category(
        _("case"),
        _("Does the word change with its role in the sentence?"),
        _("Like “she” in “she sees me”, but “her” in “I see her”."),
        ("NOM", "ACC", "GEN", "DAT", "LOC", "INS", "ABL", "VOC", "ALL", "COM", "ERG", "ABS"),
        ("NOM", "ACC"),
        ("VOC", "ALL", "COM", "ERG", "ABS"),
    ),
    "gender": Category(
        _("gender or noun class"),
        _("Does it change to match the kind of person or thing spoken of?"),
        _("Like Spanish “rojo” for a red book, but “roja” for a red house."),
        ("MASC", "FEM", "NEUT", "ANIM", "INAN", *NOUN_CLASSES),
        ("MASC", "FEM"),
        tuple(NOUN_CLASSES),
    ),
    "number": Category(
        _("number"),
        _("Does the word change when there are several?"),
        _("Like one “child” but several “children”, or “she is” but “they are”."),
        ("SG", "DU", "PAUC", "PL"),
        ("SG", "PL"),
        ("PAUC",),
    ),
    "definiteness": Category(
        _("definiteness"),
        _("Does it change when you mean a particular one?"),
        _("Like Swedish “hus” for a house, but “huset” for the house."),
        ("INDF", "DEF"),
        ("INDF", "DEF"),
    ),
    "possession": Category(
        _("possession"),
        _("Does it change with whose it is?"),
        _("Like Turkish “ev” for a house, but “evim” for my house."),
        ("NPSS", "PSS1S", "PSS2S", "PSS3S", "PSS1P", "PSS2P", "PSS3P", "PSSD"),
        ("NPSS", "PSS1S", "PSS2S", "PSS3S", "PSS1P", "PSS2P", "PSS3P"),
        ("PSSD",),
    ),
    "polarity": Category(
        _("polarity"),
        _("Does the word itself change to say “not”?"),
        _("Like “I will”, but “I won’t”."),
        ("POS", "NEG"),
        ("POS", "NEG"),
    ),
}
# The easiest come first. A noun does not change for its own gender: that is its paradigm's.
_ASKED = {
    "N": ("number", "case", "definiteness", "possession"),
    "V": ("tense", "person", "number", "aspect", "mood", "polarity", "gender"),
    "ADJ": ("number", "gender", "case", "definiteness"),
    "PRO": ("number", "case", "gender"),
    "NUM": ("gender", "case"),
    "PROPN": ("case",),
}


def questions_for(word_class: WordClass) -> tuple[str, ...]:
    """The interview, which is empty for a class that seldom changes."""
    return _ASKED.get(word_class.name, ())


def interview_url(row: models.WordClass) -> str:
    """Where the interview starts, for a class that usually inflects and has no table yet."""
    asked = () if row.cells else questions_for(row.value)
    return reverse("interview", args=[row.project_id, row.pk, asked[0]]) if asked else ""


def unanswered(word_class: WordClass) -> dict[str, Category]:
    """The categories that the class could still get. An imported table already has its shape."""
    # A few forms that were added one by one are no imported table.
    if word_class.is_imported and (word_class.parameters or max(map(len, word_class.cells)) > 2):
        return {}
    features = {name for parameter in word_class.parameters for name in parameter.values}
    names = {parameter.name.casefold() for parameter in word_class.parameters}
    return {
        key: category
        for key, category in CATEGORIES.items()
        if features.isdisjoint(category.values) and stored(category.name).casefold() not in names
    }


def place_for(key: str, word_class: WordClass) -> int:
    """Where among the class's parameters the category goes."""
    keys = list(CATEGORIES)
    later = {value for other in keys[keys.index(key) + 1 :] for value in CATEGORIES[other].values}
    places = (n for n, p in enumerate(word_class.parameters) if later.intersection(p.values))
    return next(places, len(word_class.parameters))
