"""Background jobs, and the builds among them."""

import multiprocessing
import os
from datetime import timedelta
from unittest import mock

import pytest
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.jobs import leases, queue, supervisor
from elicit.jobs.work import perform
from elicit.models import Job


@pytest.fixture
def correct(project, owner):
    word = project.lexemes.get(lemma="akcent")
    return lambda form: save_answers(project, owner, [Reply(word, ("N", "LOC", "SG"), (form,))])


def locative(project):
    return builds.load(builds.status(project).build).generate("akcent+N+MASC+LOC+SG")


def let_leases_lapse():
    Job.objects.update(lease_until=timezone.now() - timedelta(seconds=1))
    queue.recover()


def test_a_burst_of_corrections_makes_one_build(project, correct, run_jobs):
    for form in ("akcentu", "akcenty", "akcencie"):
        correct(form)
    run_jobs()
    assert (project.builds.count(), locative(project)) == (1, ["akcencie"])


def test_a_slow_old_build_never_replaces_a_newer_one(project, correct, run_jobs):
    def overtaken(stage, done, total):
        calls.append(stage)
        if len(calls) == 2:  # the old build has read the answers by now
            correct("akcencie")
            run_jobs()

    calls = []
    perform(leases.take(project.jobs.get().pk), overtaken)
    assert project.builds.count() == 2
    assert locative(project) == ["akcencie"]


def test_a_failed_build_says_why_and_leaves_the_last_analyzer(
    as_owner, project, correct, run_jobs, monkeypatch
):
    def refuse(*arguments):
        raise MorphloomError("Too many letters.")

    correct("akcencie")
    run_jobs()
    monkeypatch.setattr("analyzers.building.build", refuse)
    correct("akcentu")
    run_jobs(may_fail=True)
    assert "Too many letters." in as_owner.get(project.get_absolute_url()).text
    assert locative(project) == ["akcencie"]

    monkeypatch.undo()
    as_owner.post(reverse("build", args=[project.pk]))
    run_jobs()
    assert locative(project) == ["akcentu"]


def test_a_dead_workers_job_is_taken_up_again_but_not_for_ever(project):
    job = project.jobs.get()
    for _ in range(queue.MAX_ATTEMPTS):
        abandoned = leases.take(job.pk)
        assert leases.take(job.pk) is None
        let_leases_lapse()
    leases.finish(abandoned, {"state": Job.State.DONE})
    job.refresh_from_db()
    assert job.state == Job.State.FAILED


def test_a_cancelled_job_is_not_started(project):
    jobs.cancel(project.jobs.get())
    assert not DBTaskResult.objects.exists()
    assert leases.take(project.jobs.get().pk) is None


def tasks():
    return sorted(DBTaskResult.objects.values_list("status", flat=True))


def test_a_job_has_one_task_however_long_it_waits(project, run_jobs):
    let_leases_lapse()
    let_leases_lapse()
    assert tasks() == ["READY"]
    run_jobs()
    queue.recover()
    assert tasks() == []


def test_a_job_that_was_restored_without_its_task_is_done(project, run_jobs):
    DBTaskResult.objects.all().delete()
    queue.recover()
    run_jobs()
    assert project.builds.exists()


@pytest.mark.parametrize("took_the_job", [True, False])
def test_the_task_of_a_dead_worker_is_replaced(project, run_jobs, took_the_job):
    DBTaskResult.objects.get().claim("doomed")
    if took_the_job:
        leases.take(project.jobs.get().pk)
    queue.recover()
    assert tasks() == ["RUNNING"]
    DBTaskResult.objects.update(started_at=timezone.now() - timedelta(minutes=1))
    let_leases_lapse()
    assert tasks() == ["FAILED", "READY"]
    run_jobs()
    assert project.builds.exists()


def test_a_worker_that_is_told_to_stop_puts_its_job_back(project, stuck, monkeypatch):
    monkeypatch.setattr(supervisor.limits, "breach", mock.Mock(side_effect=SystemExit))
    DBTaskResult.objects.get().claim("leaving")
    with pytest.raises(SystemExit):
        queue.run_job.call(project.jobs.get().pk)
    assert (project.jobs.get().state, tasks()) == ("queued", ["FAILED", "READY"])
    assert stuck.process.kill.called


class StuckChild:
    """Stands in for the child process of a job that reports once and never ends."""

    def __init__(self):
        self.pipe, self._theirs = multiprocessing.Pipe()
        self._theirs.send({"stage": "Compiling", "done": 1, "total": 9})
        self.process = mock.Mock(pid=os.getpid())


@pytest.fixture
def stuck(monkeypatch):
    monkeypatch.setattr(supervisor, "_child", child := StuckChild())
    monkeypatch.setattr(supervisor, "_HEARTBEAT", 0.01)
    return child


def test_a_job_past_its_time_limit_is_killed_and_says_so(project, stuck, settings):
    settings.JOB_SECONDS = 1
    queue.run_job.call(project.jobs.get().pk)
    job = project.jobs.get()
    assert (job.state, job.stage, stuck.process.kill.called) == ("failed", "Compiling", True)
    assert "limit of 1 seconds" in job.error


def test_a_job_past_its_memory_limit_is_killed_and_says_so(project, stuck, settings):
    settings.JOB_MEGABYTES = 1
    queue.run_job.call(project.jobs.get().pk)
    assert "limit of 1 MB" in project.jobs.get().error and stuck.process.kill.called


def test_a_worker_does_not_take_its_own_job_for_abandoned(project):
    job = leases.take(project.jobs.get().pk)
    Job.objects.update(lease_until=job.created)
    queue.recover(except_for={job.pk})
    assert project.jobs.get().state == "running"


def test_cancelling_a_running_job_kills_its_process(project, stuck):
    job = leases.take(project.jobs.get().pk)
    jobs.cancel(job)
    supervisor.supervise(job)
    assert (project.jobs.get().state, stuck.process.kill.called) == ("cancelled", True)
