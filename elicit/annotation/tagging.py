"""The worker's part: learn from the project's choices, and rank the analyses of one text."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from analyzers.tagging.notation import parse_rules
from analyzers.tagging.readings import look_up
from analyzers.tagging.training import train
from analyzers.tagging.words import Analysis, Word
from analyzers.text.recognition import Recognizer
from analyzers.text.sentences import Span, pin, split_sentences, with_signs
from elicit.annotation import boundaries, treebanks
from elicit.annotation.choices import choices_in, weigh
from elicit.annotation.models import ContextRules, Sentence, Tagging, Treebank
from elicit.core import builds
from elicit.core.changes import lock
from elicit.models import Job, Text

# These keep a round of training short, since someone is waiting for its suggestions.
_UNCHOSEN_WORDS = 5_000
_GUESSED_FORMS = 2_000

Guesses = Mapping[str, Sequence[Any]]  # a form's [lemma, features] pairs


def work(job: Job, progress: Progress) -> None:
    project = job.project
    text, build = project.texts.filter(pk=job.arguments["text"]).first(), project.builds.first()
    if text is None or build is None:
        return
    analyzer, rules = builds.load(build), ContextRules.of(project)
    corrections = boundaries.corrections_digest(text)
    spans = _sentences(text, analyzer, progress)
    started = timezone.now()
    last = Tagging.objects.filter(text=text, revision=build.revision).first()
    guesses = dict(last.guesses) if last else {}
    words = _words(text, spans, analyzer)
    guesses |= _guess(words, guesses, analyzer, progress)
    words = _with_guesses(words, guesses)
    lessons = [*_annotated_elsewhere(text, analyzer), *_lessons(words)]
    if any(word.chosen or word.readings for sentence in lessons for word in sentence):
        tagger = train(lessons, among_readings=True, progress=progress)
        ranked = [each.candidates for each in tagger.rank(words, parse_rules(rules), 1, progress)]
    else:
        ranked = [tuple(() for _ in sentence) for sentence in words]
    rows = []
    for places, sentence, candidates in zip(spans, words, ranked, strict=True):
        tokens = [
            [*span, bool(word.readings), [[*each, round(chance, 4)] for each, chance in options]]
            for span, word, options in zip(places, sentence, candidates, strict=True)
        ]
        rows.append(Sentence(text=text, start=places[0].start, end=places[-1].end, words=tokens))
    made_from = {
        "revision": build.revision,
        "rules": rules,
        "boundaries": corrections,
        "started": started,
        "choices": sum(bool(word.chosen) for sentence in lessons for word in sentence),
        "guesses": guesses,
    }
    with transaction.atomic():
        lock(project)
        overtaken = Tagging.objects.filter(text=text, started__gt=started).exists()
        if overtaken or not project.texts.filter(pk=text.pk).exists():
            return
        chosen = choices_in(text)  # again, since people went on choosing
        for row in rows:
            weigh(row, chosen)
        text.sentences.all().delete()
        Sentence.objects.bulk_create(rows, batch_size=500)
        Tagging.objects.update_or_create(text=text, defaults=made_from)


def _sentences(text: Text, analyzer: Analyzer, progress: Progress) -> list[list[Span]]:
    if imported := Treebank.objects.filter(text=text).first():
        return treebanks.adopt(imported, analyzer)
    body = text.body
    if boundaries.is_segmented(text):
        return split_sentences(body, boundaries.find_words(text, analyzer, progress))
    # A new analyzer may find other words, but one that has a choice stays a word.
    words = (Span(start, end) for start, end, _ in Recognizer(analyzer).scan(body, progress))
    return split_sentences(body, pin(body, with_signs(body, words), choices_in(text)))


def _words(text: Text, sentences: Sequence[Sequence[Span]], analyzer: Analyzer) -> list[list[Word]]:
    chosen = {span: row.analysis for span, row in choices_in(text).items() if row.features}
    bare = [
        [Word(" ".join(text.body[a:b].split()), chosen=chosen.get(Span(a, b))) for a, b in spans]
        for spans in sentences
    ]
    return look_up(bare, analyzer, guess=False)


def _guess(
    sentences: list[list[Word]], made: Guesses, analyzer: Analyzer, progress: Progress
) -> Guesses:
    unknown = Counter(w.form for words in sentences for w in words if not (w.readings or w.chosen))
    new = [Word(form) for form, _ in unknown.most_common(_GUESSED_FORMS) if form not in made]
    return {word.form: word.guesses for word in look_up([new], analyzer, progress=progress)[0]}


def _with_guesses(sentences: list[list[Word]], guesses: Guesses) -> list[list[Word]]:
    def guessed(word: Word) -> Word:
        found = () if word.readings else guesses.get(word.form, ())
        return word._replace(guesses=tuple(Analysis(lemma, tuple(tag)) for lemma, tag in found))

    return [list(map(guessed, sentence)) for sentence in sentences]


def _annotated_elsewhere(text: Text, analyzer: Analyzer) -> Iterator[list[Word]]:
    others = Tagging.objects.filter(text__project=text.project).exclude(text=text)
    for other in others.order_by("text"):
        chosen = choices_in(other.text)
        spans = ([token.span for token in row.tokens] for row in other.text.sentences.all())
        if chosen and (annotated := [each for each in spans if chosen.keys() & each]):
            yield from _with_guesses(_words(other.text, annotated, analyzer), other.guesses)


def _lessons(sentences: list[list[Word]]) -> Iterator[list[Word]]:
    """Every sentence with a choice, and the first others, whose readings teach too."""
    room = _UNCHOSEN_WORDS
    for sentence in sentences:
        if any(word.chosen for word in sentence):
            yield sentence
        elif room > 0:
            room -= len(sentence)
            yield sentence
