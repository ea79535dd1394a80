"""One word at a time from Python, beside the packages `hfst-optimized-lookup` and `kfst`.

Part of `lookup.py`. The two packages are no dependencies of Morphloom: install them to see their
times.
"""

import gc
import time
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from analyzers import Analyzer

WORDS = 100_000  # all distinct, so that remembering answers would be of no use
TURNS = 10  # the tools take turns, so that a busy moment slows them alike

Analyze = Callable[[str], list[str]]


def tools(folder: Path) -> Iterator[tuple[str, Analyze, int]]:
    """Each with the number of words that it is given."""
    yield "Analyzer.analyze", Analyzer.load(folder / "polish.morph").analyze, WORDS
    if find_spec("hfst_optimized_lookup"):
        hfst = import_module("hfst_optimized_lookup").TransducerFile(folder / "polish.hfstol")
        yield "hfst-optimized-lookup", hfst.lookup, WORDS
    if find_spec("kfst"):
        kfst = import_module("kfst").FST.from_att_file(str(folder / "h.att"))
        yield "kfst", lambda word: [found for found, _ in kfst.lookup(word)], WORDS // 20


def race(words: list[str], folder: Path) -> None:
    """The folder has polish.morph and its exports."""
    expected = Analyzer.load(folder / "polish.morph").analyze_many(words[-500:])
    print("one word at a time, in microseconds: the first words, and as many others after them")
    gc.freeze()  # or walking the benchmark's own data would count as some tool's time
    racing = list(tools(folder))
    times = {name: [0.0, 0.0] for name, _, _ in racing}
    for turn in range(2 * TURNS):
        for name, analyze, count in racing:
            sample = words[turn * count // TURNS : (turn + 1) * count // TURNS]
            start = time.process_time()
            for word in sample:
                analyze(word)
            times[name][turn // TURNS] += (time.process_time() - start) / count * 1e6
    for name, analyze, _ in racing:
        assert [set(analyze(word)) for word in words[-500:]] == list(map(set, expected)), name
        print(f"  {name:<24}{times[name][0]:6.1f}{times[name][1]:6.1f}", flush=True)
