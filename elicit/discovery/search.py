"""Looking for a text's new words, in the worker."""

from dataclasses import dataclass, replace

from django.db import transaction

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Lexeme
from analyzers.grammar.model import Grammar
from analyzers.guessing import acquisition
from analyzers.guessing.reasons import Reason
from analyzers.learning import learn
from analyzers.memory import without_collection
from analyzers.progress import Progress
from elicit import jobs
from elicit.core import builds
from elicit.core.changes import lock
from elicit.core.description import describe_for_preview
from elicit.discovery.models import Search, Suggestion
from elicit.models import Dismissal, Job, Project, Text
from elicit.models.values import to_json

KIND = "suggest"
READ_CHARACTERS = 300_000
_KEPT = 500  # more come up as these are settled


@dataclass(frozen=True)
class Choice:
    """An `acquisition.Candidate`, as it is stored and shown."""

    lemma: str
    word_class: str
    paradigm: str
    like: str  # the paradigm's primary example
    features: tuple[str, ...]
    cells: tuple[tuple[Cell, tuple[str, ...]], ...]
    confidence: float

    @property
    def table(self) -> dict[Cell, tuple[str, ...]]:
        return dict(self.cells)


@dataclass(frozen=True)
class Details:
    choices: tuple[Choice, ...]  # the likeliest first
    sentence: tuple[str, str, str]
    reason: Reason
    question: Cell = ()


class _BuildWaitingError(Exception):
    pass


def work(job: Job, progress: Progress) -> None:
    project = job.project
    text, build = project.texts.filter(pk=job.arguments["text"]).first(), project.builds.first()
    if text is None or build is None:
        return
    earlier = Search.objects.filter(text=text)
    is_refresh = earlier.exists()

    def giving_way(stage: str, done: int, total: int) -> None:
        # Someone is waiting for a correction to take effect, and has suggestions to go on with.
        if is_refresh and project.jobs.filter(kind="build", state=Job.State.QUEUED).exists():
            raise _BuildWaitingError
        progress(stage, done, total)

    analyzer = builds.load(build)
    try:
        with without_collection():
            found = acquisition.suggest(
                analyzer, _opening(text), dismissed=_unwanted(project), progress=giving_way
            )
    except _BuildWaitingError:
        jobs.request(project, KIND, text=text.pk)
        return
    rows = _rows(found[:_KEPT], analyzer.grammar, project)
    with transaction.atomic():
        lock(project)
        if earlier.filter(revision__gt=build.revision) or not project.texts.filter(pk=text.pk):
            return
        earlier.delete()
        search = Search.objects.create(text=text, revision=build.revision)
        for row in rows:
            row.search = search
        Suggestion.objects.bulk_create(rows, batch_size=100)


def _opening(text: Text) -> str:
    """As much as can be searched while a person waits, without half a word at its end."""
    words = text.words
    return words if len(words) <= READ_CHARACTERS else words[:READ_CHARACTERS].rsplit(None, 1)[0]


def _unwanted(project: Project) -> set[str]:
    dismissed = project.verdicts.filter(change=None)
    typos = project.dismissals.filter(reason=Dismissal.Reason.TYPO).values_list("word", flat=True)
    return {*typos, *(word for row in dismissed for word in (row.lemma, *row.forms))}


def _unanswered(found: list[acquisition.Suggestion], project: Project) -> Grammar:
    """What the learner will make of these words from their citation forms alone."""
    if not found:
        return Grammar(Alphabet())
    description = describe_for_preview(project, [])
    named = {plan.name for plan in description.paradigms}
    classes = {word_class.name for word_class in description.word_classes}
    new = (
        Lexeme(each.lemma, each.word_class, each.paradigm if each.paradigm in named else "")
        for each in found
        if each.word_class in classes
    )
    words = {word.key: word for word in (*description.lexemes, *new, *description.lexemes)}
    return learn(replace(description, lexemes=tuple(words.values())))


def _rows(
    found: list[acquisition.Suggestion], grammar: Grammar, project: Project
) -> list[Suggestion]:
    predicted = _unanswered([each for each in found if each.confident], project)

    def needs_no_answers(each: acquisition.Suggestion) -> bool:
        entry = predicted.entry((each.lemma, each.word_class, 0))
        return entry is not None and predicted.table(entry) == each.table

    def choice(each: acquisition.Candidate) -> Choice:
        like, cells = grammar.paradigm(each.paradigm).primary, tuple(each.table.items())
        return Choice(
            each.lemma, each.word_class, each.paradigm, like, each.features, cells, each.confidence
        )

    rows = []
    for each in found:
        choices = tuple(map(choice, (each, *each.alternatives)))
        details = Details(choices, each.sentence, each.reason, each.question or ())
        rows.append(
            Suggestion(
                lemma=each.lemma,
                word_class=each.word_class,
                seen=to_json(each.seen),
                coverage=each.coverage,
                # Confident words are accepted together, and then no form of theirs is stored.
                confident=each.confident and needs_no_answers(each),
                details=to_json(details),
            )
        )
    return rows
