"""CPU time to read a large table, and to write and read a large description file.

python benchmarks/reading.py DATA
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from analyzers.formats.description import dumps, loads
from analyzers.formats.sources import read_sources

FULL_TABLES = 5000


@contextmanager
def timed(task: str) -> Iterator[None]:
    start = time.process_time()
    yield
    print(f"{time.process_time() - start:6.2f} s  {task}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with polish/dictionary.tsv.xz")
    with timed("read the table"):
        whole = read_sources([parser.parse_args().data / "polish/dictionary.tsv.xz"])
    print(f"{len(whole.lexemes):,} words, {sum(len(w.answers) for w in whole.lexemes):,} cells")
    bare = (replace(word, answers=()) for word in whole.lexemes[FULL_TABLES:])
    description = replace(whole, lexemes=(*whole.lexemes[:FULL_TABLES], *bare))
    del whole
    with timed(f"write a description of those words with {FULL_TABLES:,} full tables"):
        text = dumps(description)
    with timed("read it"):
        loads(text)


if __name__ == "__main__":
    main()
