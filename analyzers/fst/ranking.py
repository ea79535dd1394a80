"""Which of a form's analyses is likeliest, by the answers and the counts that came with them.

A form that was given has its given analyses first, the commonest before the others. Any other
analysis costs the bits of its word and of its cell: *walks* is likelier `walk+V+3+SG` the more
forms of the verb were seen, and the more verbs were seen in that cell.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import log2

from analyzers.fst.lookup import Lookup, Reading
from analyzers.fst.slots import Tags
from analyzers.grammar.description import Description, LexemeKey
from analyzers.grammar.model import Entry, Grammar

BIT = 64  # as a cost
_UNSEEN = 0.5  # the most that a word or a cell weighs if no form of it was given


class Ranking:
    def __init__(self, grammar: Grammar, description: Description) -> None:
        self._words: Counter[LexemeKey] = Counter()
        self._cells: dict[str, dict[Tags, float]] = defaultdict(lambda: defaultdict(float))
        self._given: dict[str, dict[Reading, int]] = defaultdict(dict)
        for lexeme in description.lexemes:
            if not lexeme.answers or not (entry := grammar.entry(lexeme.key)):
                continue
            paradigm, cells = grammar.paradigm(entry.paradigm), self._cells[entry.word_class]
            for answer in lexeme.answers:
                tags, counts = paradigm.tags(answer.cell), dict(answer.counts)
                for form in answer.forms:
                    count = counts.get(form, 0)
                    self._words[entry.key] += 1 + count
                    # A few very common words say little about the cells of the others.
                    cells[tags] += log2(2 + count)
                    given, reading = self._given[form], Reading(entry.lemma, tags)
                    given[reading] = given.get(reading, 1) + count
        for word in (each for each in grammar.attested if each.listed):
            self._given[word.form].setdefault(Reading(word.lemma, word.features), word.times)
        self._most = max(self._words.values(), default=_UNSEEN)

    def word_cost(self, entry: Entry) -> int:
        """In whole bits, since only words of one cost can share the ends of their stems."""
        return BIT * round(log2(self._most / self._words.get(entry.key, _UNSEEN)))

    def cell_costs(self, classes: Mapping[Tags, str]) -> list[int]:
        """For the tags of each cell, given with its word class."""
        members = defaultdict(list)
        for tags, word_class in classes.items():
            members[word_class].append(tags)
        bits: dict[Tags, float] = {}
        for word_class, cells in members.items():
            bits |= _cell_bits(cells, self._cells[word_class])
        least = min(bits.values(), default=0)
        return [round(BIT * (bits[tags] - least)) for tags in classes]

    def own_orders(self, lookup: Lookup) -> dict[str, list[int]]:
        """For each given form whose analyses the costs put in a wrong order, the right one."""
        orders, forms = {}, list(self._given)
        for form, readings in zip(forms, lookup.readings_many(forms), strict=True):
            if len(readings) > 1:
                weights = [-self._given[form].get(reading, 0) for reading in readings]
                if weights != sorted(weights):
                    orders[form] = sorted(range(len(weights)), key=weights.__getitem__)
        return orders


def _cell_bits(cells: Sequence[Tags], seen: Mapping[Tags, float]) -> dict[Tags, float]:
    """The unseen cells share a weight for each seen one, by how common their features are."""
    total = sum(seen.values()) + 1
    shown: dict[str, float] = {feature: _UNSEEN for tags in cells for feature in tags}
    for tags, weight in seen.items():
        for feature in shown.keys() & tags:
            shown[feature] += weight
    odds = {feature: log2(weight / (total - weight)) for feature, weight in shown.items()}
    scores = {tags: sum([odds[feature] for feature in dict.fromkeys(tags)]) for tags in cells}
    best = max(scores.values())
    share = log2((len(seen) + 1) / sum(2 ** (score - best) for score in scores.values())) - best
    return {
        tags: log2(total + len(seen))
        - (log2(seen[tags]) if tags in seen else min(share + score, log2(_UNSEEN)))
        for tags, score in scores.items()
    }
