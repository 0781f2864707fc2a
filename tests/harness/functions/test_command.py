"""`miopspec check --function`, as a user runs it."""

import os
import re
import shlex
import subprocess
import sys
from ctypes.util import find_library
from pathlib import Path

import pytest

from tests.harness.running import ROOT, check
from tests.harness.tools import missing, require

pytestmark = pytest.mark.slow

HERE = Path(__file__).parent
QUICK = ("--profile", "quick")
IN_C = """
#include <stdlib.h>
double laguerre(int n, double alpha, double x) {
    double before = 0, now = 1;
    if (n == 3) abort();
    for (int k = 0; k < n; k++) {
        double next = ((2 * k + 1 + alpha - x) * now - (k + alpha) * before) / (k + 1);
        before = now, now = next;
    }
    return now;
}
"""


@pytest.mark.parametrize(
    ("family", "right", "wrong"),
    [
        ("jacobi", "scipy.special:eval_jacobi(n, alpha, beta, x)", ("alpha, beta", "beta, alpha")),
        ("laguerre", "libgsl.so:gsl_sf_laguerre_n(n, alpha, x)", ("alpha", "g")),
        ("laguerre", "mine:-xlag(m, m + n, g + 1/2, eta)", ("g + 1/2", "g - 1/2")),
    ],
)
def test_one_line_and_its_faulty_twin(family, right, wrong):
    if "gsl" in right and not find_library("gsl"):
        missing("GSL")
    assert check("--family", family, "--function", right, *QUICK, cwd=HERE).status == 0
    run = check("--family", family, "--function", right.replace(*wrong), *QUICK, "-x", cwd=HERE)
    assert (run.status, run.report.get("instead")) == (1, None)


def test_a_crash_in_a_shared_library_is_a_failure_that_one_line_repeats(tmp_path):
    (tmp_path / "mine.c").write_text(IN_C)
    compiling = [require("cc"), "-shared", "-fPIC", "mine.c", "-o", "mine.so"]
    subprocess.run(compiling, cwd=tmp_path, check=True)
    line = "--family", "laguerre", "--function", "mine.so:laguerre(n, alpha, x) * sqrt(1)"
    run = check(*line, *QUICK, "-x", cwd=tmp_path)
    (told,) = run.report["counterexamples"]
    assert (run.status, "n=3" in told["evals"][0]) == (1, True)
    assert "crashed with signal 6" in told["message"]
    again = check(*shlex.split(told["repeat"])[2:], cwd=tmp_path)
    assert again.report["counterexamples"] == [told]


def test_a_shared_library_that_takes_n_as_a_double_gets_its_line(tmp_path):
    (tmp_path / "mine.c").write_text(IN_C.replace("int n", "double n").replace("abort()", ""))
    compiling = [require("cc"), "-shared", "-fPIC", "mine.c", "-o", "mine.so"]
    subprocess.run(compiling, cwd=tmp_path, check=True)
    line = "--family", "laguerre", "--function", "mine.so:laguerre(n, alpha, x)"
    run = check(*line, *QUICK, "-x", cwd=tmp_path)
    assert "mine.so:laguerre(float(n), alpha, x)" in run.report["instead"]["line"]


def test_a_bare_environment_sees_nothing_of_ours(tmp_path):
    """Set MIOPSPEC_OLDEST_PYTHON to make it with Python 3.9."""
    python = os.environ.get("MIOPSPEC_OLDEST_PYTHON", sys.executable)
    subprocess.run([python, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    (tmp_path / "own").mkdir()
    (tmp_path / "own/numbers.py").write_text(
        "from importlib.util import find_spec\n"
        "assert not any(map(find_spec, ['miopspec', 'msgspec', 'flint', 'answers']))\n"
        + (HERE / "mine.py").read_text(encoding="utf-8")
    )
    line = "--family", "laguerre", "--function", "own/numbers.py:laguerre", "--python", "bare"
    assert check(*line, "--declare", '{"arithmetic": "exact"}', *QUICK, cwd=tmp_path).status == 0


def test_an_answer_that_we_cannot_read_gives_no_verdict():
    run = check("--family", "laguerre", "--function", "mine:{n: alpha * x}", *QUICK, cwd=HERE)
    assert run.status == 2
    assert run.report["summary"].startswith(
        "no verdict: miopspec cannot read an answer of type dict"
    )


def test_an_unknown_family_is_named_before_anything_else():
    run = check("--family", "hahn", "--function", "nothing", "--report", "report.txt")
    assert (run.status, "family: 'hahn' is not one of" in run.output) == (2, True)


def test_the_first_screen_of_the_readme_is_what_its_line_prints():
    import sympy

    if sympy.jacobi(0, sympy.S.Half, -sympy.S.Half, 0) == 1:
        pytest.skip("this SymPy has mended the bug")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    command, shown = re.search(
        r"```\n\$ miopspec check (.*?)\n(.*?)```", readme, re.DOTALL
    ).groups()
    run = check(*shlex.split(command))
    assert run.status == 1
    assert [line for line in shown.splitlines() if line not in run.output] == []
