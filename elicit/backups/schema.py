"""Which tables a backup holds, as they were after some migrations."""

from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor

VERSION = 1
MANIFEST = "morphloom-backup.json"

Migration = tuple[str, str]  # an app's label, and the migration's name
Table = type[models.Model]


def own_apps() -> set[str]:
    """Django's own tables hold only sessions, the task queue, and what migrating makes again."""
    return {app.label for app in apps.get_app_configs() if app.name.split(".")[0] == "elicit"}


class Schema:
    """The database's migrations at this moment."""

    def __init__(self) -> None:
        self.executor = MigrationExecutor(connection)
        self.graph = self.executor.loader.graph
        own = own_apps()
        self.applied = sorted(
            key for key in self.executor.loader.applied_migrations if key[0] in own
        )

    def unknown(self, migrations: Iterable[Migration]) -> list[Migration]:
        """Those that only a later release has."""
        return [key for key in migrations if key not in self.graph.nodes]

    def is_behind(self) -> bool:
        return bool(self.executor.migration_plan(self.graph.leaf_nodes()))

    def tables(self) -> dict[str, Table]:
        if not self.applied:
            return {}
        state, own = self.executor.loader.project_state(self.applied), own_apps()
        return {
            table._meta.label_lower: table
            for table in state.apps.get_models(include_auto_created=True)
            if table._meta.app_label in own
            and all(field.related_model._meta.app_label in own for field in _links(table))
        }

    def has_data(self) -> bool:
        tables = self.tables()
        return any(tables[name]._base_manager.exists() for name in tables if name in _ROOTS)


_ROOTS = ("elicit.user", "elicit.project")  # all that is worth keeping hangs on these


def columns(table: Table) -> dict[str, Any]:
    return {field.attname: field for field in table._meta.concrete_fields}


def _links(table: Table) -> list[Any]:
    return [field for field in table._meta.concrete_fields if field.is_relation]


def entry_name(label: str) -> str:
    return f"tables/{label}.jsonl"
