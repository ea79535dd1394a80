"""What commands share: progress on standard error, and files that appear whole or not at all."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar for jobs that take over a second, shown only at a terminal."""
    if not sys.stderr.isatty():
        yield silently
        return
    from tqdm import tqdm

    with tqdm(delay=1, leave=False, bar_format="{desc} {bar} {n}/{total}", total=1) as bar:

        def report(stage: str, done: int, total: int) -> None:
            bar.set_description_str(stage, refresh=False)
            bar.total = total
            bar.update(done - bar.n)

        yield report


def check_output(path: Path, *sources: Path | str | None) -> None:
    """Refuse, before the work starts, a file that cannot be written or that must not be."""
    if path.is_dir() or not path.parent.is_dir():
        problem = "is a folder" if path.is_dir() else "is in a folder that does not exist"
        raise MorphloomError(f"{path} {problem}. Give -o another file name.")
    if path.is_file() and any(s and os.path.exists(s) and path.samefile(s) for s in sources):
        raise MorphloomError(f"{path} is also a source. Give -o another file name.")


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a failure leaves the old one."""
    if path.exists() and not path.is_file() and not path.is_dir():
        path.write_bytes(content)  # a pipe or a device cannot be replaced
        return
    target = Path(os.path.realpath(path))  # a link stays a link
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".morphloom-") as folder:
            draft = Path(folder, "draft")
            draft.write_bytes(content)
            os.replace(draft, target)
    except OSError as error:
        raise MorphloomError(f"{path}: cannot be written ({error.strerror}).") from error
