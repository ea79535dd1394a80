"""The readings that people gave this very word."""

from collections.abc import Callable

from analyzers.fst.analyzer import Analyzer
from analyzers.glossing.evidence import Evidence, evidence_of
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.texts import Morphs, cut_line, gloss_line, one_column, stem_of


class Attested:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence

    def readings(self, token: str) -> dict[Morphs, float]:
        """Each with the number of times."""
        return dict(self._evidence.readings.get(self._evidence.key(token), {}))


def attested_analyses(analyzer: Analyzer) -> Callable[[str], list[tuple[str, str, str]]]:
    """For a lookup: the stem with the others' glosses as its features, the cut, and the gloss."""
    attested = Attested(evidence_of(analyzer))

    def row(morphs: Morphs) -> tuple[str, str, str]:
        stem = stem_of(morphs)
        features = [one_column(morph.gloss) for at, morph in enumerate(morphs) if at != stem]
        analysis = "+".join([morphs[stem].text, *features])
        return analysis, cut_line(morphs), one_column(gloss_line(morphs))

    def analyses(word: str) -> list[tuple[str, str, str]]:
        times = attested.readings(nfc(word))
        return [row(morphs) for morphs in sorted(times, key=lambda morphs: -times[morphs])]

    return analyses
