"""What may be put to a target in the case at hand, and which of its inputs may move."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from miopspec.oracle.floats.inputs import POINT, Input, free_inputs, moved, moves_towards
from miopspec.oracle.query import Query
from miopspec.reference.numbers.quadratic import is_real
from miopspec.strategies.ordinary import ordinary_query

MOST_ORDINARY_DRAWS = 40
"""Pinned parameters leave many draws of the others out of range."""


class Offer(NamedTuple):
    accepts: Callable[[Query], bool]
    pinned: Collection[str] = ()
    """The inputs that must keep their values: parameters by name, and perhaps the point."""
    equal: Sequence[Sequence[str]] = ()
    """Groups of parameters that must stay equal."""
    is_regular: Callable[[Query], bool] = lambda query: True
    """False if a formula divides by zero there, and the run's level does not ask for limits."""

    def movable(self, query: Query) -> list[list[Input]]:
        """The free inputs, in groups that move together."""
        leaders = {name: group[0] for group in self.equal for name in group}
        held = [name for group in self.equal if {*group} & {*self.pinned} for name in group]
        groups: dict[Input, list[Input]] = {}
        for name, part in free_inputs(query, [*self.pinned, *held]):
            groups.setdefault((leaders.get(name, name), part), []).append((name, part))
        if query.system.is_polar and query.point and not is_real(query.point.x or 0):
            groups.pop((POINT, 0), None)  # z stays on its circle
        return [*groups.values()]

    def has_fixed_parameters(self, query: Query) -> bool:
        """Whether nothing can move but the point, if that."""
        return all(name == POINT for group in self.movable(query) for name, _ in group)

    def towards(self, start: Query, end: Query, share: float) -> Query:
        """That share of the way, in the inputs that may move."""
        groups = self.movable(start)
        moves = moves_towards(start, end, [group[0] for group in groups], share)
        return moved(start, {each: moves[group[0]] for group in groups for each in group})

    def ordinary_queries(self, query: Query) -> Iterator[Query]:
        """The same question, with ordinary values for the inputs that may move."""
        for seed in range(MOST_ORDINARY_DRAWS if self.movable(query) else 0):
            drawn = (ordinary_query(query, seed, admissible=each) for each in (False, True))
            reached = (self.towards(query, each, 1.0) for each in drawn)
            if found := next(filter(self.accepts, reached), None):
                yield found
