"""One file of glossed texts, by the reader for its format."""

from analyzers.formats.common.options import Options, Reading
from analyzers.formats.interlinear import cldf, elan, flextext, toolbox
from analyzers.formats.interlinear.corpus import Corpus
from analyzers.grammar.description import Description
from analyzers.progress import Progress

_READERS = {"flextext": flextext.read, "elan": elan.read, "toolbox-text": toolbox.read}


def read_texts(
    name: str, kind: str, content: str | bytes, options: Options, progress: Progress
) -> Reading:
    """Only a CLDF package comes as bytes."""
    corpus = Corpus(name, options, progress)
    if kind in _READERS and isinstance(content, str):
        _READERS[kind](content, corpus)
    else:
        cldf.read(content, corpus)
    description = Description(texts=corpus.texts())
    return Reading(kind, description, tuple(corpus.problems()), tiers=tuple(corpus.tiers.found()))
