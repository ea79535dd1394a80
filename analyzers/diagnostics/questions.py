"""Choose the words and cells whose answers would teach the most.

A lesson is worth the forms that hang on it, times the chance that it is not known yet, which falls
with every answer that had it.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from analyzers.diagnostics.lessons import Lesson, Lessons, Open
from analyzers.grammar.description import Cell, Description, Lexeme, LexemeKey
from analyzers.grammar.model import Grammar
from analyzers.learning.words.regular import Regular

_LEARNED = 3  # how much of a lesson's news one answer takes away


@dataclass(frozen=True)
class Question:
    lexeme: LexemeKey
    cell: Cell
    predicted: tuple[str, ...]
    rivals: tuple[str, ...]  # what else the form could plausibly be
    value: float  # the wrong forms that its answer is expected to mend


def next_questions(
    description: Description, grammar: Grammar, limit: int = 1, about: LexemeKey | None = None
) -> list[Question]:
    """The best first. Each is chosen as if those before it had been answered.

    `about` keeps to one word, and weighs only what its own table has at stake.
    """
    words: dict[str, list[Lexeme]] = defaultdict(list)
    for word in description.lexemes:
        words[word.word_class].append(word)
    seen: Counter[Lesson] = Counter()
    stakes: dict[Lesson, float] = defaultdict(float)
    candidates: list[Open] = []
    for word_class in description.word_classes:
        if (
            word_class.cells
            and words[word_class.name]
            and (not about or about[1] == word_class.name)
        ):
            lessons = Lessons(word_class, words[word_class.name], grammar)
            seen.update(lessons.seen())
            for candidate, weight in lessons.open(about):
                candidates.append(candidate)
                for lesson, chance in candidate.lessons.items():
                    stakes[lesson] += weight * chance

    def value(candidate: Open) -> float:
        worth = sum([stakes[each] / (1 + _LEARNED * seen[each]) ** 2 for each in candidate.lessons])
        # A form with two new features does not show where one affix ends and the next begins.
        new = sum([each[0] == "feature" and not seen[each] for each in candidate.lessons])
        # Nor does "does not exist" show which of two doubtful combinations it means.
        doubts = sum([each[0] == "exists" and not seen[each] for each in candidate.lessons])
        return round(candidate.wish * worth / max(1, new, doubts) ** 2, 9)

    heap = [(0.0, number) for number in range(len(candidates))]
    is_stale = True
    questions: list[Question] = []
    forms = _Forms(grammar)
    while heap and len(questions) < limit:
        # Until another feature is known, a value only falls, and only the leader's is looked at.
        if is_stale:
            heap, is_stale = [(-value(candidates[number]), number) for _, number in heap], False
            heapify(heap)
        old, number = heappop(heap)
        candidate = candidates[number]
        if (now := value(candidate)) < -old:
            heappush(heap, (-now, number))
        else:
            is_stale = any(each[0] == "feature" and not seen[each] for each in candidate.lessons)
            seen.update(candidate.lessons.keys())
            questions.append(forms.question(candidate.word.key, candidate.cell, now))
    return questions


class _Forms:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._regular = grammar, Regular(grammar)
        self._tables: dict[LexemeKey, list[dict[Cell, tuple[str, ...]]]] = {}

    def question(self, key: LexemeKey, cell: Cell, value: float) -> Question:
        grammar = self._grammar
        if key not in self._tables:
            entry = grammar.entry(key)
            self._tables[key] = [grammar.table(entry) if entry else {}]
            for name, _ in entry.runners_up if entry else ():
                self._tables[key].append(self._regular.table(key[0], grammar.paradigm(name)))
        predicted, *others = (table.get(cell, ()) for table in self._tables[key])
        rivals = dict.fromkeys(form for forms in others for form in forms if form not in predicted)
        return Question(key, cell, predicted, tuple(rivals), value)
