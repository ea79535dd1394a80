"""The chapters on letters, on changes of the stem and on spelling rules."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape

from analyzers.exports.sketch.book import Book
from analyzers.exports.sketch.markup import cited, listed, table, text
from analyzers.grammar.alphabet import DOUBLE
from analyzers.grammar.description import Cell
from analyzers.grammar.explanation import explain_change
from analyzers.grammar.model import Entry, Example, LearnedRule, StemRule
from analyzers.grammar.notation import show_change
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import AnyOf, Rule
from analyzers.grammar.stem_steps import from_stored_stem
from analyzers.learning.rules.contexts import TRANSPARENT

_EXAMPLES = 2
_WORDS = 20


def sounds(book: Book) -> Iterator[str]:
    alphabet, metas = book.grammar.alphabet, book.metas
    declared = book.description.alphabet
    order = {letter: at for at, letter in enumerate(declared.letters)}

    def place(letter: str) -> tuple[int, str]:
        is_whole = order.keys() >= {*sounds_in(alphabet.vowels + alphabet.consonants)}
        return order.get(letter, 0) * is_whole, unicodedata.normalize("NFD", letter)

    def sounds_in(letters: Sequence[str]) -> list[str]:
        return [
            c
            for c in letters
            if c not in (*metas, DOUBLE) and (c.lower() == c or c.lower() not in letters)
        ]

    groups: list[tuple[str, Sequence[str]]] = [
        ("Vowels", sounds_in(alphabet.vowels)),
        ("Consonants", sounds_in(alphabet.consonants)),
        *((group.name, group.letters) for group in declared.classes),
    ]
    sorted_letters = {letter for _, letters in groups for letter in letters}
    groups.append(("Other letters", [c for c in declared.letters if c not in sorted_letters]))
    if rows := [
        (text(name), " ".join(map(cited, sorted(own, key=place)))) for name, own in groups if own
    ]:
        yield table((), rows)
    if harmony := [each for each in book.outline.spelling_rules if _is_harmony(book, each.rule)]:
        yield "<h3>Harmony</h3>"
        yield (
            '<p class="lead">A capital in an affix stands for a vowel that agrees with the nearest '
            "vowel on the side of the stem.</p>"
        )
        yield table(("", "is", "where that is", "as in"), _harmony(book, harmony))
        skipped = next((c.letters for c in alphabet.classes if c.name == TRANSPARENT), ())
        if neutral := [v for v in alphabet.vowels if v in skipped and v not in metas]:
            yield f"<p>Harmony passes over {', '.join(map(cited, neutral))}.</p>"


def _is_harmony(book: Book, rule: Rule) -> bool:
    """It spells a meta-letter by the nearest vowel, or by default."""
    if not rule.replacement or rule.features or "".join(rule.target) not in book.metas:
        return False
    context = rule.left + rule.right
    gaps = [item for item in context if isinstance(item, AnyOf) and item.name == TRANSPARENT]
    return not context or (len(context) == 2 and len(gaps) == 1)


def _harmony(book: Book, rules: Sequence[LearnedRule]) -> Iterator[list[str]]:
    seen: set[tuple[str, ...]] = set()
    for each in rules:
        rule = each.rule
        sets = (i for i in rule.left + rule.right if isinstance(i, AnyOf) and not i.starred)
        vowels = ", ".join(cited(letter) for item in sets for letter in item.letters)
        capital = "" if rule.target in seen else f"<b>{text(rule.target[0])}</b>"
        seen.add(rule.target)
        spelt = cited("".join(rule.replacement))
        yield [capital, spelt, vowels or "any other", _examples(book, each.examples)]


def stem_rules(book: Book) -> Iterator[str]:
    """Rules that make one change in the same words are told together."""
    groups: dict[object, list[StemRule]] = defaultdict(list)
    stated = {rule.mark for rule in book.description.minor_rules}
    for rule in book.grammar.stem_rules:
        change, takers = rule.change, book.outline.takers(rule)
        if rule.mark and not (takers.lemmas or rule.unless or rule.mark in stated):
            continue
        what = (change.target, change.replacement) if isinstance(change, Rule) else change.kind
        groups[what, rule.mark, rule.unless].append(rule)
    if not groups:
        return
    yield '<ol class="rules" type="a">'
    for first, *others in groups.values():
        takers = book.outline.takers(first)
        scope = "In all words"
        if words := listed(takers.lemmas, _WORDS):
            scope = f"In all words but {words}" if takers.unless else f"Only in {words}"
        elif takers.mark and not takers.unless:
            scope = "No word has it so far"
        if takers.mark and takers.mark in stated:
            scope += f" (the mark is ‘{text(takers.mark)}’)"
        yield f"<li>{_rule(book, first.change)} {scope}."
        if others:
            also = "; and ".join(_likewise(book, first, others))
            yield f'<br><span class="quiet">Likewise {also}.</span>'
        yield f"<br>{_examples(book, [e for rule in (first, *others) for e in rule.examples])}</li>"
    yield "</ol>"


def _likewise(book: Book, first: StemRule, others: Sequence[StemRule]) -> Iterator[str]:
    """Each context once, with all the features that it holds for."""
    contexts: dict[Rule | Operation, list[Cell]] = defaultdict(list)
    for rule in others:
        contexts[replace(rule.change, features=())].append(rule.change.features)
    for change, conditions in contexts.items():
        is_same = change == replace(first.change, features=())
        where = f"in {', '.join(map(book.gloss, conditions))}" if all(conditions) else ""
        yield where if is_same and where else f"{_notation(book, change)} {where}".strip()


def spelling_rules(book: Book) -> Iterator[str]:
    """Each keeps its number among all the rules, by which a paradigm may name it."""
    outline = book.outline
    numbered = enumerate(outline.spelling_rules, 1)
    shown = [(number, each) for number, each in numbered if not _is_harmony(book, each.rule)]
    if not shown:
        return
    has_harmony = len(shown) < len(outline.spelling_rules)
    yield (
        f'<p class="lead">They apply in this order{", with harmony" * has_harmony}. '
        "In a rule, _ is the place of the change, + the start of an ending, - the end of a prefix, "
        "# the edge of the word and 0 nothing. V is a vowel, C a consonant, and * repeats.</p>"
    )
    yield '<ol class="rules">'
    for number, each in shown:
        notes = ["Approved."] * each.approved
        notes += ["Only in the paradigms that name it."] * (each.rule not in outline.usual_rules)
        yield f'<li value="{number}">{_rule(book, each.rule)} {" ".join(notes)}'
        yield f"<br>{_examples(book, each.examples)}</li>"
    yield "</ol>"


def _notation(book: Book, change: Rule | Operation) -> str:
    # Each symbol is isolated, so that right-to-left letters do not reorder the rule.
    symbols = show_change(change, book.grammar.alphabet).split(" ")
    book.used |= dict.fromkeys(change.features)
    return " ".join("→" if symbol == "->" else text(symbol) for symbol in symbols)


def _rule(book: Book, change: Rule | Operation) -> str:
    meaning = escape(explain_change(change, book.grammar.chains_affixes))
    meaning = re.sub("“(.+?)”", r"“<bdi>\1</bdi>”", meaning)
    return f"<code>{_notation(book, change)}</code><br>{meaning}"


def _examples(book: Book, examples: Iterable[Example]) -> str:
    """Short ones, of different words where there are several."""
    ranked = sorted(examples, key=lambda example: len(example.form))
    firsts = {example.lemma: example for example in ranked[::-1]}
    ranked.sort(key=lambda example: firsts[example.lemma] is not example)
    found: dict[str, str] = {}
    for example in ranked:
        if len(found) < _EXAMPLES and example.form not in found:
            for entry in book.entries[example.lemma]:
                if source := _source(book, entry, example):
                    found[example.form] = book.example(entry, example.cell, example.form, source)
    return " ".join(found.values())


def _source(book: Book, entry: Entry, example: Example) -> str:
    """The underlying form, if this is the word that the example is of."""
    for made in book.grammar.derive(entry):
        if made.slot and (made.cell, made.form) == (example.cell, example.form):
            return from_stored_stem(book.grammar, entry, made)[0].lexical.removesuffix("+")
    return ""
