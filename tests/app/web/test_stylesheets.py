"""A class name means one thing, since a page loads the stylesheets of several subjects."""

import re
from collections import defaultdict
from pathlib import Path

STATIC = Path(__file__).resolve().parents[3] / "static"


def styled_alone(css):
    """The classes that are a whole selector, outside any media query."""
    selectors = re.findall(r"^([^\s@/][^{}\n]*)\{", re.sub(r"\(.*?\)", "", css), re.M)
    return {name for each in selectors for name in re.findall(r"(?:^|, )\.([\w-]+)(?=,| $)", each)}


def test_no_class_is_styled_by_two_subjects():
    subjects = defaultdict(set)
    for path in STATIC.glob("*/*.css"):
        for name in styled_alone(path.read_text("utf-8")):
            subjects[name].add(path.parent.name)
    assert subjects["card"] == {"web"}
    assert {name: own for name, own in subjects.items() if len(own) > 1} == {}
