"""A cell put without grammar terms: "with your *house*", "yesterday we did *speak*".

The word's meaning is never inflected, as it may be in any language. So the frames use helping
words, and whatever they leave unsaid follows as notes.
"""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analyzers.grammar.description import Cell, WordClass
from elicit.core.feature_names import meaning
from elicit.core.table_layout import Names

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# In each, the first whose features the cell has is used.
Frames = dict[str, "StrOrPromise"]

_DETERMINERS: Frames = {
    # Translators: "word" is the meaning of a word, as typed and never inflected, such as "house".
    "PSS1S": _("my %(word)s"),
    "PSS2S": _("your %(word)s"),
    "PSS3S": _("his or her %(word)s"),
    "PSS1P": _("our %(word)s"),
    "PSS2P": _("the %(word)s of you all"),
    "PSS3P": _("their %(word)s"),
    "PSSD": _("somebody’s %(word)s"),
    "DEF": _("the %(word)s"),
    "INDF": _("any %(word)s"),
}
_ARTICLE = pgettext_lazy("a noun within a phrase, no particular one", "the %(word)s")
_CASES: Frames = {
    # Translators: "word" is a phrase such as "your house".
    "ACC": _("I see %(word)s"),
    "GEN": _("of %(word)s"),
    "DAT": _("to or for %(word)s"),
    "LOC": _("in or at %(word)s"),
    "INS": _("by means of %(word)s"),
    "ABL": _("from %(word)s"),
    "ALL": _("towards %(word)s"),
    "COM": _("with %(word)s"),
    "ERG": _("%(word)s acts on something"),
}
_SUBJECTS: Frames = {
    "1 SG": pgettext_lazy("who, in a question", "I"),
    "2 SG": pgettext_lazy("who, in a question", "you"),
    "3 SG": pgettext_lazy("who, in a question", "he or she"),
    "1 PL": pgettext_lazy("who, in a question", "we"),
    "2 PL": pgettext_lazy("who, in a question", "you all"),
    "3 PL": pgettext_lazy("who, in a question", "they"),
    "1": pgettext_lazy("who, in a question", "I"),
    "2": pgettext_lazy("who, in a question", "you"),
    "3": pgettext_lazy("who, in a question", "he or she"),
}
_VERBS: Frames = {
    # Translators: "word" is the meaning of a verb, such as "speak", and "who" is a pronoun.
    "NFIN": _("to %(word)s"),
    "IMP 1 PL": _("let us %(word)s!"),
    "IMP 2": _("%(who)s: %(word)s!"),
    "IMP": _("an order: %(who)s must %(word)s!"),
    "SBJV PST": _("if only %(who)s did %(word)s"),
    "SBJV FUT": _("if one day %(who)s should %(word)s"),
    "SBJV": _("it is wished that %(who)s %(word)s"),
    "COND": _("%(who)s would %(word)s"),
    "POT": _("%(who)s can %(word)s"),
    "PST IPFV": _("%(who)s used to %(word)s"),
    "PST PFV": _("yesterday %(who)s did %(word)s"),
    "PST": _("yesterday %(who)s did %(word)s"),
    "RCT": _("just now %(who)s did %(word)s"),
    "RMT": _("long ago %(who)s did %(word)s"),
    "FUT": _("tomorrow %(who)s will %(word)s"),
    "PRS 3 SG": _("now %(who)s does %(word)s"),
    "PRS NEG": _("now %(who)s do %(word)s"),
    "PRS": _("now %(who)s %(word)s"),
}
_TIMELESS = _("%(who)s %(word)s")
_NEGATION: Frames = {"NEG": _("not %(word)s")}
# These go without saying, where they are the first of their category.
_PLAIN = {"SG", "NOM", "ABS", "NPSS", "IND", "PRS", "IPFV", "POS"}
_GAP = "\0"


@dataclass(frozen=True)
class Phrase:
    before: str
    word: str
    after: str
    notes: tuple[str, ...]

    def __str__(self) -> str:
        return " · ".join([self.before + self.word + self.after, *self.notes])


class Phrases:
    """For one word: by its meaning, or else by the word itself."""

    def __init__(self, word_class: WordClass, lemma: str, gloss: str) -> None:
        self._class, self._names = word_class.name, Names(word_class)
        self._plain = _PLAIN.intersection(p.values[0] for p in word_class.parameters if p.values)
        sense = re.split("[,;]", gloss)[0].strip()
        self._word = (sense.removeprefix("to ") if self._class == "V" else sense) or lemma

    def of(self, cell: Cell) -> Phrase:
        names = self._names
        # A value that somebody has named in their own words is put in those words.
        usual = {feature for feature in cell if names.is_usual(feature)}
        said = {self._class, *(self._plain & usual)}

        def frame(frames: Frames) -> str:
            key = next((key for key in frames if usual.issuperset(key.split())), "")
            said.update(key.split())
            return str(frames.get(key, ""))

        text = _GAP
        if self._class == "V":
            text = (frame(_NEGATION) or "%(word)s") % {"word": text}
            who = frame(_SUBJECTS)
            verb = frame(_VERBS) or (str(_TIMELESS) if who else "%(word)s")
            anyone = _SUBJECTS["2" if "IMP" in cell else "3 PL" if "PL" in cell else "1"]
            text = verb % {"word": text, "who": who or anyone}
        else:
            case, determiner = frame(_CASES), frame(_DETERMINERS)
            article = str(_ARTICLE) if case and self._class in ("N", "ADJ") else ""
            for layer in filter(None, (determiner or article, case)):
                text = layer % {"word": text}
        notes = [
            (meaning(feature) if feature in usual else "") or names.features([feature])
            for feature in cell
            if feature not in said
        ]
        before, _gap, after = text.partition(_GAP)
        label = names.label(cell)
        if label:
            return Phrase("", self._word, "", (label,))
        return Phrase(before, self._word, after, tuple(notes))
