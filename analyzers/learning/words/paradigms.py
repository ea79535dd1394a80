"""Gather words into paradigms: sets of marks that many words share, and so are named once."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from analyzers.grammar.description import ParadigmPlan
from analyzers.learning.evidence import Word

Marks = frozenset[str]


@dataclass(eq=False)
class Draft:
    plan: ParadigmPlan
    primary: Word
    marks: Marks
    words: list[Word] = field(default_factory=list)


class Names:
    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)

    def new(self, wish: str) -> str:
        name, number = wish, 1
        while name in self._taken:
            number += 1
            name = f"{wish} {number}"
        self._taken.add(name)
        return name


def count_forms(word: Word) -> int:
    return sum(bool(answer.forms) for answer in word.lexeme.answers)


def gather(
    marks: Mapping[Word, Marks], plans: Mapping[str, ParadigmPlan], names: Names
) -> list[Draft]:
    """The words are of one class. A paradigm has one pair of citation affixes.

    A word costs one unit for each mark in which it differs from its paradigm, and a paradigm costs
    one more than the marks that set it apart.
    """
    named: dict[str, list[Word]] = defaultdict(list)
    for word in marks:
        named[word.lexeme.paradigm].append(word)
    drafts = []
    for name, plan in plans.items():
        if members := named.get(name):
            primary = max(members, key=lambda w: (w.lexeme.lemma == plan.primary, count_forms(w)))
            drafts.append(Draft(plan, primary, marks[primary], members))
    unsorted = named[""]
    kinds: dict[tuple[tuple[str, str], Marks], list[Word]] = defaultdict(list)
    # Words without forms make paradigms only where all that is known of their class was stated.
    for word in [word for word in unsorted if count_forms(word)] or unsorted * (not drafts):
        kinds[word.citation, marks[word]].append(word)
    sizes = Counter({kind: sum(map(count_forms, words)) for kind, words in kinds.items()})
    for (citation, own), _ in sizes.most_common():
        words = kinds[citation, own]
        apart = [len(own ^ d.marks) for d in drafts if d.primary.citation == citation]
        if not apart or len(words) * min(apart) >= min(apart) + 1:
            primary = min(words, key=lambda word: -count_forms(word))
            plan = ParadigmPlan(names.new(primary.lexeme.lemma), primary.lexeme.word_class)
            drafts.append(Draft(plan, primary, own))
    nearest: dict[tuple[tuple[str, str], Marks], Draft] = {}
    for word in unsorted if drafts else ():
        kind = word.citation, marks[word]
        if kind not in nearest:
            nearest[kind] = ranked(drafts, *kind)[0]
        nearest[kind].words.append(word)
    return [draft for draft in drafts if draft.words]


def ranked(drafts: Sequence[Draft], citation: tuple[str, str], marks: Marks) -> list[Draft]:
    return sorted(drafts, key=lambda d: (d.primary.citation != citation, len(marks ^ d.marks)))
