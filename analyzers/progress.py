"""How a long job reports on itself."""

from collections.abc import Callable

# Called with a short name for the stage, the steps done and the steps in all.
# It may raise, which is how a job is cancelled.
Progress = Callable[[str, int, int], None]


def silently(stage: str, done: int, total: int) -> None:
    """Report nothing."""
