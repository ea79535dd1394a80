"""The examples in docstrings and in the manual run, and the manual's links lead somewhere."""

import doctest
import re
import runpy
from importlib import import_module
from pathlib import Path

import pytest

from analyzers import build, read_sources
from analyzers.grammar.notation import show_rule

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
WITH_EXAMPLES = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("analyzers", "elicit")
    for path in (ROOT / package).rglob("*.py")
    if b">>> " in path.read_bytes()
)
NOUNS = "most\tmost\tN;NOM;SG\nmost\tmostu\tN;GEN;SG\nmost\tmoście\tN;LOC;SG\nlist\t\tN\n"


@pytest.fixture
def beside_nouns(tmp_path, monkeypatch):
    """In a folder with the table that the README makes."""
    monkeypatch.chdir(tmp_path)
    Path("nouns.tsv").write_text(NOUNS, "utf-8")


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_a_module_are_true(module, beside_nouns):
    results = doctest.testmod(import_module(module))
    assert results.attempted and not results.failed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_in_the_manual_runs(page, beside_nouns):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)
    Path("example.py").write_text("\n".join(blocks), "utf-8")
    assert runpy.run_path("example.py")["analyzer"].analyze("moście") == ["most+N+LOC+SG"]


def test_the_worked_example_is_what_is_learned(tmp_path):
    blocks = dict(
        re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/learning.md").read_text("utf-8"), re.S)
    )
    (tmp_path / "forms.tsv").write_text(blocks["tsv"], "utf-8")
    analyzer = build(read_sources([tmp_path / "forms.tsv"]))
    grammar = analyzer.grammar
    rules = [show_rule(each.rule, grammar.alphabet) for each in grammar.paradigms[0].rules]
    assert rules == blocks["rules"].splitlines()
    assert analyzer.analyze("dolabımızdan") == ["dolap+N+ABL+SG+PSS1P"]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
