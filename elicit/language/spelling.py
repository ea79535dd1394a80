"""Capitals that are in doubt, and answers that were stored in a text's spelling."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from django.db import transaction

from analyzers.grammar.description import State
from analyzers.text.spelling import Orthography, Speller
from analyzers.text.spoiled import TWICE_DOTTED, own_spelling, without_phantom
from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.core.changes import edit
from elicit.models import Answer, Change, Lexeme, Project, User, cell_from_key
from elicit.models.values import to_json


def orthography_of(project: Project) -> Orthography:
    """The letters as they are declared now, with those that the last analyzer has met."""
    analyzer = builds.readable(project.builds.defer("info").first())
    return Orthography(
        project.alphabet, Speller(analyzer).orthography.characters if analyzer else ()
    )


def state_capital(change: Change, capital: str, small: str) -> None:
    alphabet = change.project.alphabet
    capitals = tuple({**dict(alphabet.capitals), capital: small}.items())
    edit(change, change.project, letters=to_json(replace(alphabet, capitals=capitals)))


@dataclass(frozen=True)
class Repair:
    """Of an answer's forms, or without an answer of the word's dictionary form."""

    word: Lexeme
    answer: Answer | None
    stored: tuple[str, ...]
    repaired: tuple[str, ...]

    @property
    def key(self) -> str:
        return f"answer-{self.answer.pk}" if self.answer else f"word-{self.word.pk}"


def repairs(project: Project) -> list[Repair]:
    """A confirmed form has had a second look, and counts only if it has the phantom letter."""
    alphabet, found = project.alphabet, []
    for word in project.lexemes.filter(lemma__contains=TWICE_DOTTED):
        lemma = without_phantom(word.lemma, alphabet)
        if not word.word_class.lexemes.filter(lemma=lemma, homonym=word.homonym).exists():
            found.append(Repair(word, None, (word.lemma,), (lemma,)))
    typed = Answer.objects.filter(lexeme__in=project.lexemes.all(), current=True).exclude(author="")
    spoiled = {}
    columns = ("pk", "lexeme__lemma", "state", "forms", "predicted")
    for pk, lemma, state, forms, predicted in typed.values_list(*columns).iterator():
        repaired = [
            own_spelling(form, [lemma, *predicted[:1]], alphabet)
            if state == State.GIVEN
            else without_phantom(form, alphabet)
            for form in forms
        ]
        if repaired != forms:
            spoiled[pk] = tuple(dict.fromkeys(repaired))
    rows = Answer.objects.select_related("lexeme__word_class").in_bulk(list(spoiled))
    return found + [
        Repair(row.lexeme, row, tuple(row.forms), spoiled[pk])
        for pk, row in sorted(rows.items())
        if row.lexeme.word_class.has(cell_from_key(row.cell))
    ]


@transaction.atomic
def repair(
    project: Project, author: User, shown: Collection[str], ticked: Collection[str], request_id: str
) -> Change:
    """A form that was shown and left unticked is confirmed, and so is not asked about again."""
    seen = [each for each in repairs(project) if each.key in shown]
    replies = [
        Reply(each.word, cell_from_key(each.answer.cell), forms, State.CONFIRMED)
        for each in seen
        if each.answer and (forms := each.repaired if each.key in ticked else each.stored)
    ]
    change = save_answers(project, author, replies, request_id, settles=True)
    for each in seen:
        if not each.answer and each.key in ticked:
            for plan in each.word.word_class.paradigms.filter(primary=each.word.lemma):
                edit(change, plan, primary=each.repaired[0])
            edit(change, each.word, lemma=each.repaired[0])
    if any(TWICE_DOTTED in form for each in seen if each.key in ticked for form in each.stored):
        letters = {
            kind: [each for each in values if each != TWICE_DOTTED]
            if isinstance(values, list)
            else values
            for kind, values in project.letters.items()
        }
        edit(change, project, letters=letters)
    change.save()
    return change
