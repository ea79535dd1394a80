"""The SGML-like description of the Boas system (Oflazer, Nirenburg and McShane 2001, figure 3).

    <PARADIGM NAME="MascInUStart" POS="Noun" FEATURES="Masculine">
      <PRIMARY-EXAMPLE>
        <INF-GROUP>
          <PRIMARY-CIT-FORM FORM="telefon">
          <INF-FORM FORM="telefonach" FEATURE="Loc. Pl.">

A further citation form of one word becomes an extra stem. We add the attributes GLOSS, HOMONYM,
CREDIT and LICENCE, and an empty FORM for a form that does not exist.
"""

import html
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import regex

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.features import parse_label, with_class
from analyzers.formats.common.options import Options, Problem, counted, excerpt, mistake, tidy
from analyzers.formats.common.parts_of_speech import class_tag
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import (
    Cell,
    Description,
    ExtraStem,
    Lexeme,
    ParadigmPlan,
    State,
)
from analyzers.grammar.model import Grammar
from analyzers.progress import silently
from analyzers.translation import gettext as _

_ATTRIBUTE = r"""\s*+([\w-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"'>]++))"""
_TAG = re.compile(
    rf"(\s*+)(?:<!--.*?-->|<[?!](?!--)[^>]*>|<(/?[\w-]++)((?:{_ATTRIBUTE})*+)\s*/?>)", re.S
)
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#[0-9]{1,7}|#x[0-9a-fA-F]{1,6});")
_READ = re.compile(
    "NAME|ALPHABET|OTHER|VOWELS|CONSONANTS|CREDIT|LICENCE|POS|FEATURES?|FORM|GLOSS|HOMONYM"
)
_SECTIONS = ("PRIMARY-EXAMPLE", "EXAMPLE", "LEXICON")


@dataclass
class _Word:
    line: int
    lemma: str
    plan: ParadigmPlan
    gloss: str
    homonym: int
    forms: list[tuple[int, Cell, str]] = field(default_factory=list)
    stems: dict[str, list[Cell]] = field(default_factory=dict)


def unread_attributes(text: str, name: str) -> list[Problem]:
    keys = (key for _line, _tag, attributes in _tags(text, name) for key in attributes)
    unread = Counter(key for key in keys if not _READ.fullmatch(key)).most_common()
    message = _("these attributes were not read: %(attributes)s.")
    return [Problem(name, 0, message % {"attributes": counted(unread)})] if unread else []


def loads(text: str, name: str = "description") -> Description:
    parser = _Parser(name)
    closed = False
    for line, tag, attributes in _tags(text, name):
        parser.take(line, tag, attributes)
        closed = tag in ("/LANGUAGE-DESCRIPTION", "/PARADIGM")
    if not closed or not parser.words:
        found = (
            _("the file is cut short.") if parser.words else _("no words were found in this file.")
        )
        advice = _("It needs citation forms inside <PARADIGM> and </PARADIGM>.")
        raise mistake(name, text.count("\n") + 1, f"{found} {advice}")
    return parser.description()


def _tags(text: str, name: str) -> Iterator[tuple[int, str, dict[str, str]]]:
    position, line = 0, 1
    while found := _TAG.match(text, position):
        if found[2]:
            attributes = {
                key.upper(): _ENTITY.sub(lambda entity: html.unescape(entity[0]), "".join(value))
                for key, *value in re.findall(_ATTRIBUTE, found[3])
            }
            normal = {key: normalize(value, name) for key, value in attributes.items()}
            yield line + found[1].count("\n"), found[2].upper(), normal
        position, line = found.end(), line + found[0].count("\n")
    if rest := text[position:].lstrip():
        line = text.count("\n", 0, len(text) - len(rest)) + 1
        message = _('%(text)s is not a tag. Write <NAME KEY="value">.')
        raise mistake(name, line, message % {"text": excerpt(rest)})


def _letters(text: str) -> tuple[str, ...]:
    """With spaces between them, letters may be long."""
    return tuple(dict.fromkeys(text.split() if " " in text else regex.findall(r"\X", tidy(text))))


