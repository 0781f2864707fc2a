"""Each exemption: an honest answer that fails without it, and a fault that it must not excuse."""

from dataclasses import replace

import numpy
import pytest
from flint import fmpq

from miopspec.harness.protocol.target import BadReply
from miopspec.harness.run.judge import exemptions, float_rule
from miopspec.harness.run.judge.probe import Mismatch, Probe
from miopspec.oracle.reading.validation import make_query, make_system
from miopspec.strategies.cells import Cell, Scope
from tests.harness.floats.faults import (
    Faulted,
    another_degree,
    no_number,
    offering,
    times,
    with_noise,
)
from tests.harness.floats.honest_algorithms import HONEST
from tests.harness.floats.plain import Plain
from tests.harness.hosted import Hosted
from tests.harness.running import ROOT


def asked(line):
    """From the words of an `eval` command."""
    family, *words = line.split()
    given = dict(word.split("=") for word in words)
    fields = {k: given.pop(k) for k in ("indices", "n") if k in given}
    point = {k: given.pop(k) for k in ("x", "eta", "z") if k in given}
    return make_query(None, make_system(family, given), point=point or None, **fields)


def with_q(q):
    return Plain(only={"params": {"q": [q]}})


NEEDED_BY = {
    "within_noise": (HONEST["coefficients"], "laguerre g=61/10 indices=1II n=1"),
    "overflow_on_the_way": (HONEST["full-products"], "meixner beta=7/3 c=0.9999 n=100 x=100"),
    "zero_divisor": (
        HONEST["orthonormal"],
        "little_q_jacobi a=1.00000000001 b=0.99999999999 q=17/24 n=1 x=4",
    ),
    "lost_square": (HONEST["qr"], "laguerre g=29/23 indices=1II,0II n=1 eta=1e-8"),
    "pinned_parameter": (with_q("5/7"), "little_q_jacobi a=1/5 b=-4 q=5/7 n=12 x=5"),
    "absorption": (HONEST["float32"], "wilson a1=7e-9 a2=22e-9 a3=69e-9 a4=8e-9 n=2 x=6e-8"),
    "overflow": (HONEST["gamma"], "laguerre g=205/3 n=100 eta=958/5"),
    "weak_bias": (HONEST["lgamma"], "meixner beta=79/3 c=4/7 indices=0,2,1 x=92"),
    "shared_rounding": (HONEST["vandermonde"], "meixner beta=1/3 c=9/23 n=17"),
    "sudden_overflow": (
        HONEST["float32"],
        "wilson a1=6/13 a2=1/11 a3=59/19+81/7i a4=59/19-81/7i indices=2II,3II n=7 x=15/4",
    ),
    "not_borne_out": (HONEST["orthonormal"], "little_q_laguerre a=29/19 q=1/8 n=11 x=2"),
    "steep_input": (with_q("1/20000"), "little_q_laguerre a=88297/19 q=1/20000 n=4 x=2"),
    "nothing_to_compare": (HONEST["vandermonde"], "laguerre g=55/13 indices=3I,3II,0I,2I,1I"),
    "bad_luck": (
        HONEST["orthonormal"],
        "little_q_jacobi a=1e-10 b=1.000000000000000001e-12 q=1e-10 n=2 x=6",
    ),
}
CAUSES = exemptions.CAUSES_OF_STEADY_ROUNDING
NAMES = {each.__name__ for test in float_rule.RULE for each in (*test.unless, *CAUSES)}
NAMES.remove("steady_rounding")  # which is any of its causes


@numpy.errstate(all="ignore")
def is_failed(target, query):
    probe = Probe(target, Cell(query.system.name, query.op, Scope()))
    try:
        probe.agrees(query)
    except (Mismatch, BadReply):
        return True
    assert query in probe.measured, "the case was not sent"
    return False


def test_the_specification_names_each_test_and_exemption_and_each_has_its_cases():
    page = (ROOT / "spec/verdict.md").read_text("utf-8").lower()
    names = [*(test.name for test in float_rule.RULE), *(name.replace("_", " ") for name in NAMES)]
    assert [name for name in names if f"*{name}*" not in page] == []
    assert NAMES == NEEDED_BY.keys() == FAULT_BESIDE.keys()


@pytest.mark.parametrize("name", NEEDED_BY)
def test_an_honest_algorithm_needs_it(name, monkeypatch):
    def without(some):
        return tuple(each for each in some if each.__name__ != name)

    honest, line = NEEDED_BY[name]
    assert not is_failed(Hosted(honest), asked(line))
    rule = [replace(test, unless=without(test.unless)) for test in float_rule.RULE]
    monkeypatch.setattr(float_rule, "RULE", rule)
    monkeypatch.setattr(exemptions, "CAUSES_OF_STEADY_ROUNDING", without(CAUSES))
    assert is_failed(Hosted(honest), asked(line))


