"""How long a job may run, and how much memory it may take."""

from contextlib import suppress

import psutil
from django.conf import settings
from django.utils.translation import gettext as _


def most_megabytes() -> int:
    """Unless it is set, half of the machine's memory, which leaves room for the pages."""
    return settings.JOB_MEGABYTES or psutil.virtual_memory().total // 2 // 2**20


def megabytes(process_id: int | None) -> float:
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(process_id).memory_info().rss / 2**20
    return 0


def breach(process_id: int | None, seconds: float) -> str | None:
    """What to tell the person, if the job has gone past a limit."""
    if seconds > settings.JOB_SECONDS:
        reason = _("It took longer than the limit of %d seconds (MORPHLOOM_JOB_SECONDS).")
        return reason % settings.JOB_SECONDS
    if megabytes(process_id) > most_megabytes():
        reason = _("It needed more memory than the limit of %d MB (MORPHLOOM_JOB_MEGABYTES).")
        return reason % most_megabytes()
    return None
