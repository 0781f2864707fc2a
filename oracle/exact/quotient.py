"""Rational functions: python-flint has polynomials, but their `/` raises unless it is exact."""

from miopspec.reference.numbers.composite import FUNCTION_RANK, Composite, Number


class Quotient(Composite):
    """top/bottom without a common factor, for flint polynomials in one or several variables."""

    __slots__ = ("bottom", "top")
    rank = FUNCTION_RANK

    def __init__(self, top: Number, bottom: Number = None) -> None:
        self.top = top
        self.bottom = top**0 if bottom is None else bottom

    def plus(self, other: Number) -> Number:
        if not isinstance(other, Quotient):
            return Quotient(self.top + other * self.bottom, self.bottom)
        shared = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / shared, other.bottom / shared
        top = self.top * theirs + other.top * mine
        cancelled = top.gcd(shared)
        return Quotient(top / cancelled, mine * (other.bottom / cancelled))

    def times(self, other: Number) -> Number:
        if not isinstance(other, Quotient):
            return Quotient(self.top * other, self.bottom if other else None)
        first, second = self.top.gcd(other.bottom), other.top.gcd(self.bottom)
        return Quotient(
            (self.top / first) * (other.top / second),
            (self.bottom / second) * (other.bottom / first),
        )

    def inverse(self) -> Number:
        if not self:
            raise ZeroDivisionError("division by the zero function")
        scale = self.top.leading_coefficient()
        return Quotient(self.bottom / scale, self.top / scale)

    def __bool__(self) -> bool:
        return bool(self.top)

    def __eq__(self, other: object) -> bool:
        return not self - other

    def __repr__(self) -> str:
        return f"({self.top})/({self.bottom})"
