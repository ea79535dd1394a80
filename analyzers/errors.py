"""The one error that callers need to catch."""

from analyzers.translation import gettext as _


class MorphloomError(Exception):
    """A mistake that a person can mend. The message names the cause and the remedy."""


def place(source: str, line: int) -> str:
    return _("%(source)s, line %(line)d") % {"source": source, "line": line} if line else source
