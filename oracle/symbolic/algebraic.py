"""How small an algebraic number can be without being zero. A ball below that proves it zero.

This is the bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt. Write the number as A/B, two
algebraic integers whose conjugates are at most u and l in size, in a field of degree at most D.
The product of A's conjugates is a whole number, so unless A is 0, |A/B| ≥ 1/(u^(D−1) l).
"""

from math import lcm, prod

import sympy
from flint import arb

from miopspec.oracle.symbolic.in_balls import Expression
from miopspec.reference.numbers.balls import working_precision

Sizes = tuple[arb, arb]
"""u and l."""

_TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc)


class _NotAlgebraic(Exception):
    """As far as the expression's form shows."""


def bits_to_tell_from_zero(number: Expression) -> int | None:
    """A finite number below 2^−bits in size is zero. None if it may be transcendental."""
    field = _Field()
    with working_precision(64):
        try:
            top, bottom = field.sizes(number)
        except _NotAlgebraic:
            return None
        logarithm = (field.degree() - 1) * top.max(arb(1)).log() + bottom.log()
        bits = (logarithm / arb.const_log2()).upper()
        return int(float(bits)) + 2 if bits < 2**40 else None


class _Field:
    """The roots and the roots of unity that an expression has been seen to hold."""

    def __init__(self) -> None:
        self._degrees: dict[Expression, int] = {}
        self._order_of_unity = 1

    def degree(self) -> int:
        return prod(self._degrees.values()) * int(sympy.totient(self._order_of_unity))

    def sizes(self, node: Expression) -> Sizes:
        if node.is_Rational:
            return arb(abs(node.p)), arb(node.q)
        if node.is_Add or node.is_Mul:
            (top, bottom), *others = map(self.sizes, node.args)
            for u, l in others:
                top, bottom = top * l + bottom * u if node.is_Add else top * u, bottom * l
            return top, bottom
        if node.is_Pow and node.exp.is_Rational:
            return self._power(node.base, node.exp.p, node.exp.q)
        if node is sympy.GoldenRatio:
            return self.sizes((1 + sympy.sqrt(5)) / 2)
        if isinstance(node, sympy.CRootOf):  # times the leading coefficient it is an integer
            self._degrees[node] = node.poly.degree()
            coefficients = [abs(int(c)) for c in node.poly.all_coeffs()]
            return arb(coefficients[0] + max(coefficients)), arb(coefficients[0])
        if node is sympy.I:
            return self._on_circle(sympy.pi / 2, 1)
        if isinstance(node, sympy.exp):
            return self._on_circle(node.args[0] / sympy.I, 1)
        if isinstance(node, _TRIGONOMETRIC):  # a quotient of sums of two roots of unity
            return self._on_circle(node.args[0], 2)
        raise _NotAlgebraic

    def _power(self, base: Expression, p: int, q: int) -> Sizes:
        top, bottom = self.sizes(base)
        if q > 1:
            self._degrees[base] = lcm(self._degrees.get(base, 1), q)
            top = ((top * bottom ** (q - 1)).max(arb(1)).log() / q).exp()
        return (top**p, bottom**p) if p >= 0 else (bottom**-p, top**-p)

    def _on_circle(self, angle: Expression, size: int) -> Sizes:
        if not (share := angle / sympy.pi).is_Rational or share.q > 10**6:
            raise _NotAlgebraic
        self._order_of_unity = lcm(self._order_of_unity, 4, 2 * share.q)
        return arb(size), arb(size)
