"""The examples in the docs and the docstrings."""

import doctest
import io
import re
import shlex
import tomllib
from importlib import import_module
from pathlib import Path

import pytest

from miopspec.spec.limits import (
    HIGHEST_DEGREE,
    HIGHEST_N,
    LARGEST_EXPONENT,
    LONGEST_LINE,
    LONGEST_WORD,
    MOST_DIGITS,
    MOST_INDICES,
    MOST_RESULT_DIGITS,
    MOST_VECTORS,
)

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"


def modules_with_examples():
    folders = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    for package, folder in folders["package-dir"].items():
        source = ROOT / folder
        for path in sorted(source.rglob("conformance/*.py" if folder == "tests" else "*.py")):
            if ">>> " in path.read_text(encoding="utf-8"):
                parts = path.relative_to(source).with_suffix("").parts
                yield ".".join([package, *parts]).removesuffix(".__init__")


def blocks(page, language):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("module", list(modules_with_examples()))
def test_docstrings(module):
    failed, attempted = doctest.testmod(import_module(module))
    assert (failed, bool(attempted)) == (0, True)


def test_the_python_page():
    failed, attempted = doctest.testfile(
        str(DOCS / "python.md"), False, encoding="utf-8", optionflags=doctest.ELLIPSIS
    )
    assert (failed, bool(attempted)) == (0, True)


@pytest.mark.parametrize("page", ["eval.md", "files.md", "../README.md"])
def test_shell_examples(miopspec, monkeypatch, tmp_path, page):
    monkeypatch.chdir(tmp_path)
    _, *examples = re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)
    assert examples
    for example in examples:
        command, shown = example.split("\n", 1)
        piped, _, command = command.partition("miopspec ")
        typed = shlex.split(piped)[1].replace("\\n", "\n").encode() if piped else b""  # printf's
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(typed))))
        _, out, err = miopspec(*shlex.split(command))
        assert out + err == shown


@pytest.mark.parametrize("language", ["json", "csv"])
def test_sample_files(verify, language):
    (sample,) = blocks("files.md", language)
    assert verify(sample).status == 0


@pytest.mark.parametrize(
    ("what", "limit"),
    [
        ("indices, M", MOST_INDICES),
        ("n", HIGHEST_N),
        ("the degree of an index", HIGHEST_DEGREE),
        ("letters in the word", LONGEST_WORD),
        ("digits asked for", MOST_RESULT_DIGITS),
        ("digits in a number", MOST_DIGITS),
        ("x in q^x", LARGEST_EXPONENT),
        ("characters in a line", LONGEST_LINE),
        ("vectors in a file", MOST_VECTORS),
    ],
)
def test_the_stated_limits_are_the_real_ones(what, limit):
    text = (DOCS / "performance.md").read_text(encoding="utf-8")
    assert re.search(rf"^\| {re.escape(what)}.* \| {limit:,} \|$", text, re.MULTILINE)
