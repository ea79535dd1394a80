"""Words whose forms in a text belong to another paradigm than the one they were put in.

If *wóz* goes like *telefon*, a text's *wozu* and *wozem* are near misses. Like *grób*, it has both.
"""

from collections import defaultdict
from dataclasses import dataclass

from analyzers.diagnostics.coverage import Report
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.model import Entry
from analyzers.learning.words.regular import Regular

_MOST_WORDS = 200
_RIVALS = 8
_LEAST_FORMS = 2  # one form that fits elsewhere is too often another word's, or a missing rule


@dataclass(frozen=True)
class Misplaced:
    lexeme: LexemeKey
    paradigm: str
    better: str
    words: tuple[str, ...]  # of the text, which only the better paradigm gives


def misplaced(report: Report, text: str, analyzer: Analyzer) -> list[Misplaced]:
    """Among words without answers. The other paradigm must lose none of the text's forms."""
    grammar, lower = analyzer.grammar, analyzer.alphabet.lower
    near: dict[LexemeKey, set[str]] = defaultdict(set)
    for word in report.rejected:
        for miss in word.near_misses:
            near[miss.lexeme].add(lower(word.word))
    keys = sorted(near, key=lambda key: -len(near[key]))
    entries = [grammar.entry(key) for key in keys if len(near[key]) >= _LEAST_FORMS]
    doubtful = [entry for entry in entries if entry and not entry.attested][:_MOST_WORDS]
    if not doubtful:
        return []
    known = {lower(text[s.start : s.end]) for s in report.spans if s.rejected_word is None}
    regular, found = Regular(grammar), []

    def forms(entry: Entry) -> set[str]:
        return {lower(form) for variants in grammar.table(entry).values() for form in variants}

    for entry in doubtful:
        seen, best, gained = forms(entry) & known, "", set[str]()
        own = [p for p in grammar.paradigms if p.word_class == entry.word_class]
        rivals = [name for name, _ in entry.runners_up]
        rivals += [p.name for p in own if p.suits(entry.lemma) and p.name not in rivals]
        for name in rivals[:_RIVALS]:
            theirs = forms(regular.entry(entry.lemma, grammar.paradigm(name)))
            if seen <= theirs and len(theirs & near[entry.key]) > len(gained):
                best, gained = name, theirs & near[entry.key]
        if len(gained) >= _LEAST_FORMS and best != entry.paradigm:
            found.append(Misplaced(entry.key, entry.paradigm, best, tuple(sorted(gained))))
    return sorted(found, key=lambda each: -len(each.words))
