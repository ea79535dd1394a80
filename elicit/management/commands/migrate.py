"""Django's `migrate`, which here backs up first, and lets one process at a time do it."""

import logging
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.management.commands import migrate
from django.db import connection
from django.utils import timezone

from analyzers.errors import MorphloomError
from elicit.backups import back_up
from elicit.backups.schema import Schema

logger = logging.getLogger(__name__)

_LOCK = int.from_bytes(b"morph")  # any number that other users of the database will not choose


class Command(migrate.Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)  # type: ignore[arg-type]
        parser.add_argument(
            "--no-backup", dest="backup", action="store_false", help="Do not back up first."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        with _alone():
            schema = Schema()
            if schema.unknown(schema.applied):
                raise MorphloomError(
                    "A later release of Morphloom has upgraded this database. Run that release, "
                    "or restore the backup that it made first."
                )
            only_looking = options["plan"] or options["check_unapplied"]
            if options["backup"] and not only_looking and schema.is_behind() and schema.has_data():
                _keep_a_copy()
            super().handle(*args, **options)


def _keep_a_copy() -> None:
    folder = settings.DATA / "backups"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    path = folder / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.zip"
    try:
        back_up(path)
    except MorphloomError as error:
        raise MorphloomError(
            f"{error} The upgrade needs this backup, and was not begun."
        ) from error
    logger.info("Backed up to %s before upgrading the database.", path)


@contextmanager
def _alone() -> Iterator[None]:
    """Several servers may start on one PostgreSQL at the same moment."""
    if connection.vendor != "postgresql":
        yield
        return
    connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_LOCK])
    try:
        yield
    finally:
        connection.cursor().execute("SELECT pg_advisory_unlock(%s)", [_LOCK])
