"""The wheel has all that the app needs, and asks for just what the code imports."""

import ast
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
# Named in the settings, where Django imports them.
BY_NAME = {"template_partials", "whitenoise", "psycopg"}
ONLY_FOR_TYPES = {"django_stubs_ext", "_typeshed"}


def canonical(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def imported():
    for path in [*ROOT.glob("analyzers/**/*.py"), *ROOT.glob("elicit/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.split(".")[0]


def test_the_dependencies_are_what_is_imported():
    modules = {*imported(), *BY_NAME} - sys.stdlib_module_names - ONLY_FOR_TYPES
    providers = packages_distributions()
    needed = {canonical(providers[name][0]) for name in modules - {"analyzers", "elicit"}}
    listed = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["postgres"]
    assert needed == set(map(canonical, listed))


def test_every_dependency_is_a_range_that_holds_its_tested_version():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    tested = {canonical(line): line.partition("==")[2] for line in lines if line[0] != "#"}
    extras = PROJECT["optional-dependencies"]
    for line in PROJECT["dependencies"] + extras["postgres"] + extras["dev"]:
        allowed = Requirement(line).specifier
        assert tested[canonical(line)] in allowed, line
        assert "==" not in str(allowed), line


def test_the_wheel_has_every_file_of_the_app(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    places = {"analyzers": "", "elicit": "", "templates": "elicit/", "static": "elicit/"}
    wanted = {
        prefix + path.relative_to(ROOT).as_posix()
        for folder, prefix in places.items()
        for path in (ROOT / folder).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == wanted
