"""A glosser inside the analyzer file. The texts are in its description, and the tagger beside."""

from analyzers.fst import container
from analyzers.fst.analyzer import Analyzer
from analyzers.glossing.context import Context
from analyzers.glossing.evidence import Evidence, count
from analyzers.glossing.glosser import Glosser
from analyzers.grammar.description import Description
from analyzers.grammar.texts import words_of
from analyzers.progress import Progress, silently
from analyzers.tagging.tagger import Tagger

_SECTION = "gloss tagger"


def with_tagger(analyzer: Analyzer, description: Description, progress: Progress) -> Analyzer:
    """Train on the texts once, so that glossing starts at once."""
    if not description.texts or not (context := _learn(description, progress)):
        return analyzer
    sections = container.read_file(analyzer.to_bytes(), "")
    made = Analyzer.from_bytes(
        container.write_file({**sections, _SECTION: context.tagger.to_bytes()})
    )
    made.grammar = analyzer.grammar
    return made


def glosser_of(analyzer: Analyzer, evidence: Evidence, progress: Progress = silently) -> Glosser:
    if stored := container.read_file(analyzer.to_bytes(), "").get(_SECTION):
        return Glosser(evidence, Context(Tagger.from_bytes(bytes(stored))))
    return Glosser(evidence, _learn(analyzer.description, progress) if evidence.readings else None)


def _learn(description: Description, progress: Progress) -> Context | None:
    sentences = [sentence for text in description.texts for sentence in text.sentences]
    evidence = Evidence(count(words_of(description.texts)), description.alphabet)
    return Context.learn(sentences, evidence, progress)
