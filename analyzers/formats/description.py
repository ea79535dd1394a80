"""The description file: everything that was elicited, as text to edit and diff.

Each line is a keyword and its values. docs/file-formats.md is the reference.

    morphloom description 1

    class N
      cell N;NOM;SG
      cell N;LOC;SG

    word bilet N
      gloss "ticket, pass"
      given N;LOC;SG bilecie
"""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from analyzers.formats.description_formations import formation_lines
from analyzers.formats.description_parser import Parser
from analyzers.formats.description_syntax import SIGNATURE, VERSION
from analyzers.formats.interlinear.stored import text_lines
from analyzers.grammar.description import Cell, Description, Lexeme, ParadigmPlan, WordClass
from analyzers.grammar.operations import Kind
from analyzers.grammar.sub_tables import outside_tables
from analyzers.grammar.texts import GlossedText

_NEEDS_QUOTES = re.compile(r'[\s"\x00-\x1f\x7f-\x9f\ufeff\ud800-\udfff]')
_NEEDS_ESCAPES = re.compile(r"[\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]")
_FULLER_WORD = re.compile(r"\nword [^\n]*+(?:\n [^\n]*+)+")
_AUTHOR = re.compile(r"\n    by [^\n]*+")


def loads(text: str, name: str = "description") -> Description:
    return Parser(name).parse(text)


def load_texts(text: str) -> tuple[GlossedText, ...]:
    """Only the glossed texts of what `dumps` wrote, which come last."""
    start = text.find("\ntext ")
    return loads(f"{SIGNATURE} {VERSION}{text[start:]}").texts if start >= 0 else ()


def load_answered(text: str) -> tuple[Lexeme, ...]:
    """Only the words of what `dumps` wrote that have more than a lemma, however many do not."""
    if (start := text.find("\nword ")) < 0:
        return ()
    words = _FULLER_WORD.findall(text.partition("\ntext ")[0], start)
    return loads("".join([text[:start], *words])).lexemes


def without_authors(text: str) -> str:
    """What `dumps` wrote, less who gave each answer and when. Its words are not unpacked."""
    return _AUTHOR.sub("", text)


def with_other_texts(text: str, change: Callable[[GlossedText], GlossedText]) -> str:
    """What `dumps` wrote, with a change to each glossed text."""
    start, found, _texts = text.partition("\ntext ")
    lines = _texts_lines(map(change, load_texts(text)))
    return start + "".join(f"{line}\n" for line in lines) if found else text


def dumps(description: Description) -> str:
    lines = [f"{SIGNATURE} {_version(description)}", *_language(description)]
    for word_class in description.word_classes:
        lines += _word_class(word_class)
    for formation in description.formations:
        lines += (_line(*line) for line in formation_lines(formation))
    for plan in description.paradigms:
        lines += _paradigm(plan)
    cell = cache(lambda features: _value(_cell(features)))
    for lexeme in description.lexemes:
        lines += _word(lexeme)
        for answer in lexeme.answers:
            lines.append(
                " ".join([" ", answer.state, cell(answer.cell), *map(_value, answer.forms)])
            )
            for form, count in answer.counts:
                lines.append(_line("    seen", form, str(count)))
            if answer.author or answer.time:
                lines.append(_line("    by", answer.author, answer.time))
    lines += _texts_lines(description.texts)
    return "\n".join(lines) + "\n"


def _texts_lines(texts: Iterable[GlossedText]) -> Iterator[str]:
    value = cache(_value)
    for text in texts:
        yield from (" ".join([keyword, *map(value, rest)]) for keyword, *rest in text_lines(text))


def _version(description: Description) -> int:
    """The lowest that holds it all, so that earlier releases open what they can."""
    stated = any(group.affixes or group.tables for group in description.word_classes)
    marked = any(lexeme.underlying or lexeme.marks for lexeme in description.lexemes)
    if description.texts or description.minor_rules or description.formations or stated or marked:
        return VERSION
    if any(
        rule.startswith(tuple(Kind)) for plan in description.paradigms for rule in plan.forbidden
    ):
        return VERSION
    parameters = (each for group in description.word_classes for each in group.parameters)
    noted = any(lexeme.bound or lexeme.notes for lexeme in description.lexemes)
    counted = any(answer.counts for lexeme in description.lexemes for answer in lexeme.answers)
    return VERSION if noted or counted or any(each.inferred for each in parameters) else 1


