"""Irrational input from SymPy: the formulas run on balls, at whatever precision the digits need.

A ball cannot show that a result is zero, nor that 0/0 has a limit. The expression decides those.
"""

from collections.abc import Callable
from functools import partial
from math import inf

import sympy
from flint import arb, fmpq

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import CoefficientMap
from miopspec.oracle.balls.enclosures import BALLS, Ball
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.lazy import cached_property
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.spellings import parse_number
from miopspec.oracle.symbolic.certain import enclosure, is_real, is_zero
from miopspec.oracle.symbolic.expressions import (
    ETA,
    Parameters,
    eta_at,
    expressions,
    in_powers,
    to_sympy,
)
from miopspec.oracle.symbolic.in_balls import Expression, NoEnclosure
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.balls import Computable, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import trimmed
from miopspec.reference.system import System
from miopspec.spec.limits import LARGEST_EXPONENT, MOST_DIGITS

BITS_TRIED = (256, 2048, 16384)
"""Before a ball around zero is put to SymPy."""
_WITH_BOUNDS = sympy.Sum, sympy.Product, sympy.Integral, sympy.Limit


class SymbolicAnswer(Truth):
    """A query whose parameters or point may be expressions.

    Each result is an expression if a symbol is free in it, and otherwise a number.
    """

    def __init__(
        self, query: Query, parameters: Parameters, change: CoefficientMap | None = None
    ) -> None:
        super().__init__(query, change=change)
        self._parameters = parameters
        self._given = [value for value in parameters.values() if isinstance(value, sympy.Basic)]
        self.is_free = any(value.free_symbols for value in self._given)

    @cached_property
    def expressions(self) -> list[Expression]:
        found = expressions(self.query, self._parameters)
        return trimmed([*map(to_sympy, self._change(found))]) if self._change else found

    def coefficients(self) -> list[Number]:
        """An energy is a list of one."""
        if self.is_free:
            return list(self.expressions)
        if not self.query.record.is_polynomial:
            return [certain(partial(self.value_ball, None), lambda: self.expressions[0])]
        return trimmed([self._coefficient(k) for k in range(self.query.degree + 1)])

    def value(self, point: Parameters) -> Number:
        eta = self.eta(point)
        if self.is_free or eta.free_symbols:
            return in_powers(self.expressions, eta)
        return certain(
            lambda: self.value_ball(Point(enclosure(eta))), lambda: in_powers(self.expressions, eta)
        )

    def factors(self) -> list[tuple[list[Number], int]]:
        """The square-free factors' coefficients, each with its power."""
        polynomial = sympy.Poly(in_powers(self.expressions), ETA, extension=True)
        factors = polynomial.sqf_list()[1] if polynomial else [(polynomial, 1)]
        return [
            ([Computable(partial(enclosure, c)) for c in reversed(factor.all_coeffs())], power)
            for factor, power in factors
        ]

    def eta(self, point: Parameters) -> Expression:
        etas = {name: self._eta(name, to_sympy(value)) for name, value in point.items()}
        first, *others = etas
        for other in others:
            if not is_zero(etas[first] - etas[other]):
                raise InvalidInput(f"point: {first} and {other} contradict each other")
        return etas[first]

    def _eta(self, name: str, value: Expression) -> Expression:
        is_exponent = name == "x" and "z" in self.query.system.coordinate_names
        if is_exponent and value.is_number and _size(value) > LARGEST_EXPONENT:
            raise InvalidInput(f"point: x is past the limit of {LARGEST_EXPONENT}")
        eta = eta_at(self.query, self._parameters, name, value)
        if eta.has(sympy.zoo, sympy.nan):
            raise InvalidInput(f"point: {name} must not be zero")
        return eta

    def exact(self, point: Point | None) -> Number:
        """Only the coefficients, since `value` takes the points."""
        if not self._given:
            return super().exact(point)
        return [Computable(partial(enclosure, each)) for each in self.expressions]

    def has_real_form(self) -> bool:
        return self._is_real if self._given else super().has_real_form()

    def system_in_balls(self) -> System:
        if not self._given:
            return super().system_in_balls()
        balls = {name: enclosure(to_sympy(value)) for name, value in self._parameters.items()}
        return self.query.system.of(balls, BALLS)

    def _exact_cost(self, query: Query) -> float:
        return inf

    def _coefficient(self, k: int) -> Number:
        return certain(
            lambda: balls[k] if k < len(balls := self.coefficient_balls()) else arb(0),
            lambda: self.expressions[k] if k < len(self.expressions) else sympy.S.Zero,
        )

    @cached_property
    def _is_real(self) -> bool:
        values = [*map(to_sympy, self._parameters.values())]
        if self.query.system.section != 3:
            return all(map(is_real, values))
        pairs = values[:2], values[2:4]
        return all((is_real(a) and is_real(b)) or is_zero(a - b.conjugate()) for a, b in pairs)


def checked_expression(field: str, expression: Expression) -> Expression:
    if not isinstance(expression, sympy.Expr) or _has_infinity(expression):
        raise InvalidInput(f"{field}: the expression is not a finite number")
    # A Float is the binary fraction that it holds, as a Python float is.
    floats = expression.atoms(sympy.Float)
    expression = expression.xreplace({f: to_sympy(parse_number(field, f)) for f in floats})
    if expression.free_symbols:
        return expression
    try:
        size = _size(expression)
    except NoEnclosure as error:
        raise InvalidInput(f"{field}: {error}") from None
    if not size.is_finite():
        raise InvalidInput(f"{field}: the expression cannot be shown to be a finite number")
    with working_precision(64):
        if size > (largest := arb(10) ** MOST_DIGITS) or 0 < size < 1 / largest:
            raise PastLimit(f"{field}: the number is past the limit of {MOST_DIGITS:,} digits")
    return expression


def _has_infinity(expression: Expression) -> bool:
    """But for the bounds of a sum, an integral or a limit without free symbols."""
    if isinstance(expression, _WITH_BOUNDS) and not expression.free_symbols:
        return _has_infinity(expression.args[0])
    is_infinite = expression in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan)
    return is_infinite or any(map(_has_infinity, expression.args))


def _size(number: Expression) -> arb:
    with working_precision(32):
        return abs(enclosure(number))


def certain(enclose: Callable[[], Ball], exactly: Callable[[], Expression]) -> Number:
    for bits in BITS_TRIED:
        with working_precision(bits):
            found = enclose()
        if all(part.is_zero() or part.rel_accuracy_bits() > 8 for part in (found.real, found.imag)):
            return fmpq(0) if found.is_zero() else Computable(enclose)
    expression = exactly()
    return fmpq(0) if is_zero(expression) else Computable(partial(enclosure, expression))
