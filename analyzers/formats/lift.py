"""Read a LIFT dictionary, as FieldWorks, WeSay and The Combine write it.

An entry gives one word for each part of speech among its senses. Its citation form is preferred to
its lexical unit, in the writing system that most headwords use. A field that is named after a cell
(*Plural*) holds forms, and so does an entry that is such a variant of another.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple
from xml.etree.ElementTree import Element

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.dictionary import Headword, add_entries, usual_use, word_for
from analyzers.formats.common.fields import Use, cell_of, form_use
from analyzers.formats.common.notation import says_there_is_none
from analyzers.formats.common.options import Options, excerpt, mistake, tidy
from analyzers.formats.common.parts_of_speech import AFFIX_CLASS
from analyzers.formats.common.vocabulary import cell_named
from analyzers.formats.common.xml_records import read_records
from analyzers.translation import gettext as _

_HEADWORD = re.compile(r"<(?:citation|lexical-unit)>((?:[^<]|<(?!/?(?:citation|lexical-unit)))*+)")
_SYSTEM = re.compile(r"""<form\s++lang=["']([^"'<>]*+)["']\s*+>(?!\s*+<text\s*+(?:/>|></text>))""")
_SIGNS = {"prefix": "{}-", "suffix": "-{}", "infix": "-{}-", "proclitic": "{}=", "enclitic": "={}"}
_FEATURE_VALUE = re.compile(r":\s*([^\s\[\]]+)")  # in {Infl}[agr:[gender:5/6]]
_READ_APART = ("citation", "lexical-unit", "sense", "subsense")


class _Variant(NamedTuple):
    """An entry that is a variant of another."""

    words: list[Headword]
    of: str
    kind: str
    has_senses: bool


def read(text: str, collector: Collector, options: Options) -> None:
    limits.WORDS.check(sum(text.count(f"<entry{end}") for end in " \t\n>/"), collector.source)
    entries = _Entries(collector, _main_system(text, collector, options))
    read_records(text, collector.source, "lift", "entry", entries.add)
    add_entries(entries.finish(), collector)


def _main_system(text: str, collector: Collector, options: Options) -> str:
    found = (system for each in _HEADWORD.finditer(text) for system in _SYSTEM.findall(each[1]))
    systems = Counter(system for system in found if "audio" not in system)
    ranked = sorted(systems, key=lambda system: ("fonipa" in system, -systems[system]))
    main = options.writing_system or "".join(ranked[:1])
    if systems and main not in systems:
        known = ", ".join(map(excerpt, ranked[:10]))
        message = _("no headword is written in %(system)s. Choose among %(known)s.")
        raise mistake(collector.source, 0, message % {"system": excerpt(main), "known": known})
    if len(systems) > 1 and not options.writing_system:
        others = ", ".join(map(excerpt, ranked[1:10]))
        message = _("headwords were read in the writing system %(system)s, not %(others)s.")
        collector.note(0, message % {"system": excerpt(main), "others": others})
    return main


def _traits(parent: Element) -> dict[str, str]:
    return {t.get("name", "").lower(): t.get("value", "") for t in parent.findall("trait")}


class _Entries:
    def __init__(self, collector: Collector, system: str) -> None:
        self.collector, self.system = collector, system
        self._words: list[Headword] = []
        self._by_id: dict[str, list[Headword]] = {}
        self._variants: list[_Variant] = []

    def add(self, entry: Element, line: int) -> None:
        self.collector.reach(line)
        cited, unit = (self._texts(entry.find(tag)) for tag in ("citation", "lexical-unit"))
        lemma = cited.get(self.system) or unit.get(self.system, "")
        if entry.get("dateDeleted"):
            return self.collector.leave_out(line, _("a deleted entry was left out."))
        if not cited and not unit:
            return self.collector.leave_out(line, _("an entry without a headword was left out."))
        if not lemma and self.system:
            self.collector.remark(line, _("a headword was read in another writing system."))
        order = entry.get("order", "")
        number = int(order) if re.fullmatch("[0-9]{1,9}", order) else 0
        blank = Headword(line, lemma or next(iter((cited or unit).values())), "", number)
        if (stem := unit.get(self.system, lemma)) != lemma:
            blank.stem = stem
            blank.take(self.collector, line, "lexeme form", stem, Use.NOTE)
        traits = _traits(entry)
        kind = (traits.get("morph-type") or traits.get("morphtype", "")).lower()
        blank.bound = "bound" in kind and not blank.stem
        # A clitic with a part of speech is a word of that class too.
        if "fix" in kind or (kind in _SIGNS and entry.find("sense/grammatical-info") is None):
            blank.word_class = AFFIX_CLASS
            if not set("-=") & set(blank.lemma):
                blank.lemma = _SIGNS.get(kind, "{}").format(blank.lemma)
        words = self._senses(entry, blank)
        variant = self._entry_fields(entry, words, line)
        self._by_id[entry.get("id", "")] = words
        if variant:
            self._variants.append(variant)
        else:
            self._words += words
        return None

    def finish(self) -> list[Headword]:
        """A variant with no meaning of its own, or an inflected one, joins its main entry."""
        collector, joined = self.collector, set[int]()
        for words, of, kind, has_senses in self._variants:
            cell, name = cell_named(kind), f"variant entry: {kind}".strip(": ")
            usual = Use.IRREGULAR if re.search("(?i)fle[cx]", kind) else Use.VARIANT
            main = self._by_id.get(of)
            # Two entries may name each other, and one may be a variant of a variant.
            if not main or main is words or id(main) in joined:
                message = _("a variant whose main entry is missing was read as a word.")
                collector.remark(words[0].line, message)
            elif cell or usual is Use.IRREGULAR or not has_senses:
                own, usual_here = words[0], form_use(cell) if cell else usual
                use = collector.fields.use(collector.source, name, own.lemma, usual_here)
                if use != Use.IGNORE:
                    word = word_for(cell_of(use), main, collector)
                    word.put(own.line, name, own.lemma, use)
                    word.notes += own.notes
                    word.variants += own.variants * (use == Use.VARIANT)
                    word.written += own.written
                    joined.add(id(words))
                    continue
            else:
                words[0].put(words[0].line, "variant of", main[0].lemma, Use.NOTE)
            self._words += words
        self._by_id.clear()
        self._words.sort(key=lambda word: word.line)
        return self._words

    def _clean(self, text: str) -> str:
        return tidy(normalize(text, self.collector.source))

    def _texts(self, parent: Element | None, tag: str = "form") -> dict[str, str]:
        """By writing system."""
        texts: dict[str, str] = {}
        for form in () if parent is None else parent.findall(tag):
            holder = form.find("text")
            text = self._clean("".join((form if holder is None else holder).itertext()))
            if text and "audio" not in (system := form.get("lang", "")):
                texts[system] = f"{texts[system]}; {text}" if system in texts else text
        return texts

    def _senses(self, entry: Element, blank: Headword) -> list[Headword]:
        senses = [sense for sense in entry.iter() if sense.tag in ("sense", "subsense")]
        # A sense without a part of speech goes with the one before it, or else with the first.
        stated = (self._clean(info.get("value", "")) for info in entry.iter("grammatical-info"))
        part = next(filter(None, stated), "")
        words: dict[str, Headword] = {}
        for sense in senses:
            info = sense.find("grammatical-info")
            part = self._clean("" if info is None else info.get("value", "")) or part
            tag = blank.word_class or self.collector.classes.tag(part)
            if tag not in words:
                words[tag] = replace(blank, part_of_speech=part)
            if id_ := sense.get("id"):
                self._by_id[id_] = [words[tag]]
            self._sense_fields(sense, words[tag])
        blank.part_of_speech = part
        return list(words.values()) or [blank]

    def _sense_fields(self, sense: Element, word: Headword) -> None:
        collector, line = self.collector, word.line
        meanings = (
            ("gloss", self._texts(sense, "gloss")),
            ("definition", self._texts(sense.find("definition"))),
        )
        for kind, texts in meanings:
            for language, text in texts.items():
                name = f"{kind} {language}"
                word.take(collector, line, name, text, usual_use(name) if language else Use.GLOSS)
        for child in sense:
            if child.tag == "example":
                self._example(child, word)
            elif child.tag == "grammatical-info":
                self._grammar(child, word)
            elif child.tag not in ("gloss", "definition", *_READ_APART):
                self._field(child, [word])

    def _example(self, example: Element, word: Headword) -> None:
        texts = self._texts(example)
        text = texts.get(self.system) or next(iter(texts.values()), "")
        if word.take(self.collector, word.line, "example", text, Use.EXAMPLE) == Use.EXAMPLE:
            for translation in example.findall("translation"):
                word.translate_example(" / ".join(self._texts(translation).values()))
        for child in example:
            if child.tag not in ("form", "translation"):
                self._field(child, [word], "example ")

    def _grammar(self, info: Element, word: Headword) -> None:
        """An inflection class, or else a noun class or a gender, names the word's paradigm."""
        traits = [(self._clean(t.get("name", "")), t.get("value", "")) for t in info.iter("trait")]
        for name, value in sorted(traits, key=lambda pair: not pair[0].endswith("infl-class")):
            usual = Use.NOTE if word.word_class == AFFIX_CLASS else Use.IGNORE
            if name.endswith(("infl-class", "inflection-class", "inflection-feature")):
                usual = Use.NOTE if word.word_class == AFFIX_CLASS else Use.PARADIGM
                value = " ".join(_FEATURE_VALUE.findall(value)) or value
            word.take(self.collector, word.line, name or "trait", self._clean(value), usual)

    def _entry_fields(self, entry: Element, words: list[Headword], line: int) -> _Variant | None:
        variant = None
        for child in entry:
            if child.tag in _READ_APART:
                continue
            traits = _traits(child)
            is_link = child.tag == "relation" and child.get("type") in ("_component-lexeme", "main")
            if is_link and not variant and "variant-type" in traits:
                has_senses = any(word.glosses or word.part_of_speech for word in words)
                kind = self._clean(traits["variant-type"])
                variant = _Variant(words, child.get("ref", ""), kind, has_senses)
            elif child.tag == "variant":
                self._variant(child, traits, words)
            elif child.get("name", "").lower() not in ("morph-type", "morphtype"):
                self._field(child, words)
        return variant

    def _variant(self, variant: Element, traits: dict[str, str], words: list[Headword]) -> None:
        """One that has a context, or stands for a stem, is no word by itself."""
        texts = self._texts(variant)
        text = texts.get(self.system) or next(iter(texts.values()), "")
        labels = (self._clean(value) for name, value in traits.items() if name != "morph-type")
        if cell := next(filter(None, map(cell_named, labels)), ()):
            name, usual = f"variant: {';'.join(cell)}", form_use(cell)
        elif words[0].stem or "environment" in traits or "bound" in traits.get("morph-type", ""):
            name, usual = "allomorph", Use.NOTE
            text = text and self._clean(f"{text} {traits.get('environment', '')}")
        else:
            name, usual = "variant", Use.VARIANT
            if words[0].word_class == AFFIX_CLASS and text == text.strip("-=") != "":
                text = words[0].lemma.replace(words[0].lemma.strip("-=") or "\0", text)
        self._take(words, name, text, usual)

    def _field(self, element: Element, words: list[Headword], within: str = "") -> None:
        kind = self._clean(element.get("type") or element.get("tag") or element.get("name") or "")
        is_custom = element.tag in ("field", "trait") and kind
        name = within + (kind if is_custom else f"{element.tag} {kind}".strip())
        usual = usual_use(name) if is_custom or element.tag == "note" else Use.IGNORE
        if element.tag == "note" and cell_named(kind):
            usual = usual_use(kind)
        texts = self._texts(element)
        text = texts.get(self.system) or next(iter(texts.values()), "") or self._other(element)
        # A field of forms may hold a remark instead, in the language of the glosses.
        is_remark = texts and self.system not in texts and not says_there_is_none(text)
        if is_remark and cell_of(usual) and name not in self.collector.fields.stated:
            name, usual = f"{name} ({next(iter(texts))})", Use.IGNORE
        self._take(words, name, text, usual)

    def _other(self, element: Element) -> str:
        """The text of what has no forms of its own."""
        values: Iterator[str | None] = (
            each.get(key) for each in element.iter() for key in ("value", "ref", "href")
        )
        return self._clean("".join(element.itertext()).strip() or next(filter(None, values), ""))

    def _take(self, words: list[Headword], name: str, text: str, usual: str) -> None:
        if text:
            use = self.collector.fields.use(self.collector.source, name, text, usual)
            everywhere = use in (Use.VARIANT, Use.CLASS)
            for word in words if everywhere else [word_for(cell_of(use), words, self.collector)]:
                word.put(word.line, name, text, use)
