"""What the glossed texts have put into the grammar, and which of their words it doubts."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from analyzers.corpus.slips import DOUBTS
from analyzers.grammar.formation import Attested
from analyzers.grammar.notation import show_change
from analyzers.grammar.outline import Position
from analyzers.grammar.texts import Morph, cut_line, gloss_line, stem_of
from elicit.workbench.current_grammar import Bench
from elicit.workbench.rulebook import Listing

_STEMS = 12


class Group(NamedTuple):
    name: str
    size: int
    stems: list[Morph]  # the commonest
    positions: list[Position]


class Slip(NamedTuple):
    form: str
    cut: str
    gloss: str
    stem: Morph
    reason: str


def groups(bench: Bench) -> list[Group]:
    """The word classes that the texts have stems of, the largest first."""
    stems: dict[str, Counter[Morph]] = defaultdict(Counter)
    for word in bench.grammar.attested:
        stems[word.features[0]][word.morphs[stem_of(word.morphs)]] += word.times
    return [
        Group(
            name,
            len(own),
            [stem for stem, _times in own.most_common(_STEMS)],
            bench.outline.positions(bench.grammar.template(name)),
        )
        for name, own in sorted(stems.items(), key=lambda pair: -len(pair[1]))
    ]


def rules(bench: Bench) -> Iterator[Listing]:
    grammar = bench.grammar
    for rule in grammar.stem_rules:
        notation, takers = show_change(rule.change, grammar.alphabet), bench.outline.takers(rule)
        examples = {each.form: each for each in rule.examples}
        yield Listing(notation, grammar, examples=examples, stem_rule=rule, takers=takers)
    for each in bench.outline.spelling_rules:
        examples = {example.form: example for example in each.examples}
        yield Listing(show_change(each.rule, grammar.alphabet), grammar, examples=examples)


def slip(word: Attested) -> Slip:
    lines = cut_line(word.morphs), gloss_line(word.morphs)
    return Slip(word.form, *lines, word.morphs[stem_of(word.morphs)], _(DOUBTS[word.doubt]))
