"""Processes that learn for the web server, whose threads would otherwise wait for each other.

Python runs one thread at a time, so a request that learned for a second would slow every other.
This is outside `elicit.core`, as these processes never start Django.
"""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager

from analyzers import learning
from analyzers.errors import MorphloomError
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.reuse import keep_results
from elicit.child import end_with_parent

_MOST = 4  # each is started when all the others are busy
_pool: ProcessPoolExecutor | None = None


@contextmanager
def running() -> Iterator[None]:
    """Outside this, `learn` works in the caller's own process."""
    global _pool
    _start()
    try:
        yield
    finally:
        pool, _pool = _pool, None
        if pool:
            pool.shutdown(cancel_futures=True)


def learn(description: Description) -> Grammar:
    if pool := _pool:
        try:
            return pool.submit(learning.learn, description).result()
        except BrokenExecutor:  # one of them was killed
            if pool is _pool:
                _start()
        except MorphloomError:
            pass  # it is raised again below, in the person's language
    return learning.learn(description)


def _start() -> None:
    global _pool
    _pool = ProcessPoolExecutor(_MOST, multiprocessing.get_context("spawn"), _begin)
    _pool.submit(os.getpid)  # so that the first answer finds one ready


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    end_with_parent()
    keep_results()
