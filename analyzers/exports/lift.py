"""The lexicon as LIFT 0.13, for FieldWorks and WeSay: the words, the affixes and the clitics."""

import uuid
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from analyzers.exports import credit_lines
from analyzers.exports.texts.markup import add, dumps
from analyzers.formation.joining import Joiner
from analyzers.formats.common.parts_of_speech import AFFIX_CLASS
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import EXAMPLE, Lexeme, Note
from analyzers.grammar.formation import Process, Shape
from analyzers.grammar.leipzig import gloss_of
from analyzers.grammar.model import Grammar
from analyzers.grammar.morphs import Morph, Role

_IDS = uuid.UUID("6d6f7270-686c-4f6f-8d00-6c6966740000")  # the same word keeps its guid
_UNDETERMINED, _ENGLISH = "und", "en"


class _Entry(NamedTuple):
    headword: str
    morph_type: str
    word_class: str
    gloss: str
    variants: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    traits: tuple[tuple[str, str], ...] = ()  # of its grammatical information
    stem: str = ""  # if the headword is more than that


def write(analyzer: Analyzer) -> str:
    grammar, description = analyzer.grammar, analyzer.gathered
    texts = analyzer.description.texts
    own = next((text.language for text in texts if text.language), _UNDETERMINED)
    other = next((text.gloss_language for text in texts if text.gloss_language), _ENGLISH)
    root = Element("lift", {"version": "0.13", "producer": "Morphloom"})
    _form(add(add(root, "header"), "description"), _ENGLISH, " ".join(credit_lines(analyzer)))
    entries = [_word(lexeme, grammar) for lexeme in description.lexemes]
    had = {(entry.headword.strip("-="), entry.gloss) for entry in entries}
    found = dict.fromkeys(_affixes(grammar))
    entries += [each for each in found if (each.headword, each.gloss) not in had]
    alike = Counter((entry.headword, entry.morph_type) for entry in entries)
    seen: Counter[tuple[str, str]] = Counter()
    numbers: Counter[tuple[str, ...]] = Counter()
    for entry in entries:
        seen[key := (entry.headword, entry.morph_type)] += 1
        numbers[entry[:3]] += 1
        guid = str(uuid.uuid5(_IDS, ascii([description.name, entry[:3], numbers[entry[:3]]])))
        order = str(seen[key]) if alike[key] > 1 else ""
        node = add(root, "entry", {"id": f"{entry.headword}_{guid}", "guid": guid, "order": order})
        _fill(node, entry, own, other)
    return dumps(root)


def _word(lexeme: Lexeme, grammar: Grammar) -> _Entry:
    lemma, variants = lexeme.lemma, tuple([stem.text for stem in lexeme.stems if not stem.cells])
    if lexeme.word_class == AFFIX_CLASS:  # as a dictionary had it
        sides = lemma.startswith(("-", "=")), lemma.endswith(("-", "="))
        kind = "infix" if all(sides) else _morph_type(sides[1], "=" in lemma)
        return _Entry(lemma, kind, "", lexeme.gloss, variants, lexeme.notes)
    entry = grammar.entry(lexeme.key)
    stem = grammar.paradigm(entry.paradigm).stem_of(lemma) if entry and not lexeme.bound else lemma
    traits = ((f"{lexeme.word_class}-infl-class", lexeme.paradigm),) * bool(lexeme.paradigm)
    said = lexeme.word_class, lexeme.gloss, variants, lexeme.notes, traits
    return _Entry(lemma, "bound stem" if lexeme.bound else "stem", *said, stem * (stem != lemma))


def _morph_type(leading: bool, is_clitic: bool) -> str:
    return (("suffix", "prefix"), ("enclitic", "proclitic"))[is_clitic][leading]


def _affixes(grammar: Grammar) -> Iterator[_Entry]:
    joiner = Joiner(grammar)

    def spelt(shapes: list[Shape], leading: bool) -> list[str]:
        """A meta-letter is no letter to another program, so each of its vowels is written out."""
        edges, found = joiner.edges[leading].all, list[str]()
        for shape in shapes:
            own = Counter(joiner.spell(shape, leading, edge) for edge in edges)
            is_plain = joiner.metas.keys().isdisjoint(shape.text)
            found += (
                [shape.text] if is_plain or not own else [text for text, _ in own.most_common()]
            )
        return [text for text in dict.fromkeys(found) if text] or [shapes[0].text]

    for template in grammar.templates:
        for affix in (each for each in template.affixes if each.shape):
            features = tuple([f for f in affix.features if f not in template.word_classes])
            gloss, leading = gloss_of(Morph("", Role.SUFFIX, features), ""), affix.position < 0
            first, *others = spelt([Shape(affix.shape)], leading)
            for name in template.word_classes:
                slot = f"{'Prefix' if leading else 'Suffix'}{abs(affix.position)}"
                traits = ("type", "inflAffix"), (f"{name}-slot", slot)
                kind = _morph_type(leading, is_clitic=False)
                yield _Entry(first, kind, name, gloss, tuple(others), (), traits)
    for formation in grammar.formed_by(Process.CLITICS, Process.DERIVATION):
        first, *others = spelt(list(formation.shapes), formation.leading)
        is_clitic = formation.process == Process.CLITICS
        kind = _morph_type(formation.leading, is_clitic)
        for base in [""] if is_clitic else formation.bases:
            traits = ("type", "derivAffix"), ("from-part-of-speech", base)
            said = formation.result, formation.name, tuple(others), (), traits * bool(base)
            yield _Entry(first, kind, *said)


def _fill(node: Element, entry: _Entry, own: str, other: str) -> None:
    _form(add(node, "lexical-unit"), own, entry.stem or entry.headword)
    add(node, "trait", {"name": "morph-type", "value": entry.morph_type})
    if entry.stem:
        _form(add(node, "citation"), own, entry.headword)
    for variant in entry.variants:
        _form(add(node, "variant"), own, variant)
    sense = add(node, "sense")
    if entry.word_class:
        info = add(sense, "grammatical-info", {"value": entry.word_class})
        for name, value in entry.traits:
            add(info, "trait", {"name": name, "value": value})
    if entry.gloss:
        add(add(sense, "gloss", {"lang": other}), "text", text=entry.gloss)
    for note in entry.notes:
        kind, _space, language = note.label.partition(" ")
        if note.label == EXAMPLE:
            _form(example := add(sense, "example"), own, note.text)
            if note.translation:
                _form(add(example, "translation"), other, note.translation)
        elif kind == "gloss" and language and language != other:
            add(add(sense, "gloss", {"lang": language}), "text", text=note.text)
        elif kind == "definition" and language:
            holder = sense.find("definition")
            _form(add(sense, "definition") if holder is None else holder, language, note.text)
        else:
            _form(add(sense, "note", {"type": note.label}), other, note.text)


def _form(parent: Element, language: str, text: str) -> None:
    add(add(parent, "form", {"lang": language}), "text", text=text)
