"""Try an analyzer on running text: what it covers, and what it nearly knew."""

from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple, overload

from analyzers.diagnostics.near_misses import DEFAULT_LIMIT, NearMiss, NearMissFinder
from analyzers.fst.analyzer import Analyzer
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently
from analyzers.text.recognition import Recognizer
from analyzers.text.spelling import Speller

__all__ = ["NearMiss", "Rejected", "Report", "Span", "check_text"]

_MOST_TOKENS = 100_000  # whose known forms are precedents for the near misses


@dataclass(frozen=True)
class Rejected:
    word: str  # with the language's own signs; in lower case, if the text also has it so
    count: int
    near_misses: tuple[NearMiss, ...] = ()


class Span(NamedTuple):
    """A token's place in the text as it was given."""

    start: int
    end: int
    rejected_word: str | None


@dataclass(frozen=True)
class Report:
    tokens: int
    recognized: int
    rejected: tuple[Rejected, ...]  # most frequent first
    spans: Sequence[Span]


@without_collection()
def check_text(
    analyzer: Analyzer,
    text: str,
    progress: Progress = silently,
    near_misses: int = DEFAULT_LIMIT,
    segmented: bool = False,
    most_words: int | None = None,
) -> Report:
    """`near_misses` is the most to keep for a word. 0 measures only coverage, far faster.

    They are sought only for the commonest unknown words, if `most_words` is given.
    """
    recognizer = Recognizer(analyzer, segmented)
    edges = array("q")
    written: list[str | None] = []
    for start, end, known in recognizer.scan(text, progress):
        edges.extend((start, end))
        written.append(None if known else text[start:end])
    speller = recognizer.speller
    standard = {word: speller.orthography.standard(word) for word in set(written) if word}
    seen = set(standard.values())
    for word, spelling in standard.items():
        if (small := speller.orthography.lower(spelling)) in seen:
            standard[word] = small
    names = [word and standard[word] for word in written]
    counts = Counter(filter(None, names))
    rejected = tuple(Rejected(*pair) for pair in counts.most_common())
    report = Report(len(names), len(names) - counts.total(), rejected, _Spans(edges, names))
    if not (rejected and near_misses):
        return report
    found = finder_for(analyzer, text, report).find(near_misses, most_words, progress)
    pairs = zip(rejected, found, strict=True)
    return replace(report, rejected=tuple(Rejected(w.word, w.count, own) for w, own in pairs))


def finder_for(analyzer: Analyzer, text: str, report: Report) -> NearMissFinder:
    spans = islice(report.spans, _MOST_TOKENS)
    written = {text[start:end] for start, end, rejected in spans if rejected is None}
    speller = Speller(analyzer)
    known = (form for word in written for form in speller.forms(word)[:1])
    return NearMissFinder(analyzer, {each.word: each.count for each in report.rejected}, known)


@dataclass(frozen=True)
class _Spans(Sequence[Span]):
    """Made on demand: a million of them would take several times the memory of the text."""

    edges: Sequence[int]
    words: Sequence[str | None]

    def __len__(self) -> int:
        return len(self.words)

    @overload
    def __getitem__(self, index: int) -> Span: ...
    @overload
    def __getitem__(self, index: slice) -> list[Span]: ...
    def __getitem__(self, index: int | slice) -> Span | list[Span]:
        if isinstance(index, slice):
            return [self[item] for item in range(len(self))[index]]
        return Span(self.edges[2 * index], self.edges[2 * index + 1], self.words[index])
