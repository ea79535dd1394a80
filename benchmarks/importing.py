"""How long a large import takes, and how long another writer waits meanwhile, on SQLite.

python benchmarks/importing.py DATA
"""

import argparse
import multiprocessing
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from multiprocessing.connection import Connection
from pathlib import Path

from analyzers.formats.sources import read_sources
from analyzers.grammar.description import Description
from analyzers.memory import without_collection
from elicit.cli._site import start_django


def keep_writing(folder: Path, pipe: Connection) -> None:
    """Take the write lock five times a second. When asked, tell the longest wait."""
    start_django(folder)
    from django.db import OperationalError, transaction

    while True:
        longest = 0.0
        while not pipe.poll(0.2):
            start = time.monotonic()
            try:
                with transaction.atomic():
                    longest = max(longest, time.monotonic() - start)
            except OperationalError:
                longest = float("inf")
        pipe.recv()
        pipe.send(longest)


@contextmanager
def timed(task: str, pipe: Connection) -> Iterator[None]:
    pipe.send(None)
    pipe.recv()
    wall, cpu = time.monotonic(), time.process_time()
    yield
    wall, cpu = time.monotonic() - wall, time.process_time() - cpu
    pipe.send(None)
    print(f"{wall:5.1f} s, {cpu:5.1f} s of CPU, longest wait {pipe.recv():4.1f} s  {task}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with polish/dictionary.tsv.xz")
    whole = read_sources([parser.parse_args().data / "polish/dictionary.tsv.xz"])
    bare = replace(whole, lexemes=tuple(replace(word, answers=()) for word in whole.lexemes))
    print(f"{len(whole.lexemes):,} words, {sum(len(w.answers) for w in whole.lexemes):,} cells")
    with tempfile.TemporaryDirectory() as folder, without_collection():
        start_django(Path(folder))
        from django.core.management import call_command

        from elicit.core.baseline import Baseline
        from elicit.core.bulk import write
        from elicit.core.changes import undo
        from elicit.core.targets import Addition
        from elicit.models import Change, Project

        call_command("migrate", verbosity=0)
        context = multiprocessing.get_context("spawn")
        pipe, theirs = context.Pipe()
        writer = context.Process(target=keep_writing, args=(Path(folder), theirs), daemon=True)
        writer.start()
        project = Project.objects.create(name="Polish")

        def store(step: str, description: Description) -> Change:
            addition = Addition(Baseline(project), description)
            with timed(step, pipe):
                return write(addition)

        change = store("store the words with their forms", whole)
        with timed("undo that", pipe):
            undo(change)
        store("store the words alone", bare)
        store("add the forms to them", whole)
        writer.terminate()


if __name__ == "__main__":
    main()
