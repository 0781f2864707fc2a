"""A float target's answers with every input moved a little, and what they show of an error.

Rounding error jumps about from one neighbour to the next. A wrong formula has a *bias*: it stays
wrong by the same amount.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import NamedTuple

from flint import fmpq

from miopspec.harness.run.judge.float_answer import Answer
from miopspec.oracle.floats.conditioning import at
from miopspec.oracle.floats.inputs import Input, moved, site_of
from miopspec.oracle.floats.uncertain import SAFETY, size
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.rdqm.system import Lattice

NEIGHBOURS = 6
FEWEST_NEIGHBOURS = 4
"""That must have an answer, for steadiness to mean anything."""
MANY_NEIGHBOURS = 24
"""For the far move. Total cancellation leaves one of a few values, and often the same one."""
NEAR, FAR, WIDE = 31, 15, 6
"""Sizes of move. One of size k changes each input by a share between 2^−k and twice that."""
SITE_STEPS = (-1, 1, -2, 2, -3, 3)


class Observation(NamedTuple):
    """One number of an answer."""

    given: Number
    truth: Number

    @property
    def error(self) -> Number:
        return self.given - self.truth


class Doubt(NamedTuple):
    """The positions in an answer at which a test has found something."""

    answer: Answer
    positions: set[int]
    around: "Neighbourhood"


@dataclass
class Neighbourhood:
    """Of one answer. A neighbour is asked only when it is needed, and only once."""

    centre: Answer
    _asked: dict[tuple[int, int], Answer | None] = field(default_factory=dict)

    @property
    def finest(self) -> int:
        """The move that changes only the last few bits."""
        return self.centre.target.bits - 4

    def doubt(self, positions: set[int]) -> Doubt | None:
        return Doubt(self.centre, positions, self) if positions else None

    def own(self, k: int) -> Observation:
        return Observation(at(self.centre.numbers or [], k), at(self.centre.problem.truth, k))

    def is_steady(self, k: int, move: int, factor: int, count: int = NEIGHBOURS) -> bool:
        """Whether the mean of the errors is `factor` times their standard deviation."""
        seen = [self.own(k)]
        for observation in self._sound(k, move, count):
            seen.append(observation)
            if not _agree(seen, factor, count):
                return False
        return len(seen) > FEWEST_NEIGHBOURS

    def _sound(self, k: int, move: int, count: int) -> Iterator[Observation]:
        """A neighbour at which the target breaks down says nothing, so another takes its place."""
        found, breakdown = self.observed(k, move), SAFETY * size(self.own(k).error)
        return islice((each for each in found if size(each.error) < breakdown), count)

    def observed(self, k: int, move: int) -> Iterator[Observation]:
        for neighbour in self.answers(move, MANY_NEIGHBOURS):
            if neighbour.numbers is not None:
                # The finest move changes the truth by far less than the error in question.
                problem = (self.centre if move >= self.finest else neighbour).problem
                yield Observation(at(neighbour.numbers, k), at(problem.truth, k))

    def answers(self, move: int, count: int = NEIGHBOURS) -> Iterator[Answer]:
        move, target = min(move, self.finest), self.centre.target
        for j in range(count):
            if (move, j) not in self._asked:
                if (
                    query := next(filter(target.offer.accepts, self._moved(move, j)), None)
                ) is None:
                    return
                self._asked[move, j] = target.attempt(query)
            if neighbour := self._asked[move, j]:
                yield neighbour

    def further_off(self) -> Iterator[Answer]:
        """After a wide move, and on a lattice at another site, so that no rounding stays."""
        accepts = self.centre.target.offer.accepts
        for j, step in enumerate(SITE_STEPS * 3):
            query = next(filter(accepts, self._moved(WIDE, j)), self.centre.query)
            if isinstance(query.system, Lattice) and (site := site_of(query)) is not None:
                query = query.at(query.system.lattice(site + step))
            if query != self.centre.query and (answer := self.centre.elsewhere(query)):
                yield answer

    def _moved(self, move: int, j: int) -> Iterator[Query]:
        """Several tries at the jth neighbour, since a move may leave the range."""
        query, random = self.centre.query, Random(MANY_NEIGHBOURS * move + j)
        groups = self.centre.target.offer.movable(query)
        for _ in range(4 * len(groups)):
            moves: dict[Input, fmpq] = {}
            for group in groups:
                amount = fmpq(random.choice((1, -1)), random.randint(2**move // 2, 2**move))
                moves |= dict.fromkeys(group, amount)
            yield moved(query, moves)


def _agree(seen: list[Observation], factor: int, count: int) -> bool:
    """Whether the errors' mean is `factor` times their spread, absolutely or relatively.

    Where the truth is steep, only the relative error shows a flipped sign. Answers far below the
    truth all have about the same error, so they must agree themselves.
    """
    is_small = 2 * size(seen[0].given) < size(seen[0].truth)
    ways = [[each.given if is_small else each.error for each in seen]]
    if all(each.truth for each in seen):
        ways.append([error / each.truth for error, each in zip(ways[0], seen, strict=True)])
    for errors in ways:
        if not (unit := max(map(size, errors))):
            continue
        scaled = [complex(*map(float, real_and_imaginary(error / unit))) for error in errors]
        mean = sum(scaled) / len(scaled)
        # Divided as if all the neighbours were in, so that no later one can mend a failure.
        if abs(mean) ** 2 > factor**2 * sum(abs(e - mean) ** 2 for e in scaled) / count:
            return True
    return False
