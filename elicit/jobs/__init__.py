"""Background work of any kind.

Each kind in `kinds.KINDS` names a function `work(job, progress)` that may return a dict for
`job.result`. The function runs in a child process, which is killed to cancel it. It may run
again after a crash, so it should save in one transaction.
"""

from elicit.jobs.queue import cancel, request

__all__ = ["cancel", "request"]
