"""The coefficients of a difference equation, recovered from two of its solutions."""

from collections.abc import Callable

from miopspec.reference.numbers.composite import Number

Ratios = Callable[[int, Number], Number]
"""f_n(x) = P̌_{D,n}(x)/P̌_{D,0}(x), given n and the carried point."""


def rate_towards(
    y: Number, other: Number, energy: Callable[[int], Number], f: Ratios, x: Number
) -> Number:
    """The A for which A·(f_n(x) − f_n(y)) + C·(f_n(x) − f_n(other)) = E_n f_n(x) at n = 1 and 2."""

    def equation(n: int) -> tuple[Number, Number, Number]:
        here = f(n, x)
        return here - f(n, y), here - f(n, other), energy(n) * here

    (a1, c1, right1), (a2, c2, right2) = equation(1), equation(2)
    return (right1 * c2 - right2 * c1) / (a1 * c2 - a2 * c1)
