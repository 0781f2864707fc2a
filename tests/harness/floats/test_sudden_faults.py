"""No offer excuses a gross fault that sets in at once. Unstable code is no fault."""

import numpy
import pytest
from flint import fmpq

from tests.harness.floats import faults
from tests.harness.floats.faults import Faulted, offering, times, with_noise
from tests.harness.floats.unstable import UNSTABLE
from tests.harness.hosted import judge

pytestmark = pytest.mark.slow


def at_zero(ask, query):
    return ask(query.at(fmpq(0)))


def from_n(least):
    return lambda query: query.n >= least


SUDDEN = {
    "P(n-1) past 50, Laguerre": ("doubles", "laguerre", from_n(51), faults.another_degree),
    "P(n-1) past 50, Jacobi": ("doubles", "jacobi", from_n(51), faults.another_degree),
    "P(n-1) past 10, float32": ("float32", "laguerre", from_n(11), faults.another_degree),
    "P(n-1) past 10, Jacobi, float32": ("float32", "jacobi", from_n(11), faults.another_degree),
    "P(n-1) past 20, pinned": ("pinned", "jacobi", from_n(21), faults.another_degree),
    "float32 past 20, pinned q": ("pinned", "little_q_laguerre", from_n(21), faults.in_float32),
    "noise from 5": ("doubles", "laguerre", from_n(5), with_noise(fmpq(1, 10**4))),
    "float32 from 11": ("doubles", "jacobi", from_n(11), faults.in_float32),
    "NaN for Legendre": (
        "doubles",
        "jacobi",
        lambda query: query.n and query.system.g + query.system.h == 1,
        faults.no_number,
    ),
    "X_m too large below alpha = 0": (
        "doubles",
        "laguerre",
        lambda query: query.M == 1 and query.system.g <= fmpq(1, 2),
        times(7),
    ),
    "sign at g = h": (
        "doubles",
        "jacobi",
        lambda query: query.M == 1 and query.system.g == query.system.h,
        times(-1),
    ),
    "sign at a whole sum with a pinned parameter": (
        "pinned",
        "jacobi",
        lambda query: query.M == 2 and (query.system.g + query.system.h).q == 1,
        times(-1),
    ),
    "small eta is zero": (
        "doubles",
        "laguerre",
        lambda query: query.point.eta < fmpq(1, 10**4),
        at_zero,
    ),
}


@pytest.mark.parametrize("name", SUDDEN)
@numpy.errstate(all="ignore")
def test_a_default_run_catches_it(name):
    offer, family, place, fault = SUDDEN[name]
    target = Faulted(offering(offer, family), place, fault)
    assert judge(target, stop_early=True, no_shrink=True).verdict == "does not conform"


@pytest.mark.parametrize("family", ["laguerre", "jacobi"])
@pytest.mark.parametrize("offer", faults.OFFERS)
def test_the_code_without_the_fault_conforms(offer, family):
    requirements = ("AGREE-CLASSICAL", "AGREE-MULTI-INDEXED")
    assert judge(offering(offer, family), requirement=requirements).verdict == "conforms"


@pytest.mark.parametrize(
    ("offer", "family", "requirement"),
    [
        ("pinned", "askey_wilson", "ORTHOGONALITY"),  # its q is no square
        ('"any"', "little_q_laguerre", "AGREE-CLASSICAL"),  # no norm can be had at q = 1 − 10⁻¹²
    ],
)
def test_a_run_ends_without_a_failure(offer, family, requirement):
    assert judge(offering(offer, family), requirement=(requirement,), seed=1).counterexamples == []


@pytest.mark.parametrize("name", UNSTABLE)
def test_unstable_code_conforms(name):
    assert judge(UNSTABLE[name]).verdict == "conforms"


def test_an_answer_within_a_rounding_of_an_exact_root_has_its_digits():
    assert "no correct digit" not in judge(UNSTABLE["cosine"]).summary
