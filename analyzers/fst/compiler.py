"""Compile a grammar: the lexicon composed with the rules, as one transducer.

This is the architecture of Oflazer, Nirenburg and McShane (2001), section 4.1, except that features
stay outside the transducer: written after the lemma, they would force a copy of the lexicon for
each prefix. Nothing is compiled again unless something that the forms depend on has changed.
"""

import hashlib
from dataclasses import replace

from analyzers.errors import MorphloomError
from analyzers.formation.derivation import with_derived
from analyzers.formats.description import dumps
from analyzers.fst import container, openfst
from analyzers.fst.analyzer import About, Analyzer, glosses
from analyzers.fst.counts import count_grammar, count_pairs, count_unlisted
from analyzers.fst.formation.compiling import with_formed_words
from analyzers.fst.formation.labels import Labels, stem_arcs
from analyzers.fst.lexicon import Lexicon
from analyzers.fst.lookup import Lookup
from analyzers.fst.network import (
    STEM,
    UPPER,
    ints,
    union,
)
from analyzers.fst.ranking import Ranking
from analyzers.fst.scripts import script_network
from analyzers.fst.slots import Slots
from analyzers.fst.stored_grammar import dump_alphabet, dump_grammar
from analyzers.fst.surface import surface
from analyzers.fst.transducer import Transducer
from analyzers.fst.unlisted.compiling import unlisted_sections
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

# Raise this when the same lexicon would compile to other bytes, so that old ones are not reused.
_REVISION = 5


@without_collection()
def compile_grammar(
    grammar: Grammar,
    description: Description,
    progress: Progress = silently,
    previous: Analyzer | None = None,
    gathered: Description | None = None,
) -> Analyzer:
    """`gathered` is the description with the words of its texts, if the grammar has those."""
    _refuse_nul(grammar)
    ranking = Ranking(grammar, gathered or description)
    lexicon = Lexicon(derived := with_derived(grammar), ranking.word_cost)
    labels = Labels(lexicon, ranking.cell_costs(lexicon.classes))
    # What formations add to the labels is known only once they are compiled.
    is_plain = not grammar.formations and not grammar.attested
    fingerprint = _fingerprint(lexicon, grammar.alphabet) if is_plain else b""
    networks = previous.networks(fingerprint) if previous and is_plain else None
    networks = networks or compile_networks(lexicon, grammar, labels, progress)
    sections = container.split_sections(networks) | labels.sections()
    slots = Slots(sections)
    inflected = max((lexicon.tags_until.get(each.name, 0) for each in grammar.paradigms), default=0)
    pairs = count_pairs(Transducer(sections, slots), lexicon.sets_of, inflected)
    info = count_grammar(grammar, pairs + count_unlisted(grammar))
    data = container.write_file(
        {
            "networks": networks,
            **unlisted_sections(grammar, derived, ranking),
            "fingerprint": fingerprint,
            **{name: sections[name] for name in ("tags", "tag costs", "slots", "slot sets")},
            "orders": container.json_bytes(ranking.own_orders(Lookup(sections, slots))),
            "info": container.json_bytes(info),
            "about": container.json_bytes([getattr(description, fact) for fact in About._fields]),
            "glosses": container.json_bytes(glosses(gathered or description)),
            "alphabet": dump_alphabet(grammar.alphabet),
            "grammar": container.squeeze(dump_grammar(grammar)),
            "description": container.squeeze(dumps(description).encode()),
            **({"gathered": _words_of(gathered)} if gathered else {}),
        }
    )
    progress(gettext_noop("Compiling"), len(lexicon.groups) + 1, len(lexicon.groups) + 1)
    analyzer = Analyzer.from_bytes(data)
    analyzer.grammar = grammar
    return analyzer


def _words_of(gathered: Description) -> bytes:
    return container.squeeze(dumps(replace(gathered, texts=(), formations=())).encode())


def compile_networks(
    lexicon: Lexicon, grammar: Grammar, labels: Labels, progress: Progress
) -> bytes:
    """The transducer, and the automaton that analysis makes of it."""
    parts, alphabet = [lexicon.listed_network()], grammar.alphabet
    for done, group in enumerate(lexicon.groups):
        progress(gettext_noop("Compiling"), done, len(lexicon.groups) + 1)
        if group.words:
            parts.append(surface(group.network(), group.rules, group.signs, alphabet))
    progress(gettext_noop("Compiling"), len(lexicon.groups), len(lexicon.groups) + 1)
    transducer = with_formed_words(openfst.optimize(union(parts)), grammar, labels)
    acceptor, stems = script_network(transducer)
    kinds = labels.kinds
    scripted = [(steps, *kinds[kind]) for steps, kind in stems]
    sections = Lookup.sections(openfst.determinize(acceptor), scripted)
    # Generation has no use for a word's cost.
    upper, closing = transducer.arcs[:, UPPER], stem_arcs(transducer)
    upper[closing] = STEM + ints([slot_set for slot_set, _ in kinds])[upper[closing] - STEM]
    return container.join_sections(sections | Transducer.sections(transducer))


def _refuse_nul(grammar: Grammar) -> None:
    """A network's label 0 is no character at all."""
    for paradigm in grammar.paradigms:
        texts = [slot.prefix + slot.suffix for slot in paradigm.slots]
        texts += [letter for learned in paradigm.rules for letter in learned.rule.replacement]
        _check(texts, paradigm.name)
    for entry in grammar.entries:
        stems, listed = [stem.text for stem in entry.stems], [form for _, form in entry.listed]
        _check([entry.lemma, *stems, *listed], entry.paradigm)


def _check(texts: list[str], paradigm: str) -> None:
    if "\0" in "".join(texts):
        raise MorphloomError(_("A word of “%s” has a NUL character. Remove it.") % paradigm)


def _fingerprint(lexicon: Lexicon, alphabet: Alphabet) -> bytes:
    letters = sorted(alphabet.long_letters), alphabet.opened_marks, alphabet.opens_syllables
    groups = [(repr([g.rules, g.prefixes, g.suffixes]), g.blocks) for g in lexicon.groups]
    facts = [_REVISION, letters, groups, lexicon.listed, list(lexicon.kinds)]
    return hashlib.sha256(container.json_bytes(facts)).digest()
