"""From the database to the engine's `Description`."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import fields

from django.db.models import Max, QuerySet

from analyzers.grammar import description as engine
from analyzers.grammar.formation import Formation
from elicit.core.glossed_texts import glossed
from elicit.models import CLEARED, Answer, Change, Lexeme, Project, WordClass, cell_from_key
from elicit.models.values import from_json

# Learning from more words than this takes too long to do while a person waits.
PREVIEW_WORDS = 200
_WORD_COLUMNS = [field.name for field in fields(engine.Lexeme) if field.name != "answers"]


def describe(project: Project) -> engine.Description:
    return _describe(project, project.lexemes.all())


def describe_for_preview(
    project: Project, shown: Iterable[Lexeme] = (), word_class: WordClass | None = None
) -> engine.Description:
    return _describe(project, preview_words(project, shown, word_class))


def answered_words(project: Project, word_class: WordClass | None = None) -> QuerySet[Lexeme]:
    """The most recently answered first."""
    words = project.lexemes.filter(answered_at__isnull=False).order_by("-answered_at", "pk")
    # Named through a join, so that the database starts from the few words that have answers.
    return words.filter(word_class__name=word_class.name) if word_class else words


def preview_words(
    project: Project, shown: Iterable[Lexeme] = (), word_class: WordClass | None = None
) -> QuerySet[Lexeme]:
    """The words shown, the primary examples, and the words most recently answered."""
    recent = answered_words(project, word_class)
    chosen = {*recent.values_list("pk", flat=True)[:PREVIEW_WORDS], *(word.pk for word in shown)}
    plans = word_class.paradigms if word_class else project.paradigms
    # Listed first, or SQLite would read every word of the class.
    if named := set(plans.exclude(primary="").values_list("pk", "primary")):
        lemmas = {lemma for _, lemma in named}
        classes = [word_class] if word_class else project.word_classes.all()
        rows = Lexeme.objects.filter(word_class__in=classes, lemma__in=lemmas).order_by()
        found = rows.values_list("pk", "paradigm", "lemma")
        chosen.update(pk for pk, plan, lemma in found if (plan, lemma) in named)
    return Lexeme.objects.filter(pk__in=chosen)


def describe_words(project: Project, numbers: Iterable[int]) -> engine.Description:
    """The language and its tables, with only these words."""
    return _describe(project, project.lexemes.filter(pk__in=list(numbers)))


def answers_of(word: Lexeme, before: Change | None = None) -> tuple[engine.Answer, ...]:
    """As a description has them, or had them until a change."""
    rows = word.answers.filter(current=True)
    if before:
        earlier = word.answers.filter(change__lt=before.pk, change__undone=False).order_by()
        latest = earlier.values("cell").annotate(last=Max("pk")).values("last")
        rows = Answer.objects.filter(pk__in=latest)
    word_class = word.word_class.value
    return tuple(answer for answer in _answers(rows)[word.pk] if word_class.has(answer.cell))


def outgrows_preview(project: Project) -> bool:
    """A preview also lacks the words of the glossed texts."""
    return answered_words(project).order_by()[PREVIEW_WORDS:].exists() or glossed(project).exists()


def _describe(project: Project, lexemes: QuerySet[Lexeme]) -> engine.Description:
    classes = {row.pk: row.value for row in project.word_classes.all()}
    plans = {row.pk: row.value for row in project.paradigms.select_related("word_class")}
    names = {pk: plan.name for pk, plan in plans.items()}
    has = {pk: own.has if own.cells else (own.name,).__eq__ for pk, own in classes.items()}
    answers = _answers(Answer.objects.filter(lexeme__in=lexemes, current=True))
    rows = lexemes.filter(word_class__in=classes).values_list("pk", *_WORD_COLUMNS, named=True)
    return engine.Description(
        name=project.name,
        alphabet=project.alphabet,
        word_classes=tuple(classes.values()),
        paradigms=tuple(plans.values()),
        lexemes=tuple(
            engine.Lexeme(
                row.lemma,
                classes[row.word_class].name,
                names.get(row.paradigm, ""),
                # An unticked cell keeps its answers, which count again if it is ticked.
                tuple(a for a in answers.get(row.pk, ()) if has[row.word_class](a.cell)),
                row.gloss,
                tuple(from_json(engine.ExtraStem, stem) for stem in row.stems),
                row.homonym,
                row.bound,
                tuple(from_json(engine.Note, note) for note in row.notes),
                row.underlying,
                tuple(map(tuple, row.marks)),
            )
            for row in rows
        ),
        credit=project.credit,
        licence=project.licence,
        right_to_left=project.right_to_left,
        unspaced=project.unspaced,
        minor_rules=tuple(from_json(engine.MinorRule, rule) for rule in project.minor_rules),
        formations=tuple(from_json(Formation, each) for each in project.formations),
    )


def _answers(stored: QuerySet[Answer]) -> dict[int, list[engine.Answer]]:
    columns = "lexeme", "cell", "forms", "state", "author", "time", "counts"
    rows = stored.exclude(state=CLEARED).values_list(*columns)
    answers = defaultdict(list)
    for lexeme, cell, forms, state, author, time, counts in rows.iterator(chunk_size=10_000):
        said = cell_from_key(cell), tuple(forms), engine.State(state)
        answers[lexeme].append(engine.Answer(*said, author, time, tuple(map(tuple, counts))))
    return answers
