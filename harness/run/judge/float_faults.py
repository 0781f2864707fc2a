"""Whether a float target's error is a fault or its own rounding. spec/verdict.md has the rule.

The target itself tells: with every input moved a little, rounding error jumps about, while a wrong
formula stays wrong by the same amount.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice

from flint import fmpq

from miopspec.harness.run.judge.neighbourhood import (
    ELSEWHERE,
    FAR,
    MANY_NEIGHBOURS,
    NEAR,
    WIDE,
    Examined,
    Neighbourhood,
    is_one_factor,
)
from miopspec.oracle.floats.conditioning import at, modulus
from miopspec.oracle.floats.exponents import is_swamped, may_absorb
from miopspec.oracle.floats.noise import explains, overflows
from miopspec.oracle.floats.routes import Breadth, has_zero_pivot
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS, SAFETY, size
from miopspec.oracle.nodes import nodes
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.strategies.cases import simpler_queries

FRESH_DRAWS, RECURRENCES = 6, 2
MOST_SIMPLER_CASES = 60
SMALL_DEGREE = 3
"""Up to here no algorithm has room to lose digits that the noise model keeps."""


@dataclass
class Inquiry:
    """Into one answer. Positions are those of its numbers: powers of η, or 0 for a value."""

    target: Examined
    query: Query
    answer: list[Number] | None
    """None for NaN, infinity, an error or a crash."""

    def __post_init__(self) -> None:
        self.problem = problem = self.target.problem(self.query)
        errors = enumerate(map(modulus, problem.errors(self.answer or [])))
        self.errors = {k: error for k, error in errors if not problem.is_right(k, error)}
        self.around = Neighbourhood(self.target, self.query, self.answer or [], problem)
        self._firmly = 10**5 if self.query.wants_coefficients else 10**4
        """A steadiness that the rounding of what never moves does not reach."""

    def fault(self) -> str | None:
        """What shows it to be one."""
        if self.answer is None:
            sizes = self.problem.sizes
            return self._breakdown(sizes.index(max(sizes)))
        structural = {k for k in self.errors if not self.problem.scale(k)}
        if structural and self._is_beyond_noise(structural, Breadth.ANY):
            return "rounding does not explain a term that should be zero"
        zeros = {k for k in self.errors if not at(self.answer, k)}
        if zeros and (fault := self._breakdown(max(zeros, key=self.errors.__getitem__))):
            return fault
        positions = self.errors.keys() - structural - zeros
        return self._wrong_number(positions) if positions else None

    def _wrong_number(self, positions: set[int]) -> str | None:
        junk = {k for k in positions if self._digits(k) < FEWEST_DIGITS}
        if not any(self.around.samples(self.around.finest, min(positions))):
            if self._is_beyond_noise(positions - junk, Breadth.ANY, SAFETY):
                return "rounding does not explain the error"
        elif fault := self._by_neighbours(positions):
            return fault
        if self._is_junk(junk) and self._sets_in_at_once():
            return "under three digits are correct, and rounding does not explain that"
        return None

    def _is_junk(self, positions: set[int]) -> bool:
        breadth = Breadth.ANY if self.query.wants_coefficients else Breadth.DIRECT
        return self._is_beyond_noise(positions, breadth, SAFETY)

    def _sets_in_at_once(self) -> bool:
        """An algorithm that the model lacks loses its digits by degrees, as simpler cases show."""
        pending, seen = [*simpler_queries(self.query)], {self.query}
        while pending and len(seen) <= MOST_SIMPLER_CASES:
            if (query := pending.pop(0)) in seen:
                continue
            seen.add(query)
            if not (each := self._inquiry(query)):
                continue
            if lost := {k for k in each.errors if each._digits(k) < FEWEST_DIGITS}:
                if not each._is_junk(lost):
                    return False
                pending[:0] = simpler_queries(query)
            elif each._is_beyond_noise(each.errors, Breadth.USUAL, fmpq(1, 10)):
                return False
        return True

    def _digits(self, k: int) -> float:
        return self.problem.correct_digits(k, self.errors[k])

    def _by_neighbours(self, positions: set[int]) -> str | None:
        positions = {k for k in positions if not self._is_shift_of_eta(k)}
        if is_swamped(self.query, self.problem.bits):  # then the error may be any steady one
            positions = {k for k in positions if self._is_beyond_noise([k], Breadth.ANY)}
        if any(map(self.around.has_wrong_sign, positions)):
            return "the sign stays wrong when the input moves, so it is not rounding"
        frozen = {k for k in positions if self.around.is_steady(k, self.around.finest, 10)}
        steady = {k for k in frozen if self.around.is_steady(k, NEAR, 100)}
        steady = {k for k in steady if self.around.is_steady(k, FAR, 10, MANY_NEIGHBOURS)}
        if steady and (not self._may_be_frozen(steady) or self._is_fault_though_frozen(steady)):
            return "the error stays the same when the input moves, so it is not rounding"
        if self._is_beyond_noise(filter(self.around.is_isolated, positions), Breadth.USUAL):
            return "the error vanishes as soon as the input moves"
        if self._loses_precision(frozen):
            others = (self._inquiry(query) for query in self.target.fresh_draws())
            again = (
                each._loses_precision(None) for each in islice(filter(None, others), FRESH_DRAWS)
            )
            if len([*islice(filter(None, again), RECURRENCES)]) == RECURRENCES:
                return f"it keeps losing digits that rounding to {self.problem.bits} bits would not"
        return None

    def _is_shift_of_eta(self, k: int) -> bool:
        """Interpolation rounds its nodes alike each time, which mixes in the next coefficient."""
        return bool(self.errors[k] <= self.problem.margin * self.problem.size(k + 1))

    def _loses_precision(self, frozen: set[int] | None) -> bool:
        positions = {k for k in self.errors if at(self.answer or [], k) and self.problem.scale(k)}
        if frozen is None:
            frozen = {k for k in positions if self.around.is_steady(k, self.around.finest, 10)}
        if self._is_beyond_noise(frozen, Breadth.ANY):
            return True
        is_small = self.query.degree + self.query.M <= SMALL_DEGREE
        return is_small and self._is_beyond_noise(positions, Breadth.ANY, SAFETY)

    def _may_be_frozen(self, steady: set[int]) -> bool:
        """Whether honest rounding could be steady here."""
        if self.target.pinned or may_absorb(self.query, self.problem.bits, FAR):
            return True
        sound = ([*self.around.sound(k, FAR, MANY_NEIGHBOURS)] for k in steady)
        if min(map(len, sound)) < MANY_NEIGHBOURS:
            return True  # on the edge of a breakdown, only the last bit may be left
        if self.query.wants_coefficients and self.around.jitters(self.errors):
            return True  # as from a fixed matrix of nodes
        if self.target.may_leave_range(self.query):  # a term's denominator may be infinite
            return True
        # Nodes, n and lattice sites never move, and lgamma magnifies their rounding.
        if not any(self.around.is_steady(k, NEAR, self._firmly) for k in steady):
            return True
        if not any(self.around.is_steady(k, FAR, 100) for k in steady):
            return True  # the last bits of an absorbed term have begun to change
        # Where a target's own scale jumps about, both ends of the ratio may be the same junk.
        around = (query for query, _ in self.around.neighbours(self.around.finest))
        scales = [self.target.scale_of(query) for query in (self.query, *around)]
        return any(size(scale / scales[0] - 1) * 100 > 1 for scale in scales if scale)

    def _is_fault_though_frozen(self, steady: set[int]) -> bool:
        """No rounding is wrong by one and the same factor at input far apart."""
        if self._is_beyond_noise(steady, Breadth.ANY):
            return True
        if self.query.wants_coefficients and self.around.jitters(self.errors):
            return False  # among so many errors, one may hardly depend on the input
        if not self.target.pinned:
            closely, least = self._firmly // 30, SAFETY * self.problem.margin
            moves = {
                k: WIDE if self.around.is_steady(k, NEAR, self._firmly) else ELSEWHERE
                for k in steady
            }
            return any(
                is_one_factor(self.around.own(k), self.around.sound(k, move, 12), 4, closely)
                for k, move in moves.items()
                if self.errors[k] > least * self.problem.size(k)
            )
        if self.query.point is None:
            return False
        others = (self.query.at(x) for x in nodes(self.query.system, 3)[1:])
        samples = [self.around.sample(query, self.target.attempt(query), 0) for query in others]
        is_large = self.errors[0] > SAFETY * self.problem.margin * self.problem.scale(0)
        return is_large and is_one_factor(self.around.own(0), [*filter(None, samples)], 2, 100)

    def _breakdown(self, k: int) -> str | None:
        """Underflow and total cancellation are steady too, so only the noise model can tell."""
        if self.target.may_leave_range(self.query):
            return None
        around = [at(answer or [], k) for _, answer in self.around.neighbours(FAR)]
        persists = bool(around) and not any(around)
        whole = {k: max(self.problem.size(k), SAFETY * self.problem.margin * self.problem.scale(k))}
        if self._explains(whole, Breadth.PLAIN if persists else Breadth.USUAL) is not False:
            return None
        if overflows(self.query, self.problem.bits) or has_zero_pivot(self.query):
            return None
        return "neither rounding nor overflow explains that"

    def _inquiry(self, drawn: Query) -> "Inquiry | None":
        query = replace(drawn, form=self.query.form)
        answer = self.target.attempt(query)
        return None if answer is None else Inquiry(self.target, query, answer)

    # The noise model

    def _is_beyond_noise(self, positions: Iterable[int], breadth: Breadth, by: Number = 1) -> bool:
        errors = {k: self.errors[k] / by for k in positions}
        return bool(errors) and self._explains(errors, breadth) is False

    def _explains(self, errors: dict[int, fmpq], breadth: Breadth) -> bool | None:
        found = explains(self.query, self.problem.bits, breadth, errors)
        if found is False and (anchor := self.target.anchor(self.query)):
            shares = [e / self.problem.size(k) for k, e in errors.items() if self.problem.size(k)]
            if len(shares) == len(errors):  # an anchor with no digit left makes any ratio
                error = min(max(shares), fmpq(1)) * self.target.problem(anchor).size(0)
                return explains(anchor, self.problem.bits, breadth, {0: error})
        return found
