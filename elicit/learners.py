"""Processes that learn for the web server, whose threads would otherwise wait for each other.

Python runs one thread at a time, so a request that learned for a second would slow every other.
This is outside `elicit.core`, as these processes never start Django.
"""

import multiprocessing
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection

from analyzers import learning
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.reuse import keep_results
from elicit.child import end_with_parent

_turns = threading.BoundedSemaphore(4)  # a process is started when all the others are busy
_idle: list["_Learner"] = []
_is_running = threading.Event()


class _Learner:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with theirs:
            self.process.start()


@contextmanager
def running() -> Iterator[None]:
    """Outside this, `learn` works in the caller's own process."""
    _idle.append(_Learner())  # so that the first answer finds one ready
    _is_running.set()
    try:
        yield
    finally:
        _is_running.clear()
        while _idle:
            process = _idle.pop().process
            process.terminate()
            process.join()


def learn(description: Description) -> Grammar:
    """What fails there is done again here, where an error can be told in the person's language."""
    grammar = None
    if _is_running.is_set():
        with _turns, suppress(EOFError, OSError):  # the process was killed, or could not start
            grammar = _learn_apart(description)
    return grammar or learning.learn(description)


def _learn_apart(description: Description) -> Grammar | None:
    try:
        learner = _idle.pop()  # the latest, which has most to reuse
    except IndexError:
        learner = _Learner()
    learner.pipe.send(description)
    grammar: Grammar | None = learner.pipe.recv()
    _idle.append(learner)
    return grammar


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    end_with_parent()
    keep_results()
    with suppress(EOFError, OSError):
        while True:
            description, grammar = pipe.recv(), None
            with suppress(Exception):
                grammar = learning.learn(description)
            pipe.send(grammar)
