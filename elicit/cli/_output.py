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


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a failure leaves the old one."""
    if path.exists() and not path.is_file() and not path.is_dir():
        path.write_bytes(content)  # a pipe or a device cannot be replaced
        return
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".morphloom-") as folder:
            draft = Path(folder, "draft")
            draft.write_bytes(content)
            os.replace(draft, path)
    except OSError as error:
        raise MorphloomError(f"{path}: cannot be written ({error.strerror}).") from error
