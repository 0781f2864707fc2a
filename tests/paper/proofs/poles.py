"""An identity in a symbolic degree holds at an integer only if no denominator is zero there."""

from collections import defaultdict
from functools import cache

from tests.paper.proofs.rational import INTEGERS, NAMES, PARAMETERS, Opaque, require


def require_no_pole(system, *functions, positive):
    """At generic parameters and x, for any integers that make all of `positive` positive."""
    brackets = [1 - system.q**m if hasattr(system, "q") else m for m in positive]
    harmless = {f for bracket in brackets for f in bracket.factors()}
    for function in functions:
        for f, power in function.factors().items():
            require(power > 0 or f in harmless or _never_zero(f), "no pole at an integer")


@cache
def _never_zero(polynomial):
    """Whether some monomial in x and the parameters has a coefficient that plainly is not zero."""
    (factor,) = polynomial.powers
    if isinstance(factor, Opaque):
        return all(map(_never_zero, factor.base.factors()))
    terms = [
        {name: degree for name, degree in zip(NAMES, degrees, strict=True) if degree}
        for degrees in polynomial.expanded().monoms()
    ]
    if len(terms) > 1 and any("a^n" in term for term in terms):
        return False  # it could cancel a power of a
    coefficients = defaultdict(list)
    for term in terms:
        monomial = tuple(term.pop(name, 0) for name in ("x", *PARAMETERS))
        coefficients[monomial].append(term.keys())
    return any(
        all(names <= {"s"} for names in each) or (len(each) == 1 and each[0].isdisjoint(INTEGERS))
        for each in coefficients.values()
    )
