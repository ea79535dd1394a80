"""How a build grows with the words and the tables, and what a rebuild after a correction saves.

Usage: python benchmarks/building.py DATA
"""

import tempfile
from pathlib import Path

from workloads import build, dictionary, parser, source


def main() -> None:
    rows = dictionary(parser(__doc__).parse_args().data)
    sizes = [(500, 500), (5000, 5000), (200, 6500), (200, None)]
    sources = [source(rows, tables, words) for tables, words in sizes]
    # A word's table, given for the first time, stands in for a speaker's corrections to it.
    corrected = sources[-1] + [row for row in rows if row[0] == rows[-1][0]]
    del rows
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for (tables, _), given in zip(sizes, sources, strict=True):
            (folder / "polish.morph").unlink(missing_ok=True)
            cost, words = build(given, folder), len({row[0] for row in given})
            print(
                f"{tables:>5} tables {words:>6} words {cost} {cost.megabytes:5.0f} MB", flush=True
            )
        print(f"{'again, with one more table':<25} {build(corrected, folder)}")


if __name__ == "__main__":
    main()
