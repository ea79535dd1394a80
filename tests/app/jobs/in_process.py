"""A worker without the processes."""

from django_tasks_db.models import DBTaskResult

from analyzers.progress import silently
from elicit.jobs import leases
from elicit.jobs.work import perform


def outcomes():
    """Empties the queue, and yields how each job ended."""
    while task := DBTaskResult.objects.ready().first():
        task.claim("tests")
        if job := leases.take(*task.task_result.args):
            outcome = perform(job, silently)
            leases.finish(job, outcome)
            yield outcome
        task.set_successful(None)
