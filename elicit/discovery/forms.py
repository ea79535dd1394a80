"""Reading an accepted card. It carries its own table, since a newer search may predict another."""

from dataclasses import replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import State
from elicit.core.typed_forms import SIGNS, clean_word, split_forms
from elicit.discovery.decisions import NewWord, Said
from elicit.models import Project, cell_key


def posted_word(project: Project, data: QueryDict) -> NewWord:
    """Cells left as they were shown are confirmed, unless the person asks to predict them again."""
    word_class = project.word_classes.filter(name=clean_word(data.get("class", ""))).first()
    cells = {cell_key(cell): cell for cell in word_class.value.cells} if word_class else {}
    keys, shown = data.getlist("cell"), data.getlist("shown")
    typed = data.getlist("typed") or shown
    if word_class is None or not (
        len(cells.keys() & keys) == len(keys) == len(shown) == len(typed)
    ):
        raise MorphloomError(_("The table has changed meanwhile. Reload the page."))
    offered = clean_word(data.get("lemma", ""))
    if not (lemma := clean_word(data.get("typed_lemma", offered))):
        raise MorphloomError(_("Type the word's dictionary form first."))
    answers, alphabet = [], project.alphabet
    for key, before, after in zip(keys, shown, typed, strict=True):
        predicted = split_forms(before, alphabet)
        forms = split_forms(after, alphabet)
        if forms == predicted:
            state = State.CONFIRMED
        elif (state := SIGNS.get(after.strip(), State.GIVEN)) != State.GIVEN:
            answers.append(Said(cells[key], state, (), predicted))
            continue
        if forms:
            answers.append(Said(cells[key], state, forms, predicted))
    word = NewWord(
        lemma,
        word_class,
        clean_word(data.get("paradigm", "")),
        posted_forms(data),
        answers,
        clean_word(data.get("gloss", "")),
    )
    if "predict" in data:
        word = replace(word, answers=[said for said in answers if said.state != State.CONFIRMED])
    # A guess at the paradigm that needed correcting must not become a person's statement.
    return replace(word, paradigm="") if lemma != offered or is_corrected(word) else word


def posted_forms(data: QueryDict, name: str = "seen") -> list[str]:
    return list(filter(None, map(clean_word, data.getlist(name))))


def is_corrected(word: NewWord) -> bool:
    return any(said.state in (State.GIVEN, State.NONEXISTENT) for said in word.answers)


def posted_list(project: Project, data: QueryDict) -> list[NewWord]:
    """The ticked words of a list, whose fields are numbered by its lines."""
    classes = {row.name: row for row in project.word_classes.all()}
    words = []
    for line in data.getlist("ticked"):
        lemma, word_class, paradigm = (
            clean_word(data.get(f"{name}-{line}", "")) for name in ("lemma", "class", "paradigm")
        )
        if not lemma or word_class not in classes:
            raise MorphloomError(_("The word classes have changed meanwhile. Reload the page."))
        seen = posted_forms(data, f"seen-{line}")
        words.append(NewWord(lemma, classes[word_class], paradigm, seen))
    return words
