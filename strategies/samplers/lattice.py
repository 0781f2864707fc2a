"""What the five families on a lattice share."""

from collections.abc import Sequence
from typing import Any

from miopspec.oracle.exact.quotient import Quotient
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe
from miopspec.strategies.regions import SITES
from miopspec.strategies.samplers.sampler import Sampler
from miopspec.strategies.special import SpecialNumbers

DENOMINATORS_OF_Q = (*range(2, 11), 24)


class LatticeSampler(Sampler):
    @property
    def zones(self) -> tuple[Sequence[int], Sequence[int]]:
        return (0, 1, 2), (3,)

    def site_within(self, numbers: Numbers, zone: int) -> int:
        first, last = max(SITES[zone], 1), SITES[zone + 1] - 1  # x = 0 has cells of its own
        return numbers.integer(first, min(last, first + numbers.reach // 2 if zone < 3 else last))

    def inside(self, numbers: Numbers, system: Any) -> Number:
        last = system.N or min(numbers.one_of((4, 12, 12, 99)), numbers.reach)
        return system.lattice(numbers.integer(1, last + 1) % (last + 1))  # x = 0 tells least

    def outside(self, numbers: Numbers, system: Any) -> Number:
        if numbers.integer(0, 3) < 3:
            return numbers.between(-4, 8)
        beyond = numbers.integer(1, 4)
        return system.lattice(numbers.one_of((-beyond, system.N + beyond if system.N else -beyond)))

    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        """Every site is a whole number already."""
        return self.inside(numbers, system)


def root_by_choice_of(name: str) -> Recipe:
    """A site at which P_1 vanishes. Its numerator there is linear in this parameter."""

    def recipe(draft: Draft) -> Parameters:
        system = draft.system
        free = system.of(system.parameters | {name: Quotient(VARIABLE)})
        for x in map(system.lattice, range(1, (system.N or 1) + 1)):
            line = free.P_check(1, x).top
            solved = {name: -line[0] / line[1]} if line.degree() == 1 else {}
            if solved and system.of(system.parameters | solved).in_range():
                return solved | {"x": x}
        return {}

    return recipe
