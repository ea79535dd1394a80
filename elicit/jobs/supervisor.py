"""Run jobs in a child process, and watch over it.

pynini holds the interpreter's lock while it compiles, so only another process can keep the lease,
pass on progress and stop the work. The child lives on between jobs, with what it has learned.
"""

import logging
import multiprocessing
import time
from typing import Any

from django.db import OperationalError, close_old_connections
from django.utils.translation import gettext as _

from elicit import child
from elicit.jobs import limits
from elicit.jobs.leases import failure, finish, held, lease
from elicit.models import Job

logger = logging.getLogger(__name__)

_HEARTBEAT = 0.5  # seconds

watched: set[int] = set()  # the job that this process is running, if any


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
    started = time.monotonic()
    watched.add(job.pk)
    try:
        outcome = _outcome(job)
        finish(job, outcome)
    finally:
        watched.discard(job.pk)
    took, reason = time.monotonic() - started, outcome.get("error", "")
    level = logging.WARNING if reason else logging.INFO
    line = f"Job {job} of project {job.project_id}: {outcome['state']} after {took:.1f} s. {reason}"
    logger.log(level, "%s", " ".join(line.split()))
    # What this job left in memory must not count against the next.
    if _child and limits.megabytes(_child.process.pid) > limits.most_megabytes() / 2:
        stop_child()


def _outcome(job: Job) -> dict[str, Any]:
    try:
        return _watch(job, start_child())
    except (EOFError, OSError):
        stop_child()
        return failure(_("The work was stopped by the system, probably for lack of memory."))
    except BaseException:
        stop_child()
        raise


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
        if reason := limits.breach(worker.process.pid, beat - started):
            stop_child()
            return failure(reason)
        # On SQLite a long import holds the only write lock, and the heartbeat has to wait.
        try:
            wanted = held(job).filter(cancel_requested=False)
            if not wanted.update(lease_until=lease(), **progress):
                stop_child()
                return {"state": Job.State.CANCELLED}
        except OperationalError:
            close_old_connections()  # in case it was the connection that failed