class _Parser:
    def __init__(self, name: str) -> None:
        self.name = name
        self.language = Description()
        self.plans: dict[str, ParadigmPlan] = {}
        self.words: list[_Word] = []
        self.plan: ParadigmPlan | None = None
        self.word: _Word | None = None
        self.section = ""
        self.in_group = False
        self.cited = False  # the last tag was a citation form of the same group
        self.group_stem: list[Cell] | None = None

    def take(self, line: int, tag: str, attributes: dict[str, str]) -> None:
        values = defaultdict(str, {key: tidy(value) for key, value in attributes.items()})
        if tag == "LANGUAGE-DESCRIPTION":
            self._language(defaultdict(str, attributes))
        elif tag == "PARADIGM":
            self._paradigm(line, values)
        elif tag.lstrip("/") in _SECTIONS:
            self.section, self.word, self.group_stem = tag, None, None
        elif tag.lstrip("/") == "INF-GROUP":
            self.in_group, self.group_stem = tag == "INF-GROUP", None
        elif tag in ("PRIMARY-CIT-FORM", "CIT-FORM"):
            self._citation(line, values)
        elif tag == "INF-FORM":
            self._form(line, values)
        elif not tag.startswith("/"):
            message = _("the tag %(tag)s is unknown. Check its spelling.")
            raise mistake(self.name, line, message % {"tag": excerpt(tag)})
        self.cited = self.in_group and tag.endswith("CIT-FORM")

    def _language(self, values: dict[str, str]) -> None:
        letters = dict.fromkeys(_letters(values["ALPHABET"]) + _letters(values["OTHER"]))
        self.language = Description(
            name=tidy(values["NAME"]),
            alphabet=Alphabet(
                tuple(letters), _letters(values["VOWELS"]), _letters(values["CONSONANTS"])
            ),
            credit=values["CREDIT"],
            licence=values["LICENCE"],
        )

    def _paradigm(self, line: int, values: dict[str, str]) -> None:
        if not values["POS"]:
            raise mistake(self.name, line, _('a paradigm needs a part of speech. Add POS="Noun".'))
        if values["NAME"] and values["NAME"] in self.plans:
            message = _("the paradigm %(name)s is here twice. Rename one.")
            raise mistake(self.name, line, message % {"name": excerpt(values["NAME"])})
        features = parse_label(values["FEATURES"])
        limits.FEATURES.check(len(features), self.name, line)
        word_class = class_tag(values["POS"]) if ";" in values["POS"] else values["POS"]
        self.plan = ParadigmPlan(values["NAME"], word_class, features=features)
        self.plans[self.plan.name] = self.plan
        self.word, self.section = None, ""

    def _citation(self, line: int, values: dict[str, str]) -> None:
        form, plan = values["FORM"], self.plan
        if not plan or not form:
            raise mistake(self.name, line, _("give a citation form a FORM, inside a <PARADIGM>."))
        limits.WORD_LENGTH.check(len(form), self.name, line)
        if self.word and (self.cited or self.section == "PRIMARY-EXAMPLE"):
            if form != self.word.lemma:
                cells = self.word.stems.setdefault(form, [])
                self.group_stem = self.group_stem if self.cited else cells
            return
        if not re.fullmatch("[0-9]{0,9}", values["HOMONYM"]):
            raise mistake(self.name, line, _("HOMONYM takes a whole number. Correct it."))
        self.word = _Word(line, form, plan, values["GLOSS"], int(values["HOMONYM"] or 0))
        self.words.append(self.word)
        limits.WORDS.check(len(self.words), self.name, line)
        if self.section == "PRIMARY-EXAMPLE":
            self.plans[plan.name] = replace(plan, primary=form)

    def _form(self, line: int, values: dict[str, str]) -> None:
        label = values["FEATURE"] or values["FEATURES"]
        if not self.word or "FORM" not in values or not (cell := parse_label(label)):
            message = _("give an inflected form a FORM and a FEATURE, after its citation form.")
            raise mistake(self.name, line, message)
        if ";" not in label:
            cell = with_class(self.word.plan.word_class, cell)
        self.word.forms.append((line, cell, values["FORM"]))
        if self.group_stem is not None:
            self.group_stem.append(cell)

    def description(self) -> Description:
        collector = Collector(Description(), Options(), silently)
        collector.source = self.name
        # A paradigm without any form is a plain word list.
        inflected = {word.plan.name for word in self.words if word.forms}
        stems = {}
        for word in self.words:
            paradigm = word.plan.name if word.plan.name in inflected else ""
            about = (paradigm, word.plan.word_class, word.gloss, word.homonym)
            collector.add(word.line, word.lemma, "", (), *about)
            for line, cell, form in word.forms:
                state = None if form else State.NONEXISTENT
                collector.add(line, word.lemma, form, cell, *about, state)
            if word.stems:
                stems[word.lemma, paradigm] = tuple(
                    ExtraStem(
                        text, tuple(dict.fromkeys(collector.known(cell)[0] for cell in cells))
                    )
                    for text, cells in word.stems.items()
                )
        found = collector.description()
        return replace(
            self.language,
            word_classes=found.word_classes,
            paradigms=tuple(self.plans[plan.name] for plan in found.paradigms),
            lexemes=tuple(
                replace(word, stems=stems.get((word.lemma, word.paradigm), ()))
                for word in found.lexemes
            ),
        )


