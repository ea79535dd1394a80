"""`morphloom rules`: the grammar, for a person to read."""

import argparse
from collections.abc import Iterable, Iterator, Sequence

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.explanation import explain_change, explain_marks
from analyzers.grammar.model import Example, Grammar, Paradigm, Template
from analyzers.grammar.notation import show_change
from analyzers.grammar.operations import Operation
from analyzers.grammar.outline import Outline, meta_key, show_affix
from analyzers.grammar.rules import Rule

_EXAMPLES = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")


def run(args: argparse.Namespace) -> None:
    for line in _lines(Analyzer.load(args.analyzer).grammar):
        print(line)


def _lines(grammar: Grammar) -> Iterator[str]:
    outline = Outline(grammar)
    for template in (template for template in grammar.templates if template.affixes):
        yield from _positions(template, outline)
    if grammar.stem_rules:
        yield "Stem rules, in order"
    for number, rule in enumerate(grammar.stem_rules, 1):
        yield from _rule(f"S{number}", rule.change, rule.examples, grammar)
        yield f"      For {outline.takers(rule)}\n"
    if outline.spelling_rules:
        yield "Spelling rules, in order"
    for number, each in enumerate(outline.spelling_rules, 1):
        yield from _rule(f"R{number}", each.rule, each.examples, grammar)
        if each.rule not in outline.usual_rules:
            yield "      Only in the paradigms that name it."
        yield ""
    for paradigm in grammar.paradigms:
        yield from _paradigm(paradigm, outline)
        yield ""
    yield from _key(grammar)


def _columns(rows: Iterable[Sequence[str]], indent: str) -> Iterator[str]:
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ((indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in table)


def _positions(template: Template, outline: Outline) -> Iterator[str]:
    yield f"Affixes of {', '.join(template.word_classes)}: in a position, the first that fits wins"
    for position in outline.positions(template):
        yield f"  {position.name}"
        rows = (
            (
                show_affix(affix),
                (";".join(affix.features) or "otherwise") + " (a variant)" * affix.optional,
                f"for words marked {affix.mark}" * bool(affix.mark),
            )
            for affix in position.affixes
        )
        yield from _columns(rows, "    ")
    if marks := outline.marks(template):
        yield "  Marks"
        yield from _columns(((each.mark, each.words) for each in marks), "    ")
    yield ""


def _rule(
    name: str, change: Rule | Operation, examples: Sequence[Example], grammar: Grammar
) -> Iterator[str]:
    yield f"  {name:<3} {show_change(change, grammar.alphabet)}"
    yield f"      {explain_change(change, grammar.chains_affixes)}"
    if pairs := list(dict.fromkeys(f"{e.before} > {e.after}" for e in examples)):
        yield "      " + ", ".join(pairs[:_EXAMPLES])


def _paradigm(paradigm: Paradigm, outline: Outline) -> Iterator[str]:
    entries = outline.members[paradigm.name]
    kind = ";".join([paradigm.word_class, *paradigm.features])
    yield f"Paradigm {paradigm.name} ({kind}), {len(entries):,} word{'s' * (len(entries) != 1)}"
    if not paradigm.is_word_list:
        yield f"  primary example: {paradigm.primary}, stem {paradigm.stem}"
        yield from _differences(paradigm, outline)
    if (order := outline.own_order(paradigm)) is not None:
        yield "  its spelling rules, in order: " + (" ".join(f"R{n}" for n in order) or "none")
    for entry in entries:
        if entry.extra_stems:
            yield f"  extra stems of {entry.lemma}: {', '.join(s.text for s in entry.extra_stems)}"
        for cell, form in entry.listed:
            yield f"  listed for {entry.lemma}: {form} ({';'.join(cell)})"


def _differences(paradigm: Paradigm, outline: Outline) -> Iterator[str]:
    model, found = outline.commonest(paradigm.word_class), outline.differences(paradigm)
    lacking = outline.lacking(paradigm)
    if paradigm.marks:
        yield f"  marks: {', '.join(paradigm.marks)}"
    if model is paradigm:
        yield "  the commonest of its class" + ", with these affixes of its own:" * bool(found)
    else:
        yield f"  the affixes of {model.name}" + ", but:" * bool(found or lacking)
    rows = [(d.own, f"for {d.usual}" * bool(d.usual), f"in {d.where}") for d in found]
    yield from _columns(rows, "    ")
    if lacking:
        yield f"    no form in {lacking.where}"


def _key(grammar: Grammar) -> Iterator[str]:
    alphabet = grammar.alphabet
    yield "Key"
    yield f"  V = {' '.join(alphabet.vowels)}"
    yield f"  C = {' '.join(alphabet.consonants)}"
    yield from (f"  [{group.name}] = {' '.join(group.letters)}" for group in alphabet.classes)
    yield from (f"  {sentence}" for sentence in meta_key(grammar) + explain_marks(grammar.marks))
