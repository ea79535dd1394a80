"""The one error that callers need to catch."""


class MorphloomError(Exception):
    """A mistake that a person can mend. The message names the cause and the remedy."""
