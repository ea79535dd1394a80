"""Doing one job, in whatever process this is."""

import logging
from typing import Any

from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django.utils.translation import override

from analyzers.errors import MorphloomError
from analyzers.progress import Progress
from elicit.faults import explain
from elicit.jobs.kinds import KINDS
from elicit.jobs.leases import failure
from elicit.models import Job

logger = logging.getLogger(__name__)


def perform(job: Job, progress: Progress) -> dict[str, Any]:
    """The values for the job's row once it has ended."""
    with override(job.language):
        return _outcome(job, progress)


def _outcome(job: Job, progress: Progress) -> dict[str, Any]:
    try:
        result = import_string(KINDS[job.kind])(job, progress)
    except MorphloomError as error:
        return failure(str(error))
    except MemoryError:
        return failure(_("The computer ran out of memory."))
    except Exception as error:
        logger.exception("Job %s failed", job)
        if explained := explain(error):
            return failure(explained[1])
        if isinstance(error, OSError) and error.strerror:
            return failure(_("A file could not be read or written: %s.") % error.strerror)
        reason = _("Morphloom met a fault of its own (%s). The server's log has the details.")
        return failure(reason % type(error).__name__)
    return {"state": Job.State.DONE, "result": result or {}}
