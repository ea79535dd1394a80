"""How a question is put: by meaning, beside the answer that is most like it."""

import re
from dataclasses import dataclass

from analyzers.diagnostics.lessons import distance
from analyzers.grammar.description import State
from elicit.core.phrases import Phrase, Phrases
from elicit.core.table_layout import Names
from elicit.models import Answer, Lexeme, cell_from_key, cell_key
from elicit.questions.next_question import Question


@dataclass(frozen=True)
class Analogy:
    """*ev → evinle*: another word in the same cell."""

    word: Lexeme
    form: str


@dataclass(frozen=True)
class Neighbour:
    """The same word in a cell nearby."""

    phrase: Phrase
    form: str


class Wording:
    def __init__(self, question: Question) -> None:
        word, cell = question.lexeme, question.cell
        value = word.word_class.value
        names, phrases = Names(value), Phrases(value, word.lemma, word.gloss)
        self.phrase, self.name = phrases.of(cell), names.cell(cell)
        self.sentence = re.split("_{2,}", names.sentence(cell), maxsplit=1)  # around its gap
        self.is_labelled = bool(names.label(cell))
        given = Answer.objects.filter(current=True, state__in=[State.GIVEN, State.CONFIRMED])
        others = word.word_class.lexemes.exclude(pk=word.pk)
        model = (
            given.filter(lexeme__in=others, cell=cell_key(cell)).select_related("lexeme").first()
        )
        self.analogy = Analogy(model.lexeme, model.forms[0]) if model else None
        own = {
            cell_from_key(key): forms
            for key, forms in given.filter(lexeme=word).values_list("cell", "forms")
        }
        near = min(
            (other for other in own if value.has(other) and distance(cell, other) <= 2),
            key=lambda other: distance(cell, other),
            default=None,
        )
        self.neighbour = Neighbour(phrases.of(near), own[near][0]) if near else None
        # With nothing to predict from, the person changes the nearest form and need not retype it.
        self.start = " / ".join(question.predicted) or (own[near][0] if near else word.lemma)
