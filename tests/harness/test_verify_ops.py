"""Files in another normalisation, and of the ops beyond the polynomials, from SciPy's values."""

import json
from math import exp, factorial, sqrt

import numpy
import pytest
import sympy
from scipy import special

from miopspec import Family
from tests.harness.test_verify_programs import counts

LAGUERRE = ("family=laguerre", "alpha=0")
POINTS = (0.3, 1.7, 5.25)


def values(factor, format="", degrees=(0, 2, 5), spoil=1.0):
    rows = [[n, x, factor(n) * float(special.eval_laguerre(n, x))] for x in POINTS for n in degrees]
    rows[2][2] *= spoil
    return "n,x,value\n" + "".join(f"{n},{x},{value:{format}}\n" for n, x, value in rows)


def monic(n):
    return (-1) ** n * factorial(n)


@pytest.mark.parametrize("format", ["", ".6g", ".5e"])
@pytest.mark.parametrize(("name", "factor"), [("monic", monic), ("any", lambda n: sqrt(n + 0.5))])
def test_a_normalisation_is_hinted_at_and_then_judged(verify, name, factor, format):
    status, out, _ = verify(values(factor, format), *LAGUERRE)
    assert status == 1
    assert f"{factor(2):g} for n=2" in out.splitlines()[-2]
    assert out.splitlines()[-2].endswith(f"give --normalisation {name}")
    words = *LAGUERRE, f"--normalisation={name}"
    assert counts(verify(values(factor, format), *words)) == {"right": 9}
    spoiled = verify(values(factor, format, spoil=1.0001), *words)
    assert (counts(spoiled), spoiled.out[:13]) == ({"right": 8, "wrong": 1}, "line 4: wrong")


def test_no_hint_where_no_factor_would_do(verify):
    assert "hint" not in verify(values(lambda n: 1, spoil=2), *LAGUERRE).out
    assert "hint" not in verify(values(monic, spoil=2), *LAGUERRE).out
    assert "leave out" in verify(values(lambda n: 1), *LAGUERRE, "--normalisation=monic").out


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("2,1,7,\n3,1,9,", {"inconclusive": 2}),
        ("2,1,7,\n2,1,7,", {"inconclusive": 2}),
        ("2,1,0,\n2,2,0,", {"wrong": 2}),
        ("1,1,5,", {"wrong": 1}),
        ("2,1,-1/3,\n2,2,-2/3,", {"right": 2}),
        ("2,1,-1/3,\n2,2,-2000000000000000000001/3000000000000000000000,", {"wrong": 2}),
        ("2,,,6 -12 3\n2,2,-6,", {"right": 2}),
        ("2,,,6 -12 4", {"wrong": 1}),
        ("2,,,6 -12 3\n2,2,-1,\n2,1,-3,", {"right": 2, "wrong": 1}),
    ],
)
def test_under_any_factor_no_row_is_its_own_evidence(verify, rows, found):
    text = f"n,x,value,coefficients\n{rows}"
    assert counts(verify(text, *LAGUERRE, "--normalisation=any")) == found


def test_digits_that_one_row_has_lost_do_not_make_the_others_wrong(verify):
    rows = [(20, 1 + 2e-9), (0.01, 1)]
    text = "".join(f"{x} {3 * off * special.eval_laguerre(20, x)}\n" for x, off in rows)
    assert verify(text, *LAGUERRE, "n=20", "--columns=x,value", "--normalisation=any").status == 0


def test_monic_where_the_degree_drops(verify):
    text = "family,alpha,beta,n,coefficients\njacobi,1/2,-9/2,2,-5/2 1"
    assert verify(text, "--normalisation=monic").status == 0


def by_point(function):
    return "x,value\n" + "".join(f"{x},{float(function(x))}\n" for x in POINTS)


def by_degree(function):
    return "n,value\n" + "".join(f"{n},{float(function(n))}\n" for n in (4, 5, 6))


OPS = {
    "laguerre alpha=0 op=derivative n=4": by_point(lambda x: -special.eval_genlaguerre(3, 1, x)),
    "laguerre alpha=0 n=4 order=2": by_point(lambda x: special.eval_genlaguerre(2, 2, x)),
    "laguerre alpha=2 op=weight": by_point(lambda x: x * x * exp(-x) / 2),
    "laguerre g=2 op=weight": by_point(lambda x: x**4 * exp(-x * x)),
    "laguerre g=2 op=potential": by_point(lambda x: x * x + 2 / x**2 - 5),
    "laguerre alpha=0 op=eigenfunction n=3": by_point(
        lambda x: special.eval_laguerre(3, x) * exp(-x / 2)
    ),
    "legendre op=norm": by_degree(lambda n: 2 / (2 * n + 1)),
    "chebyshev_u n=5": by_point(lambda x: special.eval_chebyu(5, x)),
    "gegenbauer lambda=0.7 n=5": by_point(lambda x: special.eval_gegenbauer(5, 0.7, x)),
    "meixner beta=2 c=1/4 op=birth_rate": "x,value\n0,0.5\n1,0.75\n7,2.25\n",
    "meixner beta=2 c=1/4 op=death_rate": "x,value\n0,0\n1,1\n7,7\n",
    "laguerre alpha=0 op=weight --normalisation=monic": by_point(lambda x: exp(-x)),
    "laguerre alpha=0 op=norm --normalisation=monic": by_degree(lambda n: factorial(n) ** 2),
    "laguerre alpha=0 op=derivative n=3 --normalisation=monic": by_point(
        lambda x: 3 * x * x - 18 * x + 18
    ),
    "laguerre alpha=0 op=eigenfunction n=3 --normalisation=any": by_point(
        lambda x: -special.eval_laguerre(3, x) * exp(-x / 2)
    ),
}


