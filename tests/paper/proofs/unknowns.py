"""The reference's own classes, with free parameters and with P_n left as an unknown function."""

from dataclasses import fields, replace
from math import factorial
from typing import Any, NamedTuple

from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.arithmetic import EXACT
from miopspec.reference.numbers.jet import Jet
from tests.paper.proofs.rational import ONE, PARAMETERS, ZERO, Rational, number, require, symbol

X = symbol("x")
"""The point, as the family carries it: x, q^x, ix, e^{ix} or η."""


class Linear:
    """Σ coefficient · unknown. Any operation that is not linear raises TypeError."""

    __slots__ = ("terms",)

    def __init__(self, terms):
        self.terms = {unknown: c for unknown, c in terms.items() if c is not ZERO}

    def __add__(self, other):
        if isinstance(other, Linear):
            sums = {
                unknown: self.terms.get(unknown, ZERO) + c for unknown, c in other.terms.items()
            }
            return Linear(self.terms | sums)
        return self if _is_scalar(other) and ONE * other is ZERO else NotImplemented

    def __mul__(self, scalar):
        if not _is_scalar(scalar):
            return NotImplemented
        return Linear({unknown: c * scalar for unknown, c in self.terms.items()})

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return self * -1

    def __pos__(self):
        return self

    def __sub__(self, other):
        return self + -other

    def __truediv__(self, scalar):
        return self * (ONE / scalar)

    def __bool__(self):
        raise TypeError("no formula branches on an unknown")

    def __eq__(self, other):
        raise TypeError("no formula branches on an unknown")

    def __repr__(self):
        return " + ".join(f"{c} · {unknown}" for unknown, c in self.terms.items()) or "0"

    def coefficient(self, single):
        """Of a Linear that has one term."""
        ((unknown, c),) = single.terms.items()
        return self.terms.get(unknown, ZERO) / c

    def over(self, other):
        """The scalar c for which self = c · other."""
        require(self.terms.keys() == other.terms.keys(), "the same unknowns on both sides")
        ratios = {c / other.terms[unknown] for unknown, c in self.terms.items()}
        require(len(ratios) == 1, "the two sides are proportional")
        return ratios.pop()


def _is_scalar(value):
    return not isinstance(value, Linear | Jet)


class Value(NamedTuple):
    """A function, or its derivative of some order, at a point."""

    function: Any
    point: Rational
    order: int


def value_of(function, point):
    """Of a function that is known only by its name."""
    return smooth(lambda at, order: Linear({Value(function, at, order): ONE}), point)


def smooth(derivative, point):
    """f(point), given `derivative(at, order)`. The reference differentiates by passing a Jet."""
    if not isinstance(point, Jet):
        return derivative(point, 0)
    require(len(point.terms) <= 2, "the argument is linear in η")
    at, slope = ONE * point.terms[0], ONE * sum(point.terms[1:])
    terms = [derivative(at, k) * slope**k / factorial(k) for k in range(point.size)]
    return Jet(terms, point.size, point.rank)


class Classical(NamedTuple):
    """The name of the function η ↦ P_n(η; λ)."""

    system: Any
    degree: Rational

    __hash__ = object.__hash__  # `classical` builds each only once


_CLASSICALS = {}


def classical(system, degree):
    numbers = (degree, *(getattr(system, name) for name in system.__match_args__))
    key = type(system), *(id(number(each)) for each in numbers)
    return _CLASSICALS.setdefault(key, Classical(system, degree))


def free(family):
    """The system with a symbol for each parameter."""
    cls, s = FAMILIES[family], symbol("s")
    if family == "askey_wilson":
        a1, a3, root_12, root_34 = map(symbol, PARAMETERS)
        values = [a1, root_12**2 / a1, a3, root_34**2 / a3, s**2, s, root_12, root_34]
    else:
        names = zip(cls.parameter_names, (*PARAMETERS, None), strict=False)
        values = [s if name == "q" else symbol(letter) for name, letter in names]
    return cls(*values, arithmetic=replace(EXACT, number=number, i=symbol("i")))


def with_P(system, P):
    """The system, and all that it is shifted or twisted to, with another `P(system, n, eta)`."""
    values = {field.name: getattr(system, field.name) for field in fields(system)}
    return type(type(system).__name__, (type(system),), {"P": P})(**values)


def with_unknown_P(system):
    return with_P(system, lambda shifted, n, eta: value_of(classical(shifted, n), eta))
