"""Results kept from one learning to the next, in a process that learns after every answer.

An answer about a noun leaves the verbs' endings as they were, so they need not be cut again.
Nothing is kept unless it is asked for, since it would hide a change of the learner's settings.
"""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, ParamSpec, TypeVar, cast

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_is_keeping = False


class _Items(tuple[tuple[Hashable, Hashable], ...]):
    """A dictionary that can be a key. Its order counts."""


def keep_results() -> None:
    global _is_keeping
    _is_keeping = True


def reused(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """The function must depend on its arguments alone, and nobody may change its result."""

    def recall(*arguments: Any) -> Any:
        keys = (_Items(each.items()) if isinstance(each, dict) else each for each in arguments)
        return _kept(function, *keys)

    return cast(Callable[_Arguments, _Result], recall) if _is_keeping else function


@lru_cache(maxsize=32)
def _kept(function: Callable[..., Any], *keys: Hashable) -> Any:
    return function(*(dict(key) if isinstance(key, _Items) else key for key in keys))
