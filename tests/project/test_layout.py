"""Imports go one way, and what is declared twice agrees."""

import ast
import configparser
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MAY_IMPORT = {
    "spec": [],
    "reference": ["spec"],
    "oracle": ["reference", "spec"],
    "api": ["oracle", "reference", "spec"],
    "strategies": ["oracle", "reference", "spec", "hypothesis"],
    "harness": ["strategies", "oracle", "reference", "spec", "hypothesis", "pytest"],
    "tests": "anything",
}
SOURCE = [layer for layer in MAY_IMPORT if layer != "tests"]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())


def imports(folder):
    """Each file in the folder, with each name that it imports."""
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


def folder_of(name):
    """Of this project, or else the name of the library."""
    package, inside, *_ = [*name.split("."), ""]
    return package if package != "miopspec" else inside if inside in MAY_IMPORT else "api"


def test_every_installed_folder_has_its_place():
    assert MAY_IMPORT.keys() == {*PROJECT["tool"]["setuptools"]["package-dir"].values()}


@pytest.mark.parametrize("layer", SOURCE)
def test_imports_go_one_way(layer):
    forbidden = {*MAY_IMPORT, "pytest", "hypothesis", "benchmarks", "examples"}
    forbidden -= {layer, *MAY_IMPORT[layer]}
    found = {
        (path.relative_to(ROOT).as_posix(), folder_of(name))
        for path, name in imports(layer)
        if folder_of(name) in forbidden
    }
    assert found <= {("api/__main__.py", "harness"), ("api/_checking.py", "harness")}


def test_the_api_loads_no_test_framework_and_no_harness():
    program = (
        "import sys; from miopspec import *; "
        "assert_close(0.5, Family('laguerre', g=1).classical(1), eta=1); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {*map(folder_of, loaded)} & {"harness", "strategies", "pytest", "hypothesis"} == set()


def test_every_source_package_is_installed():
    folders = {path.parent for layer in SOURCE for path in (ROOT / layer).rglob("*.py")}
    packages = {".".join(["miopspec", *folder.relative_to(ROOT).parts]) for folder in folders}
    packages = {package.replace("miopspec.api", "miopspec") for package in packages}
    assert packages <= set(PROJECT["tool"]["setuptools"]["packages"])


def test_the_lowest_environment_pins_each_declared_bound():
    tox = configparser.ConfigParser(interpolation=None)
    tox.read(ROOT / "tox.ini")
    project = PROJECT["project"]
    declared = project["dependencies"] + project["optional-dependencies"]["test"]

    def normal(requirement):
        return re.sub(r"(\.0)+$", "", requirement.replace(">=", "=="))

    assert {*map(normal, declared)} == {*map(normal, tox["testenv:lowest"]["deps"].split())}


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page",
    [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("spec/*.md")],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_links_in_the_manual_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / file if file else page
        assert linked.exists(), file
        assert not anchor or anchor in anchors(linked), f"{file}#{anchor}"
