"""Drills for builds: a killed worker, a slow build, a burst, cancelling, and the limits."""

import time

from tests.drill.client import Client
from tests.drill.saving import words_of
from tests.drill.site import Site, family, wait_for

WORDS = 30_000  # enough for a build of some seconds


def under_way(site, job):
    """Wait until the build has read the answers."""
    begun = f"SELECT state FROM elicit_job WHERE id = {job} AND state <> 'queued' AND "
    begun += "(state <> 'running' OR stage NOT IN ('', 'Reading the answers'))"
    if wait_for(lambda: site.value(begun), "the build to begin") != "running":
        raise RuntimeError("The build ended before it could be disturbed. Raise WORDS.")


def freeze_child(worker):
    """The worker goes on holding the job, which makes no progress."""
    children = family(worker)[1:]
    for child in children:
        child.suspend()
    return children


class Workshop:
    """A large project on a server that has no worker of its own."""

    def __init__(self, report, site):
        self.report, self.site = report, site
        self.project = int(site.seed(1, WORDS))
        site.serve("--no-worker")
        self.client, [self.word] = Client(site.port, "person0"), words_of(site, self.project, 1)

    def correct(self, form):
        """Returns the build that it asks for."""
        if (status := self.client.answer(self.project, self.word, form).status) != 200:
            raise RuntimeError(f"An answer was refused with status {status}.")
        return self.site.last_build_job(self.project)

    def knows(self, form):
        return bool(self.client.analyzer(self.project).analyze(form))

    def killed_worker(self):
        job = self.correct("telefonbie")
        worker = self.site.start("worker")
        under_way(self.site, job)
        self.site.kill(worker)
        worker = self.site.start("worker")
        self.report.expect("a killed worker's build", self.site.wait_for_job(job), "done")
        self.report.expect("its attempts", self.site.job(job, "attempts"), 2)
        self.report.expect("its analyzer has the answer", self.knows("telefonbie"))
        self.site.wait_until_idle()
        self.site.kill(worker)

    def burst_and_slow_build(self):
        site, slow_worker = self.site, self.site.start("worker")
        old = self.correct("telefondie")
        under_way(site, old)
        frozen = freeze_child(slow_worker)
        burst = {self.correct(f"telefon{letter}ie") for letter in "fgklmprstw"}
        self.report.expect("builds for a burst of 10 corrections", len(burst), 1)
        other_worker = site.start("worker")
        self.report.expect("the newer build", site.wait_for_job(max(burst)), "done")
        for child in frozen:
            child.resume()
        self.report.expect("the slow old build, afterwards", site.wait_for_job(old), "done")
        in_use = self.knows("telefonwie") and not self.knows("telefondie")
        self.report.expect("the newer one is still in use", in_use)
        site.wait_until_idle()
        site.kill(slow_worker)
        site.kill(other_worker)

    def cancelled(self):
        job, worker = self.correct("telefonzie"), self.site.start("worker")
        under_way(self.site, job)
        freeze_child(worker)
        self.client.send(f"/projects/{self.project}/jobs/{job}/cancel/", {}, htmx=True)
        self.report.expect("a build that was stopped", self.site.wait_for_job(job), "cancelled")
        self.site.kill(worker)

    def past_limit(self, name, value, message):
        job, worker = self.correct("telefonzie"), self.site.start("worker", **{name: value})
        waits = []

        def has_ended():
            start = time.monotonic()
            page = self.client.send(f"/projects/{self.project}/")
            waits.append(time.monotonic() - start if page.status == 200 else float("inf"))
            return self.site.job(job) not in ("queued", "running")

        wait_for(has_ended, "the limit")
        self.report.expect(f"a build with {name}={value}", self.site.job(job), "failed")
        page = self.client.send(f"/projects/{self.project}/")
        self.report.expect("the page says why", message in page.text)
        self.report.count("the slowest page meanwhile", f"{max(waits):.2f} s")
        self.report.expect("pages kept coming", max(waits) < 10)
        self.site.kill(worker)


def disturbed_builds(report, folder):
    """Builds are killed, overtaken, cancelled, and run past their limits."""
    with Site(folder / "data", folder / "log") as site:
        workshop = Workshop(report, site)
        workshop.killed_worker()
        workshop.burst_and_slow_build()
        workshop.cancelled()
        workshop.past_limit("MORPHLOOM_JOB_SECONDS", "1", "longer than the limit")
        workshop.past_limit("MORPHLOOM_JOB_MEGABYTES", "60", "more memory than the limit")
        report.expect("the last good analyzer is still in use", workshop.knows("telefonwie"))