def dumps(description: Description, grammar: Grammar) -> str:
    """The evidence and the words, under the paradigms that the analyzer has."""
    alphabet = description.alphabet
    groups: dict[tuple[str, str], list[Lexeme]] = defaultdict(list)
    for word in description.lexemes:
        entry = grammar.entry(word.key)
        groups[entry.paradigm if entry else word.paradigm, word.word_class].append(word)
    paradigms = {paradigm.name: paradigm for paradigm in grammar.paradigms}
    language = _tag(
        "LANGUAGE-DESCRIPTION",
        TYPE="morphology",
        NAME=description.name,
        ALPHABET=_spaced(alphabet.letters),
        VOWELS=_spaced(alphabet.vowels),
        CONSONANTS=_spaced(alphabet.consonants),
        CREDIT=description.credit,
        LICENCE=description.licence,
    )
    lines = [language]
    for (name, word_class), words in groups.items():
        paradigm = paradigms.get(name)
        features = _features(paradigm.features) if paradigm and paradigm.features else ""
        lines.append(_tag("PARADIGM", NAME=name, POS=word_class, FEATURES=features))
        examples = [word for word in words if word.evidence or word.stems]
        primary = next((w for w in examples if paradigm and w.lemma == paradigm.primary), None)
        for word in sorted(examples, key=lambda word: word is not primary):
            section = "PRIMARY-EXAMPLE" if word is primary else "EXAMPLE"
            lines += [f"  <{section}>", *_group(word, word is primary), f"  </{section}>"]
        rest = (word for word in words if not word.evidence and not word.stems)
        lines += ["  <LEXICON>", *(f"    {_citation(word)}" for word in rest), "  </LEXICON>"]
        lines.append("</PARADIGM>")
    return "\n".join([*lines, "</LANGUAGE-DESCRIPTION>"]) + "\n"


def _group(word: Lexeme, primary: bool) -> Iterator[str]:
    yield "    <INF-GROUP>"
    yield f"      {_citation(word, 'PRIMARY-' * primary)}"
    yield from (
        f"      {_tag('CIT-FORM', FORM=stem.text)}" for stem in word.stems if not stem.cells
    )
    for cell, forms in word.evidence.items():
        for form in forms or ("",):
            yield f"      {_tag('INF-FORM', FORM=form, FEATURE=_features(cell))}"
    yield "    </INF-GROUP>"


def _citation(word: Lexeme, prefix: str = "") -> str:
    homonym = str(word.homonym or "")
    return _tag(f"{prefix}CIT-FORM", FORM=word.lemma, GLOSS=word.gloss, HOMONYM=homonym)


def _features(cell: Cell) -> str:
    """With a semicolon in it, a label is not split at dots."""
    return ";".join(cell) + ";" * (len(cell) == 1)


def _spaced(letters: tuple[str, ...]) -> str:
    return " ".join(letters) + " " * (len(letters) == 1)


def _tag(name: str, **attributes: str) -> str:
    kept = ((key, value) for key, value in attributes.items() if value or key == "FORM")
    return f"<{name}" + "".join(f' {key}="{html.escape(value)}"' for key, value in kept) + ">"
