"""Failures of the machine, in words for the person who was saving something."""

import errno

from django.db import InterfaceError, OperationalError
from django.utils.translation import gettext as _

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_SQLITE_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
_POSTGRESQL_NO_ROOM = "53100"


def explain(error: BaseException) -> tuple[int, str] | None:
    """An HTTP status and a message, or None if the fault is the program's own."""
    sqlite_name = getattr(error.__cause__, "sqlite_errorname", "")
    if (
        getattr(error, "errno", None) in _NO_ROOM
        or sqlite_name in _SQLITE_NO_ROOM
        or getattr(error.__cause__, "sqlstate", None) == _POSTGRESQL_NO_ROOM
    ):
        return 507, _("This was not saved: the server’s disk is full. Earlier work is safe.")
    if sqlite_name == "SQLITE_BUSY":
        return 503, _("This was not saved: a long import or other task is under way. Try again.")
    if isinstance(error, OperationalError | InterfaceError):
        return 503, _("The database did not answer, so this may not have been saved. Try again.")
    return None
