"""Outside programs that tests need."""

import os
import shutil

import pytest


def require(program, package):
    """The program's path. Without it the test is skipped, or fails in CI."""
    path = shutil.which(program)
    if path is None:
        advice = f"{program} is missing: apt-get install {package}"
        if os.environ.get("CI") == "true":
            pytest.fail(advice)
        pytest.skip(advice)
    return path
