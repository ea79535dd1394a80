"""What the load benchmarks share: their arguments, and Polish inputs of any size."""

import argparse
import random
from pathlib import Path

from polish_analyzer import Rows


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    made.add_argument("data", type=Path, help="the folder that has polish/dictionary.tsv.xz")
    made.add_argument("--scale", type=float, default=1, help="0.1 makes the inputs a tenth as big")
    return made


def write_rows(path: Path, rows: Rows) -> Path:
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return path


def running_text(rows: Rows, count: int) -> str:
    """The rows' forms at Zipf's frequencies, with a letter changed in one word of fifty."""
    chance = random.Random(0)
    forms = sorted({row[1] for row in rows if row[1]})
    chance.shuffle(forms)
    words = chance.choices(forms, [1 / (rank + 3) for rank in range(len(forms))], k=count)
    for index in range(0, count, 50):
        word, at = words[index], chance.randrange(len(words[index]))
        words[index] = word[:at] + chance.choice("aeioklmnrs") + word[at + 1 :]
    return "".join(" ".join(words[start : start + 12]) + ".\n" for start in range(0, count, 12))
