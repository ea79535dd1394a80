"""What one database takes, the other must.

PostgreSQL stores no NUL, so SQLite is made to refuse it too. And an entry of a PostgreSQL index has
at most 2,704 bytes, so there the indexes on people's text hold its digest (migration 0006).
"""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from django.db import DataError
from django.db.backends.base.base import BaseDatabaseWrapper


def refuse_nul(connection: BaseDatabaseWrapper, **_signal: Any) -> None:
    """For the signal `connection_created`."""
    if connection.vendor == "sqlite" and _check_writing not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _check_writing)


def without_nul(value: Any) -> Any:
    """A text, or JSON that holds texts, with U+FFFD for each NUL."""
    if isinstance(value, str):
        return value.replace("\0", "\ufffd")
    if isinstance(value, list):
        return list(map(without_nul, value))
    if isinstance(value, dict):
        return {without_nul(key): without_nul(item) for key, item in value.items()}
    return value


def _check_writing(
    execute: Callable[..., Any], sql: str, values: Any, many: bool, context: Any
) -> Any:
    if values and sql.startswith(("INSERT", "UPDATE")):
        values = list(values) if many else values
        if any(map(_has_nul, _suspects(values if many else [values]))):
            raise DataError("A text cannot hold a NUL character.")
    return execute(sql, values, many, context)


def _suspects(rows: Iterable[Iterable[Any]]) -> list[str]:
    return [v for row in rows for v in row if type(v) is str and ("\0" in v or "\\u0000" in v)]


def _has_nul(text: str) -> bool:
    """JSON has it as an escape, which in other text is six ordinary characters."""
    if text[0] in "[{":
        with suppress(ValueError, RecursionError):
            return bool((parsed := json.loads(text)) != without_nul(parsed))
    return "\0" in text
