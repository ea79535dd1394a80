"""Finding words in a lexicon of any size."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from django.db.models import Case, Expression, F, Q, QuerySet, TextField, Value, When
from django.db.models.functions import Replace

from analyzers.diagnostics.search import fold
from analyzers.grammar.description import State
from elicit.core import builds
from elicit.core.disputes import disputed
from elicit.models import Answer, Lexeme, Paradigm, Project
from elicit.models.language import search_key

# People take these for accented letters, though Unicode does not decompose them.
_PLAIN = {letter: fold(letter) for letter in "łıøđħŧɨʉɓɗƙƴɛɔŋə"}


def find_words(project: Project, filters: Mapping[str, Any]) -> Sequence[int]:
    """The numbers of the words, in order. `filters` are those of `FindWordsForm`."""
    skipped = Answer.objects.filter(lexeme__project=project, current=True, state=State.SKIPPED)
    conditions = {
        "unchecked": Q(answered_at=None, word_class__in=project.word_classes.exclude(cells=[])),
        "answered": Q(answered_at__isnull=False),
        "unknown": Q(pk__in=skipped.values("lexeme")),
        "disputed": Q(pk__in=disputed(project).values("lexeme")),
    }
    words = project.lexemes.filter(conditions.get(filters.get("show", ""), Q()))
    if "word_class" in filters:
        words = words.filter(word_class=filters["word_class"])
    words = _search(words, filters["q"]) if "q" in filters else words.order_by("search", "pk")
    if "paradigm" in filters:
        return words_like(project.paradigms.get(pk=filters["paradigm"]), words)
    numbers = words.values_list("pk", flat=True)
    # A search reads every word: once, and not again to count them. Otherwise only a page is read.
    return list(numbers) if "q" in filters else cast(Sequence[int], numbers)


def words_like(paradigm: Paradigm, words: QuerySet[Lexeme]) -> list[int]:
    """The numbers of those that a person put in the paradigm, or else the last build did."""
    unsorted = Q(paradigm=None) | Q(paradigm__removed=True)
    words = words.filter(unsorted | Q(paradigm=paradigm), word_class=paradigm.word_class_id)
    rows = list(words.values_list("pk", "paradigm", "lemma", "homonym"))
    any_unsorted = any(row[1] != paradigm.pk for row in rows)
    analyzer = builds.readable(paradigm.project.builds.first()) if any_unsorted else None
    entries = analyzer.grammar.entries if analyzer else ()
    placed = {(entry.lemma, entry.homonym) for entry in entries if entry.paradigm == paradigm.name}
    return [pk for pk, row, *key in rows if row == paradigm.pk or tuple(key) in placed]


def _search(words: QuerySet[Lexeme], query: str) -> QuerySet[Lexeme]:
    """By spelling or meaning: the word itself, then those that begin so, then the rest."""
    key = "".join(_PLAIN.get(letter, letter) for letter in search_key(query))
    spelling: F | Expression = F("search")
    for letter, plain in _PLAIN.items():
        if plain in key:
            spelling = Replace(spelling, Value(letter), Value(plain), output_field=TextField())
    matching = Q(spelling__contains=key) if key else Q(lemma__contains=query)
    found = words.alias(spelling=spelling).filter(matching | Q(gloss__icontains=query))
    closeness = Case(
        When(Q(lemma=query), then=0),
        When(Q(spelling=key) | Q(gloss__iexact=query), then=1),
        When(spelling__startswith=key, then=2),
        default=3,
    )
    return found.order_by(closeness, "search", "pk")
