"""The time and memory of whole processes."""

import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

_LONG = 20  # seconds; a run that takes longer is not repeated


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.cpu:6.2f} s CPU {self.wall:6.2f} s wall"


def measure(command: Sequence[str], folder: Path, given: str = os.devnull, runs: int = 1) -> Cost:
    """The best of some runs. A child's peak memory is never below its parent's at the time."""
    costs = []
    for _ in range(runs):
        with open(folder / given, "rb") as queries:
            start = time.perf_counter()
            quiet = subprocess.DEVNULL
            child = subprocess.Popen(command, cwd=folder, stdin=queries, stdout=quiet, stderr=quiet)
            _, child.returncode, used = os.wait4(child.pid, 0)
        if child.returncode:
            raise SystemExit(f"failed: {' '.join(command)}")
        cpu = used.ru_utime + used.ru_stime
        costs.append(Cost(cpu, time.perf_counter() - start, used.ru_maxrss / 1024))
        if cpu > _LONG:
            break
    return min(costs)
