"""Morphloom's engine. The names in `__all__` are its public API; all else is internal.

>>> from analyzers import build, read_sources
>>> analyzer = build(read_sources(["nouns.tsv"]))
>>> analyzer.analyze("moście")
['most+N+LOC+SG']
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from analyzers.building import build
    from analyzers.errors import MorphloomError
    from analyzers.formats.sources import read_sources
    from analyzers.fst.analyzer import Analyzer
    from analyzers.grammar.alphabet import Alphabet
    from analyzers.learning.rules.pairs import learn_rules

__all__ = ["Alphabet", "Analyzer", "MorphloomError", "build", "learn_rules", "read_sources"]

_HOMES = {
    "Alphabet": "grammar.alphabet",
    "Analyzer": "fst.analyzer",
    "MorphloomError": "errors",
    "build": "building",
    "learn_rules": "learning.rules.pairs",
    "read_sources": "formats.sources",
}


def __getattr__(name: str) -> object:
    """Names load on first use, so that looking up a word does not import the learner."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
