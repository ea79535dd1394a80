"""The engine's packages form layers: each imports only those below it."""

import ast
from pathlib import Path

import analyzers

ROOT = Path(analyzers.__file__).parent
LAYERS = [
    "__init__",
    "building",
    "tagging",
    "segmentation",
    "guessing",
    "guessing.guessers",
    "diagnostics",
    "exports",
    "text",
    "fst",
    "formats",
    "formats.common",
    "learning",
    "grammar",
    "limits",
    "errors",
    "memory",
    "progress",
    "translation",
]


def depth(module):
    inside = [layer for layer in LAYERS if f"{module}.".startswith(f"analyzers.{layer}.")]
    assert inside, f"{module} is in no layer"
    return LAYERS.index(max(inside, key=len))


def imports():
    for path in ROOT.rglob("*.py"):
        module = ".".join(path.relative_to(ROOT.parent).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((module, f"{node.module}.{alias.name}") for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((module, alias.name) for alias in node.names)


def test_no_import_runs_upward():
    own = [pair for pair in imports() if pair[1].startswith("analyzers.")]
    assert [(user, used) for user, used in own if depth(used) < depth(user)] == []


def test_the_engine_knows_nothing_of_the_web_app():
    assert [pair for pair in imports() if pair[1].startswith(("django", "elicit"))] == []
