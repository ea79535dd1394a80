"""Saving the database as it is at one moment, while people go on writing to it."""

import base64
import io
import json
import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from django.db import connection, models, transaction
from django.utils import timezone

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently
from elicit.backups.schema import MANIFEST, VERSION, Schema, Table, columns, entry_name


def back_up(path: Path, progress: Progress = silently) -> dict[str, int]:
    """Returns the rows in each table. The file appears whole or not at all."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".morphloom-") as folder:
            draft = Path(folder, "draft")
            draft.touch(mode=0o600)
            with draft.open("wb") as file:
                counts = _write(file, progress)
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, path)
    except OSError as error:
        raise MorphloomError(f"{path}: cannot be written ({error.strerror}).") from error
    return counts


def _write(file: IO[bytes], progress: Progress) -> dict[str, int]:
    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        schema = Schema()
        if schema.unknown(schema.applied):
            raise MorphloomError("The database belongs to a later release. Back it up with that.")
        tables, contents = schema.tables(), {}
        for done, (label, table) in enumerate(tables.items()):
            progress("Saving", done, len(tables))
            with archive.open(entry_name(label), "w", force_zip64=True) as entry:
                contents[label] = _write_table(entry, table)
        manifest = {
            "format": VERSION,
            "release": version("morphloom"),
            "created": timezone.now().isoformat(timespec="seconds"),
            "migrations": schema.applied,
            "tables": contents,
        }
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return {label: content["rows"] for label, content in contents.items()}


def _write_table(entry: IO[bytes], table: Table) -> dict[str, Any]:
    fields, count = columns(table), 0
    bulky = any(isinstance(field, models.BinaryField) for field in fields.values())
    rows = table._base_manager.order_by("pk").values_list(*fields)
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    with io.TextIOWrapper(entry, "utf-8", "backslashreplace", newline="\n") as lines:
        for row in rows.iterator(chunk_size=20 if bulky else 500):
            lines.write(encode(row) + "\n")
            count += 1
    return {"columns": list(fields), "rows": count}


def _as_text(value: object) -> str:
    """What a field's `to_python` reads back."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return str(value)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment and holds up no writer."""
    if connection.vendor == "sqlite":
        # Not `atomic`, which is set up to take the write lock.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.rollback()
    else:
        with transaction.atomic(durable=True):
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