@pytest.mark.parametrize("words", OPS)
def test_each_op(verify, words):
    text, words = OPS[words], f"family={words}".split()
    assert counts(verify(text, *words)) == {"right": 3}
    rest, last = text.rsplit(",", 1)
    for spoiled in (float(last) * 1.01, -float(last)):
        assert counts(verify(f"{rest},{spoiled}", *words)) == {"right": 2, "wrong": 1}


ZEROS = {
    "in a cell": lambda zeros: f"n,zeros\n5,{' '.join(map(str, zeros))}",
    "in white space": lambda zeros: f"n zeros\n5 {' '.join(map(str, zeros[::-1]))}",
    "one a row": lambda zeros: "n zeros\n" + "".join(f"5 {zero:.8f}\n" for zero in zeros),
    "as values": lambda zeros: "op,n,value\n" + "".join(f"zeros,5,{zero}\n" for zero in zeros),
    "JSON": lambda zeros: json.dumps({"n": 5, "zeros": zeros}),
}


@pytest.mark.parametrize("kind", ZEROS)
def test_zeros(verify, kind):
    zeros = numpy.polynomial.legendre.leggauss(5)[0].tolist()
    assert counts(verify(ZEROS[kind](zeros), "family=legendre")) == {"right": 1}
    assert "the list has 4 zeros" in verify(ZEROS[kind](zeros[1:]), "family=legendre").out
    for last in (zeros[0], zeros[-1] + 1e-6):
        assert verify(ZEROS[kind]([*zeros[:-1], last]), "family=legendre").status == 1


def test_exact_zeros(verify):
    text = "n,zeros\n0,\n1,0\n2,1/2 -1/2"
    assert counts(verify(text, "family=chebyshev_u")) == {"right": 3}
    assert "zero 1 of 2 is 1/3" in verify(text.replace(",1/2", ",1/3"), "family=chebyshev_u").out


def test_columns_named_order_and_zeros_may_be_extra(verify):
    text = "order,n,x,value,zeros\n1,2,0.5,0.125,2\n2,2,1.5,-0.875,2\n"
    assert counts(verify(text, *LAGUERRE)) == {"right": 2}
    assert counts(verify(text, *LAGUERRE, "op=derivative")) == {"wrong": 2}
    mixed = text.replace("0.125", "-1.5")
    assert counts(verify(mixed, *LAGUERRE)) == {"right": 1, "wrong": 1}


def test_a_weight_that_no_float_holds_is_not_wrong(verify):
    assert counts(verify("x,value\n900,0.0e0", *LAGUERRE, "op=weight")) == {"inconclusive": 1}
    text = "x,value\n1,inf\n0.5,inf"
    assert counts(verify(text, "family=chebyshev_t", "op=weight")) == {
        "inconclusive": 1,
        "wrong": 1,
    }
    status, out, _ = verify("x,value\n1,0.5", *LAGUERRE, "op=weight", "indices=2II")
    assert (status, "not admissible" in out) == (2, True)


@pytest.mark.parametrize("normalisation", ["monic", "any"])
@pytest.mark.parametrize(
    "words",
    ["askey_wilson a1=0.03 a2=0.12 a3=0.07 a4=0.04 q=0.4", "racah a=-5 b=12 c=1/2 d=1"],
    ids=["with a square root", "on a lattice"],
)
def test_monic_polynomials_with_indices(verify, words, normalisation):
    name, *given = words.split()
    P = Family(name, **dict(word.split("=") for word in given)).multi_indexed("1I", 2).monic()
    text = "eta,value\n" + "".join(f"{eta},{float(P(eta=eta))}\n" for eta in (0.3, 0.6, 2))
    words = f"family={words} indices=1I n=2".split()
    assert counts(verify(text, *words, f"--normalisation={normalisation}")) == {"right": 3}
    assert counts(verify(text + "3,7", *words, f"--normalisation={normalisation}"))["wrong"] == 1
    assert "give --normalisation monic" in verify(text, *words).out
    assert verify("eta,value\n3,7/2", *words).status == 1


def test_vectors_of_the_named_special_cases(miopspec, verify):
    text = miopspec("vectors --family chebyshev_t,gegenbauer --op classical --size 12").out
    for row in map(json.loads, text.splitlines()[1:]):
        lam = [sympy.Rational(each) for each in row["params"].values()]
        if isinstance(eta := row.get("point", {}).get("eta"), str):
            theirs = sympy.gegenbauer if lam else sympy.chebyshevt
            assert sympy.Rational(row["value"]) == theirs(row["n"], *lam, sympy.Rational(eta))
    table = miopspec("vectors --family gegenbauer --op eigenfunction --size 5 --format csv").out
    assert [counts(verify(each)) for each in (text, table)] == [{"right": 12}, {"right": 5}]
