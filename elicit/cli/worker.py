"""`morphloom worker`: run background jobs until told to stop."""

import argparse
import logging
import os
import signal
import threading
import time
import uuid
from pathlib import Path
from types import FrameType

from elicit.child import end_with_parent
from elicit.cli._site import add_data_argument, database_errors, require_secret_key, start_django

_POLL = 0.2  # seconds between looks at the queue
_SWEEP = 3  # and between looks for jobs that were left behind

logger = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)


def run(args: argparse.Namespace) -> None:
    start_django(args.data)
    require_secret_key()
    with database_errors():
        _wait_for_migrations()
    work(args.data)


def _wait_for_migrations() -> None:
    """A worker and a server are often started together, and the server upgrades the database."""
    from elicit.backups.schema import Schema

    if Schema().is_behind():
        logger.info("Waiting for `morphloom serve` to set up or upgrade the database.")
        while Schema().is_behind():
            time.sleep(_SWEEP)


def work(data: Path | None) -> None:
    end_with_parent()
    start_django(data)
    from django.db import Error, connection
    from django_tasks_db.management.commands.db_worker import Worker

    from elicit.jobs.supervisor import start_child, stop_child

    worker = Worker(
        queue_names=["default"],
        excluded_queue_names=[],
        backend_name="default",
        interval=_POLL,
        batch=False,
        startup_delay=False,
        max_tasks=None,
        worker_id=f"{os.getpid()}-{uuid.uuid4().hex}",
    )

    def stop(number: int, frame: FrameType | None) -> None:
        # A job under way goes back in the queue, and the task that it interrupts is no fault.
        worker.running = False
        logging.disable()
        for again in (signal.SIGTERM, signal.SIGINT):
            signal.signal(again, signal.SIG_IGN)
        raise SystemExit

    signal.signal(signal.SIGTERM, stop)
    signal.signal(signal.SIGINT, stop)
    threading.Thread(target=_sweep, daemon=True).start()
    start_child()
    try:
        while worker.running:
            try:
                worker.run()
            except Error as error:  # a full disk, or PostgreSQL restarting
                logger.warning("The database failed, and will be tried again: %s", error)
                connection.close()
                time.sleep(_SWEEP)
    finally:
        stop_child()


def _sweep() -> None:
    from django.db import Error, close_old_connections

    from elicit.jobs import supervisor
    from elicit.jobs.queue import recover
    from elicit.projects.deletion import erase_expired

    while True:
        try:
            close_old_connections()
            recover(except_for=supervisor.watched)
            erase_expired()
        except Error as error:
            logger.warning("Could not look for abandoned jobs: %s", error)
        time.sleep(_SWEEP)
