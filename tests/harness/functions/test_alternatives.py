"""Where a function fits another declaration or call, the report gives the line to paste."""

import json
import shlex
from pathlib import Path

import pytest

from miopspec.harness.run.explain.alternatives import alternative
from miopspec.harness.run.options import Options
from tests.harness.functions.in_process import function, options, verdict
from tests.harness.running import check

EXACT = {"arithmetic": "exact"}


def flags_instead(*line):
    report = verdict(*line)
    assert report.verdict == "does not conform"
    found = alternative(function(*line), Options(**options(*line)), report.counterexamples)
    words = shlex.split(found.line)[2:] if found else []
    return dict(zip(words[::2], words[1::2], strict=True))


def declared_instead(*line):
    return json.loads(flags_instead(*line).get("--declare", "null"))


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
    assert not flags_instead(expression, "laguerre", EXACT)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "given", "meant", "declared"),
    [
        ("laguerre", "-xlag(m, n, alpha, x)", "-xlag(m, m + n, alpha + 1, x)", None),
        ("laguerre", "-xlag(m, n, g + 0.5, eta)", "-xlag(m, m + n, g + 0.5, eta)", None),
        (
            "laguerre",
            "xlag_of_type_II",
            "xlag_of_type_II(m, m + n, alpha - 1, x)",
            {"only": {"types": ["II"]}, "normalisation": "any"},
        ),
        (
            "laguerre",
            "-xlag(1, n, alpha, x)",
            "-xlag(1, n + 1, alpha + 1, x)",
            {"only": {"index_sets": ["1I"]}},
        ),
        ("gegenbauer", "gegenbauer(n, alpha, x)", "gegenbauer(n, lam, x)", None),
        (
            "little_q_laguerre",
            "little_q_laguerre",
            "little_q_laguerre(n, z, a, q)",
            {"normalisation": "any"},
        ),
        ("meixner", "meixner", "meixner(n, int(x), beta, c)", None),
        (
            "laguerre",
            "laguerre(n, len(range(alpha)), x)",
            "laguerre(n, len(range(int(alpha))), x)",
            {"only": {"params": {"alpha": [0, 1, 2, 5]}}},
        ),
        (
            "legendre",
            "gegenbauer(n, 0.5, x[0])",
            "gegenbauer(n, 0.5, numpy.array([x])[0])",
            None,
        ),
        (
            "laguerre",
            "reversed(laguerre_coefficients(n, alpha))",
            "[*reversed(laguerre_coefficients(n, alpha))][::-1]",
            None,
        ),
    ],
)
def test_another_call(family, given, meant, declared):
    flags = flags_instead(given, family)
    assert flags["--function"] == f"mine:{meant}"
    assert json.loads(flags.get("--declare", "null")) == declared
    assert verdict(meant, family, declared).verdict == "conforms"


@pytest.mark.slow
def test_zeros_that_were_taken_for_coefficients_get_their_op():
    zeros = "[cos(pi * (k + 0.5) / n) for k in range(n)]"
    assert flags_instead(zeros, "chebyshev_t")["--op"] == "zeros"


@pytest.mark.slow
def test_the_textbooks_weight_is_right_up_to_a_factor():
    weight = "(1 - x)**alpha * (1 + x)**beta"
    assert declared_instead(weight, "jacobi", None, "weight") == {"normalisation": "any"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "norm", "ratio"),
    [
        ("laguerre", "gamma(n + alpha + 1) / factorial(n)", "2"),
        (
            "jacobi",
            "2 ** (alpha + beta + 1) * gamma(n + alpha + 1) * gamma(n + beta + 1)"
            " / ((2 * n + alpha + beta + 1) * gamma(n + alpha + beta + 1) * factorial(n))",
            "2 ** (alpha + beta + 2)",
        ),
    ],
)
def test_the_textbooks_norm_gets_its_divisor(family, norm, ratio):
    assert flags_instead(norm, family, None, "norm")["--function"] == f"mine:{norm} / {ratio}"


@pytest.mark.slow
def test_a_wrong_exceptional_polynomial_fits_no_other_call():
    assert not flags_instead("xlag(m, n, alpha, x) + x", "laguerre")


@pytest.mark.slow
def test_the_line_in_the_report_gives_a_verdict():
    line = "--family", "legendre", "--function", "mine:gegenbauer(n, 1/2, x) * sqrt(n + 1/2)"
    run = check(*line, "--profile", "quick", "-x", cwd=Path(__file__).parent)
    assert run.status == 1
    assert run.report["instead"]["line"] in run.output
    pasted = shlex.split(run.report["instead"]["line"])[2:]
    assert check(*pasted, cwd=Path(__file__).parent).status == 0
