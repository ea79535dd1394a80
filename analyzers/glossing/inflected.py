"""The readings that the analyzer derives from its grammar."""

from analyzers.formats.interlinear.cuts import split_word, with_stem
from analyzers.fst.glossing import Glossed
from analyzers.glossing.evidence import Evidence
from analyzers.grammar.formation import SEAM
from analyzers.grammar.morphs import Role
from analyzers.grammar.texts import Morph, Morphs
from analyzers.text.spelling import Speller


class Inflected:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._speller = Speller(evidence.analyzer) if evidence.analyzer else None
        attested = evidence.analyzer.grammar_of(()).attested if evidence.analyzer else ()
        own = (word.lemma.split(SEAM) for word in attested if not word.has_entry)
        self._from_texts = {lemma for lemmas in own for lemma in lemmas}

    def readings(self, token: str) -> dict[Morphs, float]:
        """The analyzer's first has a weight of 1, its second 1/2, and so on."""
        analyzer = self._evidence.analyzer
        if not (analyzer and self._speller):
            return {}
        forms = self._speller.forms(token) or self._speller.forms(self._evidence.word(token))
        news = (f for f in forms if any(self._is_news(r.lemma) for r in analyzer.readings(f)))
        glossed = (each for form in news for each in analyzer.morphemes(form))
        found = (_morphs(each) for each in glossed if self._is_news(each.reading.lemma))
        return {morphs: 1 / rank for rank, morphs in enumerate(dict.fromkeys(found), 1)}

    def _is_news(self, lemma: str) -> bool:
        """The other sources know more of the stems that only the texts have, and are up to date."""
        return not self._from_texts.issuperset(lemma.split(SEAM))


def _morphs(glossed: Glossed) -> Morphs:
    roles = [morph.role for morph in glossed.morphs if morph.role != Role.INFIX]
    parts = split_word(glossed.cut, glossed.gloss)
    if not parts or len(parts) != len(roles):  # the spelling has a hyphen or a space of its own
        return (Morph(glossed.cut, glossed.gloss),)
    return with_stem(parts, roles.index(Role.STEM) if Role.STEM in roles else 0)