@pytest.mark.parametrize(
    ("name", "line"),
    [
        # The textbook's recurrence is in q^x, and loses the first pivot beside 1.
        ("elimination-recurrence", "little_q_laguerre a=460606060620/19 q=1e-11 indices=2 n=3 x=0"),
        # Orthogonal factors lose a short row whole, and give zero.
        ("qr", "jacobi g=6/11 h=371/23 indices=0I,3I eta=-0.99999999"),
        # The term that is absorbed is β², or a·q^x.
        ("qr", "meixner beta=1e-11 c=5/7 indices=1 n=2 x=0"),
        ("cofactor-recurrence", "little_q_laguerre a=1e-10 q=1/9 indices=0,1 n=1 x=6"),
        # Terms that are large beside a pole or a tiny parameter cancel exactly, but not here.
        (
            "coefficients",
            f"little_q_jacobi a=1.000000000001 b={24 * 10**12}/{17 * 10**12 + 17} q=17/24 "
            "indices=0 n=0",
        ),
        ("unnormalised", "little_q_laguerre a=1e-9 q=5/8 indices=0,2,3 x=1"),
    ],
)
def test_rounding_at_extreme_input_is_no_fault(name, line):
    assert not is_failed(Hosted(HONEST[name]), asked(line))


class WithStrayTerm(Hosted):
    def ask(self, query, *, may_crash=False):
        return [*super().ask(query), fmpq(1, 10**6)]


class Scaled(Hosted):
    def ask(self, query, *, may_crash=False):
        return [c * (1 + fmpq(1, 10**8)) for c in super().ask(query)]


def from_n(least, offer, family, fault):
    return Faulted(offering(offer, family), lambda query: query.n >= least, fault)


SLIGHT, NOISE = times(1 + fmpq(1, 10**8)), with_noise(fmpq(1, 10**4))
JUNK = with_noise(fmpq(1, 2))
FAULT_BESIDE = {
    "within_noise": (WithStrayTerm(HONEST["coefficients"]), "laguerre g=61/10 indices=1II n=1"),
    "overflow_on_the_way": (
        from_n(21, "doubles", "meixner", no_number),
        "meixner beta=7/3 c=0.9999 n=100 x=100",
    ),
    "zero_divisor": (
        from_n(1, "doubles", "little_q_jacobi", no_number),
        "little_q_jacobi a=1.000001 b=0.999999 q=17/24 n=1 x=4",
    ),
    "lost_square": (from_n(1, "doubles", "meixner", times(-1)), "meixner beta=1e-15 c=1/3 n=2 x=1"),
    "pinned_parameter": (
        from_n(21, "pinned", "jacobi", another_degree),
        "jacobi g=9/7 h=7/3 n=30 eta=1/3",
    ),
    "absorption": (from_n(5, "doubles", "laguerre", SLIGHT), "laguerre g=9/7 n=9 eta=1e-12"),
    "overflow": (from_n(51, "doubles", "jacobi", another_degree), "jacobi g=9/7 h=3 n=100 eta=1/3"),
    "weak_bias": (from_n(5, "doubles", "laguerre", NOISE), "laguerre g=9/7 n=20 eta=13/2"),
    "shared_rounding": (Scaled(HONEST["vandermonde"]), "meixner beta=1/3 c=9/23 n=3"),
    "sudden_overflow": (
        from_n(11, "float32", "laguerre", another_degree),
        "laguerre g=9/7 n=50 eta=1/3",
    ),
    "not_borne_out": (
        from_n(3, "doubles", "racah", NOISE),
        "racah a=-9 b=85/7 c=1/3 d=2/5 n=8 x=7",
    ),
    "steep_input": (
        from_n(51, "pinned", "little_q_jacobi", SLIGHT),
        "little_q_jacobi a=1/3 b=2/9 q=5/7 n=100 x=0",
    ),
    "nothing_to_compare": (
        Faulted(offering("doubles", "laguerre"), lambda query: query.M >= 4, JUNK),
        "laguerre g=55/13 indices=3I,3II,0I,2I,1I n=9 eta=5/3",
    ),
    "bad_luck": (
        Faulted(offering("doubles", "jacobi"), lambda q: q.system.g == q.system.h, SLIGHT),
        "jacobi g=9/7 h=9/7 n=20 eta=1/3",
    ),
}


@pytest.mark.parametrize("name", FAULT_BESIDE)
def test_a_fault_in_the_same_place_is_caught_some_other_way(name):
    target, line = FAULT_BESIDE[name]
    assert is_failed(target, asked(line))
