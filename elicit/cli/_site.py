"""What the commands that need the web app's data share."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from analyzers.errors import MorphloomError


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="the folder for the database and the secret key "
        "(default: MORPHLOOM_DATA, or your user's data folder)",
    )


def start_django(data: Path | None) -> None:
    """The choice goes through the environment, so that child processes make the same one."""
    import django

    if data is not None:
        os.environ["MORPHLOOM_DATA"] = str(data.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "elicit.settings"
    django.setup()


@contextmanager
def database_errors() -> Iterator[None]:
    from django.db import DatabaseError

    try:
        yield
    except DatabaseError as error:
        reason = " ".join(str(error).split())
        raise MorphloomError(
            f"The database cannot be used ({reason}). Check --data or DATABASE_URL."
        ) from error


def require_secret_key() -> None:
    if os.environ.get("DATABASE_URL") and not os.environ.get("MORPHLOOM_SECRET_KEY"):
        raise MorphloomError(
            "With DATABASE_URL, set MORPHLOOM_SECRET_KEY too: 50 or more random characters, "
            "the same for every process."
        )


def contents(rows: dict[str, int]) -> str:
    """A backup's main counts, for a person to see that it is the right one."""
    names = {"project": "Projects", "user": "accounts", "answer": "answers"}
    return ", ".join(f"{name}: {rows[f'elicit.{table}']:,}" for table, name in names.items()) + "."
