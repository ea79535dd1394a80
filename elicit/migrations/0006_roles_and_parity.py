"""Record the role that each change needed, and let both databases take the same text."""

import json
from collections.abc import Callable
from typing import Any

from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps

# On PostgreSQL these hold the digest of a text, which may be too long for an index.
UNIQUE = {
    "one_answer": ("elicit_answer", "lexeme_id, {}(cell)", '"current"'),
    "one_class": ("elicit_wordclass", "project_id, {}(name)", "NOT removed"),
    "one_paradigm": ("elicit_paradigm", "project_id, {}(name)", "NOT removed"),
}
SEARCH_INDEX = "elicit_lexe_project_d651cc_idx"
LONGEST_SEARCH_KEY = 600


def note_roles(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    changes = apps.get_model("elicit", "Change").objects
    for pk, replaced in changes.exclude(replaced=[]).values_list("pk", "replaced").iterator(100):
        edited = {(label, field) for label, _pk, former in replaced for field in former}
        if edited & {("elicit.project", field) for field in ("name", "credit", "licence")}:
            changes.filter(pk=pk).update(role="owner")
        elif any(label == "elicit.paradigm" and field != "primary" for label, field in edited):
            changes.filter(pk=pk).update(role="linguist")


def mended(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(mended, value))
    if isinstance(value, dict):
        return {mended(key): mended(item) for key, item in value.items()}
    return value.replace("\0", "\ufffd") if isinstance(value, str) else value


def replace_nul(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """Only SQLite can have stored one."""
    connection, quote = schema_editor.connection, schema_editor.quote_name
    if connection.vendor != "sqlite":
        return
    with connection.cursor() as cursor:
        for model in apps.get_app_config("elicit").get_models():
            for field in model._meta.concrete_fields:
                is_json = isinstance(field, models.JSONField) or field.name == "cell"
                if not is_json and not isinstance(field, models.TextField):
                    continue
                table, column = quote(model._meta.db_table), quote(str(field.column))
                sign = b"\\u0000" if is_json else b"\0"
                found = f"SELECT id, {column} FROM {table} WHERE instr(CAST({column} AS BLOB), %s)"
                for pk, text in cursor.execute(found, [sign]).fetchall():
                    compact: dict[str, Any] = {"ensure_ascii": False, "separators": (",", ":")}
                    new = (
                        json.dumps(mended(json.loads(text)), **compact) if is_json else mended(text)
                    )
                    update = f"UPDATE OR IGNORE {table} SET {column} = %s WHERE id = %s"
                    cursor.execute(update, [new, pk])


def index_with(function: str) -> Callable[[StateApps, BaseDatabaseSchemaEditor], None]:
    def migrate(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
        run = schema_editor.execute
        run(
            f"UPDATE elicit_lexeme SET search = substr(search, 1, {LONGEST_SEARCH_KEY}) "
            f"WHERE length(search) > {LONGEST_SEARCH_KEY}"
        )
        if schema_editor.connection.vendor == "postgresql":
            run("SET CONSTRAINTS ALL IMMEDIATE")
            # Restoring an older backup drops them all, to let its rows in.
            run(f"CREATE INDEX IF NOT EXISTS {SEARCH_INDEX} ON elicit_lexeme (project_id, search)")
            for name, (table, columns, condition) in UNIQUE.items():
                run(f"DROP INDEX IF EXISTS {name}")
                columns = columns.format(function)
                run(f"CREATE UNIQUE INDEX {name} ON {table} ({columns}) WHERE {condition}")

    return migrate


class Migration(migrations.Migration):
    dependencies = [("elicit", "0005_answer_counts")]

    operations = [
        migrations.AddField(
            model_name="change",
            name="role",
            field=models.CharField(
                choices=[
                    ("reader", "Reader"),
                    ("speaker", "Speaker"),
                    ("linguist", "Linguist"),
                    ("owner", "Owner"),
                ],
                default="speaker",
                max_length=16,
            ),
        ),
        migrations.RunPython(replace_nul, migrations.RunPython.noop),
        migrations.RunPython(note_roles, migrations.RunPython.noop),
        migrations.RunPython(index_with("md5"), index_with("")),
    ]
