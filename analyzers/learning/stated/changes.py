"""Apply the stated minor rules to the words whose forms are the nearer for it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.model import Example
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import Rule
from analyzers.learning.evidence import Form, Word
from analyzers.learning.rules.examples import examples_in
from analyzers.learning.rules.lexical import rewrite_all, stem_in


def apply_stated(
    mark: str, change: Rule | Operation, forms: Sequence[Form], alphabet: Alphabet
) -> tuple[dict[Word, bool], tuple[Example, ...]]:
    """Moves each form's `start` on. Gives whether each word that could undergo it does."""
    made = _made(change, forms, alphabet)
    gains: Counter[Word] = Counter()
    for row, new in made.items():
        form = forms[row]
        if isinstance(change, Operation) and len(new) > len(form.start):
            gains[form.word] += 1 if new in form.text else -1
        else:
            gains[form.word] += distance(form.start, form.body) - distance(new, form.body)
    shown = {w: dict(w.lexeme.marks).get(mark, n > 0 or not mark) for w, n in gains.items()}
    history = {row: (forms[row].start, new) for row, new in made.items() if shown[forms[row].word]}
    for row, (_, new) in history.items():
        form = forms[row]
        form.start = new
        if isinstance(change, Operation) and new in form.text:
            form.prefix, form.body, form.suffix = form.text.partition(new)
    return shown, examples_in(history, forms, alphabet)


def _made(change: Rule | Operation, forms: Sequence[Form], alphabet: Alphabet) -> dict[int, str]:
    """The stems that it would change, by row."""
    if isinstance(change, Rule):
        words, cells = [form.lexical(form.start) for form in forms], [form.cell for form in forms]
        stems = [stem_in(word) for word in rewrite_all([change], words, cells, alphabet)]
    else:
        vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        packed = replace(change, shape=alphabet.pack(change.shape))
        stems = [packed.apply(f.start, vowels) if change.applies_in(f.cell) else "" for f in forms]
    return {row: stem for row, stem in enumerate(stems) if stem and stem != forms[row].start}
