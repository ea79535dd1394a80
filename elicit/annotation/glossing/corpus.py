"""A project's glosser, which follows every correction at once.

Each process keeps the glossed words of a few projects, and reads again only the sentences that
have changed. The tagger takes longer to train, so the worker does that now and then.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

from django.utils.translation import gettext as _

from analyzers.corpus.slips import DOUBTS
from analyzers.formats.interlinear.cuts import Stems
from analyzers.glossing.evidence import Evidence
from analyzers.glossing.glosser import Glosser
from analyzers.grammar.texts import Morphs, Word, bare
from elicit.annotation.glossing import training
from elicit.core import builds
from elicit.models import GlossedSentence, GlossedText, Project

_BATCH = 500


class _Sentence(NamedTuple):
    stamp: str
    text: int
    glossed: tuple[tuple[str, Morphs], ...]


class Corpus(NamedTuple):
    """As it was at one moment."""

    sentences: dict[int, _Sentence]  # by their rows, in order
    glosser: Glosser
    doubts: dict[tuple[str, Morphs], str]

    @property
    def size(self) -> int:
        return sum(len(sentence.glossed) for sentence in self.sentences.values())

    def of_text(self, text: GlossedText) -> Evidence:
        own = (s.glossed for s in self.sentences.values() if s.text == text.pk)
        return Evidence(Counter(word for words in own for word in words), text.project.alphabet)

    def stems(self) -> Stems:
        words = [morphs for own in self.glosser.evidence.readings.values() for morphs in own]
        return Stems(words, (morph for morphs in words for morph in morphs))

    def doubt(self, word: Word) -> str:
        """Why the latest build takes a confirmed word for a slip, if it does."""
        key = self.glosser.evidence.key(word.form), bare(word.morphs)
        return _(DOUBTS[self.doubts[key]]) if word.is_settled and key in self.doubts else ""

    def readings(self, word: str = "") -> Iterator[tuple[int, Morphs]]:
        """Each glossed word, or each token of this one, with its sentence's row."""
        key = self.glosser.evidence.key
        wanted = key(word)
        for pk, own in self.sentences.items():
            yield from ((pk, ms) for form, ms in own.glossed if not word or key(form) == wanted)


class _Kept:
    def __init__(self) -> None:
        self.lock = Lock()
        self.corpus: Corpus | None = None
        self.basis: object = None


@lru_cache(maxsize=3)
def _kept(project_id: int) -> _Kept:
    return _Kept()


def corpus_of(project: Project) -> Corpus:
    kept, analyzer = _kept(project.pk), builds.readable(project.builds.first())
    with kept.lock:
        old = kept.corpus
        sentences = _sentences(project, old.sentences if old else {})
        counts = Counter(word for sentence in sentences.values() for word in sentence.glossed)
        if old and kept.basis == (counts, project.alphabet, analyzer):
            glosser = old.glosser
        else:
            glosser = Glosser(Evidence(counts, project.alphabet, analyzer))
        glosser.context = training.context_of(project)
        attested = analyzer.grammar_of(()).attested if analyzer else ()
        doubts = {(glosser.evidence.key(w.form), w.morphs): w.doubt for w in attested if w.doubt}
        kept.corpus = Corpus(sentences, glosser, doubts)
        kept.basis = counts, project.alphabet, analyzer
        return kept.corpus


def _sentences(project: Project, known: dict[int, _Sentence]) -> dict[int, _Sentence]:
    rows = GlossedSentence.objects.filter(text__in=project.glossed_texts.all(), settled__gt=0)
    stamps = dict(rows.values_list("pk", "stamp"))
    found = {pk: known[pk] for pk in stamps if pk in known and known[pk].stamp == stamps[pk]}
    stale = [pk for pk in stamps if pk not in found]
    for start in range(0, len(stale), _BATCH):
        for row in GlossedSentence.objects.filter(pk__in=stale[start : start + _BATCH]):
            words = ((w.form, bare(w.morphs)) for w in row.value.words if w.is_evidence)
            found[row.pk] = _Sentence(row.stamp, row.text_id, tuple(words))
    return {pk: found[pk] for pk in stamps if pk in found}
