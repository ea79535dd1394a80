"""The analyzer file for other people: it works as the original does, and names nobody.

Of a glossed text it keeps what the glosser learns from, which is the words in their order.
"""

import zlib

from analyzers.formats.description import with_other_texts, without_authors
from analyzers.fst import container
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.texts import GlossedText, Sentence, Word, bare


def write(analyzer: Analyzer) -> bytes:
    sections: dict[str, container.Bytes] = {**container.read_file(analyzer.to_bytes(), "")}
    for name in sections.keys() & {"description", "gathered"}:
        text = without_authors(zlib.decompress(sections[name]).decode())
        sections[name] = container.squeeze(with_other_texts(text, _for_glossing).encode())
    return container.write_file(sections)


def _for_glossing(text: GlossedText) -> GlossedText:
    sentences = tuple(
        Sentence("", tuple(map(_word, sentence.words)))
        for sentence in text.sentences
        if any(word.is_evidence for word in sentence.words)
    )
    return GlossedText("", sentences, language=text.language, gloss_language=text.gloss_language)


def _word(word: Word) -> Word:
    return Word(word.form, bare(word.morphs) if word.is_evidence else ())
