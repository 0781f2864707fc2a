"""Pinned parameters freeze rounding and may make it steep. That is no fault, and hides none."""

from copy import copy
from random import Random

import numpy
import pytest
from flint import fmpq

from miopspec.oracle.query import Query
from miopspec.oracle.reading.validation import make_system
from miopspec.reference.numbers.quadratic import on_circle
from tests.harness.floats import faults
from tests.harness.floats.honest_algorithms import HONEST
from tests.harness.floats.test_exemptions import NOISE, asked, from_n, is_failed
from tests.harness.hosted import Hosted, judge

Q_VALUES = ("1/10000", "1/100", "1/16", "1/4", "1/3", "1/2", "9/16", "5/7", "81/100", "49/50")
BESIDE_Q = {
    "little_q_laguerre": "a=1/5",
    "little_q_jacobi": "a=1/5 b=2/7",
    "q_racah": "c=3/5",
    "askey_wilson": "a1=1/5 a2=2/7 a3=3/11 a4=1/13",
}
PINS = {
    "meixner": ["c=1/2", "c=1/1000", "c=99/100", "beta=2", "beta=7/3 c=1/10"],
    "racah": ["c=5/7", "d=1/3", "c=1/2 d=2/3"],
    "wilson": ["a1=5/7", "a1=1/2 a2=1/3", "a1=23/3 a2=47/5 a3=57/7 a4=100/11"],
    "laguerre": ["g=7/3", "g=1001/10", "g=5"],
    "jacobi": ["h=7/3", "g=31/3 h=51/7", "g=1 h=2"],
} | {
    family: [f"q={q} {others}" for q in Q_VALUES for others in ("", "", rest)]
    for family, rest in BESIDE_Q.items()
}
"""None is a value at which a series or the recurrence divides by zero."""
POLYNOMIALS = ("AGREE-CLASSICAL", "AGREE-VIRTUAL", "AGREE-DENOMINATOR", "AGREE-MULTI-INDEXED")


def values_of(pins):
    return dict(word.split("=") for word in pins.split())


def pinned(name, pins):
    target = copy(HONEST[name])
    target.only = {"params": {k: [value] for k, value in values_of(pins).items()}}
    return target


@pytest.mark.campaign
@pytest.mark.parametrize("seed", range(200, 203))
@pytest.mark.parametrize("name", HONEST)
@numpy.errstate(all="ignore")
def test_no_honest_algorithm_fails(name, seed):
    random = Random(f"{name} {seed}")
    family = random.choice(HONEST[name].families)
    target = pinned(name, random.choice(PINS[family]))
    report = judge(target, seed=seed, family=(family,), requirement=POLYNOMIALS, no_shrink=True)
    assert (report.verdict, report.counterexamples) == ("conforms", []), target.only


@pytest.mark.parametrize(
    ("name", "family", "pins", "rest"),
    [
        # The error of fixed coefficients changes slowly with the point, or not at all.
        ("expanded-wronskian", "jacobi", "g=31/3 h=51/7", "indices=3II,2II,0II,4II,1II eta=1/3"),
        ("chebyshev", "jacobi", "g=31/3 h=51/7", "indices=1II n=12 eta=3/5"),
        ("expanded-wronskian", "laguerre", "g=3/2", "indices=2I,8I,0I,3I,1I eta=9769/13"),
        ("lgamma", "laguerre", "g=1001/10", "indices=0I,2I,1I n=5 eta=15/29"),
        # It is larger than that of any algorithm which starts from the point.
        ("chebyshev", "jacobi", "g=31/3 h=51/7", "indices=4I,2II,3I,1II,2I,4II eta=-3/5"),
        ("expanded-wronskian", "jacobi", "g=1 h=2", "indices=0I,1II,5II,0II,7II eta=1/4"),
        # The nodes are fixed, and their rounding is lucky at one degree and not at the next.
        ("coefficients", "little_q_jacobi", "q=9/10", "a=34/31 b=-41/11 n=21"),
        # The step is that of the sixth index, and not that from the exact value at x = 0.
        ("elimination-recurrence", "little_q_laguerre", "q=1/4", "a=4/3 indices=5,3,1,0,2,4 x=1"),
        # All coefficients but one vanish there.
        ("vandermonde", "jacobi", "g=1 h=2", "indices=3I,2I,1II,0I,1I n=1"),
    ],
)
def test_rounding_that_fixed_parameters_freeze_is_no_fault(name, family, pins, rest):
    assert not is_failed(Hosted(pinned(name, pins)), asked(f"{family} {pins} {rest}"))


@pytest.mark.parametrize(("name", "q"), [("numpy-series", "1/16"), ("float32", "1/10000")])
@pytest.mark.parametrize("t", ["1/3", "4/5", "7/2"])
def test_a_steep_loss_that_soon_leaves_no_number_is_no_fault(name, q, t):
    pins = f"q={q} {BESIDE_Q['askey_wilson']}"
    query = Query("classical", make_system("askey_wilson", values_of(pins)), n=10)
    assert not is_failed(Hosted(pinned(name, pins)), query.at(on_circle(fmpq(t))))


@pytest.mark.parametrize(
    ("family", "pins", "in_range"),
    [
        ("q_racah", "q=49/50 c=3/5", True),
        ("racah", "b=27/4", True),
        ("racah", "c=22/7", True),
        ("racah", "c=-1/3", False),
    ],
)
def test_the_other_parameters_keep_a_listed_value_in_range_if_they_can(family, pins, in_range):
    target = Hosted(pinned("numpy-series", pins))
    report = judge(target, family=(family,), requirement=("AGREE-CLASSICAL",), profile="quick")
    assert report.verdict == "conforms"
    assert {query.system.in_range() for query in target.asked} == {in_range}


def of_any_size(ask, query):
    return fmpq(10) ** Random(query.n).randint(-200, 200)


@pytest.mark.parametrize("fault", [faults.another_degree, faults.in_float32, NOISE, of_any_size])
@pytest.mark.parametrize(
    ("family", "rest"),
    [
        ("little_q_laguerre", "a=2/7 q=5/7"),
        ("racah", "a=-100 b=785/7 c=5/7 d=2/5"),  # whose lattice ends at the n of the step
    ],
)
def test_a_fault_is_caught_where_the_noise_model_has_no_bound(family, rest, fault):
    target = from_n(65, "pinned", family, fault)
    assert is_failed(target, asked(f"{family} {rest} indices= n=100 x=1"))
