"""Read Paralex: a forms table alone, or a package with its lexemes, cells and features.

A lexeme there is an identifier. Its lemma is its label or its identifier where that is one of its
forms, and otherwise its form in the cell that serves best for citation.
"""

import re
from collections import Counter
from collections.abc import Iterator

from analyzers import limits
from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Layout, Row
from analyzers.formats.common.dictionary import Form, Headword, add_headwords, usual_use
from analyzers.formats.common.features import parse_cell
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.options import Options, Role, mistake, tidy
from analyzers.formats.common.packages import Package, Record, objects
from analyzers.grammar.description import Cell
from analyzers.translation import gettext as _

_Records = dict[str, Record]  # a table's rows by their identifiers
_HEADINGS = {"lexeme": Role.LEMMA, "cell": Role.FEATURES, "pos": Role.CLASS}
# Each table that is read, with a word of its usual file name and the heading of its key.
_TABLES = {
    "forms": ("forms", "form id"),
    "lexemes": ("lexemes", "lexeme id"),
    "cells": ("cells", "cell id"),
    "features-values": ("features", "value id"),
}
_USES = {Role.PARADIGM: "paradigm", Role.GLOSS: "gloss", Role.CLASS: "class", Role.NOTE: "note"}


def is_forms_table(headings: list[str]) -> bool:
    keys = set(map(heading_key, headings))
    return {"lexeme", "cell"} <= keys and bool({"orth form", "phon form"} & keys)


def read(data: bytes, collector: Collector, options: Options) -> None:
    package = Package(Archive(collector.source, data), options)

    def records(table: str) -> _Records:
        rows = (
            row for member in _members(package, table) for _, row in package.records(member, {})
        )
        return {row.get(_TABLES[table][1], ""): row for row in rows}

    forms = Forms(collector, records("lexemes"), records("cells"), records("features-values"))
    for member in _members(package, "forms"):
        collector.source = package.archive.title(member)
        lines = package.rows(member)
        header = next(lines, (1, []))
        if not is_forms_table(header[1]):
            message = _(
                "a Paralex forms table has the columns lexeme, cell and orth_form or phon_form. "
                "Unpack other files first."
            )
            raise mistake(collector.source, header[0], message)
        keys = list(map(heading_key, header[1]))
        named = _HEADINGS | {"orth form" if "orth form" in keys else "phon form": Role.FORM}
        forms.read(Layout(tuple(named.get(key, Role.IGNORE) for key in keys), header), lines)
    forms.finish()
    package.report_unread(collector)


def _members(package: Package, table: str) -> list[str]:
    resources = objects(package.descriptor, "resources")
    paths = (resource.get("path") for resource in resources if resource.get("name") == table)
    listed = [member for path in paths for member in package.listed(path)]
    return listed or package.named(_TABLES[table][0])


class Forms:
    def __init__(
        self,
        collector: Collector,
        lexemes: _Records | None = None,
        cells: _Records | None = None,
        values: _Records | None = None,
    ) -> None:
        self.collector = collector
        self.lexemes, self.cells, self.values = lexemes or {}, cells or {}, values or {}
        self.words: dict[str, Headword] = {}
        self._forms: dict[str, list[Form]] = {}

    def read(self, layout: Layout, rows: Iterator[Row]) -> int:
        collector, columns = self.collector, list(zip(layout.roles, layout.headings, strict=True))
        phonemic = heading_key(dict(columns).get(Role.FORM, "")) == "phon form"
        others = [
            (at, heading, _USES.get(role, "ignore"))
            for at, (role, heading) in enumerate(columns)
            if role not in (Role.LEMMA, Role.FORM, Role.FEATURES)
            and heading_key(heading) != "form id"
        ]
        cells: dict[str, Cell] = {}
        count = 0
        for line, texts in rows:
            count += 1
            texts = list(map(tidy, texts))
            row = dict(zip(layout.roles, texts, strict=False))
            name, label = row.get(Role.LEMMA, ""), row.get(Role.FEATURES, "")
            if label not in cells:
                cells[label] = self._cell(label)
            if not name or not cells[label]:
                message = _("a row without a lexeme or a cell was left out.")
                collector.leave_out(line, message, each_line=True)
                continue
            word = self.words.get(name) or self._word(line, name, label)
            for at, heading, usual in others:
                if at < len(texts) and texts[at] not in word.glosses:
                    word.take(collector, line, heading, texts[at], usual)
            form = row.get(Role.FORM, "")
            if phonemic:
                form = form.replace(" ", "")  # which only separates the sounds
            spelt = {"#DEF#": None, "#MISSING#": ""}.get(form, form)
            self._forms[name].append((line, cells[label], spelt))
        return count

    def _cell(self, label: str) -> Cell:
        """In UniMorph's features, where the package gives them."""
        if stated := parse_cell(self.cells.get(label, {}).get("unimorph", "")):
            return stated
        cell = parse_cell(label, ";" if ";" in label else ".")
        features = (self.values.get(value, {}).get("unimorph") or value for value in cell)
        return parse_cell(";".join(features))

    def _word(self, line: int, name: str, label: str) -> Headword:
        limits.WORDS.check(len(self.words) + 1, self.collector.source, line)
        word = self.words[name] = Headword(line, name, self.cells.get(label, {}).get("pos", ""))
        self._forms[name] = []
        for field, text in self.lexemes.get(name, {}).items():
            if field not in ("lexeme id", "label"):
                word.take(self.collector, line, field, text, usual_use(field))
        return word

    def finish(self) -> None:
        filled: Counter[Cell] = Counter()
        cited: Counter[Cell] = Counter()
        unnamed = []
        for name, word in self.words.items():
            word.forms = (*self._forms.pop(name), *word.written)
            forms = {form for _, _, form in word.forms if form}
            label = self.lexemes.get(name, {}).get("label", "")
            names = (label, name, re.sub(r"[_.-]?\d{1,9}$", "", name), name.partition("_")[0])
            if lemma := next((text for text in names if text in forms), ""):
                word.lemma = lemma
            elif forms:
                unnamed.append(word)
            filled.update(list(dict.fromkeys(cell for _, cell, form in word.forms if form)))
            cited.update(cell for _, cell, form in word.forms if form and form == lemma)
        ranked = sorted(filled, key=lambda cell: (-cited[cell], -filled[cell]))
        rank = {cell: index for index, cell in enumerate(ranked)}
        for word in unnamed:
            if not any(word.glosses):
                word.glosses = (word.lemma,)
            given = [(cell, form) for _, cell, form in word.forms if form]
            word.lemma = min(given, key=lambda pair: rank[pair[0]])[1]
            message = _(
                "a lexeme's name is none of its forms, so its lemma is its form for %(cell)s, or "
                "the next best."
            )
            self.collector.remark(
                word.line,
                message % {"cell": ".".join(ranked[0])},
            )
        add_headwords(list(self.words.values()), self.collector)
