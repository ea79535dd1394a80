"""The engine's frozen values as JSON, and back."""

from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

T = TypeVar("T")


def to_json(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: to_json(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple | list):
        return [to_json(item) for item in value]
    return value.value if isinstance(value, Enum) else value


def from_json(kind: type[T], data: Any) -> T:
    """A field that the data lacks takes its default, so older rows still open."""
    return cast(T, _read(kind, data))


def _read(kind: Any, data: Any) -> Any:
    if get_origin(kind) is tuple:
        kinds = get_args(kind)
        if kinds[-1] is Ellipsis:
            kinds = kinds[:1] * len(data)
        return tuple(map(_read, kinds, data))
    if isinstance(kind, type) and is_dataclass(kind):
        hints = _hints(kind)
        return kind(**{name: _read(hints[name], item) for name, item in data.items()})
    if hasattr(kind, "_make"):  # a named tuple, which is stored as a list
        return kind(*map(_read, _hints(kind).values(), data))
    return kind(data)


_hints = cache(get_type_hints)
