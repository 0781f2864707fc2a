"""Where a function's answers fit another declaration, the report gives the line to paste."""

import json
import shlex
from pathlib import Path

import pytest

from miopspec.harness.run.explain.alternatives import alternative
from miopspec.harness.run.options import Options
from tests.harness.functions.in_process import function, options, verdict
from tests.harness.running import check

EXACT = {"arithmetic": "exact"}


def declared_instead(*line):
    report = verdict(*line)
    assert report.verdict == "does not conform"
    found = alternative(function(*line), Options(**options(*line)), report.counterexamples)
    words = shlex.split(found.line) if found else ["--declare", "null"]
    return json.loads(words[words.index("--declare") + 1])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("expression", "family", "declared", "expected"),
    [
        ("laguerre(n, alpha, x) * (-1)**n * factorial(n)", "laguerre", None, "monic"),
        ("chebyshev_t(n, x) / 2**max(n - 1, 0)", "chebyshev_t", None, "monic"),
        ("xlag(m, m + n, g + 1/2, eta)", "laguerre", None, "any"),
        ("laguerre", "laguerre", {"normalisation": "monic"}, "paper"),
    ],
)
def test_another_normalisation(expression, family, declared, expected):
    assert declared_instead(expression, family, declared) == {"normalisation": expected}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("expression", "declared", "bits"),
    [("single(laguerre(n, alpha, x))", None, 24), ("float(laguerre(n, alpha, x))", EXACT, 53)],
)
def test_another_precision(expression, declared, bits):
    assert declared_instead(expression, "laguerre", declared) == {
        "arithmetic": "float",
        "bits": bits,
    }


@pytest.mark.slow
@pytest.mark.parametrize(
    ("condition", "expected"),
    [("n < 5", {"limits": {"degree": 4}}), ("alpha > 0", {"features": []})],
)
def test_a_narrower_offer(condition, expected):
    expression = f"laguerre(n, alpha, x) * require({condition})"
    assert declared_instead(expression, "laguerre") == expected


@pytest.mark.parametrize(
    "expression",
    [
        "laguerre(n, alpha, x) * (1 + (n == 5))",
        pytest.param("laguerre(n, alpha + 1, x)", marks=pytest.mark.slow),
        pytest.param("laguerre(n, alpha, x) * require(n < 5, KeyError)", marks=pytest.mark.slow),
    ],
)
def test_a_bug_is_not_taken_for_a_convention(expression):
    assert declared_instead(expression, "laguerre", EXACT) is None


@pytest.mark.slow
def test_the_line_in_the_report_gives_a_verdict():
    line = "--family", "legendre", "--function", "mine:gegenbauer(n, 1/2, x) * sqrt(n + 1/2)"
    run = check(*line, "--profile", "quick", "-x", cwd=Path(__file__).parent)
    assert run.status == 1
    assert run.report["instead"]["line"] in run.output
    pasted = shlex.split(run.report["instead"]["line"])[2:]
    assert check(*pasted, cwd=Path(__file__).parent).status == 0
