"""`morphloom build`: learn from the sources and compile one analyzer file."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from analyzers.building import build
from analyzers.diagnostics.review import beyond_the_rules, suspected_typos
from analyzers.errors import MorphloomError
from analyzers.formats.sources import read_sources
from analyzers.fst.analyzer import Analyzer
from analyzers.glossing.storage import with_tagger
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.formation_faults import misfits
from analyzers.grammar.texts import gloss_line
from analyzers.text.spoiled import spoiled_forms
from elicit.cli._alphabet import add_alphabet_options, declared_alphabet
from elicit.cli._output import check_output, progress_bar, write_whole
from elicit.cli._reading import add_dictionary_options, dictionary_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", type=Path, metavar="SOURCE")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")
    add_alphabet_options(parser)
    parser.add_argument("--encoding", metavar="E", help="of files that are not Unicode: cp1250")
    add_dictionary_options(parser)


def run(args: argparse.Namespace) -> None:
    output: Path = args.output
    check_output(output, *args.sources)
    options, letters = dictionary_options(args), declared_alphabet(Alphabet(), args)
    description = read_sources(args.sources, args.encoding, options=options, alphabet=letters)
    description = replace(description, alphabet=declared_alphabet(description.alphabet, args))
    with progress_bar() as progress:
        analyzer = build(description, progress, _previous(output))
        analyzer = with_tagger(analyzer, description, progress)
    write_whole(output, analyzer.to_bytes())
    for conflict in analyzer.grammar.conflicts:
        place = f"{conflict.lexeme[0]} {';'.join(conflict.cell)}"
        _warn(f"“{conflict.decision}” contradicts the answer for {place}, and the answer stands.")
    for pattern in beyond_the_rules(analyzer.grammar):
        _warn(str(pattern))
    if typos := suspected_typos(description, analyzer.grammar):
        some = ", ".join(f"{typo.form} (for {typo.expected}?)" for typo in typos[:5])
        _warn(f"possible typos, kept as given: {some} ({len(typos):,} in all)")
    if spoiled := list(spoiled_forms(description)):
        some = ", ".join(f"{form} (for {own}?)" for form, own in spoiled[:5])
        _warn(f"perhaps misread from a text, kept as given: {some} ({len(spoiled):,} in all)")
    if slips := [word for word in analyzer.grammar.attested if word.doubt]:
        some = ", ".join(f"{word.form} ({gloss_line(word.morphs)})" for word in slips[:5])
        _warn(f"possible slips in the glossed texts, kept as given: {some} ({len(slips):,} in all)")
    for formation in description.formations:
        for fault in misfits(formation, description.word_classes, analyzer.gathered.word_classes):
            _warn(f"formation {formation.name}: {fault}")
    free = (word for word in description.lexemes if not word.bound)
    if left_out := [word.lemma for word in free if not analyzer.grammar.entry(word.key)]:
        some = ", ".join(left_out[:5]) + ", …" * (len(left_out) > 5)
        _warn(f"left out, since no table shows how they inflect: {some} ({len(left_out):,} in all)")


def _warn(message: str) -> None:
    print(f"morphloom: {message}", file=sys.stderr)


def _previous(path: Path) -> Analyzer | None:
    try:
        return Analyzer.load(path) if path.is_file() else None
    except (MorphloomError, OSError):
        return None
