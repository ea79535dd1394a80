"""Choose the word and cell whose answer would teach the most.

A question is worth the number of wrong forms that its answer is expected to mend. Forms are in
doubt where the paradigms that the word may follow disagree, where a rule could as well be wider or
narrower than it is, where the word does not look like its paradigm's, and where no answer has yet
shown this kind of stem beside this affix. Each doubt counts once for every word that shares it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from analyzers.grammar.description import Cell, Description, Lexeme, LexemeKey, Slot, State
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.rules import AnyOf, ContextItem
from analyzers.learning.citation import citation_cell
from analyzers.learning.harmony import last_vowel
from analyzers.learning.inflection import inflector_for

_MOST_WORDS = 400
_LIKE_WORD = 0.4  # the chance that an answer carries over to a word that ends alike
_SURPRISE = {"start": 0.1, "end": 0.1, "vowel": 0.02}  # trouble expected before any was seen
_BORROWED = 0.5  # the chance that an affix is wrong when no word of its paradigm has shown it
_MISFIT = 0.8  # the chance that a form is wrong when its word lacks the paradigm's citation affixes
_RIVAL_RULE = 0.3  # the chance that a rule's wider or narrower twin is the right one

Forms = dict[Cell, tuple[str, ...]]
Shape = tuple[str, str, str]
# Where a spelling change could happen: the stem's start, end or last vowel, that letter, and the
# part of the affix that meets it.
Meeting = tuple[str, str, str]


@dataclass(frozen=True)
class Question:
    lexeme: LexemeKey
    cell: Cell
    predicted: tuple[str, ...]
    rivals: tuple[str, ...]  # what else the form could plausibly be
    value: float


def next_questions(description: Description, grammar: Grammar, limit: int = 1) -> list[Question]:
    """The best first, and no two about words of one shape, since the first may settle both."""
    inflecting = {group.name for group in description.word_classes if group.cells}
    words = [
        (lexeme, entry)
        for lexeme in description.lexemes
        if lexeme.word_class in inflecting and (entry := grammar.entry(lexeme.key))
    ]
    citation = {citation_cell(group, description.lexemes) for group in description.word_classes}
    doubts = _Doubts(grammar, words, citation)
    open_words: dict[Shape, list[tuple[Lexeme, Entry]]] = defaultdict(list)
    for lexeme, entry in words:
        if len(_settled(lexeme)) < doubts.cell_counts[entry.paradigm]:
            open_words[doubts.shape(entry)].append((lexeme, entry))
    questions = []
    paradigm_of = {entry.key: entry.paradigm for _, entry in words}
    for alike in sorted(open_words.values(), key=len, reverse=True)[:_MOST_WORDS]:
        unsure = sorted(alike, key=lambda word: (word[1].confidence, len(word[0].answers)))
        fresh = sum(not entry.attested for _, entry in alike)
        asked = (doubts.question(*word, fresh) for word in unsure[:3])
        if best := max(filter(None, asked), key=lambda question: question.value, default=None):
            questions.append(best)
    # Two words asked for the same cell would often teach the same thing.
    asked_for: Counter[tuple[str, Cell]] = Counter()
    ranks = {}
    for question in sorted(questions, key=lambda question: -question.value):
        topic = paradigm_of[question.lexeme], question.cell
        ranks[question] = -question.value / (1 + 2 * asked_for[topic])
        asked_for[topic] += 1
    return sorted(ranks, key=ranks.__getitem__)[:limit]


def _settled(lexeme: Lexeme) -> set[Cell]:
    return {answer.cell for answer in lexeme.answers if answer.state != State.PREDICTED}


class _Doubts:
    def __init__(
        self, grammar: Grammar, words: Sequence[tuple[Lexeme, Entry]], citation: set[Cell | None]
    ) -> None:
        self._grammar = grammar
        self._vowels = frozenset(vowel[0] for vowel in grammar.alphabet.vowels)
        self.cell_counts = {p.name: len({slot.cell for slot in p.slots}) for p in grammar.paradigms}
        self._twins: dict[str, list[Paradigm]] = {}
        self._seen: Counter[tuple[str, *Meeting]] = Counter()
        # The stem letters that have met each part of an affix, and those that changed something.
        self._tried: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._troubled: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._having: Counter[tuple[str, str, str]] = Counter()
        self._shapes: Counter[Shape] = Counter()
        self._shown: Counter[tuple[str, Cell]] = Counter()
        self._sizes = Counter(entry.paradigm for _, entry in words)
        self._skips: Counter[Cell] = Counter()
        for lexeme, entry in words:
            stem = entry.stems[0].text
            self._having.update((entry.paradigm, *cue) for cue in self._cues(stem).items())
            self._skips.update(a.cell for a in lexeme.answers if a.state == State.SKIPPED)
            if entry.attested:
                self._note(lexeme, entry)
        self._citation = citation
        self._borrowed = cache(self._find_borrowed)

    def _find_borrowed(self, name: str) -> float:
        """The chance that an affix which no word has shown is wrong.

        It falls once the shown ones keep differing from a fuller paradigm's in the same few ways.
        """

        def shown(paradigm: Paradigm) -> dict[Cell, Slot]:
            return {s.cell: s for s in paradigm.slots if self._shown[paradigm.name, s.cell]}

        paradigm = self._grammar.paradigm(name)
        own = shown(paradigm)
        others = (p for p in self._grammar.paradigms if p.word_class == paradigm.word_class)
        model = max((shown(p) for p in others if p is not paradigm), key=len, default={})
        pairs = [(model[cell], slot) for cell, slot in own.items() if cell in model]
        ways = Counter(
            (
                a.prefix != b.prefix and (a.prefix, b.prefix),
                a.suffix != b.suffix and (a.suffix, b.suffix),
            )
            for a, b in pairs
        )
        once = sum(count == 1 for count in ways.values())
        return min(_BORROWED, (once + _BORROWED) / (len(pairs) + 1))

    def _note(self, lexeme: Lexeme, entry: Entry) -> None:
        self._shapes[self.shape(entry)] += 1
        evidence, stem = lexeme.evidence, entry.stems[0].text
        for slot in self._grammar.paradigm(entry.paradigm).slots:
            if forms := evidence.get(slot.cell):
                self._shown[entry.paradigm, slot.cell] += 1
                plain = slot.prefix + stem + slot.suffix
                recoloured = len(plain) == len(forms[0]) and all(
                    a == b or {a, b} <= self._vowels for a, b in zip(plain, forms[0], strict=True)
                )
                for kind, letter, affix in self._meetings(stem, slot):
                    self._seen[entry.paradigm, kind, letter, affix] += 1
                    self._tried[kind, affix].add(letter)
                    if plain not in forms and recoloured == (kind == "vowel"):
                        self._troubled[kind, affix].add(letter)

    def _cues(self, stem: str) -> dict[str, str]:
        return {"start": stem[0], "end": stem[-1], "vowel": last_vowel(stem, self._vowels)}

    def _meetings(self, stem: str, slot: Slot) -> list[Meeting]:
        cues = self._cues(stem)
        join = (
            ("start", slot.prefix[-2:])
            if slot.prefix and not slot.suffix
            else ("end", slot.suffix[:2])
        )
        vowels = (
            ("vowel", letter) for letter in dict.fromkeys(slot.suffix) if letter in self._vowels
        )
        return [(kind, cues[kind], affix) for kind, affix in (join, *vowels)]

    def shape(self, entry: Entry) -> Shape:
        start = entry.lemma[:1] * self._grammar.paradigm(entry.paradigm).has_prefixes
        return entry.paradigm, start + entry.lemma[-1], last_vowel(entry.lemma[:-1], self._vowels)

    def question(self, lexeme: Lexeme, entry: Entry, fresh: int) -> Question | None:
        table, settled = self._grammar.table(entry), _settled(lexeme)
        paradigm, evidence = self._grammar.paradigm(entry.paradigm), lexeme.evidence
        values = {cell: 0.0 for cell in table if cell not in settled}
        rivals: dict[Cell, dict[str, None]] = defaultdict(dict)
        for chance, other in self._alternatives(entry, paradigm):
            if any(other.get(cell, forms) != forms for cell, forms in evidence.items() if forms):
                chance /= 20
            differing = [cell for cell in values if other.get(cell, table[cell]) != table[cell]]
            for cell in differing:
                values[cell] += chance * len(differing)
                if chance > 0.02:
                    rivals[cell] |= dict.fromkeys(f for f in other[cell] if f not in table[cell])
        if not entry.attested and not paradigm.suits(entry.lemma):
            values = {cell: value + _MISFIT * len(values) for cell, value in values.items()}
        others = max(0, fresh - (not entry.attested))
        reach = 1 + _LIKE_WORD * others / (1 + self._shapes[self.shape(entry)])
        values = {cell: value * reach for cell, value in values.items()}
        stem = entry.stems[0].text
        meetings = {s.cell: self._meetings(stem, s) for s in paradigm.slots if s.cell in values}
        sharing = Counter(meeting for found in meetings.values() for meeting in found)
        for cell, found in meetings.items():
            for kind, letter, affix in found:
                tried, troubled = self._tried[kind, affix], self._troubled[kind, affix]
                trouble = (len(troubled) + _SURPRISE[kind]) / (len(tried) + 1)
                words = 1 + _LIKE_WORD * self._having[entry.paradigm, kind, letter]
                doubt = trouble / (1 + 2 * self._seen[entry.paradigm, kind, letter, affix]) ** 2
                values[cell] += doubt * sharing[kind, letter, affix] * words
        if not values:
            return None
        skips = sum(answer.state == State.SKIPPED for answer in lexeme.answers)
        for cell in values:
            unshown = not self._shown[entry.paradigm, cell]
            values[cell] += self._borrowed(entry.paradigm) * unshown * self._sizes[entry.paradigm]
            if table[cell] == (entry.lemma,) and (cell in self._citation or not rivals[cell]):
                values[cell] /= 20  # the speaker has typed this already
            # A word or a cell that someone did not know is likely to go unanswered again.
            values[cell] /= (1 + skips) ** 2 * (1 + self._skips[cell])
        cell = max(values, key=values.__getitem__)
        return Question(lexeme.key, cell, table[cell], tuple(rivals[cell])[:3], values[cell])

    def _alternatives(self, entry: Entry, paradigm: Paradigm) -> Iterator[tuple[float, Forms]]:
        for name, chance in entry.runners_up:
            yield chance, self._table(self._grammar.paradigm(name), entry.lemma)
        if len(entry.stems) == 1 and not entry.listed:
            if paradigm.name not in self._twins:
                self._twins[paradigm.name] = list(self._with_rival_rules(paradigm))
            for twin in self._twins[paradigm.name]:
                yield _RIVAL_RULE * entry.confidence, self._table(twin, entry.lemma)

    def _with_rival_rules(self, paradigm: Paradigm) -> Iterator[Paradigm]:
        """The paradigm without its thinly attested rules, and with its sets of letters widened."""
        thin = [
            r for r in paradigm.rules if len({e.form for e in r.examples}) < 2 and not r.approved
        ]
        if thin:
            yield replace(paradigm, rules=tuple(r for r in paradigm.rules if r not in thin))
        wide = tuple(
            replace(
                r,
                rule=replace(
                    r.rule, left=self._widen(r.rule.left), right=self._widen(r.rule.right)
                ),
            )
            for r in paradigm.rules
        )
        if wide != paradigm.rules:
            yield replace(paradigm, rules=wide)

    def _widen(self, context: tuple[ContextItem, ...]) -> tuple[ContextItem, ...]:
        """A set grows by the letters of its kind that no answer has shown at a join."""
        alphabet = self._grammar.alphabet
        shown = {letter for _, kind, letter, _ in self._seen if kind == "end"}
        items = []
        for item in context:
            if isinstance(item, AnyOf) and not item.name:
                kind = (
                    alphabet.vowels if item.letters[0] in alphabet.vowels else alphabet.consonants
                )
                item = AnyOf(
                    tuple(sorted({*item.letters, *(x for x in kind if x[-1] not in shown)}))
                )
            items.append(item)
        return tuple(items)

    def _table(self, paradigm: Paradigm, lemma: str) -> Forms:
        inflector = inflector_for(paradigm, self._grammar.alphabet)
        forms = inflector.forms(paradigm.stem_of(lemma))
        return {
            cell: tuple(dict.fromkeys(forms[index] for index in indexes))
            for cell, indexes in inflector.by_cell.items()
        }
