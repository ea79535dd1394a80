"""A correction in a word's table, from the request to the whole reply, on the real server.

Usage: python benchmarks/correction.py DATA [--trials N]

A speaker opens one word after another and types over the first wrong form, while the worker builds.
Where the reply is only a receipt, the relearned table is asked for next, as the page does.
Each case prints wall time, and the server's CPU time, which other work disturbs less.
It exits 0 if 95% of the large project's corrections take under 200 ms of wall time.
"""

import html
import itertools
import random
import re
import statistics
import sys
import tempfile
import threading
import time
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import psutil
from load import Tables, true_tables
from workloads import Rows, dictionary, parser, source, write_rows

from analyzers.formats.description import dumps
from analyzers.grammar.description import Answer, Cell, Description, Lexeme, Parameter, WordClass
from analyzers.grammar.sub_tables import with_tables
from tests.drill.client import Client, Response
from tests.drill.site import Site

TARGET_MS = 200
PAUSE = 1  # seconds between corrections
CELL = re.compile(
    r'id="[\w-]*cell-(\d+)" class="cell ([^"]*)" data-key="(.*?)" data-predicted="(.*?)"'
)
WIDE = 500  # cells
CATEGORIES = ("CASE", "POSS", "MOOD", "NUM", "DEIX")  # of the wide table
ANSWERS = (800, 130)  # in it: more and fewer than the server learns from on the spot


@dataclass
class Times:
    wall: list[float] = field(default_factory=list)
    cpu: list[float] = field(default_factory=list)

    def of(self, server: psutil.Process, send: Callable[[], Response]) -> str:
        wall, cpu = time.perf_counter(), sum(server.cpu_times()[:2])
        response = send()
        self.wall.append(1000 * (time.perf_counter() - wall))
        self.cpu.append(1000 * (sum(server.cpu_times()[:2]) - cpu))
        if response.status != 200:
            raise SystemExit(f"A request failed with status {response.status}.")
        return response.text


def slowest(times: list[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1] if times[1:] else times[0]


def show(name: str, timed: dict[str, Times], with_cpu: bool = True) -> None:
    print(name)
    for doing, times in timed.items():
        kinds = [("wall", times.wall), ("CPU", times.cpu)][: 1 + with_cpu]
        figures = (f"{k} median {statistics.median(t):.0f}, 95% {slowest(t):.0f}" for k, t in kinds)
        print(f"  {doing} ({len(times.wall)} requests, ms): {'; '.join(figures)}", flush=True)


class Speaker:
    def __init__(self, site: Site, server: psutil.Process, project: int, tables: Tables) -> None:
        self._client, self._server = Client(site.port, "person0"), server
        self._project, self._tables = project, tables
        self._steps = self._work()
        self._times: dict[str, Times] = {}

    def correct(self, count: int, pause: float = PAUSE) -> dict[str, Times]:
        """The times to open the tables, to correct them, and to relearn after that."""
        self._times = defaultdict(Times)
        for _ in itertools.islice(self._steps, count):
            time.sleep(pause)
        return self._times

    def _work(self) -> Iterator[None]:
        for word, table in self._tables.items():
            address = f"/projects/{self._project}/words/{word}/"
            page = self._send("opening", address)
            while wrong := self._first_wrong(page, table):
                cells = ",".join(number for number, *_ in CELL.findall(page))
                fields = {"cell": wrong, "state": "given", "forms": table[wrong], "cells": cells}
                fields["request_id"] = uuid.uuid4().hex
                page = self._send("correcting", f"{address}answer/", fields | {"soon": "1"})
                if "data-learning" in page:
                    page = self._send("relearning", f"{address}answer/", fields)
                yield
                if len(table) > WIDE:  # or the one word would take all the trials
                    break

    def _send(self, doing: str, address: str, fields: dict[str, str] | None = None) -> str:
        send = partial(self._client.send, address, fields, htmx=bool(fields))
        return self._times[doing].of(self._server, send)

    @staticmethod
    def _first_wrong(page: str, table: dict[str, str]) -> str:
        for _, state, key, predicted in CELL.findall(page):
            key, is_open = html.unescape(key), state.split()[0] in ("is-predicted", "is-empty")
            if is_open and key in table and table[key] not in html.unescape(predicted).split(" / "):
                return key
        return ""


def wide_language(answers: int) -> tuple[str, Rows]:
    """A description of invented words with 100,000 forms each, and other forms than it predicts.

    One word has so many answers, those nearest to its first form.
    """
    chance = random.Random(0)

    def syllable() -> str:
        return chance.choice("bdgklmnprst") + chance.choice("aeiou")

    values = [tuple(f"{name}{n}" for n in range(10)) for name in CATEGORIES]
    affixes = {value: syllable() for own in values for value in own[1:]}
    stems = [syllable() + syllable() + syllable() for _ in range(12)]
    parameters = tuple(map(Parameter, CATEGORIES, values))
    nouns = with_tables(WordClass("N", parameters=parameters), [(("N",), *values)])

    def form(stem: str, cell: Cell) -> str:
        return stem + "".join(affixes.get(value, "") for value in cell)

    nearest = sorted(nouns.cells, key=lambda cell: len(form("", cell)))
    # Enough pairs to show the order of the positions come first among those of two affixes.
    nearest.sort(key=lambda cell: len(form("", cell)) > 2 and len({v[-1] for v in cell}) > 3)
    given = tuple(Answer(cell, (form(stems[0], cell),)) for cell in nearest[:answers])
    words = Lexeme(stems[0], "N", answers=given), *(Lexeme(stem, "N") for stem in stems[1:])
    odd = [[s, form(s, cell) + "ng", ";".join(cell)] for s in stems[1:] for cell in nouns.cells]
    return dumps(Description(word_classes=(nouns,), lexemes=words)), odd


def main() -> bool:
    arguments = parser(__doc__)
    arguments.add_argument("--trials", type=int, default=60)
    args = arguments.parse_args()
    rows, wide = dictionary(args.data), [*map(wide_language, ANSWERS)]
    with tempfile.TemporaryDirectory() as name, Site(f"{name}/data", f"{name}/log") as site:
        sources = [source(rows, 200, 20_000), source(rows, 20, 500)]
        files = [write_rows(Path(name, f"{n}.tsv"), each) for n, each in enumerate(sources)]
        for number, (text, _) in enumerate(wide):
            files.append(Path(name, f"{number}.txt"))
            files[-1].write_text(text, "utf-8")
        projects = list(map(int, site.seed(1, *files).split()))
        server = psutil.Process(site.serve().pid)
        large, small, *tall = (
            Speaker(site, server, project, true_tables(site, project, truth))
            for project, truth in zip(
                projects, (rows, rows, *(odd for _, odd in wide)), strict=True
            )
        )
        del rows, sources
        site.wait_until_idle()
        show("200 tables and 20,000 words", alone := large.correct(args.trials))
        site.wait_until_idle()
        show("20 tables and 500 words", small.correct(args.trials // 2))

        stopping = threading.Event()

        def keep_the_learner_busy() -> None:
            while not stopping.is_set():
                small.correct(1, pause=0)

        (neighbour := threading.Thread(target=keep_the_learner_busy)).start()
        disturbed = large.correct(args.trials // 2)
        stopping.set()
        neighbour.join()
        show("The first, while the second is relearned without pause", disturbed, False)

        for answers, speaker in zip(ANSWERS, tall, strict=True):
            site.wait_until_idle()
            show(f"100,000 cells with {answers} answers", speaker.correct(10))
    return slowest(alone["correcting"].wall) < TARGET_MS


if __name__ == "__main__":
    sys.exit(not main())
