"""One answer of a float target, beside the truth and beside the noise model."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import inf
from typing import Protocol

from flint import fmpq

from miopspec.harness.run.judge.offer import Offer
from miopspec.oracle.floats.conditioning import Problem, at, modulus
from miopspec.oracle.floats.digits import digits_in
from miopspec.oracle.floats.noise import explains
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number


class Examined(Protocol):
    """The target, as far as the rule for floats needs it."""

    offer: Offer

    @property
    def bits(self) -> int: ...

    def problem(self, query: Query) -> Problem: ...

    def attempt(self, query: Query) -> "Answer | None":
        """None if the query may not be sent, or is declined."""

    def can_judge(self, query: Query) -> bool:
        """Whether the query has a true answer, and the target's floats can hold it."""

    def anchor(self, query: Query) -> Query | None: ...

    def scale_of(self, query: Query) -> Number:
        """The constant that brought an answer to the paper's normalisation, if it had to."""

    def may_leave_range(self, query: Query) -> bool:
        """Whether a product of factorials may overflow on the way to the answer."""


@dataclass(eq=False)
class Answer:
    """A *position* is that of one of its numbers: a power of η, or 0 for a value."""

    target: Examined
    query: Query
    numbers: list[Number] | None
    """None for NaN, infinity, an error or a crash."""

    @cached_property
    def problem(self) -> Problem:
        return self.target.problem(self.query)

    @cached_property
    def errors(self) -> list[fmpq]:
        """Without a number, all of the true value is missing."""
        return [*map(modulus, self.problem.errors(self.numbers or []))]

    @cached_property
    def doubtful(self) -> set[int]:
        """The positions whose error is more than the conditioning accounts for."""
        return {k for k, error in enumerate(self.errors) if not self.problem.is_right(k, error)}

    @cached_property
    def blanks(self) -> set[int]:
        """The positions at which it gives nothing, or wrongly gives zero."""
        if self.numbers is None:
            return {*range(len(self.errors))}
        return {k for k in self.doubtful if not at(self.numbers, k)}

    @cached_property
    def digits(self) -> float:
        """The correct digits of its worst number. One that is always zero has none to lose."""
        return 0.0 if self.numbers is None else max(-self.distance, 0.0)

    @cached_property
    def distance(self) -> float:
        """The logarithm of its worst relative error, which still grows once no digit is left."""
        each = (self._distance(k) for k, error in enumerate(self.errors) if error)
        return max([-self.problem.all_digits, *each])

    def _distance(self, k: int) -> float:
        problem, given = self.problem, modulus(at(self.numbers or [], k))
        if not (size := problem.size(k)) and problem.scale(k):  # it vanishes by a coincidence
            size = max([problem.scale(k), *problem.sizes])
        elif 0 < 10 * given < size:  # its error would stay at 100%, however far it sinks
            size = given
        return digits_in(self.errors[k], size) if size else -inf

    def is_within_noise(self, positions: Iterable[int], breadth: Breadth = Breadth.ANY) -> bool:
        """Whether rounding in one of the modelled algorithms could make these errors."""
        return self.noise_reaches({k: self.errors[k] for k in positions}, breadth)

    def may_be_frozen_noise(self, positions: Iterable[int]) -> bool:
        """As `is_within_noise`, of a steady error.

        Under fixed parameters, coefficients that are worked out first are always rounded alike.
        """
        is_fixed = self.target.offer.has_fixed_parameters(self.query)
        return self.is_within_noise(positions, Breadth.EXPANDED if is_fixed else Breadth.ANY)

    def noise_reaches(self, errors: dict[int, fmpq], breadth: Breadth) -> bool:
        """It does wherever the model has no bound."""
        query, bits, problem = self.query, self.target.bits, self.problem
        if not errors or explains(query, bits, breadth, errors) is not False:
            return True
        anchor = self.target.anchor(query)
        if anchor is None or not all(map(problem.size, errors)):
            return False
        # The error may be the anchor's, and an anchor with no digit left makes any ratio.
        share = min(max(error / problem.size(k) for k, error in errors.items()), fmpq(1))
        error = share * self.target.problem(anchor).size(0)
        return explains(anchor, bits, breadth, {0: error}) is not False

    def elsewhere(self, query: Query) -> "Answer | None":
        """The same target's answer to another query, if it may be asked and can be judged."""
        target = self.target
        is_fair = target.offer.accepts(query) and target.can_judge(query)
        return target.attempt(query) if is_fair and target.problem(query).truth else None

    def at_ordinary_input(self, count: int, keeping: Iterable[str] = ()) -> Iterator["Answer"]:
        """The answers to the same question at moderate, generic parameters and points."""
        offer = self.target.offer
        drawn = offer._replace(pinned=[*offer.pinned, *keeping]).ordinary_queries(self.query)
        return filter(None, map(self.elsewhere, islice(drawn, count)))
