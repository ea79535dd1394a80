"""A dictionary's part of speech as UniMorph's feature, so that words from anywhere meet.

>>> [class_tag(name) for name in ("vt", "Transitive verb", "Verbo", "n.m.", "Ideophone")]
['V', 'V', 'V', 'N', 'Ideophone']
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from analyzers import limits
from analyzers.formats.common.options import Field, tidy

AFFIX_CLASS = "AFFIX"

# In the languages that dictionaries are commonly written in, without accents.
_NAMES = {
    "N": "n|noun|nouns|nm|nf|nn|nc|sm|sf|subst|sust|substantive|nom|nome|nombre|sustantivo|"
    "substantivo|substantif|substantiv|sostantivo|nomen|nomina|kata benda|nomino|"
    "zelfstandig naamwoord|существительное|сущ|名词|名詞|اسم",
    "V": "v|verb|verbs|vb|vt|vi|vr|vd|vtr|vitr|vintr|vti|vta|vai|vii|verbo|verbe|verba|verbum|"
    "kata kerja|kitenzi|werkwoord|глагол|гл|动词|動詞|فعل",
    "ADJ": "adj|adjective|adjetivo|adjectivo|adjectif|adjektiv|aggettivo|adjektiva|kata sifat|"
    "kivumishi|прилагательное|прил|形容词|形容詞|صفة",
    "ADV": "adv|adverb|adverbio|adverbe|avverbio|adverbia|kielezi|наречие|副词|副詞",
    "PROPN": "propn|nprop|n prop|proper noun|proper name|nome proprio|nombre propio|nom propre|"
    "eigenname",
    "PRO": "pro|pron|pronoun|pronome|pronombre|pronom|pronomen|pronomina|местоимение|代词",
    "DET": "det|determiner|determinante|determinant",
    "ART": "art|article|artigo|articulo|artikel",
    "AUX": "aux|auxiliary|auxiliary verb|verbo auxiliar|auxiliaire|hilfsverb",
    "ADP": "adp|adposition|prep|preposition|postp|postposition|preposicao|preposicion|"
    "praposition|preposisi|posposicao|posposicion|предлог|послелог|介词",
    "CONJ": "conj|cconj|conjunction|conjuncao|conjuncion|conjonction|konjunktion|konjungsi|"
    "союз|连词",
    "NUM": "num|numeral|numerale|numeralia|zahlwort|числительное|数词",
    "PART": "particle|ptcl|particula|particule|partikel|частица",
    "CLF": "clf|classifier|classificador|clasificador|classificateur|量词",
    "INTJ": "intj|interj|interjection|interjeicao|interjeccion|interjektion|междометие",
    AFFIX_CLASS: "affix|prefix|suffix|infix|circumfix|aff|afx|pfx|sfx|pref|suf|suff|prefixo|sufixo|"
    "prefijo|sufijo|prefixe|suffixe",
}
# With one of these, a name is no longer that of a kind of noun or verb.
_OTHER_THINGS = {"phrase", "marker", "ending", "clitic", "enclitic", "proclitic", "modifier"}


def _plain(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name)  # as in properNoun
    letters = unicodedata.normalize("NFD", spaced.casefold())
    return " ".join(re.findall(r"[^\W\d_]+", re.sub("[\u0300-\u036f]", "", letters)))


_TAGS = {_plain(name): tag for tag, names in _NAMES.items() for name in names.split("|")}


@lru_cache(maxsize=4096)
def class_tag(part_of_speech: str) -> str:
    """A kind of verb is a verb. A name that tells no class, or several, stays."""
    name = tidy(part_of_speech)
    if name in _NAMES:
        return name
    words = _plain(name).split()
    if tag := _TAGS.get(" ".join(words)):
        return tag
    # A short abbreviation counts at the start, or after another one, as in `tr. v.`.
    tags = {_TAGS[word] for word in words if word in _TAGS and len(word) > 3}
    tags = tags or {_TAGS[word] for word in words[: 1 + ("." in name)] if word in _TAGS}
    if words[:1] and words[0] in _TAGS and "." in name and not re.search("[/,>]", name):
        tags = {_TAGS[words[0]]}
    if AFFIX_CLASS in tags:
        return AFFIX_CLASS
    several = len({_TAGS[word] for word in words if word in _TAGS}) > 1 and re.search("[/,>]", name)
    if len(tags) == 1 and not several and _OTHER_THINGS.isdisjoint(words):
        return tags.pop()
    return re.sub(r"[;\s]+", "_", name)


def is_class_name(text: str) -> bool:
    """Whether it can be a feature."""
    return bool(re.fullmatch(r"[^\s;\0]{1,100}", text))


def is_plain_name(part_of_speech: str) -> bool:
    """Whether it only names its class, as *Verbo* does and *Transitive verb* does not."""
    plain = _plain(part_of_speech)
    return plain in _TAGS and (len(plain) > 3 or plain.upper() == _TAGS[plain])


class PartsOfSpeech:
    """The word class for each part of speech: the one that a person chose, or else the usual."""

    def __init__(self, stated: Iterable[tuple[str, str]], known: Iterable[str]) -> None:
        self.stated = dict(stated)
        self._known: dict[str, str] = {}  # a class for each name and tag that has one already
        self._counts: Counter[str] = Counter()
        self._first: dict[str, tuple[str, str, str]] = {}
        self.learn(known)

    def learn(self, classes: Iterable[str]) -> None:
        """*Noun* joins the `NOUN` of a treebank, and *Adjective* the `A` of Giella."""
        names = list(classes)
        self._known |= {name: name for name in names}
        for name in names:
            self._known.setdefault("ADJ" if name == "A" else class_tag(name), name)

    def tag(self, name: str) -> str:
        if found := self.stated.get(name) or self._known.get(name.replace(" ", "_")):
            return found
        return self._known.get(class_tag(name), class_tag(name))

    def meet(self, source: str, name: str, word: str, tag: str = "") -> str:
        """Count one word of a part of speech, and tell its class."""
        tag = tag or self.tag(name)
        if name:
            self._counts[name] += 1
            if name not in self._first:
                limits.WORD_LENGTH.check(len(name), source)
                self._first[name] = source, word, tag
        return tag

    def found(self) -> tuple[Field, ...]:
        """The commonest first."""
        first = self._first
        return tuple(
            Field(first[name][0], name, count, *first[name][1:])
            for name, count in self._counts.most_common()
        )
