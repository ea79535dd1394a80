"""The forms that show a rule at work."""

from collections.abc import Callable, Mapping, Sequence

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Example, show_lexical
from analyzers.learning.evidence import Form

_MOST = 60


def examples_in(
    history: Mapping[int, tuple[str, str]], forms: Sequence[Form], alphabet: Alphabet
) -> tuple[Example, ...]:
    def source(row: int) -> tuple[str, str, Cell]:
        return forms[row].word.lexeme.lemma, alphabet.spell(forms[row].text), forms[row].cell

    return examples_of(history, source, alphabet)


def examples_of(
    history: Mapping[int, tuple[str, str]],
    source: Callable[[int], tuple[str, str, Cell]],
    alphabet: Alphabet,
) -> tuple[Example, ...]:
    """`source` gives a row's lemma, form and cell. Each word has its turn before any has two."""
    step = len(history) // (_MOST * _MOST) + 1
    turns: dict[str, int] = {}
    ranked = []
    for row in list(history)[::step]:
        lemma = source(row)[0]
        turns[lemma] = turns.get(lemma, 0) + 1
        ranked.append((turns[lemma], row))
    examples = []
    for _, row in sorted(ranked)[:_MOST]:
        lemma, form, cell = source(row)
        before, after = (show_lexical(word, alphabet) for word in history[row])
        examples.append(Example(lemma, cell, before, after, form))
    return tuple(examples)
