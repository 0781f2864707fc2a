"""Faulty twins of the plain solved system: each differs from it in one op, in one way."""

from math import factorial, sqrt
from typing import NamedTuple

import numpy

from tests.harness.solved.honest import Rescaled
from tests.harness.solved.plain import DERIVED, Solved

SECTIONS = {
    2: ("meixner", "little_q_laguerre", "little_q_jacobi", "racah", "q_racah"),
    3: ("wilson", "askey_wilson"),
    4: ("laguerre", "jacobi"),
}
ON_AN_INTERVAL = (3, 4)
OWN_SECTIONS = {"birth_rate": (2,), "death_rate": (2,), "potential": ON_AN_INTERVAL}
SUBTLE = 1 + 1e-8


class Twin(NamedTuple):
    op: str
    name: str
    answer: object
    """Of the right target and the request."""
    sections: tuple = (2, 3, 4)
    base: type = Solved
    told: str = ""
    """What the report must say of the cause."""
    right_in: tuple = ()
    """The families in which the change makes no difference."""

    def target(self, family):
        """It offers only what it takes to show the fault."""
        helpers = {"derivative": ("multi_indexed",), "norm": ("multi_indexed", "weight")}
        ops = (self.op, *helpers.get(self.op, ())) if self.base is Rescaled else (self.op,)
        right, wrong = self.base(), self.base(ops=ops, families=(family,))
        setattr(wrong, self.op, lambda **request: self.answer(right, request))
        return wrong


def changed(op, name, change, sections=None, **more):
    """`change` takes the right answer and the request."""

    def answer(right, request):
        return change(getattr(right, op)(**request), request)

    return Twin(op, name, answer, sections or OWN_SECTIONS.get(op, (2, 3, 4)), **more)


def times(factor, where=lambda request: True):
    return lambda answer, request: numpy.multiply(answer, factor) if where(request) else answer


def asked(op, **changes):
    """The answer to another request. Each change takes the request."""
    return lambda right, request: getattr(right, op)(
        **request | {name: change(request) for name, change in changes.items()}
    )


class Unshifted(Solved):
    def deformed(self, family, params, indices):
        return params


def unshifted(op):
    def answer(right, request):
        return getattr(Unshifted(), op)(**request)

    told = "not shifted" * (op != "eigenfunction")
    right_in = SECTIONS[2][:3] * (op == "death_rate")  # their D(x) has no parameter that shifts
    sections = OWN_SECTIONS.get(op, (2, 3, 4))
    return Twin(op, "unshifted", answer, sections, told=told, right_in=right_in)


def slope(request):
    return Solved().slope(request["family"], request["params"], request["point"])


def nudged_last(zeros, request):
    return [*zeros[:-1], *(zero * SUBTLE for zero in zeros[-1:])]


def physical_only(zeros, request):
    return sorted(zeros, key=lambda zero: abs(zero.imag))[: request["n"]]


def in_single(answer, request):
    return numpy.asarray(answer, numpy.complex64).astype(complex)[()]


def in_every_op(op):
    yield changed(op, "doubled", times(2), told="constant factor")
    yield changed(op, "1e-8", times(SUBTLE))
    yield changed(op, "1e-8 at M = 2", times(SUBTLE, lambda request: len(request["indices"]) == 2))
    yield changed(op, "float32", in_single)


def from_n(least):
    return lambda request: request["n"] >= least


TWINS = [
    *(twin for op in DERIVED for twin in in_every_op(op)),
    *(
        changed(op, "1e-8 from n = 10", times(SUBTLE, from_n(10)))
        for op in ("derivative", "zeros", "norm", "eigenfunction")
    ),
    *map(unshifted, ("weight", "eigenfunction", "birth_rate", "death_rate", "potential")),
    Twin("derivative", "always the first", asked("derivative", order=lambda r: 1), told="first"),
    changed("derivative", "Taylor's", lambda f, r: f / factorial(r["order"]), told="Taylor"),
    changed("derivative", "in x", lambda f, r: f * slope(r) ** r["order"], ON_AN_INTERVAL),
    changed("zeros", "one dropped", lambda zeros, r: zeros[1:], told="but the polynomial has"),
    changed("zeros", "one added", lambda zeros, r: [*zeros, 0.0], told="but the polynomial has"),
    changed("zeros", "one twice", lambda zeros, r: zeros[:-1] + zeros[:1], told="twice"),
    changed("zeros", "the last by 1e-8", nudged_last),
    changed("zeros", "n of them", physical_only, told="outside the physical domain"),
    changed("zeros", "real parts", lambda zeros, r: [zero.real for zero in zeros]),
    changed("weight", "no Jacobian", lambda w, r: w * slope(r), ON_AN_INTERVAL, told="Jacobian"),
    changed("weight", "its root", lambda w, r: sqrt(w), told="square root"),
    changed("weight", "minus one", lambda w, r: -1.0),
    Twin("weight", "undeformed", asked("weight", indices=lambda r: []), told="ignores the indices"),
    changed("norm", "its root", lambda h, r: sqrt(h), told="square root"),
    changed("norm", "zero", lambda h, r: 0.0),
    Twin("norm", "undeformed", asked("norm", indices=lambda r: []), told="ignores the indices"),
    changed(
        "eigenfunction", "in η", lambda f, r: f / sqrt(slope(r)), ON_AN_INTERVAL, told="Jacobian"
    ),
    changed("eigenfunction", "sign at odd n", lambda f, r: f * (-1) ** r["n"]),
    Twin("birth_rate", "the death rate", asked("death_rate"), (2,), told="gives the death_rate"),
    changed("potential", "conjugate", lambda V, r: V.conjugate(), (3,), told="conjugate"),
    changed("potential", "raised", lambda U, r: U + 1e-6, (4,)),
    # In another normalisation, what the constants may not hide
    changed("derivative", "not of its polynomial", times(SUBTLE), base=Rescaled),
    changed("norm", "not of its weight", times(SUBTLE), base=Rescaled),
    changed("weight", "rescaled, no Jacobian", lambda w, r: w * slope(r), (3, 4), base=Rescaled),
    changed("eigenfunction", "rescaled, 1e-8", times(SUBTLE), base=Rescaled),
    changed("eigenfunction", "rescaled, modulus", lambda f, r: abs(f), base=Rescaled),
]
