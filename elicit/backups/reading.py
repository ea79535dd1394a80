"""Filling an empty database from a backup."""

import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connections, transaction

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently
from elicit.backups.schema import MANIFEST, VERSION, Migration, Schema, Table, columns, entry_name
from elicit.parity import without_nul

_BATCH_ROWS = 50
# An older backup from SQLite may not fit these. The migration makes them anew.
_WIDE_INDEXES = ("elicit", "0006_roles_and_parity")
_NARROW_INDEXES = ("one_answer", "one_class", "one_paradigm", "elicit_lexe_project_d651cc_idx")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError)


def restore(path: Path, progress: Progress = silently) -> dict[str, int]:
    """Returns the rows in each table. After a failure the database is still empty."""
    with path.open("rb") as file:
        try:
            archive = zipfile.ZipFile(file)
            manifest = json.loads(archive.read(MANIFEST))
            is_later = manifest["format"] > VERSION
            migrations = [] if is_later else [(app, name) for app, name in manifest["migrations"]]
        except (*_DAMAGE, OSError) as error:
            raise MorphloomError(
                f"{path} is not a backup, or is incomplete. Make one with `morphloom backup`."
            ) from error
        if is_later or Schema().unknown(migrations):
            raise MorphloomError(f"{path} comes from a later release. Upgrade Morphloom first.")
        _prepare(migrations)
        try:
            counts = _fill(archive, manifest["tables"], progress)
        except (*_DAMAGE, ValidationError, IntegrityError, DataError) as error:
            raise MorphloomError(
                f"{path} is damaged ({str(error).strip()}), and nothing was restored. "
                "Copy it again, or take another backup."
            ) from error
    call_command("migrate", verbosity=0, interactive=False, backup=False)
    return counts


def _prepare(migrations: list[Migration]) -> None:
    """Give the database the tables that the backup's release had."""
    schema = Schema()
    if schema.unknown(schema.applied) or schema.has_data():
        raise MorphloomError(
            "There are accounts or projects here already, and restoring never replaces any. "
            "Choose an empty folder with --data, or an empty database with DATABASE_URL."
        )
    if set(schema.applied) - set(migrations):  # the server was started here once
        schema.executor.migrate([(app, None) for app in {app for app, _ in schema.applied}])
        schema = Schema()
    # A target that has already run would be migrated back to, so the plan names each step.
    steps = dict.fromkeys(key for last in migrations for key in schema.graph.forwards_plan(last))
    done = schema.executor.loader.applied_migrations
    plan = [(schema.graph.nodes[key], False) for key in steps if key not in done]
    schema.executor.migrate(migrations, plan)


def _fill(archive: zipfile.ZipFile, contents: dict[str, Any], progress: Progress) -> dict[str, int]:
    tables, database = Schema().tables(), connections["default"]
    if set(tables) != set(contents):
        raise ValueError("its tables do not match its migrations")
    with transaction.atomic():  # references are checked at its end, so any order will do
        if database.vendor == "postgresql" and _WIDE_INDEXES not in Schema().applied:
            database.cursor().execute(f"DROP INDEX IF EXISTS {', '.join(_NARROW_INDEXES)}")
        for done, (label, table) in enumerate(tables.items()):
            progress("Restoring", done, len(tables))
            _fill_table(archive, table, contents[label]["columns"])
            if table._base_manager.count() != contents[label]["rows"]:
                raise ValueError(f"rows of {label} are missing")
        for statement in database.ops.sequence_reset_sql(no_style(), list(tables.values())):
            database.cursor().execute(statement)
    return {label: content["rows"] for label, content in contents.items()}


def _mended(column: str, value: Any) -> Any:
    if column == "cell" and isinstance(value, str):  # JSON inside a text
        return json.dumps(without_nul(json.loads(value)), ensure_ascii=False, separators=(",", ":"))
    return without_nul(value)


def _fill_table(archive: zipfile.ZipFile, table: Table, names: list[str]) -> None:
    """In SQL, since saving a model would stamp its `auto_now` fields anew."""
    database = connections["default"]
    fields, quote = [columns(table)[name] for name in names], database.ops.quote_name
    insert = (
        f"INSERT INTO {quote(table._meta.db_table)} ({', '.join(quote(f.column) for f in fields)})"
        f" VALUES ({', '.join(['%s'] * len(fields))})"
    )

    def values(line: bytes) -> list[Any]:
        row = json.loads(line)
        if b"\\u0000" in line:  # release 0.2.0 let SQLite store it
            row = [_mended(field.name, value) for field, value in zip(fields, row, strict=True)]
        pairs = zip(fields, row, strict=True)
        return [field.get_db_prep_save(field.to_python(value), database) for field, value in pairs]

    with archive.open(entry_name(table._meta.label_lower)) as lines, database.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quote(table._meta.db_table)}")  # what a first start left
        while batch := [values(line) for line in islice(lines, _BATCH_ROWS)]:
            cursor.executemany(insert, batch)
