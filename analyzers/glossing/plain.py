"""From a plain text to sentences that are ready to be glossed."""

from analyzers import limits
from analyzers.glossing.evidence import Evidence
from analyzers.grammar.texts import Sentence, Word
from analyzers.text.sentences import Span, split_sentences


def by_lines(text: str, name: str) -> tuple[Sentence, ...]:
    """A sentence for each line, and a word for each run of anything but white space."""
    sentences = []
    for number, line in enumerate(text.removesuffix("\n").split("\n") if text else (), 1):
        tokens = line.split()
        limits.WORD_LENGTH.check(max(map(len, tokens), default=0), name, number)
        sentences.append(Sentence(" ".join(tokens), tuple(map(Word, tokens))))
    return tuple(sentences)


def with_punctuation_apart(sentence: Sentence, evidence: Evidence) -> Sentence:
    parts = (word.form.partition(evidence.word(word.form)) for word in sentence.words)
    return sentence._replace(words=tuple(Word(part) for own in parts for part in own if part))


def running_text(text: str, name: str, evidence: Evidence) -> tuple[Sentence, ...]:
    """A sentence ends at a stop, and always at the end of a line."""
    sentences = []
    for line in by_lines(text, name):
        spans, done = [], 0
        for word in with_punctuation_apart(line, evidence).words:
            start = line.text.index(word.form, done)
            spans.append(Span(start, done := start + len(word.form)))
        for own in split_sentences(line.text, spans):
            words = tuple(Word(line.text[start:end]) for start, end in own)
            sentences.append(Sentence(line.text[own[0].start : own[-1].end], words))
    return tuple(sentences)
