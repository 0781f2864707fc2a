"""What the formulas ask of a number, and a base for numbers built from other numbers."""

from typing import Any, TypeAlias

Number: TypeAlias = Any
"""Anything with + − × ÷ and integer powers. Kinds mix within one formula (rational parameters,
a polynomial point), so no single type variable describes it."""


class Composite:
    """Derives every operator from `+`, `*`, negation and `inverse`.

    Composites nest. Of two operands, the one of higher `rank` treats the other as a scalar.
    """

    __slots__ = ()
    rank: int

    def __add__(self, other: Number) -> Number:
        raise NotImplementedError

    def __mul__(self, other: Number) -> Number:
        raise NotImplementedError

    def __neg__(self) -> Number:
        return self * -1

    def inverse(self) -> Number:
        raise NotImplementedError

    def __radd__(self, other: Number) -> Number:
        return self + other

    def __rmul__(self, other: Number) -> Number:
        return self * other

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __rtruediv__(self, other: Number) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent == 0:
            return self * 0 + 1
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half


def rank(number: Number) -> int:
    return getattr(number, "rank", 0)
