"""A float target's answers with every input moved a little, and what they show of an error."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import NamedTuple, Protocol

from flint import fmpq

from miopspec.oracle.floats.conditioning import Problem, at
from miopspec.oracle.floats.inputs import POINT, free_inputs, moved, site_of
from miopspec.oracle.floats.uncertain import SAFETY, size
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real, real_and_imaginary
from miopspec.reference.rdqm.system import Lattice

NEIGHBOURS = 6
FEWEST_NEIGHBOURS = 4
"""That must have an answer, for steadiness to mean anything."""
MANY_NEIGHBOURS = 24
"""For the last step. Total cancellation leaves one of a few values, and often the same one."""
NEAR, FAR, WIDE, ELSEWHERE = 31, 15, 4, 5
"""A move of 2^−k changes each input by between that and twice that."""
SITE_STEPS = (-3, -2, -1, 1, 2, 3)
"""A move to ELSEWHERE also takes one of these on a lattice."""


class Examined(Protocol):
    """The target, as far as this rule needs it."""

    pinned: Collection[str]
    """The inputs that may not move."""

    def accepts(self, query: Query) -> bool: ...

    def problem(self, query: Query) -> Problem: ...

    def attempt(self, query: Query) -> list[Number] | None:
        """The answer, or None if there is none."""

    def anchor(self, query: Query) -> Query | None: ...

    def scale_of(self, query: Query) -> Number:
        """The constant that brought an answer to the paper's normalisation, if it had to."""

    def may_leave_range(self, query: Query) -> bool: ...

    def fresh_draws(self) -> Iterator[Query]:
        """Others of the same cell."""


class Sample(NamedTuple):
    """One number of an answer."""

    answer: Number
    truth: Number

    @property
    def error(self) -> Number:
        return self.answer - self.truth


@dataclass
class Neighbourhood:
    """Of one answer. A neighbour is asked only when it is needed, and only once."""

    target: Examined
    query: Query
    answer: list[Number]
    problem: Problem
    _asked: dict[tuple[int, int], tuple[Query, list[Number] | None]] = field(default_factory=dict)

    @property
    def finest(self) -> int:
        return self.problem.bits - 4

    def has_wrong_sign(self, k: int) -> bool:
        """Where keeping any digit is luck, a few neighbours must do."""

        def is_negated(sample: Sample) -> bool:
            return bool(size(sample.answer + sample.truth) * SAFETY**2 < size(sample.truth))

        if self.target.pinned or not is_negated(self.own(k)):
            return False
        return sum(map(is_negated, self.samples(FAR, k, MANY_NEIGHBOURS))) >= 2

    def is_steady(self, k: int, move: int, factor: int, count: int = NEIGHBOURS) -> bool:
        samples = [self.own(k)]
        for sample in self.sound(k, move, count):
            samples.append(sample)
            if not _agree(samples, factor, count):
                return False
        return len(samples) > FEWEST_NEIGHBOURS

    def sound(self, k: int, move: int, count: int) -> Iterator[Sample]:
        """A neighbour at which the target breaks down says nothing, so another takes its place."""
        found, breakdown = self.samples(move, k, MANY_NEIGHBOURS), SAFETY * size(self.own(k).error)
        return islice((each for each in found if size(each.error) < breakdown), count)

    def jitters(self, positions: Collection[int]) -> bool:
        """Whether the finest move changes the answer by more than a stable algorithm's would."""
        _, near = next(self.neighbours(self.finest))
        changes = (size(at(near or [], k) - at(self.answer, k)) for k in positions)
        return not all(map(self.problem.is_right, positions, changes))

    def is_isolated(self, k: int) -> bool:
        """The nearest neighbour needs no true value of its own, and mostly settles it."""
        nearest, error = next(self.samples(self.finest, k)), size(self.own(k).error)
        if (
            size(nearest.error) > error / 20
            and size(nearest.answer - self.own(k).answer) > error / 3
        ):
            return False
        return all(SAFETY * size(sample.error) <= error for sample in self.samples(NEAR, k))

    def own(self, k: int) -> Sample:
        return Sample(at(self.answer, k), at(self.problem.truth, k))

    def samples(self, move: int, k: int, count: int = NEIGHBOURS) -> Iterator[Sample]:
        for query, answer in self.neighbours(move, count):
            # The finest move changes the truth by far less than the error in question.
            if sample := self.sample(self.query if move >= self.finest else query, answer, k):
                yield sample

    def sample(self, query: Query, answer: list[Number] | None, k: int) -> Sample | None:
        return answer and Sample(at(answer, k), at(self.target.problem(query).truth, k))  # type: ignore[return-value]

    def neighbours(
        self, move: int, count: int = NEIGHBOURS
    ) -> Iterator[tuple[Query, list[Number] | None]]:
        move = min(move, self.finest)
        for j in range(count):
            if (move, j) not in self._asked:
                candidates = _moved(self.query, self.target.pinned, move, j)
                if (query := next(filter(self.target.accepts, candidates), None)) is None:
                    return
                self._asked[move, j] = query, self.target.attempt(query)
            yield self._asked[move, j]


