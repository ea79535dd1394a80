"""What the learner has to say about one word: likely typos, and other paradigms it might follow."""

from collections import Counter
from dataclasses import dataclass, replace

from analyzers.diagnostics.review import suspected_typos
from analyzers.grammar.description import Cell, State
from analyzers.grammar.model import Grammar
from analyzers.learning.words.regular import Regular
from elicit.core.preview import Preview
from elicit.models import Lexeme
from elicit.words.table import Table, TableCell

_WITNESSES = 8


@dataclass(frozen=True)
class Rival:
    """Another paradigm, with a form by which a speaker can tell whether it is the right one."""

    example: str
    percent: int
    cell: TableCell | None
    form: str


@dataclass(frozen=True)
class Choice:
    example: str
    percent: int  # that all its predicted forms are right
    rivals: list[Rival]


def typos(lexeme: Lexeme, preview: Preview) -> dict[Cell, str]:
    """What the doubtful cells would be expected to hold. A confirmed form is not doubted again."""
    grammar = preview.grammar
    entry = grammar.entry(lexeme.key)
    if not entry or not lexeme.answers.filter(current=True, state=State.GIVEN).exists():
        return {}
    description = preview.description
    words = {
        word.key: word
        for word in description.lexemes
        if (other := grammar.entry(word.key)) and other.paradigm == entry.paradigm
    }
    typed = {a.cell: a.forms for a in words[lexeme.key].answers if a.state == State.GIVEN}
    # An unexpected affix on an intact stem may just be a paradigm that nobody has shown yet,
    # unless the word's other forms, or many other words, speak for this one.
    shown = Counter(cell for word in words.values() for cell in word.evidence)
    placed = len(set(words[lexeme.key].evidence.values())) > 2
    return {
        suspect.cell: " / ".join(
            suspect.expected if form == suspect.form else form for form in typed[suspect.cell]
        )
        for suspect in suspected_typos(replace(description, lexemes=tuple(words.values())), grammar)
        if suspect.lexeme == lexeme.key and suspect.cell in typed
        if placed or shown[suspect.cell] > _WITNESSES or entry.stems[0].text not in suspect.form
    }


def paradigm_choice(table: Table, grammar: Grammar) -> Choice | None:
    """Where it was left to the learner."""
    word, entry, chosen = table.lexeme, table.entry, table.paradigm
    if not (entry and chosen and table.cells) or chosen.primary == word.lemma:
        return None
    if word.paradigm and not word.paradigm.removed:
        return None
    rivals, regular = [], Regular(grammar)
    for name, chance in entry.runners_up:
        other = grammar.paradigm(name)
        forms = regular.table(word.lemma, other)
        texts = ((cell, " / ".join(forms.get(cell.cell, ()))) for cell in table.predictions)
        telling = next(((c, text) for c, text in texts if text not in ("", c.text)), (None, ""))
        rivals.append(Rival(other.primary, round(100 * chance), *telling))
    return Choice(chosen.primary, min(99, round(100 * entry.confidence)), rivals)
