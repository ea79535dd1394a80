"""Thirty speakers answer at a human pace while the worker builds 65,000 words again and again.

Usage: python benchmarks/load.py DATA [--same-project]

The speakers share a project of 30 tables and 500 words, or else the large one. Each types a word's
true forms cell by cell, one every 5 to 15 seconds, and polls for news as the page does.
It exits 0 if nothing fails and 95% of saves take under 300 ms.
"""

import json
import random
import re
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from polish_analyzer import dictionary, source
from workloads import parser, write_rows

from tests.drill.client import UNREACHABLE, Client
from tests.drill.site import Site

SPEAKERS = 30
PAUSE = (5, 15)
TARGET_MS = 300


class Timings:
    def __init__(self) -> None:
        self.milliseconds: dict[str, list[float]] = defaultdict(list)
        self.errors: list[object] = []

    def of(self, kind: str, send, *arguments, **options) -> str:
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
        return statistics.quantiles(self.milliseconds[kind], n=100, method="inclusive")[percent - 1]


def speak(client: Client, project: int, word: int, table, until: float, timings: Timings) -> None:
    chance = random.Random(word)
    time.sleep(chance.uniform(0, PAUSE[1] / 2))
    home = f"/projects/{project}"
    shown = status = timings.of("pages", client.send, f"{home}/words/{word}/")
    for cell, form in table:
        for second in range(1, chance.randint(*PAUSE) + 1):
            if time.monotonic() > until:
                return
            time.sleep(1)
            every = re.search(r'/build/" hx-trigger="every (\d+)s"', status)
            if every and second % int(every[1]) == 0:
                status = timings.of("polls", client.send, f"{home}/build/", htmx=True)
            if ' provisional"' in shown and second % 2 == 0:
                shown = timings.of("polls", client.send, f"{home}/words/{word}/table/") or shown
        shown = timings.of("saves", client.answer, project, word, form, cell=cell)
        status = timings.of("polls", client.send, f"{home}/build/", htmx=True)


def keep_building(site: Site, client: Client, project: int, table, until: float) -> float:
    """Corrects the large project whenever its build ends. Returns the share of time at builds."""
    (word, cells), busy = table, []
    running = f"SELECT count(*) FROM elicit_job WHERE project_id = {project} AND state = "
    while time.monotonic() < until:
        if not site.value(running + "'queued'"):
            cell, form = cells[len(busy) % len(cells)]
            client.answer(project, word, form, cell=cell)
        busy.append(bool(site.value(running + "'running'")))
        time.sleep(1)
    return statistics.mean(busy)


def unanswered(site: Site, project: int, rows, count: int):
    """Some words' numbers, each with its true table."""
    query = f"SELECT lemma, id FROM elicit_lexeme WHERE project_id = {project} AND answered_at"
    words = dict(site.rows(f"{query} IS NULL ORDER BY id LIMIT {count}"))
    tables = defaultdict(dict)
    for lemma, form, features in rows:
        if lemma in words:
            tables[words[lemma]][json.dumps(features.split(";"), separators=(",", ":"))] = form
    return [(word, list(table.items())) for word, table in tables.items()]


def main() -> bool:
    arguments = parser(__doc__)
    arguments.add_argument("--same-project", action="store_true")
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
        tables = unanswered(site, project, rows, SPEAKERS)
        *_, spare = unanswered(site, large, rows, SPEAKERS + 1)
        del rows
        site.serve()
        with ThreadPoolExecutor(SPEAKERS) as pool:
            clients = list(pool.map(lambda n: Client(site.port, f"person{n}"), range(SPEAKERS)))
            site.wait_until_idle()
            until = time.monotonic() + args.seconds
            speakers = [
                pool.submit(speak, client, project, *table, until, timings)
                for client, table in zip(clients, tables, strict=True)
            ]
            share = keep_building(site, clients[0], large, spare, until)
        for speaker in speakers:
            speaker.result()
    print(f"The large build was running {share:.0%} of the time. Errors: {timings.errors or 0}")
    for kind, times in timings.milliseconds.items():
        median, slow = timings.percentile(kind, 50), timings.percentile(kind, 95)
        print(f"{len(times):5} {kind}: median {median:5.0f} ms, 95th percentile {slow:5.0f} ms")
    return not timings.errors and timings.percentile("saves", 95) < TARGET_MS


if __name__ == "__main__":
    sys.exit(not main())
