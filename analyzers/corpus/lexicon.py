"""Add the stems of the texts and their answers to a description. What people gave there stands."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from analyzers.corpus.classes import Classes
from analyzers.corpus.tables import Tables
from analyzers.corpus.words import GlossedWord
from analyzers.grammar.description import (
    FROM_TEXTS,
    Answer,
    Cell,
    Description,
    Lexeme,
    LexemeKey,
    WordClass,
)
from analyzers.learning import limits

_SENSES = 3


def with_answers(
    description: Description,
    words: Sequence[GlossedWord],
    tables: Tables,
    classes: Classes,
) -> Description:
    """Stems of one spelling and class are one word, with their glosses as its senses."""
    keys = {
        stem: classes.known[stem].key if stem in classes.known else (stem[0], word_class, 0)
        for stem, word_class in classes.of.items()
    }
    senses: dict[LexemeKey, Counter[str]] = defaultdict(Counter)
    for word in words:
        for stem in filter(keys.__contains__, map(word.stem, range(len(word.stems)))):
            senses[keys[stem]][stem[1]] += word.times
    forms: dict[LexemeKey, dict[Cell, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for word, cell in tables.answers.items():
        forms[keys[word.stem()]][cell][word.host] += word.times
    bound = _bound(words, classes)
    groups = {key[1]: WordClass(key[1]) for key in senses}
    groups = (
        {group.name: group for group in description.word_classes} | groups | tables.word_classes
    )
    lexemes = {lexeme.key: lexeme for lexeme in description.lexemes}
    for key, own in senses.items():
        gloss = "; ".join(sense for sense, _ in own.most_common(_SENSES))
        lexeme = lexemes.get(key) or Lexeme(
            *key[:2], bound=key[:2] in bound and bool(groups[key[1]].cells)
        )
        lexemes[key] = _answered(replace(lexeme, gloss=lexeme.gloss or gloss), forms.get(key, {}))
    return replace(
        description, word_classes=tuple(groups.values()), lexemes=tuple(lexemes.values())
    )


def _answered(lexeme: Lexeme, forms: Mapping[Cell, Counter[str]]) -> Lexeme:
    answers = {answer.cell: answer for answer in lexeme.answers}
    for cell, counts in forms.items():
        old = answers.get(cell)
        if old and old.is_evidence:
            answers[cell] = replace(old, counts=tuple((Counter(dict(old.counts)) + counts).items()))
        else:
            ranked = tuple(counts.most_common())
            answers[cell] = Answer(cell, tuple(dict(ranked)), author=FROM_TEXTS, counts=ranked)
    return replace(lexeme, answers=tuple(answers.values()))


def _bound(words: Sequence[GlossedWord], classes: Classes) -> set[tuple[str, str]]:
    """The stems that were never seen alone, in the classes in which few ever are."""
    stems = {(lemma, word_class) for (lemma, _), word_class in classes.of.items()}
    alone = (word.stem() for word in words if not word.affixes and len(word.stems) == 1)
    free = {(stem[0], classes.of[stem]) for stem in alone}
    sizes, frees = (Counter(word_class for _, word_class in each) for each in (stems, free))
    return {stem for stem in stems - free if frees[stem[1]] < limits.SOME * sizes[stem[1]]}
