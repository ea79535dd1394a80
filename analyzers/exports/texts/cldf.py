"""Write glossed texts as a CLDF dataset with one table of examples."""

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from analyzers.formats.interlinear.cldf import GLOSS_LANGUAGE, HEADINGS, LABEL, LANGUAGE, PROPERTIES
from analyzers.formats.interlinear.flextext import UNDETERMINED
from analyzers.formats.interlinear.tiers import Use
from analyzers.formats.tables import FORMULA
from analyzers.grammar.texts import NO_GLOSS, GlossedText, Sentence

_TERMS = "http://cldf.clld.org/v1.0/terms.rdf#"
_OWN = ["ID", LABEL, LANGUAGE, *list(HEADINGS.values())[1:], GLOSS_LANGUAGE]
_REQUIRED = ("ID", LANGUAGE, "Primary_Text")
_LISTS = [HEADINGS[use] for use in (Use.MORPHS, Use.GLOSSES, Use.WORDS)]
_ABOUT = {
    LABEL: "The sentence's identifier in its source.",
    HEADINGS[Use.WORDS]: "The tokens as they are written.",
    HEADINGS[Use.PREDICTED]: "The places, from 1, of the words that no person has glossed.",
    HEADINGS[Use.START]: "In seconds.",
    HEADINGS[Use.END]: "In seconds.",
}


def write(texts: Sequence[GlossedText]) -> dict[str, str]:
    rows = list(_rows(texts))
    names = [row["ID"] for row in rows]
    if len(set(names)) < len(names) or not all(re.fullmatch(r"[\w-]+", n, re.A) for n in names):
        rows = [row | {"ID": str(at), LABEL: row["ID"]} for at, row in enumerate(rows, 1)]
    used = {name: None for row in rows for name, value in row.items() if value}
    columns = [name for name in _OWN if name in used or name in PROPERTIES]
    columns += [name for name in used if name not in columns]
    table = io.StringIO()
    writer = csv.writer(table)
    for values in (columns, *([row.get(name, "") for name in columns] for row in rows)):
        # The space keeps a spreadsheet from seeing a formula, and the dialect has it trimmed.
        writer.writerow(f" {value}" if FORMULA.match(value) else value for value in values)
    metadata = {
        "@context": "http://www.w3.org/ns/csvw",
        "dc:conformsTo": _TERMS + "Generic",
        "dialect": {"commentPrefix": None, "trim": True},
        "tables": [
            {
                "url": "examples.csv",
                "dc:conformsTo": _TERMS + "ExampleTable",
                "tableSchema": {"columns": list(map(_column, columns)), "primaryKey": ["ID"]},
            }
        ],
    }
    described = json.dumps(metadata, ensure_ascii=False, indent=2) + "\n"
    return {"Generic-metadata.json": described, "examples.csv": table.getvalue()}


def _column(name: str) -> dict[str, Any]:
    column: dict[str, Any] = {"name": name, "datatype": "string"}
    if name in PROPERTIES:
        column |= {"propertyUrl": _TERMS + PROPERTIES[name], "required": name in _REQUIRED}
    if name in _LISTS:
        column["separator"] = "\t"
    if name in _ABOUT:
        column["dc:description"] = _ABOUT[name]
    return column


def _rows(texts: Sequence[GlossedText]) -> Iterator[dict[str, str]]:
    titles: set[str] = set()
    for number, text in enumerate(texts, 1):
        title = f"{text.title} ({number})" if text.title in titles else text.title
        titles.add(title)
        codes = {LANGUAGE: text.language or UNDETERMINED, GLOSS_LANGUAGE: text.gloss_language}
        for sentence in text.sentences:
            yield _row(sentence) | codes | {HEADINGS[Use.TITLE]: title}


def _row(sentence: Sentence) -> dict[str, str]:
    words = sentence.words
    start, end = (f"{time / 1000:.3f}" for time in sentence.time) if sentence.time else ("", "")
    said = {
        Use.ID: sentence.id,
        Use.TEXT: sentence.text or "…",
        Use.WORDS: "\t".join(word.form for word in words),
        Use.TRANSLATION: sentence.translation,
        Use.PREDICTED: " ".join(str(at) for at, word in enumerate(words, 1) if word.predicted),
        Use.SPEAKER: sentence.speaker,
        Use.START: start,
        Use.END: end,
    }
    if any(word.morphs for word in words):
        said[Use.MORPHS] = "\t".join(word.cut or word.form for word in words)
        said[Use.GLOSSES] = "\t".join(word.gloss or NO_GLOSS for word in words)
    row = {HEADINGS[use]: value for use, value in said.items()}
    for label, value in sentence.notes:
        if not label.startswith("@"):
            name = re.sub(r"\W+", "_", label).strip("_") or "Comment"
            name = f"Note_{name}" if name.lower() in map(str.lower, _OWN) else name
            row[name] = f"{row.get(name, '')} {value}".strip()
    return row
