"""Write plain tables: `lemma⇥form⇥features`, with no quoting."""

from collections.abc import Iterable, Iterator, Sequence

from analyzers import limits
from analyzers.formation.listing import every_word
from analyzers.formats.common.features import parse_cell, word_class_of
from analyzers.formats.common.headings import NOTE_HEADING
from analyzers.formats.common.notation import DASHES
from analyzers.formats.common.options import tidy
from analyzers.formats.common.rows import (
    BEFORE_TRANSLATION,
    BETWEEN_NOTES,
    BOUND,
    IRREGULAR,
    VARIANT,
    VARIANT_SEPARATOR,
)
from analyzers.grammar.description import Answer, Cell, Description, Lexeme, State
from analyzers.grammar.model import Grammar

HEADER = ("lemma", "form", "features")


def dump_rows(rows: Iterable[Sequence[str]], header: Sequence[str] = HEADER) -> str:
    """An empty header is left out."""
    lines = ["\t".join(header)] if header else []
    for row in rows:
        line = "\t".join(row)
        if line.count("\t") >= len(row) or "\n" in line or "\r" in line:
            line = "\t".join(map(tidy, row))
        lines.append(line)
    return "".join(f"{line}\n" for line in lines)


def dumps(description: Description, grammar: Grammar) -> str:
    """Every form that the analyzer knows, predicted ones too, but for those of no lemma."""
    return dump_rows(dict.fromkeys(_forms(grammar)), header=())


def _forms(grammar: Grammar) -> Iterator[tuple[str, str, str]]:
    for count, (lemma, features, form) in enumerate(every_word(grammar), 1):
        limits.ROWS.check(count, "forms.tsv")
        yield lemma, form, ";".join(features)


def dump_answers(description: Description) -> str:
    """The words and answers, with just the columns that it takes to read them back the same."""
    words = description.lexemes
    cells = {(word.word_class, answer.cell) for word in words for answer in word.answers}
    bare = {word.word_class for word in words if not word.answers}
    unclear = any(word_class_of(cell) != name for name, cell in cells) or any(
        word_class_of(parse_cell(name)) not in ("", name) for name in bare
    )
    needed = {
        "paradigm": any(word.paradigm for word in words),
        "gloss": any(word.gloss for word in words),
        "class": unclear,
        "homonym": any(word.homonym for word in words),
        "state": unclear
        or any(_needs_state(a) for word in words for a in word.answers)
        or any(map(apart_from_cells, words)),
        "count": has_counts(description),
    }
    kept = [0, 1, 2, *(index for index, wanted in enumerate(needed.values(), 3) if wanted)]
    labels = list(dict.fromkeys(note.label for word in words for note in word.notes))
    rows = (
        [row[index] for index in kept]
        + (_notes(word, labels) if number == 0 else [""] * len(labels))
        for word in words
        for number, row in enumerate(_rows(word))
    )
    header = [*HEADER, *(name for name, wanted in needed.items() if wanted)]
    return dump_rows(rows, header + [NOTE_HEADING + label for label in labels])


def has_counts(description: Description) -> bool:
    return any(answer.counts for word in description.lexemes for answer in word.answers)


def count_of(answer: Answer | None, form: str) -> str:
    return str(dict(answer.counts).get(form, "")) if answer and answer.counts else ""


def apart_from_cells(word: Lexeme) -> list[tuple[str, str]]:
    """The form and the state of each row that says something of a word as a whole."""
    states: dict[tuple[Cell, ...], str] = {(): VARIANT, ((word.word_class,),): IRREGULAR}
    stems = [(stem.text, states[stem.cells]) for stem in word.stems if stem.cells in states]
    return [("", BOUND)] * word.bound + stems


def _notes(word: Lexeme, labels: list[str]) -> list[str]:
    texts: dict[str, list[str]] = {}
    for note in word.notes:
        both = BEFORE_TRANSLATION.join(filter(None, (note.text, note.translation)))
        texts.setdefault(note.label, []).append(both)
    return [BETWEEN_NOTES.join(texts.get(label, ())) for label in labels]


def _needs_state(answer: Answer) -> bool:
    if answer.state is State.GIVEN:
        return any(form in DASHES or VARIANT_SEPARATOR.search(form) for form in answer.forms)
    return answer.state is not State.PREDICTED or len(answer.cell) == 1


def _rows(word: Lexeme) -> Iterator[tuple[str, ...]]:
    about = (word.paradigm, word.gloss, word.word_class, str(word.homonym or ""))
    if not word.answers and not word.bound:
        yield word.lemma, "", word.word_class, *about, "", ""
    for answer in word.answers:
        for form in answer.forms or ("",):
            said = answer.state.value, count_of(answer, form)
            yield word.lemma, form, ";".join(answer.cell), *about, *said
    for form, state in apart_from_cells(word):
        yield word.lemma, form, word.word_class, *about, state, ""