def _value(text: str) -> str:
    if text and not _NEEDS_QUOTES.search(text) and unicodedata.is_normalized("NFC", text):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    # Escapes keep whatever decoding the file would otherwise change.
    if _NEEDS_ESCAPES.search(text) or not unicodedata.is_normalized("NFC", quoted):
        return json.dumps(text)
    return quoted


def _cell(cell: Cell) -> str:
    return ";".join(feature.replace("%", "%25").replace(";", "%3B") for feature in cell)


def _line(keyword: str, *values: str) -> str:
    return " ".join([keyword, *map(_value, values)])


def _optional(keyword: str, *values: str) -> list[str]:
    return [_line(keyword, *values)] if any(values) else []


def _language(description: Description) -> Iterator[str]:
    alphabet = description.alphabet
    yield from _optional("name", description.name)
    yield from _optional("credit", description.credit)
    yield from _optional("licence", description.licence)
    yield from ["right-to-left"] * description.right_to_left
    yield from ["unspaced"] * description.unspaced
    yield from _optional("letters", *alphabet.letters)
    yield from _optional("vowels", *alphabet.vowels)
    yield from _optional("consonants", *alphabet.consonants)
    yield from (_line("letter-class", group.name, *group.letters) for group in alphabet.classes)
    yield from (_line("capital", *pair) for pair in alphabet.capitals)
    yield from (_line("minor-rule", rule.mark, rule.change) for rule in description.minor_rules)


def _word_class(word_class: WordClass) -> Iterator[str]:
    yield _line("\nclass", word_class.name)
    yield from _optional("  label", word_class.label)
    for parameter in word_class.parameters:
        yield _line("  parameter", parameter.name, *parameter.values)
        if parameter.labels:
            yield _line("    labels", *parameter.labels)
        yield from ["    inferred"] * parameter.inferred
    yield from _optional("  rows", *word_class.layout.rows)
    yield from _optional("  columns", *word_class.layout.columns)
    yield from _optional("  panes", *word_class.layout.panes)
    yield from (_line("  table", *map(_cell, table)) for table in word_class.tables)
    yield from (_line("  cell", _cell(cell)) for cell in outside_tables(word_class))
    for prompt in word_class.prompts:
        yield _line("  prompt", _cell(prompt.cell), prompt.label, prompt.sentence)
    for affix in word_class.affixes:
        side, place = "  prefix" if affix.position < 0 else "  suffix", str(abs(affix.position))
        yield _line(side, place, affix.shape, *filter(None, [_cell(affix.features)]))
        yield from _optional("    for", affix.mark)
        yield from ["    optional"] * affix.optional


def _paradigm(plan: ParadigmPlan) -> Iterator[str]:
    yield _line("\nparadigm", plan.name, plan.word_class)
    yield from _optional("  primary", plan.primary)
    yield from _optional("  features", *plan.features)
    yield from _optional("  stem", plan.stem)
    yield from (_line("  affixes", _cell(s.cell), s.prefix, s.suffix) for s in plan.slots)
    yield from (_line("  stem-group", *map(_cell, group)) for group in plan.stem_groups)
    yield from (_line("  approve", rule) for rule in plan.approved)
    yield from (_line("  forbid", rule) for rule in plan.forbidden)
    for constraint in plan.constraints:
        yield _line("  if", constraint.first.subject, *constraint.first.values)
        second = constraint.second
        yield _line(f"    {constraint.relation}", second.subject, *second.values)


def _word(lexeme: Lexeme) -> Iterator[str]:
    paradigm = [lexeme.paradigm] if lexeme.paradigm else []
    yield _line("\nword" if lexeme.answers else "word", lexeme.lemma, lexeme.word_class, *paradigm)
    if lexeme.homonym:
        yield f"  homonym {lexeme.homonym}"
    if lexeme.gloss:
        yield _line("  gloss", lexeme.gloss)
    for stem in lexeme.stems:
        yield _line("  stem", stem.text, *map(_cell, stem.cells))
    yield from _optional("  underlying", lexeme.underlying)
    yield from (_line("  marked" if has else "  unmarked", mark) for mark, has in lexeme.marks)
    yield from ["  bound"] * lexeme.bound
    for note in lexeme.notes:
        yield _line("  note", note.label, note.text, *filter(None, [note.translation]))
