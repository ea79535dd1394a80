"""Adding words, and finding those that still want a person's eye."""

from collections.abc import Iterable

from django.db.models import Count, Q, QuerySet

from analyzers.grammar.description import State
from elicit.core.changes import edit
from elicit.models import Change, Lexeme, Paradigm, Project, WordClass
from elicit.models.answers import EVIDENCE
from elicit.models.language import search_key

SETTLED = (*EVIDENCE, State.SKIPPED)


def add_words(
    change: Change,
    word_class: WordClass,
    paradigm: Paradigm | None,
    words: Iterable[tuple[str, str]],
) -> list[Lexeme]:
    """Add (lemma, gloss) pairs. A known word with another gloss is a homonym; else it is passed."""
    glosses: dict[str, dict[int, str]] = {}
    for lemma, homonym, gloss in word_class.lexemes.values_list("lemma", "homonym", "gloss"):
        glosses.setdefault(lemma, {})[homonym] = gloss
    rows = []
    for lemma, gloss in words:
        known = glosses.setdefault(lemma, {})
        if known and (not gloss or {gloss, ""} & set(known.values())):
            continue
        homonym = max(known, default=-1) + 1
        known[homonym] = gloss
        rows.append(
            Lexeme(
                project=change.project,
                change=change,
                word_class=word_class,
                paradigm=paradigm,
                lemma=lemma,
                homonym=homonym,
                gloss=gloss,
                search=search_key(lemma),
            )
        )
    return Lexeme.objects.bulk_create(rows, batch_size=500)


def remove_word(change: Change, word: Lexeme) -> None:
    if (paradigm := word.paradigm) and paradigm.primary == word.lemma:
        edit(change, paradigm, primary="")
    edit(change, word, removed=True)


def with_progress(lexemes: QuerySet[Lexeme]) -> QuerySet[Lexeme]:
    """Each word with `settled`, the number of its cells that a person has dealt with.

    `disputed` is the number on which people disagree.
    """
    settled = Q(answers__current=True, answers__state__in=SETTLED)
    disputed = Q(answers__current=True, answers__disputes__isnull=False)
    return lexemes.annotate(
        settled=Count("answers", filter=settled), disputed=Count("answers", filter=disputed)
    )


def next_to_check(project: Project, after: Lexeme | None = None) -> Lexeme | None:
    """The next word that inflects and of which nothing has been said, starting over at the end.

    After a word comes one of the same class.
    """
    inflecting = [row.pk for row in project.word_classes.all() if row.cells]
    waiting = project.lexemes.filter(answered_at=None, word_class__in=inflecting)
    if after is None:
        return waiting.first()
    waiting = waiting.filter(word_class=after.word_class_id)
    return waiting.filter(pk__gt=after.pk).first() or waiting.filter(pk__lt=after.pk).first()


def primary_of(paradigm: Paradigm) -> Lexeme | None:
    members = paradigm.lexemes.all()
    named = paradigm.word_class.lexemes.filter(lemma=paradigm.primary, paradigm=paradigm)
    return named.first() or members.filter(answered_at__isnull=False).first() or members.first()
