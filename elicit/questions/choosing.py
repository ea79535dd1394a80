"""The one question to put next, and how the latest predictions fared."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from analyzers.grammar.description import Cell, Description, LexemeKey
from analyzers.grammar.model import Grammar
from analyzers.learning.questions import next_questions
from elicit.models import Answer, Lexeme, Project, cell_from_key
from elicit.models.answers import EVIDENCE
from elicit.services.describing import describe_for_preview
from elicit.services.layout import arrange
from elicit.services.preview import forms_of, preview

_CANDIDATES = 300
_RECENT = 20


@dataclass(frozen=True)
class Question:
    lexeme: Lexeme
    cell: Cell
    predicted: tuple[str, ...] = ()
    rivals: tuple[str, ...] = ()


def choose(project: Project) -> Question | None:
    """A cell that nothing can be predicted for, or else the one that would teach the most."""
    candidates = _candidates(project)
    description, grammar = describe_for_preview(project, candidates), preview(project, candidates)
    if blank := next(_blanks(description, grammar), None):
        return Question(_row(project, blank[0]), blank[1])
    for best in next_questions(description, grammar, 1):
        return Question(_row(project, best.lexeme), best.cell, best.predicted, best.rivals)
    return None


def again(answer: Answer) -> Question:
    """The question of an answer that was taken back."""
    lexeme, cell = answer.lexeme, cell_from_key(answer.cell)
    return Question(lexeme, cell, forms_of(preview(lexeme.project, [lexeme]), lexeme).get(cell, ()))


def recent_results(project: Project) -> list[bool]:
    """Whether each of the latest predictions that were put as questions was right, oldest first."""
    asked = Answer.objects.filter(
        change__project=project, change__asked__isnull=False, change__undone=False
    )
    judged = asked.filter(state__in=EVIDENCE).exclude(predicted=[]).order_by("-pk")
    pairs = list(judged.values_list("forms", "predicted")[:_RECENT])
    return [set(forms) == set(predicted) for forms, predicted in reversed(pairs)]


def _candidates(project: Project) -> list[Lexeme]:
    """Unanswered words from all over the list. A long list gives other ones after each change."""
    inflecting = project.word_classes.exclude(cells=[])
    waiting = project.lexemes.filter(answered_at=None, word_class__in=inflecting)
    keys = list(waiting.values_list("pk", flat=True))
    stride = len(keys) // _CANDIDATES + 1
    return list(Lexeme.objects.filter(pk__in=keys[project.revision % stride :: stride]))


def _blanks(description: Description, grammar: Grammar) -> Iterator[tuple[LexemeKey, Cell]]:
    """Cells whose affixes nobody has shown yet, in the fullest table first and down its columns."""
    known = {p.name: {slot.cell for slot in p.slots} for p in grammar.paradigms}
    for word_class in description.word_classes:
        if not word_class.cells:
            continue
        cells = [
            cell
            for pane in arrange(word_class, lambda cell: cell)
            for column in zip(*(row for _, row in pane.rows), strict=True)
            for cell in filter(None, column)
        ]
        words = [word for word in description.lexemes if word.word_class == word_class.name]
        # A cell that two words could not show is not worth asking of every other word.
        refused = Counter(a.cell for word in words for a in word.answers if not a.forms)
        for word in sorted(words, key=lambda word: -len(word.answers)):
            entry = grammar.entry(word.key)
            if word_class.parameters or not entry:  # imported tables have gaps by nature
                done = {answer.cell for answer in word.answers}
                done |= known[entry.paradigm] if entry else set()
                yield from ((word.key, c) for c in cells if c not in done and refused[c] < 2)


def _row(project: Project, key: LexemeKey) -> Lexeme:
    lemma, word_class, homonym = key
    row = project.word_classes.get(name=word_class)
    return row.lexemes.get(lemma=lemma, homonym=homonym)
