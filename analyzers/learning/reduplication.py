"""Notice cells that repeat the start of the word, as Tagalog *li-liban* does.

No rewrite rule can copy. So the copy is kept out of the affixes and the rules, and belongs to an
extra stem, which analogy can supply for new words.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from analyzers.grammar.description import Cell, Lexeme

_LONGEST_COPY, _LONGEST_INFIX = 3, 3
_HOLES = "\x01\x02\x03"  # in a template: the word's first, second and third letter


def template(before: str, word: str) -> str:
    """What stands before a word, with holes for a copy of its start, which may hold an infix."""
    for size in range(min(_LONGEST_COPY, len(word)), 1, -1):
        if before.endswith(word[:size]):
            return before[:-size] + _HOLES[:size]
    at = before.rfind(word[0], -2 - _LONGEST_INFIX, -1)
    if at >= 0 and before[-1] == word[1:2]:
        return before[:at] + _HOLES[0] + before[at + 1 : -1] + _HOLES[1]
    return before[:-1] + _HOLES[0] if before.endswith(word[0]) else before


def filled(template: str, word: str) -> str:
    return template.translate({ord(hole): word[n : n + 1] for n, hole in enumerate(_HOLES)})


def without_copy(form: str, lemma: str) -> str:
    """*nililibanan* becomes *nilibanan*. A form with no copy stays as it is."""
    before, start, rest = form.rpartition(lemma[:_LONGEST_COPY])
    return template(before, start).partition(_HOLES[0])[0] + start + rest if before else form


def copy_in(form: str, lemma: str) -> str:
    """The letters that a form repeats: *li* for *lumiliban*."""
    before, start, _ = form.rpartition(lemma[:_LONGEST_COPY])
    return start[: sum(hole in template(before, start) for hole in _HOLES)] if before else ""


def without_copies(
    table: Mapping[Cell, tuple[str, ...]], lemma: str, copying: frozenset[Cell]
) -> Mapping[Cell, tuple[str, ...]]:
    """The table in which to look for affixes."""
    if not copying:
        return table
    return {
        cell: tuple(without_copy(form, lemma) for form in forms) if cell in copying else forms
        for cell, forms in table.items()
    }


def copying_cells(lexemes: Iterable[Lexeme]) -> frozenset[Cell]:
    """It takes most words, with three different first letters, to rule out chance."""
    words: Counter[Cell] = Counter()
    copies: dict[Cell, list[str]] = defaultdict(list)
    for lexeme in lexemes:
        start = lexeme.lemma[:_LONGEST_COPY]
        for answer in lexeme.answers:
            if answer.forms:
                words[answer.cell] += 1
                form = answer.forms[0]
                if form.rfind(start) > 0 and without_copy(form, start) != form:
                    copies[answer.cell].append(start[0])
    return frozenset(
        cell
        for cell, firsts in copies.items()
        if len({*firsts}) > 2 and 2 * len(firsts) > words[cell]
    )
