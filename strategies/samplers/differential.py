"""What Laguerre and Jacobi share. The textbooks have α = g − ½ and β = h − ½, and a point is η."""

from collections.abc import Callable

from flint import fmpq

from miopspec.reference.numbers.polynomials import VARIABLE
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe
from miopspec.strategies.samplers.sampler import Needs


def exponent(numbers: Numbers, needs: Needs, lowered_by: str) -> fmpq:
    """g or h. An index of the type that lowers it needs it to be large enough."""
    room = needs.room(lowered_by)
    if needs.in_textbook_range and not room:
        return numbers.above(-HALF, (1, 1, 4))
    return numbers.above(HALF + room, (1, 4, 4, 16))


def root_in_eta(draft: Draft) -> Parameters:
    line = draft.system.P(1, VARIABLE)
    return {"x": -line[0] / line[1]}


def halves(draft: Draft) -> Parameters:
    return {"g": draft.halves(2, 9), "h": draft.halves(2, 9)}


def fixed(**parameters: fmpq | int) -> Recipe:
    return lambda draft: {name: fmpq(value) for name, value in parameters.items()}


def negative_integer(*names: str, negated_by_twist: Callable[[str], str]) -> Recipe:
    """Makes α, β or their sum a negative integer, in P_n or in the P_v that ξ_v is.

    For P_n that is out of range. The twist of ξ_v negates one of them, and only it can get there.
    """

    def recipe(draft: Draft) -> Parameters:
        k = draft.numbers.integer(1, 4) + len(names) - 1
        old: Parameters = draft.system.parameters
        if draft.numbers.integer(0, 1):
            old = {name: draft.numbers.integer(1, 3) + HALF for name in old}
        if not draft.D:
            return old | {names[0]: HALF - k - sum(old[name] - HALF for name in names[1:])}
        negated = negated_by_twist(draft.D[0].type)
        others = [old[name] - HALF for name in names if name != negated] * (len(names) > 1)
        return old | {negated: k + HALF + sum(others)}

    return recipe
