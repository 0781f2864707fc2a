"""How accurate an answer is, beside what rounding its input alone would cost.

With u = 2^−bits and s = |f| + Σ |x_i ∂f/∂x_i| over the free real inputs, the digits lost are
log10(|answer − f| / (u·s)). So no algorithm is blamed for the problem, not even at a root.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import zip_longest
from math import hypot
from typing import NamedTuple

from flint import fmpq

from miopspec.oracle.answers import approximate
from miopspec.oracle.floats.digits import correct_digits, digits_in, digits_of
from miopspec.oracle.floats.inputs import POINT, Input, free_inputs, moved
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS, SAFETY, size
from miopspec.oracle.matching import matched
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.oqm.system import Differential

GUARD_BITS = 24
STEP_BITS = 40
"""Of the difference quotients."""
ZERO = fmpq(0)

Solver = Callable[[Query, int], list[Number]]
"""The true value or coefficients, as rationals that are right to so many bits."""


class Accuracy(NamedTuple):
    lost: float
    correct: float
    """Digits of the worst number in the answer: against |f|, or against s at a root."""
    position: int = 0
    """Of the number that loses most."""


def solve(query: Query, bits: int) -> list[Number]:
    return listed(approximate(replace(query, form=None) if query.form else query, bits))


def true_bits(bits: int) -> int:
    """To which the truth is known, for floats of `bits` bits."""
    return max(bits, STEP_BITS) + GUARD_BITS


class Problem:
    """A query, as floats of `bits` bits meet it. A value is a list of one."""

    def __init__(self, query: Query, bits: int, solver: Solver = solve) -> None:
        self.query, self.bits, self.solver = query, bits, solver
        self.u = fmpq(1, 2**bits)
        self.margin = min(SAFETY * self.u, fmpq(1, 10**FEWEST_DIGITS))
        """An answer within this much of s is simply right."""
        self.truth = solver(query, true_bits(bits))
        self.sizes = [*map(modulus, self.truth)]
        self._sums = self.sizes
        self._unmeasured: list[Input] | None = None

    def scale(self, k: int, enough: fmpq | None = None) -> fmpq:
        """s, or as much of its sum as reaches `enough`: each term takes an evaluation."""
        while enough is None or at(self._sums, k) < enough:
            if self._unmeasured is None:
                self._unmeasured = sorted(free_inputs(self.query), key=self._likely_weight)
            if not self._unmeasured:
                break
            self._add_term(self._unmeasured.pop())
        return fmpq(at(self._sums, k))

    def size(self, k: int) -> fmpq:
        return fmpq(at(self.sizes, k))

    def errors(self, answer: Sequence[Number]) -> list[Number]:
        return [a - f for a, f in zip_longest(answer, self.truth, fillvalue=ZERO)]

    def is_right(self, k: int, error: fmpq) -> bool:
        return bool(error <= self.margin * self.scale(k, error / self.margin))

    def correct_digits(self, k: int, error: fmpq) -> float:
        against = self.size(k)
        if error > self.margin * against and self.is_right(k, against):
            against = self.scale(k) or max(self.sizes)  # rounding the input could make it a root
        return correct_digits(error, against, self.bits)

    def digits_lost(self, k: int, error: fmpq) -> float:
        """Where s is zero, as for a coefficient past the degree, there is nothing to lose."""
        scale = self.scale(k, error / self.u)
        return max(digits_in(error, self.u * scale), 0.0) if scale else 0.0

    def accuracy(self, errors: Sequence[fmpq]) -> Accuracy:
        lost = [self.digits_lost(k, error) for k, error in enumerate(errors)]
        correct = min(self.correct_digits(k, error) for k, error in enumerate(errors))
        return Accuracy(max(lost), correct, lost.index(max(lost)))

    @property
    def all_digits(self) -> float:
        return digits_of(self.bits)

    def _likely_weight(self, moving: Input) -> tuple[bool, fmpq]:
        """The heaviest term comes first, since it is often enough: the point, q, large inputs."""
        name = moving[0]
        return name in (POINT, "q"), size(self.query.system.parameters.get(name, fmpq(1)))

    def _add_term(self, moving: Input) -> None:
        step = fmpq(1, 2**STEP_BITS)
        try:
            near = self.solver(moved(self.query, {moving: step}), STEP_BITS + GUARD_BITS)
        except Undefined:  # the input is singular, and this move stays on a pole
            return
        if self.query.record.gives_zeros:  # whose order, or even number, a move may change
            near = matched(near, self.truth)
        weight = _weight(self.query, moving[0]) / step
        terms = (modulus(change) * weight for change in self.errors(near))
        self._sums = [s + term for s, term in zip_longest(self._sums, terms, fillvalue=ZERO)]


def _weight(query: Query, name: str) -> fmpq:
    """A target may read an input in another form, whose rounding costs this many times more.

    Beside z = ±1 that is η = cos x, and beside g = 0 it is the textbook's α = g − ½.
    """
    system = query.system
    if name == POINT and query.point and system.is_polar:
        eta, z = query.point
        sine = z and modulus(z - eta)
        return max(fmpq(1), modulus(eta) / sine / 2) if sine else fmpq(1)
    if name != POINT and isinstance(system, Differential) and (own := system.parameters[name]):
        return max(fmpq(1), modulus(own - system.half) / modulus(own))
    return fmpq(1)


def modulus(number: Number) -> fmpq:
    """To a double's precision, at any size."""
    if isinstance(number, fmpq):
        return abs(number)
    if not (total := size(number)):
        return total
    shares = (float(part / total) for part in real_and_imaginary(number))
    return total * fmpq(*hypot(*shares).as_integer_ratio())


def listed(result: Number) -> list[Number]:
    return result if isinstance(result, list) else [result]


def at(numbers: Sequence[Number], k: int) -> Number:
    """A coefficient past the last is zero."""
    return numbers[k] if k < len(numbers) else ZERO
