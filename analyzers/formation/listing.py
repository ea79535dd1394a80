"""The words of a grammar one by one, as far as a list can hold them."""

from collections.abc import Iterable, Iterator

from analyzers.formation.clitics import Run, runs_of
from analyzers.formation.derivation import with_derived
from analyzers.formation.joining import Joiner
from analyzers.grammar.model import Grammar

_Word = tuple[tuple[str, ...], str]  # features and form


def every_word(grammar: Grammar) -> Iterator[tuple[str, tuple[str, ...], str]]:
    """Each lemma, its features and the form. Compounds, names and numbers are too many."""
    joiner, whole = Joiner(grammar), with_derived(grammar)
    sides = [runs_of(grammar, leading) for leading in (True, False)]
    for entry in whole.entries:
        tags, table = whole.paradigm(entry.paradigm).tags, whole.table(entry)
        words = [(tags(cell), form) for cell, forms in table.items() for form in forms]
        for runs in sides:
            own = (run for run in runs if entry.word_class in run.hosts)
            words += [word for run in own for word in _with_run(words, run, joiner)]
        yield from ((entry.lemma, *word) for word in words)
    yield from (word[:3] for word in grammar.attested if word.listed)


def _with_run(words: Iterable[_Word], run: Run, joiner: Joiner) -> Iterator[_Word]:
    leading = run.clitics[0].leading
    for features, form in words:
        for text in run.written(joiner, joiner.edges[leading].of(form)):
            yield features + run.names, text + form if leading else form + text
