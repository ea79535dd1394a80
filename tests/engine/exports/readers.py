"""Each export loaded in the tool that it is meant for."""

import os
import subprocess
from collections import defaultdict

from analyzers.exports import FORMATS, export
from tests.tools import require

PROGRAMS = {
    "att-hfst": ("hfst-txt2fst", "hfst"),
    "att-foma": ("foma", "foma"),
    "foma": ("foma", "foma"),
    "att-apertium": ("lt-comp", "lttoolbox-dev"),
    "hunspell": ("hunspell", "hunspell"),
}


def write(analyzer, name, folder):
    place = folder / FORMATS[name].filename if FORMATS[name].is_folder else folder
    place.mkdir(exist_ok=True)
    for filename, content in export(analyzer, name).items():
        (place / filename).write_bytes(content)
    return place


def run(name, folder, words):
    """The output of the last of the lines that come with the export."""
    require(*PROGRAMS[name])
    (folder / "words.txt").write_text("".join(f"{word}\n" for word in words), "utf-8")
    (folder / "analyzer-foma/analyzer.bin").unlink(missing_ok=True)
    for line in FORMATS[name].usage.split("\n"):
        environment = os.environ | {"LC_ALL": "C.UTF-8"}
        output = subprocess.check_output(line, shell=True, cwd=folder, env=environment, timeout=60)
    return output.decode()


def looked_up(output):
    found = defaultdict(set)
    for line in output.split("\n"):
        query, *rest = line.split("\t")
        if rest and not any(part.endswith("+?") for part in rest):
            found[query].add(rest[0])
    return dict(found)