def _moved(query: Query, pinned: Collection[str], move: int, j: int) -> Iterator[Query]:
    """Several tries at the jth neighbour, since a move may leave the range."""
    inputs, random = free_inputs(query, pinned), Random(MANY_NEIGHBOURS * move + j)
    if query.system.name == "askey_wilson" and query.point and not is_real(query.point.x or 0):
        inputs = [each for each in inputs if each != (POINT, 0)]  # z stays on its circle
    base = "c" if query.system.name == "meixner" else "q"
    for attempt in range(4 * len(inputs)):
        amounts = (random.choice((1, -1)) * random.randint(2**move // 2, 2**move) for _ in inputs)
        moves = {each: fmpq(1, k) for each, k in zip(inputs, amounts, strict=True)}
        if move <= ELSEWHERE:  # a range may be narrow, and near 1 it is 1 − q that matters
            moves = {each: amount / (1 + attempt // 2) for each, amount in moves.items()}
            if (base, 0) in moves:
                moves[base, 0] *= min(1, 2 - 2 * query.system.parameters[base])
        near = moved(query, moves)
        if move == ELSEWHERE and isinstance(near.system, Lattice) and site_of(near) is not None:
            near = near.at(near.system.lattice((site_of(near) or 0) + random.choice(SITE_STEPS)))
        yield near


def _agree(samples: list[Sample], factor: int, count: int, *, relative_only: bool = False) -> bool:
    """Whether the errors' mean is `factor` times their spread, absolutely or relatively.

    Where the truth is steep, only the relative error shows a flipped sign. Answers far below the
    truth all have about the same error, so they must agree themselves.
    """
    is_small = 2 * size(samples[0].answer) < size(samples[0].truth)
    ways = [[sample.answer if is_small else sample.error for sample in samples]]
    if all(sample.truth for sample in samples):
        ways.append([e / sample.truth for e, sample in zip(ways[0], samples, strict=True)])
    for errors in ways[relative_only:]:
        if not (unit := max(map(size, errors))):
            continue
        scaled = [complex(*map(float, real_and_imaginary(error / unit))) for error in errors]
        mean = sum(scaled) / len(scaled)
        # Divided as if all the neighbours were in, so that no later one can mend a failure.
        if abs(mean) ** 2 > factor**2 * sum(abs(e - mean) ** 2 for e in scaled) / count:
            return True
    return False


def is_one_factor(own: Sample, others: Iterable[Sample], least: int, factor: int) -> bool:
    """Not all need agree, since a wide move may leave the region of a fault."""
    alike = (each for each in others if own.truth and each.truth)
    return sum(_agree([own, each], factor, 1, relative_only=True) for each in alike) >= least
