"""A text of a million words, pasted into the real server and tested on 65,000 Polish nouns.

Usage: python benchmarks/long_text.py DATA
"""

import tempfile
import time
from pathlib import Path

from workloads import dictionary, parser, running_text, source, write_rows

from tests.drill.client import Client
from tests.drill.site import Site, family, wait_for


def main() -> None:
    args = parser(__doc__, scalable=True).parse_args()
    rows = dictionary(args.data)
    rows = rows[: int(len(rows) * args.scale)]
    text = running_text(rows, int(1_000_000 * args.scale))
    with tempfile.TemporaryDirectory() as name, Site(f"{name}/data", f"{name}/log") as site:
        project = int(site.seed(1, write_rows(Path(name, "polish.tsv"), source(rows, 200))))
        server = site.serve()
        client = Client(site.port, "person0")
        site.wait_until_idle()
        waits, sizes = [], []

        def timed(path: str, form: dict[str, str] | None = None):
            start = time.perf_counter()
            response = client.send(path, form)
            if response.status >= 400:
                raise SystemExit(f"{path} gave status {response.status}")
            return response, time.perf_counter() - start

        def is_checked() -> bool:
            waits.append(timed(f"/projects/{project}/")[1])
            sizes.append(max(process.memory_info().rss for process in family(server)))
            time.sleep(0.5)
            return site.job(job) not in ("queued", "running")

        pasted, seconds = timed(f"/projects/{project}/texts/", {"body": text})
        print(f"saving {len(text.encode()) / 1e6:.1f} MB: {seconds:.2f} s")
        start = time.perf_counter()
        timed(pasted.location)
        job = site.value("SELECT max(id) FROM elicit_job WHERE kind = 'check'")
        wait_for(is_checked, "the check")
        if site.job(job) != "done":
            raise SystemExit(site.job(job, "error"))
        [(tokens, known)] = site.rows("SELECT tokens, recognized FROM elicit_check")
        print(f"checking {tokens:,} words, {known:,} known: {time.perf_counter() - start:.1f} s")
        print(f"meanwhile: slowest page {max(waits):.2f} s, largest process {max(sizes) >> 20} MB")
        page, seconds = timed(pasted.location)
        print(f"the page of results, {len(page.body) / 1000:.0f} kB: {seconds:.2f} s")


if __name__ == "__main__":
    main()
