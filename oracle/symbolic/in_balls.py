"""A SymPy number on flint's balls, function by function.

SymPy's `evalf` only estimates its own error: it gives exactly 0 for log(1 + 10⁻²⁰). A ball always
holds the true value, and cancellation merely makes it wide.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from math import prod
from operator import methodcaller
from typing import Any, TypeAlias

import sympy
from flint import acb, arb, fmpq, fmpq_poly

from miopspec.oracle.symbolic.functions import CONSTANTS, FUNCTIONS, UNKNOWN
from miopspec.reference.errors import InvalidInput

Expression: TypeAlias = Any

_REWRITES: list[Callable[[Expression], Expression]] = [
    methodcaller("doit"),
    sympy.expand_func,
    sympy.hyperexpand,
    *(methodcaller("rewrite", f) for f in (sympy.gamma, sympy.besselj, sympy.zeta)),
    methodcaller("rewrite", sympy.sqrt),
]
"""SymPy's ways to write a function, a sum or an integral in terms of other functions."""


class NoEnclosure(InvalidInput):
    """The expression holds something that flint cannot evaluate with a bound on the error."""


def ball_of(number: Expression) -> acb:
    """At the precision in force. It is not finite where that is too low, or at a pole."""
    known: dict[Expression, Any] = {}

    def visit(node: Expression) -> Any:
        if node not in known:  # a polynomial's coefficients repeat each parameter many times
            known[node] = _node(node, visit)
        return known[node]

    return acb(visit(number))


def _node(node: Expression, visit: Callable[[Expression], Any]) -> Any:
    name = type(node).__name__
    if isinstance(node, sympy.Tuple):
        return [*map(visit, node)]
    if node.is_Rational:
        return acb(fmpq(node.p, node.q))
    if node.is_Float:
        return visit(sympy.Rational(node))
    if node.is_Add:
        return sum(map(visit, node.args))
    if node.is_Mul:
        return prod(map(visit, node.args))
    if node.is_Pow:
        base, exponent = visit(node.base), visit(node.exp)
        return base.sqrt() ** node.exp.p if getattr(node.exp, "q", 1) == 2 else base**exponent
    if node in (sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        return UNKNOWN
    if isinstance(node, sympy.AlgebraicNumber):
        return visit(node.as_expr())
    if isinstance(node, sympy.CRootOf):
        return _root(node)
    if not isinstance(node, sympy.core.function.AppliedUndef):  # whose name may be anything
        if name in CONSTANTS:
            return acb(CONSTANTS[name]())
        if name in FUNCTIONS:
            balls = [*map(visit, node.args)]
            with suppress(TypeError):  # SymPy takes arguments for which flint has no function
                return FUNCTIONS[name](*balls)
    return visit(_in_other_terms(node))


@lru_cache(maxsize=256)
def _in_other_terms(node: Expression) -> Expression:
    for rewrite in _REWRITES:
        try:
            found = rewrite(node)
        except (TypeError, ValueError):  # some rewrites take fewer arguments than their function
            continue
        is_gone = not any(isinstance(part, type(node)) for part in sympy.preorder_traversal(found))
        if is_gone and (not node.is_Function or _look_alike(node, found)):
            return found
    raise NoEnclosure(
        f"{type(node).__name__} cannot be evaluated with a proven bound on its error; "
        "give a rational or a decimal in its place"
    )


def _look_alike(call: Expression, rewritten: Expression) -> bool:
    """Some of SymPy's formulas for a function hold only at whole numbers, as Binet's does."""
    try:
        estimate = call.evalf(30)
    except (TypeError, ValueError):
        return False
    if not all(part.is_Number for part in estimate.as_real_imag()):
        return False
    return bool(abs(estimate - rewritten.evalf(30)).evalf() <= abs(estimate) / 10**15)


def _root(node: Expression) -> acb:
    """That one of flint's roots which lies in SymPy's isolating rectangle."""
    polynomial = fmpq_poly([fmpq(c.p, c.q) for c in reversed(node.poly.all_coeffs())])
    roots: list[Any] = polynomial.complex_roots()
    for bits in (16, 64, 256, 1024):
        side, spread = sympy.Rational(1, 2**bits), arb(0, arb(2) ** -bits)
        rectangle = ball_of(node.eval_rational(side, side)) + acb(spread, spread)
        if len(inside := [root for root, _ in roots if rectangle.overlaps(root)]) == 1:
            return acb(inside[0])
    return UNKNOWN
