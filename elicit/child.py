"""The process in which jobs run. It is outside `elicit.jobs`, as it starts before Django does."""

import multiprocessing
import os
import signal
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection

import django

from analyzers.reuse import keep_results

_REPORT_EVERY = 0.1  # seconds


def main(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the worker's to handle
    end_with_parent()
    if hasattr(os, "nice"):
        os.nice(5)  # people waiting for a page come first
    keep_results()
    django.setup()
    from django.db import close_old_connections

    from elicit.jobs.work import perform
    from elicit.models import Job

    reported = 0.0

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported > _REPORT_EVERY:
            reported = time.monotonic()
            pipe.send({"stage": stage, "done": done, "total": total})

    with suppress(EOFError, BrokenPipeError):
        while True:
            job_id = pipe.recv()
            close_old_connections()
            pipe.send(perform(Job.objects.select_related("project").get(pk=job_id), progress))


def end_with_parent() -> None:
    """Leave no orphan behind when the process that started this one is killed."""

    def wait(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os._exit(1)

    if parent := multiprocessing.parent_process():
        threading.Thread(target=wait, args=(parent,), daemon=True).start()
