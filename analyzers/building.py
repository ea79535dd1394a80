"""From what people said to a working analyzer."""

from dataclasses import replace

from analyzers.corpus.gathering import gather
from analyzers.formation.settling import with_formations
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import Description
from analyzers.learning import learn
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently


def build(
    description: Description, progress: Progress = silently, previous: Analyzer | None = None
) -> Analyzer:
    """Learn and compile. `previous` only saves time: the result is the same without it."""
    # Imported here so that everything else works where pynini is not installed.
    from analyzers.fst.compiler import compile_grammar

    with without_collection():
        whole, attested = gather(description)
    grammar = replace(with_formations(learn(whole, progress), whole.formations), attested=attested)
    return compile_grammar(grammar, description, progress, previous, whole if attested else None)
