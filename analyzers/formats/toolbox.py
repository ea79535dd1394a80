r"""Read a Toolbox dictionary with the markers of MDF.

A record runs from one `\lx` to the next. Each subentry (`\se`) and each part of speech (`\ps`) in
it is a word, and `\pdl` with `\pdv` is a form of that word.
"""

import re
from collections.abc import Iterator

from analyzers.formats.common.collector import Collector
from analyzers.formats.common.dictionary import Headword, add_headwords, is_bound
from analyzers.formats.common.features import class_tag, parse_label
from analyzers.formats.common.options import Options, mistake, tidy
from analyzers.formats.tables import DASHES
from analyzers.translation import gettext as _

_Field = tuple[int, str, str]  # line, marker, text

_FIELD = re.compile(r" *\\(\S+)(.*)")
# Before `\pdl`, MDF had a marker for each cell.
_CELL_MARKER = re.compile(r"sg|pl|rd|[1-4][sdp]|1[ei]")
_VARIANTS = re.compile(r" ?; | / |, ")
_GLOSSES = ("ge", "de", "gn", "dn", "gr")  # the first that a word has is taken


def read(text: str, collector: Collector, options: Options) -> None:
    entries: list[list[_Field]] = []
    for field in _fields(text):
        if field[1] == "lx" or (field[1] == "se" and field[2] and entries):
            entries.append([])
        if entries:
            entries[-1].append(field)
        elif not field[1].startswith("_"):
            collector.remark(field[0], _(r"a field before the first \lx was not read."))
    if not entries:
        message = _(r"no record starts with \lx. Export the dictionary with the markers of MDF.")
        raise mistake(collector.source, 0, message)
    add_headwords([word for entry in entries for word in _words(entry, collector)], collector)


def _fields(text: str) -> Iterator[_Field]:
    """A line without a marker continues the field before it."""
    start, marker, parts = 0, "", [""]
    for line, content in enumerate([*text.split("\n"), r"\end"], 1):
        if found := _FIELD.match(content):
            if marker:
                yield start, marker, tidy(" ".join(parts))
            start, marker, parts = line, found[1].lower(), [found[2]]
        else:
            parts.append(content)


def _words(entry: list[_Field], collector: Collector) -> list[Headword]:
    start, _marker, lemma = entry[0]
    first = {marker: text for _, marker, text in reversed(entry) if text}
    if "lc" in first and (is_bound(lemma) or not lemma):
        lemma = _VARIANTS.split(first["lc"])[0].strip()
    elif first.get("lc", lemma) != lemma:
        message = _(r"\lx is a free form, so it was taken as the lemma and \lc was not.")
        collector.remark(start, message)
    if not lemma:
        collector.leave_out(start, _("a record without a headword was left out."))
        return []
    number = int(first["hm"]) if re.fullmatch("[0-9]{1,9}", first.get("hm", "")) else 0
    word = Headword(start, lemma, first.get("ps", ""), number)
    words = {class_tag(word.part_of_speech): word}
    gloss_marker = next((marker for marker in _GLOSSES if marker in first), "")
    label = ""
    for line, marker, text in entry:
        if marker == "ps" and text:
            word = words.setdefault(class_tag(text), Headword(line, lemma, text, number))
        elif marker == gloss_marker:
            word.glosses += map(tidy, text.replace("_", " ").split(";"))
        elif marker == "pd" and text:
            word.paradigm = text
        elif marker == "pdl":
            label = text
        elif marker == "pdv" or (_CELL_MARKER.fullmatch(marker) and text):
            if cell := parse_label(label if marker == "pdv" else marker):
                forms = [None] if text in DASHES else _VARIANTS.split(text)
                word.forms += [(line, cell, form and tidy(form)) for form in forms]
            elif text:
                collector.leave_out(line, _(r"a form without a \pdl label was left out."))
    if is_bound(lemma) and not any(form for w in words.values() for _, _, form in w.forms):
        collector.leave_out(start, _("an affix or a bound root was left out."))
        return []
    return list(words.values())
