"""Compile a grammar: each paradigm's features, lexicon and rules composed, then their union.

This is the architecture of Oflazer, Nirenburg and McShane (2001), section 4.1. A paradigm is
compiled again only if something that its forms depend on has changed.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import regex

from analyzers.errors import MorphloomError
from analyzers.formats.description import dumps
from analyzers.fst import container, openfst
from analyzers.fst.analyzer import PIECE, About, Analyzer
from analyzers.fst.counts import count_grammar, count_pairs
from analyzers.fst.lexicon import lexicon_network, word_network
from analyzers.fst.lookup import Lookup
from analyzers.fst.marks import joining
from analyzers.fst.network import FIRST_TAG, LOWER, UPPER, Network, regroup, spell_out, union
from analyzers.fst.piece import Piece
from analyzers.fst.rewriting import rule_network
from analyzers.fst.scripts import script_network
from analyzers.fst.stored_grammar import dump_alphabet, dump_grammar
from analyzers.grammar.alphabet import BOUNDARIES, Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.model import Entry, Grammar, Paradigm, frame
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

# Raise this when the same paradigm would compile to other bytes, so that old pieces are not reused.
_REVISION = 3


@without_collection()
def compile_grammar(
    grammar: Grammar,
    description: Description,
    progress: Progress = silently,
    previous: Analyzer | None = None,
) -> Analyzer:
    members: dict[str, list[Entry]] = defaultdict(list)
    for entry in grammar.entries:
        members[entry.paradigm].append(entry)
    paradigms = [paradigm for paradigm in grammar.paradigms if members[paradigm.name]]
    known = previous.pieces if previous else {}
    pieces = {}
    for done, paradigm in enumerate(paradigms):
        progress(gettext_noop("Compiling"), done, len(paradigms) + 1)
        parts = paradigm, members[paradigm.name], grammar.alphabet
        key = _fingerprint(*parts)
        pieces[key] = known.get(key) or compile_paradigm(*parts)
    progress(gettext_noop("Compiling"), len(paradigms), len(paradigms) + 1)
    sections = _linked(list(pieces.values()))
    info = count_grammar(grammar, count_pairs(Lookup(sections)))
    data = container.write_file(
        {
            **sections,
            "info": container.json_bytes(info),
            "about": container.json_bytes([getattr(description, fact) for fact in About._fields]),
            "alphabet": dump_alphabet(grammar.alphabet),
            "grammar": container.squeeze(dump_grammar(grammar)),
            "description": container.squeeze(dumps(description).encode()),
            **{PIECE + key: piece.data for key, piece in pieces.items()},
        }
    )
    progress(gettext_noop("Compiling"), len(paradigms) + 1, len(paradigms) + 1)
    analyzer = Analyzer.from_bytes(data)
    analyzer.grammar = grammar
    return analyzer


def compile_paradigm(paradigm: Paradigm, entries: Sequence[Entry], alphabet: Alphabet) -> Piece:
    cells = [slot.cell for slot in paradigm.slots]
    cells += [cell for entry in entries for cell, _ in entry.listed]
    tag_of = {cell: number for number, cell in enumerate(dict.fromkeys(cells))}
    derived = _spelled(_derived(paradigm, entries, alphabet, tag_of), alphabet)
    listed = word_network(
        (entry.lemma, form, tag_of[cell]) for entry in entries for cell, form in entry.listed
    )
    transducer = openfst.optimize(union([derived, listed]))
    acceptor, scripts = script_network(transducer)
    lemmas = sorted({entry.lemma for entry in entries})
    tags = [paradigm.tags(cell) for cell in tag_of]
    return Piece.of(lemmas, tags, transducer, acceptor, scripts)


def _derived(
    paradigm: Paradigm,
    entries: Sequence[Entry],
    alphabet: Alphabet,
    tag_of: dict[tuple[str, ...], int],
) -> Network:
    """From analyses to the output of the rules, still packed."""
    rules = [learned.rule for learned in paradigm.rules]
    # Cells in which the same rules apply end with the same label.
    ends: dict[tuple[bool, ...], int] = {}
    last = {}
    for cell, tag in tag_of.items():
        applying = tuple([rule.applies_in(cell) for rule in rules])
        last[cell] = FIRST_TAG + tag, ends.setdefault(applying, FIRST_TAG + len(ends))
    lexicon = lexicon_network(paradigm, entries, alphabet, last)

    def cascade() -> Iterator[Network]:
        letters = {chr(label) for label in lexicon.labels(LOWER) if label < FIRST_TAG}
        for index, rule in enumerate(rules):
            if letters.issuperset(alphabet.pack_letters(rule.target)):
                applies = {end: applying[index] for applying, end in ends.items()}
                yield rule_network(rule, alphabet, "".join(sorted(letters)), applies)
                letters.update(alphabet.pack_letters(rule.replacement))

    return openfst.compose(lexicon, cascade())


def _spelled(network: Network, alphabet: Alphabet) -> Network:
    """`Alphabet.spell` for a whole network: boundaries erased, letters unpacked, forms in NFC."""

    def composed(labels: tuple[int, ...]) -> Iterator[int]:
        return map(ord, alphabet.compose("".join(map(chr, labels))))

    lower = network.arcs[:, LOWER]
    lower[(lower >= FIRST_TAG) | np.isin(lower, [ord(sign) for sign in BOUNDARIES])] = 0
    spellings = {
        ord(alphabet.pack_letters([letter])): [*map(ord, letter)]
        for letter in alphabet.long_letters
    }
    network = spell_out(network, spellings)
    marks = [*map(ord, joining(map(chr, network.labels(LOWER)), alphabet))]
    network = regroup(network, marks, composed)
    if alphabet == alphabet.as_written:
        return network
    lemmas = (chr(label) for label in network.labels(UPPER) if label < FIRST_TAG)
    return regroup(network.inverted(), map(ord, joining(lemmas, alphabet)), composed).inverted()


def _linked(pieces: Sequence[Piece]) -> dict[str, bytes]:
    """The union of the paradigms, as the sections that lookup reads."""
    tags = list(dict.fromkeys(tags for piece in pieces for tags in piece.tags))
    number = {features: index for index, features in enumerate(tags)}
    own = [[(number[piece.tags[tag]], steps) for tag, steps in piece.scripts] for piece in pieces]
    scripts = sorted({script for group in own for script in group})
    rank = {script: index for index, script in enumerate(scripts)}
    acceptors = (
        piece.acceptor.with_tags([rank[script] for script in group])
        for piece, group in zip(pieces, own, strict=True)
    )
    return Lookup.sections(openfst.determinize(union(acceptors)), scripts, tags)


def _fingerprint(paradigm: Paradigm, entries: Sequence[Entry], alphabet: Alphabet) -> str:
    classes: dict[tuple[int, ...], int] = {}
    words = [
        (
            entry.lemma,
            [(stem.text, classes.setdefault(stem.slots, len(classes))) for stem in entry.stems],
            entry.listed,
        )
        for entry in entries
    ]
    slots = [(slot.cell, *frame(slot, alphabet, paradigm.has_prefixes)) for slot in paradigm.slots]
    rules = [repr(learned.rule) for learned in paradigm.rules]
    facts = container.json_bytes(
        [
            _REVISION,
            sorted(alphabet.long_letters),
            alphabet.opened_marks,
            alphabet.opens_syllables,
            paradigm.features,
            slots,
            rules,
            list(classes),
            words,
        ]
    )
    if regex.search(rb"(?<!\\)(?:\\\\)*\\u0000", facts):
        raise MorphloomError(_("A word of “%s” has a NUL character. Remove it.") % paradigm.name)
    return hashlib.sha256(facts).hexdigest()
