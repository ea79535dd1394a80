"""Which reading suits a word's sentence, as the tagger judges it.

A reading's tag is the list of its glosses, with `*` for each that is too rare to learn about.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from analyzers.glossing.evidence import Evidence
from analyzers.grammar.texts import Morphs, Sentence, stem_of
from analyzers.progress import Progress, silently
from analyzers.tagging.tagger import Tagger
from analyzers.tagging.training import train
from analyzers.tagging.words import Analysis, Candidate, Tag, Word

_OTHER = "*"
_GLOSSES = 300
_HOMONYMS = 5
_TAGS = 600
_PASSES = 5
LEAST_WORDS = 20
_MOST_WORDS = 45_000  # which bounds the time; the latest are taken


class Context:
    def __init__(self, tagger: Tagger) -> None:
        self.tagger = tagger
        self._glosses = {gloss for tag in tagger.model.tags for gloss in tag}

    @classmethod
    def learn(
        cls, sentences: Sequence[Sentence], evidence: Evidence, progress: Progress = silently
    ) -> "Context | None":
        """None if too little is glossed."""
        lessons, size = [], 0
        for sentence in reversed(sentences):
            if size < _MOST_WORDS and any(word.is_evidence for word in sentence.words):
                lessons.append(sentence.words)
                size += len(sentence.words)
        glossed = [word.morphs for words in lessons for word in words if word.is_evidence]
        if len(glossed) < LEAST_WORDS:
            return None
        common = _contested(evidence)
        counts = Counter(_tag(morphs, common) for morphs in glossed)
        tags = {tag for tag, _count in counts.most_common(_TAGS)}

        def chosen(morphs: Morphs) -> Analysis:
            tag = _tag(morphs, common)
            while tag not in tags and len(tag) > 1:
                tag = _simpler(tag, common)
            return Analysis("", tag)

        words = [
            [
                Word(evidence.word(w.form), chosen=chosen(w.morphs) if w.is_evidence else None)
                for w in row
            ]
            for row in reversed(lessons)
        ]
        return cls(train(words, among_readings=True, passes=_PASSES, progress=progress))

    def weigh(
        self, sentences: Iterable[Iterable[tuple[str, Collection[Morphs]]]], progress: Progress
    ) -> list[list[dict[Morphs, float]]]:
        """From each word and its readings to the chance of each reading's tag."""
        tagged = [
            [(form, {m: Analysis("", _tag(m, self._glosses)) for m in own}) for form, own in row]
            for row in sentences
        ]
        words = [[Word(form, tuple(own.values())) for form, own in row] for row in tagged]
        ranked = self.tagger.rank(words, progress=progress)
        return [
            [_chances(own, found) for (_, own), found in zip(row, each.candidates, strict=True)]
            for row, each in zip(tagged, ranked, strict=True)
        ]


def _chances(tagged: dict[Morphs, Analysis], found: Sequence[Candidate]) -> dict[Morphs, float]:
    return {
        morphs: sum(chance for analysis, chance in found if analysis.features == own.features)
        for morphs, own in tagged.items()
    }


def _contested(evidence: Evidence) -> dict[str, int]:
    """The commonest glosses with their counts, in which those of homonyms count for more."""
    counts: Counter[str] = Counter()
    meanings: dict[str, Counter[str]] = {}
    for readings in evidence.readings.values():
        for morphs, times in readings.items():
            for morph in morphs:
                counts[morph.gloss] += times
                meanings.setdefault(morph.form, Counter())[morph.gloss] += times
    for own in meanings.values():
        for gloss, times in own.items():
            counts[gloss] += _HOMONYMS * min(times, own.total() - times)
    return dict(counts.most_common(_GLOSSES))


def _tag(morphs: Morphs, common: Collection[str]) -> Tag:
    """The stem's gloss comes first, where the tagger expects the word class."""
    stem = morphs[stem_of(morphs)]
    affixes = [morph.gloss for morph in morphs if morph is not stem and morph.gloss in common]
    return stem.gloss if stem.gloss in common else _OTHER, *affixes


def _simpler(tag: Tag, counts: dict[str, int]) -> Tag:
    if tag[0] != _OTHER:
        return _OTHER, *tag[1:]
    rarest = min(tag[1:], key=counts.__getitem__)
    return tuple(gloss for gloss in tag if gloss != rarest)
