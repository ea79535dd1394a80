"""Pack files on disk that belong together, so that they are read as one uploaded zip would be."""

import io
import json
import zipfile
from contextlib import suppress
from pathlib import Path

from analyzers import limits
from analyzers.formats.common.packages import is_descriptor, is_part, objects

# The tables that make a package when they are given side by side: the first, and any other.
_COMPANIONS = {"entries": ("senses", "examples"), "forms": ("lexemes", "cells", "parameters")}


def grouped(paths: list[Path]) -> dict[Path, list[Path]]:
    """Each source with the files that go with it; none, for a file that stands alone."""
    groups = {path: _parts(path, paths) for path in paths}
    inside = {part for path, parts in groups.items() for part in parts if part != path}
    return {path: parts for path, parts in groups.items() if parts or path not in inside}


def pack(source: Path, parts: list[Path]) -> bytes:
    root = source if source.is_dir() else source.parent
    limits.FILE_SIZE.check(sum(part.stat().st_size for part in parts), str(source))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for part in parts:
            archive.writestr(part.relative_to(root).as_posix(), part.read_bytes())
    return packed.getvalue()


def _parts(path: Path, given: list[Path]) -> list[Path]:
    if path.is_dir():
        found = sorted(p for pattern in ("*", "cldf/*") for p in path.glob(pattern))
        files = [each for each in found if each.is_file() and is_part(each.name)]
        listed = (part for each in files if is_descriptor(each.name) for part in _listed(each))
        return list(dict.fromkeys([*files, *listed]))
    if is_descriptor(path.name) and (tables := _listed(path)):
        return [path, *tables]
    if path.suffix == ".dic" and path.with_suffix(".aff").is_file():
        return [path, path.with_suffix(".aff")]
    for main, others in _COMPANIONS.items():
        if path.stem.endswith(main):
            names = [path.name.replace(main, other) for other in others]
            if beside := [each for each in map(path.with_name, names) if each in given]:
                return [path, *beside]
    return []


def _listed(descriptor: Path) -> list[Path]:
    """The tables that it names, but only those in or under its own folder."""
    content, folder = None, descriptor.parent
    with suppress(ValueError, RecursionError, FileNotFoundError):
        limits.FILE_SIZE.check(descriptor.stat().st_size, str(descriptor))
        content = json.loads(descriptor.read_bytes())
    names: list[object] = []
    for table in objects(content, "resources") + objects(content, "tables"):
        named = table.get("path") or table.get("url")
        names += named if isinstance(named, list) else [named]
    found = []
    for name in names:
        if isinstance(name, str) and is_part(name) and not Path(name).is_absolute():
            with suppress(ValueError, OSError):
                path = folder / name
                if path.resolve().is_relative_to(folder.resolve()) and path.is_file():
                    found.append(path)
    return list(dict.fromkeys(found))
