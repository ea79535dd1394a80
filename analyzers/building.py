"""From what people said to a working analyzer."""

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import Description
from analyzers.learning import learn
from analyzers.progress import Progress, silently


def build(
    description: Description, progress: Progress = silently, previous: Analyzer | None = None
) -> Analyzer:
    """Learn and compile. `previous` only saves time: the result is the same without it."""
    # Imported here so that everything else works where pynini is not installed.
    from analyzers.fst.compiler import compile_grammar

    return compile_grammar(learn(description, progress), description, progress, previous)
