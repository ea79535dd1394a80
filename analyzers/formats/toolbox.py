r"""Read a Toolbox dictionary with the markers of MDF, or as FieldWorks exports them (`\g_Eng`).

A record runs from one `\lx` to the next. Each subentry (`\se`) and each part of speech (`\ps`) in
it is a word, and `\pdl` with `\pdv` is a form of that word.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import lines_of
from analyzers.formats.common.dictionary import Headword, add_entries, usual_use, word_for
from analyzers.formats.common.features import parse_label
from analyzers.formats.common.fields import Use, cell_of, form_use
from analyzers.formats.common.options import AmbiguityError, Choice, Options, mistake, tidy
from analyzers.formats.common.vocabulary import cell_named, standard_features
from analyzers.translation import gettext as _

_Field = tuple[int, str, str]  # line, marker, text

_FIELD = re.compile(r" *\\(\S+)(.*)")
_MARKER = re.compile(r"^ *+\\(\S++)", re.MULTILINE)
# Before `\pdl`, MDF had a marker for each cell.
_CELL_MARKER = re.compile(r"sg|pl|rd|[1-4][sdp]|1[ei]")
_BOUND = re.compile(r"[-=*].+|.+[-=]")
# These have one meaning, in whichever writing system is read.
_SINGLE = ("lx", "lc", "se", "ps", "pd", "pdl", "pdv", "va", "mn", "hm", "sg", "pl")
_MEANINGS = {"g": "gloss", "d": "definition"}
_LANGUAGES = {"e": "en", "eng": "en", "n": "national", "r": "regional", "v": "vernacular"}
_USES = {"pd": Use.PARADIGM, "nc": Use.PARADIGM, "va": Use.VARIANT, "xv": Use.EXAMPLE}
_STRUCTURE = ("hm", "lc", "sn")


def read(text: str, collector: Collector, options: Options) -> None:
    markers = _markers(text, collector, options)
    words: list[Headword] = []
    minor: list[tuple[Headword, str]] = []
    for entry in _entries(_fields(text, markers), collector):
        collector.reach(entry[0][0])
        found = _words(entry, collector)
        main = next((text for _line, marker, text in entry if marker == "mn"), "")
        if main and len(found) == 1 and not found[0].part_of_speech:
            minor.append((found[0], main))
        else:
            words += found
        limits.WORDS.check(len(words), collector.source, entry[0][0])
    add_entries(words + _without_main_entry(minor, words, collector), collector)


def _markers(text: str, collector: Collector, options: Options) -> dict[str, str]:
    """The marker of MDF that each of the file's stands for, where that is another."""
    counts: Counter[str] = Counter()
    for found in _MARKER.finditer(text):
        counts[marker := found[1].lower()] += 1
        if counts[marker] == 1:
            limits.FIELD_NAMES.check(len(counts), collector.source)
        elif marker == "lx":
            limits.WORDS.check(counts[marker], collector.source)
    markers = {}
    for base in _SINGLE:
        named = [marker for marker in counts if marker.partition("_")[0] == base]
        wanted = [f"{base}_{options.writing_system.lower()}", base, f"{base}_eng", f"{base}_en"]
        # The bare \lx starts the record, so it is the one that is read.
        wanted = wanted[1:] if base == "lx" else wanted
        if chosen := next((marker for marker in (*wanted, *named) if marker in named), ""):
            markers[chosen] = base
    if "xv" not in counts:  # the first to come is the sentence, and the others translate it
        markers |= dict.fromkeys([m for m in counts if m.startswith("x_")][:1], "xv")
    if stated := [name for name, use in options.fields if use == Use.HEADWORD]:
        markers = {marker: base for marker, base in markers.items() if base != "lx"}
        markers[stated[0].lstrip("\\").lower()] = "lx"
    if not any(base == "lx" and marker in counts for marker, base in markers.items()):
        question = _(r"no record starts with \lx.")
        advice = _("Export the dictionary with the markers of MDF.")
        first = next((marker for marker in counts if marker[0] != "_"), "")[:40]
        if not first or stated:
            raise mistake(collector.source, 0, f"{question} {advice}")
        fields = (*options.fields, (f"\\{first}", str(Use.HEADWORD)))
        label = _("Records start with \\%(marker)s") % {"marker": first}
        sample = re.findall(rf"(?im)^ *\\{re.escape(first)} .{{1,60}}", text[:20_000])[:3]
        remedy = _("If they start with \\%(marker)s, give --field '\\%(marker)s=headword'.")
        raise AmbiguityError(
            f"{collector.source}: {question}",
            remedy % {"marker": first},
            (Choice(label, {"fields": fields}, tuple(sample)),),
        )
    return markers


