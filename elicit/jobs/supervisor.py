"""Run jobs in a child process, and watch over it.

pynini holds the interpreter's lock while it compiles, so only another process can keep the lease,
pass on progress and stop the work. The child lives on between jobs, with what it has learned.
"""

import multiprocessing
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import OperationalError
from django.utils.translation import gettext as _

from elicit import child
from elicit.jobs.queue import failure, finish, held, lease
from elicit.models import Job

_HEARTBEAT = 0.5  # seconds


class Child:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=child.main, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()


_child: Child | None = None


def start_child() -> Child:
    global _child
    if _child is None or not _child.process.is_alive():
        _child = Child()
    return _child


def stop_child() -> None:
    if _child is not None:
        _child.process.kill()
        _child.process.join()


def supervise(job: Job) -> None:
    try:
        outcome = _watch(job, start_child())
    except (EOFError, OSError):
        stop_child()
        outcome = failure(_("The work was stopped by the system, probably for lack of memory."))
    except BaseException:
        # The worker is going down. The next one need not wait for the lease to run out.
        stop_child()
        held(job).update(state=Job.State.QUEUED, lease_until=job.created)
        raise
    finish(job, outcome)


def _watch(job: Job, worker: Child) -> dict[str, Any]:
    worker.pipe.send(job.pk)
    progress: dict[str, Any] = {}
    started = beat = time.monotonic()
    while True:
        if worker.pipe.poll(_HEARTBEAT):
            message: dict[str, Any] = worker.pipe.recv()
            if "state" in message:
                return message
            progress = message
        if time.monotonic() - beat < _HEARTBEAT:
            continue
        beat = time.monotonic()
        if beat - started > settings.JOB_SECONDS:
            stop_child()
            reason = _("It took longer than the limit of %d seconds (MORPHLOOM_JOB_SECONDS).")
            return failure(reason % settings.JOB_SECONDS)
        # On SQLite a long import holds the only write lock, and the heartbeat has to wait.
        with suppress(OperationalError):
            wanted = held(job).filter(cancel_requested=False)
            if not wanted.update(lease_until=lease(), **progress):
                stop_child()
                return {"state": Job.State.CANCELLED}
