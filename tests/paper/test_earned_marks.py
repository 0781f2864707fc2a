"""The check on marks, put to a project of one equation with two functions."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CONFTEST = """
from formulas import left, right
from tests.paper.earned_marks import EarnedMarks

class Small(EarnedMarks):
    def functions(self):
        return {"9.1": {left.__code__: "left", right.__code__: "right"}}

    def tests(self):
        return {"9.1": ["test_it.py::test_first", "test_it.py::test_second"]}

def pytest_configure(config):
    config.addinivalue_line("markers", "equation")
    config.pluginmanager.register(Small())
"""
TESTS = """
import pytest
from formulas import left, right

@pytest.mark.equation("9.1")
def test_first():
    assert left() == 1

@pytest.mark.equation("9.1")
@pytest.mark.parametrize("f", [left, {second}], ids=["one", "two"])
def test_second(f):
    assert f() > 0

@pytest.mark.equation("9.2")
def test_of_another_equation():
    assert right() == 2
"""
TWO_WORKERS = ("-p", "xdist.plugin", "-n", "2")


def run(folder, second, *arguments):
    (folder / "formulas.py").write_text("def left(): return 1\ndef right(): return 2\n")
    (folder / "conftest.py").write_text(CONFTEST)
    (folder / "pytest.ini").write_text("[pytest]\n")
    (folder / "test_it.py").write_text(TESTS.format(second=second))
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[2]),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTEST_ADDOPTS": "",
    }
    command = [sys.executable, "-m", "pytest", *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("arguments", [(), TWO_WORKERS], ids=["serial", "xdist"])
def test_a_function_that_only_other_tests_execute_fails_the_run(tmp_path, arguments):
    result = run(tmp_path, "left", *arguments)
    assert result.returncode == 1
    assert "4 passed" in result.stdout
    assert "(9.1) right" in result.stdout
    assert "(9.1) left" not in result.stdout


@pytest.mark.parametrize(
    "arguments",
    [
        TWO_WORKERS,
        ("-k", "not two"),
        ("test_it.py::test_first",),
        ("test_it.py::test_first", "test_it.py::test_second[one]"),
    ],
    ids=["xdist", "keyword", "one_test", "one_case"],
)
def test_earned_marks_pass_in_whole_and_partial_runs(tmp_path, arguments):
    result = run(tmp_path, "right", *arguments)
    assert result.returncode == 0, result.stdout


def test_this_run_is_checked(pytestconfig):
    assert pytestconfig.pluginmanager.has_plugin("earned-marks")
