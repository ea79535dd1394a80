"""The readings that the analyzer derives from its grammar."""

from analyzers.formats.interlinear.cuts import split_word, with_stem
from analyzers.fst.glossing import Glossed
from analyzers.glossing.evidence import Evidence
from analyzers.grammar.morphs import Role
from analyzers.grammar.texts import Morph, Morphs
from analyzers.text.spelling import Speller


class Inflected:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._speller = Speller(evidence.analyzer) if evidence.analyzer else None

    def readings(self, token: str) -> dict[Morphs, float]:
        """The analyzer's first has a weight of 1, its second 1/2, and so on."""
        analyzer = self._evidence.analyzer
        if not (analyzer and self._speller):
            return {}
        forms = self._speller.forms(token) or self._speller.forms(self._evidence.word(token))
        found = (_morphs(each) for form in forms for each in analyzer.morphemes(form))
        return {morphs: 1 / rank for rank, morphs in enumerate(dict.fromkeys(found), 1)}


def _morphs(glossed: Glossed) -> Morphs:
    roles = [morph.role for morph in glossed.morphs if morph.role != Role.INFIX]
    parts = split_word(glossed.cut, glossed.gloss)
    if not parts or len(parts) != len(roles):  # the spelling has a hyphen or a space of its own
        return (Morph(glossed.cut, glossed.gloss),)
    return with_stem(parts, roles.index(Role.STEM) if Role.STEM in roles else 0)