def _fields(text: str, markers: dict[str, str]) -> Iterator[_Field]:
    """A line without a marker continues the field before it."""
    start, marker, parts = 0, "", [""]
    for line, content in enumerate(lines_of(text), 1):
        if found := _FIELD.match(content):
            if marker:
                yield start, marker, tidy(" ".join(parts))
            marker = found[1].lower()
            start, marker, parts = line, markers.get(marker, marker), [found[2]]
        elif content:
            parts.append(content)
    if marker:
        yield start, marker, tidy(" ".join(parts))


def _entries(fields: Iterator[_Field], collector: Collector) -> Iterator[list[_Field]]:
    entry: list[_Field] = []
    for field in fields:
        if field[1] == "lx" or (field[1] == "se" and field[2] and entry):
            yield from [entry] * bool(entry)
            entry = [field]
        elif entry:
            entry.append(field)
            limits.ENTRY_SIZE.check(len(entry), collector.source, entry[0][0])
        elif not field[1].startswith("_"):
            collector.remark(field[0], _(r"a field before the first \lx was not read."))
    yield from [entry] * bool(entry)


def _words(entry: list[_Field], collector: Collector) -> list[Headword]:
    start, _marker, lemma = entry[0]
    first = {marker: text for _line, marker, text in reversed(entry) if text}
    cited = first.get("lc", lemma)
    if not lemma and not cited:
        collector.leave_out(start, _("a record without a headword was left out."))
        return []
    number = int(first["hm"]) if re.fullmatch("[0-9]{1,9}", first.get("hm", "")) else 0
    blank = Headword(start, lemma, "", number)
    if cited != lemma and (not lemma or _BOUND.fullmatch(lemma)):
        blank.lemma, blank.stem = cited, lemma
    elif cited != lemma:  # it is a word too, whether or not \lx is one
        blank.take(collector, start, r"\lc", cited, Use.IRREGULAR)
    word = replace(blank, part_of_speech=first.get("ps", ""))
    words = {collector.classes.tag(word.part_of_speech): word}
    label, has_forms = "", False
    for line, marker, text in entry[1:]:
        if marker == "ps" and text:
            fresh = replace(blank, line=line, part_of_speech=text)
            word, has_forms = words.setdefault(collector.classes.tag(text), fresh), False
        elif marker == "pdl":
            label = text
        elif marker == "pdv":
            has_forms = True
            if cell := standard_features(parse_label(label)):
                word.take(collector, line, rf"\pdl {label}", text, form_use(cell))
                word.written += ((line, cell, ""),) * (not text)
            elif text:
                collector.leave_out(line, _(r"a form without a \pdl label was left out."))
        elif marker == "va" and has_forms:
            word.take(collector, line, r"\va after a form", text)
        elif marker.startswith("lx_") and text == lemma:
            continue  # FieldWorks repeats the headword in each writing system
        elif text and marker not in _STRUCTURE and (marker != "mn" or word.part_of_speech):
            has_forms |= bool(cell_of(_take(word, (line, marker, text), collector)))
    return list(words.values())


def _take(word: Headword, field: _Field, collector: Collector) -> str:
    line, marker, text = field
    base, bar, language = marker.partition("_")
    if not bar and len(marker) == 2 and marker[1] in "enrv":
        base, language = marker[0], marker[1]
    language = _LANGUAGES.get(language, language)
    if base in _MEANINGS and language:
        name = f"{_MEANINGS[base]} {language}"
        use = collector.fields.use(collector.source, name, text, usual_use(name))
        for part in text.replace("_", " ").split(";") if base == "g" else [text]:
            word.put(line, name, tidy(part), use if part.strip() else Use.IGNORE)
        return use
    name, usual = f"\\{marker}", str(_USES.get(marker, Use.IGNORE))
    if base == "x" and language and marker != "xv":
        if name not in collector.fields.stated and word.translate_example(text):
            return Use.EXAMPLE
    elif _CELL_MARKER.fullmatch(marker):
        usual = form_use(standard_features((marker,)))
    elif marker not in _USES and len(marker) > 2:
        # FieldWorks marks a custom field with z, and adds the writing system to any.
        bare = marker.removeprefix("z_")
        cell = cell_named(bare) or cell_named(bare.rpartition("_")[0])
        # A second writing system of \pl would only repeat the first.
        usual = form_use(cell) if cell and base not in _SINGLE else usual_use(marker)
    return word.take(collector, line, name, text, usual)


def _without_main_entry(
    minor: list[tuple[Headword, str]], words: list[Headword], collector: Collector
) -> list[Headword]:
    r"""An entry that only points to another (`\mn`) is a variant of it. Gives the others."""
    entries: dict[str, list[Headword]] = {}
    for word in words if minor else ():
        for name in {word.lemma, word.stem, f"{word.lemma}{word.number}"}:
            entries.setdefault(name, []).append(word)
    others = []
    for word, main in minor:
        if found := entries.get(main) or entries.get(main.replace(" ", "")):
            use = collector.fields.use(collector.source, r"\mn", word.lemma, Use.VARIANT)
            word_for(cell_of(use), found, collector).put(word.line, r"\mn", word.lemma, use)
        else:
            others.append(word)
    return others
