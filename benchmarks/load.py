"""Thirty speakers answer at a human pace while the worker builds 65,000 words again and again.

Usage: python benchmarks/load.py DATA [--same-project] [--questions]

The speakers share a project of 30 tables and 500 words, or else the large one. Each types a word's
true forms cell by cell, one every 5 to 15 seconds, and polls for news as the page does. With
--questions each gives the true form for whatever the question mode asks.
It exits 0 if nothing fails and 95% of saves take under 300 ms.
"""

import gc
import html
import itertools
import json
import random
import re
import statistics
import sys
import tempfile
import time
import uuid
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from workloads import Rows, dictionary, parser, source, write_rows

from tests.drill.client import UNREACHABLE, Client, Response
from tests.drill.site import Site

SPEAKERS = 30
PAUSE = (5, 15)
TARGET_MS = 300
QUESTION = re.compile(r'data-url="([^"]*/questions/(\d+)/answer/)" data-key="([^"]*)"')

Table = dict[str, str]  # a form for each cell
Tables = dict[int, Table]


class Timings:
    def __init__(self) -> None:
        self.milliseconds: dict[str, list[float]] = defaultdict(list)
        self.errors: list[object] = []

    def of(self, kind: str, send: Callable[..., Response], *arguments: Any, **options: Any) -> str:
        start, text = time.perf_counter(), ""
        try:
            response = send(*arguments, **options)
            text = response.text
            if response.status >= 400:
                self.errors.append(response.status)
        except UNREACHABLE as error:
            self.errors.append(error)
        self.milliseconds[kind].append(1000 * (time.perf_counter() - start))
        return text

    def percentile(self, kind: str, percent: int) -> float:
        return float(np.percentile(self.milliseconds[kind], percent))


def speak(
    client: Client, project: int, word: int, tables: Tables, until: float, timings: Timings
) -> None:
    """Fills in the table of `word`, or answers questions if there is a table for every word."""
    chance, asked = random.Random(word), len(tables) > 1
    time.sleep(chance.uniform(0, PAUSE[1] / 2))
    home = f"/projects/{project}"
    page = f"{home}/questions/" if asked else f"{home}/words/{word}/"
    shown = status = timings.of("pages", client.send, page)
    for cell in itertools.cycle(tables[word]):
        for second in range(1, chance.randint(*PAUSE) + 1):
            if time.monotonic() > until:
                return
            time.sleep(1)
            every = re.search(r'/build/" hx-trigger="every (\d+)s"', status)
            if every and second % int(every[1]) == 0:
                status = timings.of("polls", client.send, f"{home}/build/", htmx=True)
            if ' provisional"' in shown and second % 2 == 0:
                shown = timings.of("polls", client.send, f"{home}/words/{word}/table/") or shown
        address = f"{home}/words/{word}/answer/"
        if asked:
            address, number, key = QUESTION.search(shown).groups()
            word, cell = int(number), html.unescape(key)
        form = tables[word].get(cell, "-")
        fields = {"cell": cell, "state": "given", "forms": form, "request_id": uuid.uuid4().hex}
        shown = timings.of("saves", client.send, address, fields | {"soon": "1"}, htmx=True)
        if "data-learning" in shown:
            shown = timings.of("relearned tables", client.send, address, fields, htmx=True)
        status = timings.of("polls", client.send, f"{home}/build/", htmx=True)


def keep_building(
    site: Site, client: Client, project: int, table: tuple[int, Table], until: float
) -> float:
    """Corrects the large project whenever its build ends. Returns the share of time at builds."""
    word, cells, busy = table[0], list(table[1].items()), []
    running = f"SELECT count(*) FROM elicit_job WHERE project_id = {project} AND state = "
    while time.monotonic() < until:
        if not site.value(running + "'queued'"):
            cell, form = cells[len(busy) % len(cells)]
            client.answer(project, word, form, cell=cell)
        busy.append(bool(site.value(running + "'running'")))
        time.sleep(1)
    return statistics.mean(busy)


def true_tables(site: Site, project: int, rows: Rows) -> Tables:
    """The forms of each word by its number, words without answers first."""
    query = f"SELECT lemma, id FROM elicit_lexeme WHERE project_id = {project}"
    words = dict(site.rows(f"{query} ORDER BY answered_at, id"))
    tables = {word: {} for word in words.values()}
    for lemma, form, features in rows:
        if lemma in words:
            tables[words[lemma]][json.dumps(features.split(";"), separators=(",", ":"))] = form
    return tables


def main() -> bool:
    arguments = parser(__doc__, scalable=True)
    arguments.add_argument("--same-project", action="store_true")
    arguments.add_argument("--questions", action="store_true")
    arguments.add_argument("--seconds", type=int, default=60)
    args = arguments.parse_args()
    rows, timings = dictionary(args.data), Timings()
    with tempfile.TemporaryDirectory() as name, Site(f"{name}/data", f"{name}/log") as site:
        sources = [
            write_rows(Path(name, "small.tsv"), source(rows, 30, 500)),
            write_rows(Path(name, "large.tsv"), source(rows, 200, int(65_000 * args.scale))),
        ]
        small, large = map(int, site.seed(SPEAKERS, *sources).split())
        project = large if args.same_project else small
        tables = true_tables(site, project, rows)
        spare = list(true_tables(site, large, rows).items())[SPEAKERS]
        del rows
        gc.freeze()  # or the clients' own collections would count as the server's time
        server = psutil.Process(site.serve().pid)
        with ThreadPoolExecutor(SPEAKERS) as pool:
            clients = list(pool.map(lambda n: Client(site.port, f"person{n}"), range(SPEAKERS)))
            site.wait_until_idle()
            until, idle = time.monotonic() + args.seconds, sum(server.cpu_times()[:2])
            speakers = [
                pool.submit(speak, client, project, word, known, until, timings)
                for client, word in zip(clients, tables, strict=False)
                for known in [tables if args.questions else {word: tables[word]}]
            ]
            share = keep_building(site, clients[0], large, spare, until)
        cpu = 1000 * (sum(server.cpu_times()[:2]) - idle) / len(timings.milliseconds["saves"])
        for speaker in speakers:
            speaker.result()
    print(f"The large build was running {share:.0%} of the time. Errors: {timings.errors or 0}")
    print(f"The server's CPU time for each save, with the pages and polls: {cpu:.0f} ms")
    for kind, times in timings.milliseconds.items():
        median, slow = timings.percentile(kind, 50), timings.percentile(kind, 95)
        print(f"{len(times):5} {kind}: median {median:5.0f} ms, 95th percentile {slow:5.0f} ms")
    return not timings.errors and timings.percentile("saves", 95) < TARGET_MS


if __name__ == "__main__":
    sys.exit(not main())
