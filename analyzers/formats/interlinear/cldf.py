"""Read CLDF's table of examples, alone or in its package. A column counts as a tier."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from analyzers import limits
from analyzers.formats.common.archives import Archive
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.options import AmbiguityError, Choice, excerpt, mistake, tidy
from analyzers.formats.common.packages import Package, objects
from analyzers.formats.interlinear.corpus import Corpus, grouped, milliseconds
from analyzers.formats.interlinear.flextext import UNDETERMINED
from analyzers.formats.interlinear.tiers import Use
from analyzers.grammar.texts import GlossedText, Sentence
from analyzers.translation import gettext as _

# The standard's headings, and then those of our own export.
HEADINGS = {
    Use.ID: "ID",
    Use.TEXT: "Primary_Text",
    Use.MORPHS: "Analyzed_Word",
    Use.GLOSSES: "Gloss",
    Use.TRANSLATION: "Translated_Text",
    Use.WORDS: "Surface_Word",
    Use.PREDICTED: "Unconfirmed",
    Use.TITLE: "Text_ID",
    Use.SPEAKER: "Speaker",
    Use.START: "Start",
    Use.END: "End",
}
LANGUAGE, GLOSS_LANGUAGE, LABEL = "Language_ID", "Meta_Language_ID", "Label"
PROPERTIES = {
    "ID": "id",
    LANGUAGE: "languageReference",
    "Primary_Text": "primaryText",
    "Analyzed_Word": "analyzedWord",
    "Gloss": "gloss",
    "Translated_Text": "translatedText",
    GLOSS_LANGUAGE: "metaLanguageReference",
    "Comment": "comment",
}
_STANDARD = {heading_key(name): name for name in (*HEADINGS.values(), *PROPERTIES)}
_STANDARD["analysed word"] = HEADINGS[Use.MORPHS]
_MOST_CHOICES = 30

_Row = dict[str, str]


def read(content: str | bytes, corpus: Corpus) -> None:
    rows = list(_package(content, corpus) if isinstance(content, bytes) else _rows(content, corpus))
    rows, tiers = _in_one_language(rows, corpus), corpus.tiers
    labelled = any(LABEL in row for _line, row in rows)  # then its ID only numbers the row
    for _line, row in rows:
        for name in row:
            if name not in (LANGUAGE, GLOSS_LANGUAGE, "ID" * labelled):
                tiers.see(name, tidy(row[name].replace("\\t", " ")))
    tiers.settle(HEADINGS | {Use.ID: LABEL if labelled else "ID"})
    texts: dict[str, list[tuple[int, _Row]]] = defaultdict(list)
    for line, row in rows:
        texts[tidy(row.get(tiers.name(Use.TITLE), ""))].append((line, row))
    for title, own in texts.items():
        codes = [tidy(own[0][1].get(name, "")) for name in (LANGUAGE, GLOSS_LANGUAGE)]
        language, gloss_language = ("" if code == UNDETERMINED else code for code in codes)
        sentences = tuple(_sentence(row, line, corpus) for line, row in own)
        title = f"{corpus.title} {title}" if title.isdecimal() else title
        corpus.add(GlossedText(title, sentences, "", language, gloss_language))


def _package(data: bytes, corpus: Corpus) -> Iterator[tuple[int, _Row]]:
    package = Package(Archive(corpus.source, data), corpus.options)
    headings = {term: heading for heading, term in PROPERTIES.items()}
    found = []
    for table in objects(package.descriptor, "tables"):
        if str(table.get("dc:conformsTo")).endswith("#ExampleTable"):
            names = {
                str(column.get("name")): headings[term]
                for column in objects(table.get("tableSchema"), "columns")
                if (term := str(column.get("propertyUrl")).rpartition("#")[2]) in headings
            }
            found += [(member, names) for member in package.listed(table.get("url"))]
    for member, names in found or [(member, {}) for member in package.named("examples")]:
        title = package.archive.title(member)
        text = decode(package.archive.read(member), title, corpus.options.encoding)
        for line, row in _rows(text, corpus):
            yield line, {names.get(name, name): value for name, value in row.items()}


def _rows(text: str, corpus: Corpus) -> Iterator[tuple[int, _Row]]:
    """Not by `split_rows`, which makes spaces of the tabs inside a cell."""
    # A spreadsheet may have put a title above the headings.
    found = re.search(r"(?im)^.*(?:Analy[sz]ed[_ ]Word|Primary[_ ]Text).*", text[:10_000])
    start, first = (found.start(), found[0]) if found else (0, text.partition("\n")[0])
    delimiter = corpus.options.delimiter[:1] or max(",;\t", key=first.count)
    above, line = text.count("\n", 0, start), 0
    try:
        rows = csv.reader(io.StringIO(text[start:]), delimiter=delimiter, strict=True)
        names = [_STANDARD.get(heading_key(name), tidy(name)) for name in next(rows, [])]
        limits.TIERS.check(len(names), corpus.source)
        line = above + rows.line_num + 1
        for row in rows:
            if any(row[len(names) :]):
                message = _("a row has more cells than there are headings, and was left out.")
                corpus.report(line, message)
            elif any(row):
                yield line, {name: value for name, value in zip(names, row, strict=False) if name}
            line = above + rows.line_num + 1
    except (csv.Error, ValueError) as error:
        message = _("the table is broken (%(cause)s). Check the quotes in this row.")
        raise mistake(corpus.source, line, message % {"cause": error}) from None


def _in_one_language(rows: list[tuple[int, _Row]], corpus: Corpus) -> list[tuple[int, _Row]]:
    languages = Counter(code for _line, row in rows if (code := tidy(row.get(LANGUAGE, ""))))
    if (chosen := corpus.options.writing_system) in languages:
        return [(line, row) for line, row in rows if tidy(row.get(LANGUAGE, "")) == chosen]
    if len(languages) < 2:
        return rows
    common = [code for code, _count in languages.most_common(_MOST_CHOICES)]
    samples = {tidy(row.get(LANGUAGE, "")): row.get("Primary_Text", "") for _line, row in rows}
    choices = tuple(Choice(c, {"writing_system": c}, (samples[c][:80],)) for c in common)
    question = _("these examples are in several languages.")
    known = ", ".join(map(excerpt, common[:10]))
    remedy = _("Choose among %(known)s with --writing-system.") % {"known": known}
    raise AmbiguityError(f"{corpus.source}: {question}", remedy, choices)


def _items(cell: str) -> list[str]:
    if "\t" in cell or "\\t" in cell:
        return list(map(tidy, re.split(r"\t|\\t", cell)))
    return cell.split()


def _sentence(row: _Row, line: int, corpus: Corpus) -> Sentence:
    tiers = corpus.tiers
    raw = {use: row.get(tiers.name(use), "") for use in Use}
    said = {use: tidy(value) for use, value in raw.items()}
    tokens = list(filter(None, _items(raw[Use.WORDS]) or said[Use.TEXT].split()))
    cuts, glosses = _items(raw[Use.MORPHS]), _items(raw[Use.GLOSSES])
    cuts = cuts or (tokens if glosses else [])
    if len(cuts) == 1 and glosses:  # with no tab, its spaces are inside the one gloss
        glosses = [said[Use.GLOSSES]]
    kept = [name for name in row if name in tiers.counts and tiers.use(name) == Use.NOTE]
    if not (cells := corpus.cells(cuts, glosses, line)):
        kept += [tiers.name(Use.MORPHS), tiers.name(Use.GLOSSES)]
    words = corpus.words(tokens, grouped(cells, len(tokens)), line)
    for place in said[Use.PREDICTED].split():
        if place.isdecimal() and len(place) < 9 and 0 < (at := int(place)) <= len(words):
            words[at - 1] = words[at - 1]._replace(predicted=bool(words[at - 1].morphs))
    notes = ((name, tidy(row.get(name, "").replace("\\t", " "))) for name in kept)
    sentence = Sentence(
        said[Use.TEXT],
        tuple(words),
        said[Use.TRANSLATION],
        said[Use.SPEAKER],
        milliseconds(said[Use.START], said[Use.END]),
        said[Use.ID],
        tuple(note for note in notes if note[1]),
    )
    return corpus.sentence(sentence, line)
