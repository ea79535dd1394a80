"""What training yields, and its file: a ZIP archive of JSON and plain arrays.

docs/file-formats.md describes the members.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.tagging.features import HINT_CODES, HINT_SOURCES
from analyzers.tagging.lexicon import Seen
from analyzers.tagging.scoring import UNIT, Weights
from analyzers.tagging.tagset import Part
from analyzers.tagging.words import Analysis, Tag

FORMAT = "morphloom tagger"
VERSION = 1
MAX_TAGS = 5000
MAX_WEIGHTS = 80_000_000


@dataclass(frozen=True)
class Model:
    tags: list[Tag]
    parts: list[Part]
    weights: Weights
    seen: list[Seen]
    among_readings: bool
    # What the command line keeps with a model, so that one file is all it needs.
    analyzer: bytes = b""
    rules: str = ""


def dump_model(model: Model) -> bytes:
    numbers = {tag: number for number, tag in enumerate(model.tags)}
    about = {
        "format": FORMAT,
        "version": VERSION,
        "among_readings": model.among_readings,
        "rules": model.rules,
        "tags": model.tags,
        "parts": model.parts,
        "seen": [[form, lemma, numbers[tag], count] for form, (lemma, tag), count in model.seen],
    }
    table = model.weights.table
    rows, columns = np.nonzero(table)
    members = {
        "tagger.json": json.dumps(about, separators=(",", ":")).encode(),
        "keys": model.weights.keys.astype("<u8").tobytes(),
        "counts": np.bincount(rows, minlength=len(table)).astype("<u2").tobytes(),
        "columns": columns.astype("<u2").tobytes(),
        "weights": table[rows, columns].astype("<i2").tobytes(),
        "hints": model.weights.hints.astype("<f4").tobytes(),
        "analyzer": model.analyzer,
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            # Inflating the arrays would take as long as tagging a thousand words.
            method = zipfile.ZIP_DEFLATED if name == "tagger.json" else zipfile.ZIP_STORED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return file.getvalue()


def load_model(data: bytes, name: str) -> Model:
    if not data.startswith(b"PK") or b"tagger.json" not in data[:100]:
        raise MorphloomError(f"{name} is not a tagger. Make one with `morphloom tagger train`.")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.UNPACKED_SIZE.check(sum(item.file_size for item in archive.infolist()), name)
            about = json.loads(archive.read("tagger.json"))
            if about["version"] > VERSION:
                raise MorphloomError(
                    f"{name} is in format {about['version']}, and this release reads up to "
                    f"{VERSION}. Upgrade Morphloom."
                )
            return _read(about, archive)
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError),
        *(ValueError, LookupError, TypeError),
    ):
        raise MorphloomError(
            f"{name} is damaged or incomplete. Copy it again, or train it again."
        ) from None


def _read(about: dict[str, Any], archive: zipfile.ZipFile) -> Model:
    tags, parts = _tuples(about["tags"]), _tuples(about["parts"])
    keys = np.frombuffer(archive.read("keys"), "<u8")
    size = len(keys) * len(parts)
    if not (0 < size <= 2 * MAX_WEIGHTS and 0 < len(tags) <= MAX_TAGS and all(tags)):
        raise ValueError
    starts = np.arange(0, size, len(parts)).repeat(np.frombuffer(archive.read("counts"), "<u2"))
    starts += np.frombuffer(archive.read("columns"), "<u2")
    table = np.zeros(size, np.int16)
    table[starts] = np.frombuffer(archive.read("weights"), "<i2")
    hints = np.frombuffer(archive.read("hints"), "<f4").reshape(HINT_SOURCES, HINT_CODES)
    seen = [(str(f), Analysis(str(lemma), tags[tag]), int(n)) for f, lemma, tag, n in about["seen"]]
    weights = Weights(keys, table.reshape(len(keys), -1), hints, UNIT)
    among_readings, rules = bool(about["among_readings"]), str(about["rules"])
    return Model(tags, parts, weights, seen, among_readings, archive.read("analyzer"), rules)


def _tuples(lists: Iterable[Iterable[object]]) -> list[tuple[str, ...]]:
    return [tuple(map(str, items)) for items in lists]
