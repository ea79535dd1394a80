"""Finding words in a lexicon of any size."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Case, Expression, F, Q, QuerySet, TextField, Value, When
from django.db.models.functions import Replace

from analyzers.grammar.description import State
from elicit.models import Answer, Lexeme, Project
from elicit.models.language import search_key
from elicit.services.disputes import disputed

# People take these for accented letters, though Unicode does not decompose them.
_PLAIN = dict(zip("łıøđħŧɨʉɓɗƙƴɛɔŋə", "liodhtiubdkyeone", strict=True))


def find_words(project: Project, filters: Mapping[str, Any]) -> QuerySet[Lexeme]:
    """`filters` are those of `FindWordsForm`."""
    skipped = Answer.objects.filter(lexeme__project=project, current=True, state=State.SKIPPED)
    conditions = {
        "unchecked": Q(answered_at=None, word_class__in=project.word_classes.exclude(cells=[])),
        "answered": Q(answered_at__isnull=False),
        "unknown": Q(pk__in=skipped.values("lexeme")),
        "disputed": Q(pk__in=disputed(project).values("lexeme")),
    }
    words = project.lexemes.filter(
        conditions.get(filters.get("show", ""), Q()),
        **{name: filters[name] for name in ("word_class", "paradigm") if name in filters},
    )
    return _search(words, filters["q"]) if "q" in filters else words.order_by("search", "pk")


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
