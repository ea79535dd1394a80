"""Read Paralex: a forms table alone, or a zipped package with its lexemes and cells.

A lexeme there is an identifier. Its lemma is its label or its identifier where that is one of its
forms, and otherwise its form in the cell that serves best for citation.
"""

import re
from collections import Counter
from collections.abc import Iterator

from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Layout, Row, heading_key
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.delimited import split_rows
from analyzers.formats.common.dictionary import Headword, add_headwords
from analyzers.formats.common.features import parse_cell
from analyzers.formats.common.options import Options, Role, mistake, tidy
from analyzers.grammar.description import Cell
from analyzers.translation import gettext as _

_Records = dict[str, dict[str, str]]  # a table's rows by their identifiers
_HEADINGS = {"lexeme": Role.LEMMA, "cell": Role.FEATURES, "pos": Role.CLASS}


def is_forms_table(headings: list[str]) -> bool:
    keys = set(map(heading_key, headings))
    return {"lexeme", "cell"} <= keys and bool({"orth form", "phon form"} & keys)


def read(data: bytes, collector: Collector, options: Options) -> None:
    archive = Archive(collector.source, data)

    def rows(member: str) -> Iterator[Row]:
        title = archive.title(member)
        return split_rows(decode(archive.read(member), title, options.encoding), title, ",")[0]

    def records(table: str, key: str) -> _Records:
        found = {}
        for member in archive.tables(table):
            lines = rows(member)
            headings = list(map(heading_key, next(lines, (0, []))[1]))
            for _line, texts in lines:
                record = dict(zip(headings, map(tidy, texts), strict=False))
                found[record.get(key, "")] = record
        return found

    forms = Forms(collector, records("lexemes", "lexeme id"), records("cells", "cell id"))
    for member in archive.tables("forms"):
        collector.source = archive.title(member)
        lines = rows(member)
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


class Forms:
    def __init__(self, collector: Collector, lexemes: _Records, cells: _Records) -> None:
        self.collector = collector
        self.lexemes = lexemes
        self.cells = cells
        self.words: dict[str, Headword] = {}

    def read(self, layout: Layout, rows: Iterator[Row]) -> int:
        headings = dict(zip(layout.roles, (layout.header or (0, []))[1], strict=False))
        phonemic = heading_key(headings.get(Role.FORM, "")) == "phon form"
        cells: dict[str, Cell] = {}
        count = 0
        for line, texts in rows:
            count += 1
            row = dict(zip(layout.roles, map(tidy, texts), strict=False))
            name, label = row.get(Role.LEMMA, ""), row.get(Role.FEATURES, "")
            if label not in cells:
                cells[label] = parse_cell(label, ";" if ";" in label else ".")
            if not name or not cells[label]:
                message = _("a row without a lexeme or a cell was left out.")
                self.collector.leave_out(line, message, each_line=True)
                continue
            if name not in self.words:
                about = self.lexemes.get(name, {})
                part = about.get("pos") or self.cells.get(label, {}).get("pos", "")
                paradigm = row.get(Role.PARADIGM) or about.get("inflection class", "")
                gloss = row.get(Role.GLOSS) or about.get("gloss") or about.get("meaning", "")
                part = row.get(Role.CLASS) or part
                self.words[name] = Headword(line, name, part, 0, paradigm, [gloss])
            form = row.get(Role.FORM, "")
            if phonemic:
                form = form.replace(" ", "")  # which only separates the sounds
            spelt = {"#DEF#": None, "#MISSING#": ""}.get(form, form)
            self.words[name].forms.append((line, cells[label], spelt))
        return count

    def finish(self) -> None:
        filled: Counter[Cell] = Counter()
        cited: Counter[Cell] = Counter()
        unnamed = []
        for name, word in self.words.items():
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
                word.glosses = [word.lemma]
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
