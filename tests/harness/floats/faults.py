"""Kinds of fault, places for them, and offers: any three make one wrong float implementation."""

from dataclasses import replace
from itertools import combinations
from random import Random

import numpy
from flint import fmpq

from miopspec.harness.protocol.target import BadReply
from miopspec.oracle.floats.inputs import site_of
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.quadratic import is_real
from tests.harness.floats.plain import Plain
from tests.harness.hosted import Hosted


class Faulted(Hosted):
    """`fault` takes the right target's way to answer, and a query that lies in the place."""

    def __init__(self, right, place, fault):
        super().__init__(right)
        self.place, self.fault = place, fault

    def ask(self, query, *, may_crash=False):
        if query.record.is_polynomial and query.point and self.place(query):
            return self.fault(super().ask, query)
        return super().ask(query)


def times(factor):
    return lambda ask, query: ask(query) * factor


def with_noise(size):
    def fault(ask, query):
        return ask(query) * (1 + size * fmpq(Random(repr(query)).randint(-999, 999), 999))

    return fault


def no_number(ask, query):
    raise BadReply("the value is NaN")


def another_degree(ask, query):
    return ask(replace(query, n=max(query.n - 1, 0)))


def exchanged_parameters(ask, query):
    """The last two but q. In §3 those are a symmetry, so there it is a₁ and a₄."""
    system, names = query.system, [k for k in query.system.parameter_names if k != "q"]
    pair = (names[0], names[-1]) if system.section == 3 else names[-2:]
    exchanged = dict(zip(pair, (system.parameters[k] for k in reversed(pair)), strict=True))
    return ask(replace(query, system=system.of(system.parameters | exchanged)).at(query.point.x))


def another_point(ask, query):
    if (site := site_of(query)) is not None:
        return ask(query.at(query.system.lattice(max(site - 1, 0))))
    x = query.point.x
    return ask(query.at(x * x if query.system.is_polar else x * fmpq(15, 16)))


def in_float32(ask, query):
    """The mantissa alone, so that nothing overflows."""
    mantissa, exponent = numpy.frexp(float(ask(query)))
    return fmpq(*float(numpy.float32(mantissa)).as_integer_ratio()) * fmpq(2) ** int(exponent)


FAULTS = {
    "another degree": another_degree,
    "exchanged parameters": exchanged_parameters,
    "another point": another_point,
    "noise of 10⁻⁴": with_noise(fmpq(1, 10**4)),
    "a result in float32": in_float32,
    "a sign": times(-1),
    "10⁻⁸": times(1 + fmpq(1, 10**8)),
}


def free(query):
    """The real parameters, without q and the one that says where a finite lattice ends."""
    system = query.system
    fixed = ("q", "a") if system.N is not None else ("q",)
    return [p for name, p in system.parameters.items() if name not in fixed and is_real(p)]


def is_whole(number, within=0):
    return abs(number - number.round()) <= within


def pairs(query):
    return combinations(free(query), 2)


def is_near_an_end(query):
    low, high = query.system.eta_range
    ends = [low] if high is None else [low, high]
    return any(0 < abs(query.point.eta - end) < CLOSE for end in ends)


def has_parameter_near_an_end(query):
    system = query.system
    nudged = (
        system.of(system.parameters | {name: p + step})
        for name, p in system.parameters.items()
        for step in (CLOSE, -CLOSE)
        if p in free(query)
    )
    return not all(each.in_textbook_range() for each in nudged)


CLOSE = fmpq(1, 10**4)
WITHOUT_Q = ("meixner", "racah", "wilson", "laguerre", "jacobi")
WITH_PAIRS = ("racah", "wilson", "jacobi")
PLACES = {
    "from n = 21": (FAMILIES, lambda q: q.n >= 21),
    "from n = 51": (FAMILIES, lambda q: q.n >= 51),
    "from n = 65": (FAMILIES, lambda q: q.n >= 65),
    "an index degree from 13": (FAMILIES, lambda q: any(d >= 13 for d, _ in q.indices)),
    "a whole parameter": (WITHOUT_Q, lambda q: any(map(is_whole, free(q)))),
    "a half-whole parameter": (WITHOUT_Q, lambda q: any(p.q == 2 for p in free(q))),
    "equal parameters": ((*WITH_PAIRS, "askey_wilson"), lambda q: any(a == b for a, b in pairs(q))),
    "a whole sum": (WITH_PAIRS, lambda q: any(is_whole(a + b) and a.q > 1 for a, b in pairs(q))),
    "a parameter nearly whole": (
        WITHOUT_Q,
        lambda q: any(is_whole(p, CLOSE) and p.q > 1 for p in free(q)),
    ),
    "a parameter near an end": (FAMILIES, has_parameter_near_an_end),
    "a point near an end": (("wilson", "askey_wilson", "laguerre", "jacobi"), is_near_an_end),
    "α ≤ 0": (("laguerre", "jacobi"), lambda q: q.system.g <= fmpq(1, 2)),
}
"""Each with the families that have it. The regions are places too: see `confined`."""

PINS = {"meixner": "c", "racah": "c", "wilson": "a1", "laguerre": "g", "jacobi": "h"}


def offering(offer, family):
    """The recurrence for Laguerre and Jacobi, and the series for the rest, as most people do."""
    is_textbooks = FAMILIES[family].section == 4
    hello = {"families": (family,)}
    if offer == "pinned":
        value = "7/3" if is_textbooks else "5/7"
        hello["only"] = {"params": {PINS.get(family, "q"): [value]}}
    if offer == '"any"':
        hello["normalisation"] = "any"
    short = offer == "float32"
    target = Plain(
        "cofactor" if short else "numpy",
        "recurrence" if is_textbooks else "series",
        numpy.float32 if short else float,
        **hello,
    )
    target.features += ("textbook_range",) * is_textbooks
    return target


OFFERS = ("doubles", "float32", "pinned", '"any"')
