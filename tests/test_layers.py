"""Imports run downward only, and a subject has one name wherever it has a folder."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

# From the top down. Those on one line may import each other's modules.
LAYERS = {
    "elicit": """
        __main__
        cli
        wsgi
        urls
        apps
        projects
        workbench
        questions
        recordings
        discovery
        annotation
        transfer
        texts
        words
        language
        team
        web
        core
        learners
        jobs child
        management
        backups
        migrations
        models
        settings
        datafolder
        faults parity
    """,
    "analyzers": """
        __init__
        glossing
        tagging
        segmentation
        guessing
        guessing.guessers
        diagnostics
        exports
        building
        corpus
        text
        fst
        formation
        formats
        formats.common
        learning
        grammar
        limits
        memory reuse
        progress
        errors
        translation
    """,
}


@cache
def imports():
    """Each module with all that it imports, even inside a function or only for its types."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for package in LAYERS
        for path in (ROOT / package).rglob("*.py")
    }

    def named(path):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                for alias in node.names:
                    yield whole if (whole := f"{source}.{alias.name}") in paths else source

    return {module: set(named(path)) for module, path in paths.items()}


def within(module, package):
    return f"{module}.".startswith(f"{package}.")


def depth(module):
    """The line of the innermost layer that holds the module."""
    package, _, rest = module.partition(".")
    holders = [
        (len(name), number)
        for number, line in enumerate(LAYERS[package].splitlines())
        for name in line.split()
        if within(rest or "__init__", name)
    ]
    assert holders, f"give {module} a place in LAYERS"
    return max(holders)[1]


@pytest.mark.parametrize("package", LAYERS)
def test_no_import_runs_upward(package):
    upward = [
        f"{module} imports {other}"
        for module, used in imports().items()
        for other in used
        if within(module, package) and within(other, package) and depth(other) < depth(module)
    ]
    assert upward == []


@pytest.mark.parametrize("package", LAYERS)
def test_the_manual_lists_the_packages_in_their_order(package):
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    section = page.split(f": `{package}/`\n")[1].split("\n## ")[0]
    packages = [
        name
        for name in LAYERS[package].split()
        if (ROOT / package / name).is_dir() and name not in ("management", "migrations")
    ]
    assert re.findall(r"^\| `(\w+)/` \|", section, re.M) == packages


def test_no_modules_import_each_other_in_a_circle():
    order = TopologicalSorter(imports()).static_order()  # which raises, naming the circle
    assert set(order) >= imports().keys()


@pytest.mark.parametrize(
    ("package", "stranger"),
    [
        ("analyzers", "django"),
        ("analyzers", "elicit"),
        ("elicit.core", "django.http"),
        ("elicit.core", "django.shortcuts"),
    ],
)
def test_the_engine_knows_no_app_and_the_core_no_requests(package, stranger):
    own = {module: used for module, used in imports().items() if within(module, package)}
    assert [module for module in own if any(within(name, stranger) for name in own[module])] == []


@pytest.mark.parametrize(
    ("place", "package"),
    [
        ("templates", "elicit"),
        ("static", "elicit"),
        ("tests/app", "elicit"),
        ("tests/engine", "analyzers"),
    ],
)
def test_a_folder_is_named_for_a_subject(place, package):
    def folders(parent):
        found = (path for path in (ROOT / parent).iterdir() if path.is_dir())
        return {path.name for path in found if any(path.glob("*.*"))} - {"__pycache__"}

    assert folders(place) - folders(package) == set()
