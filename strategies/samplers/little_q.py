"""The input of the little q-Laguerre and little q-Jacobi families."""

from typing import ClassVar

from miopspec.reference.rdqm.little_q import LittleQJacobi, LittleQLaguerre
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, tiny
from miopspec.strategies.samplers.lattice import (
    DENOMINATORS_OF_Q,
    LatticeSampler,
    root_by_choice_of,
)
from miopspec.strategies.samplers.sampler import Needs


class LittleQLaguerreSampler(LatticeSampler):
    family = LittleQLaguerre
    variants: ClassVar[tuple[str, ...]] = ("a<1", "a>1")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        return _a_and_q(numbers, needs)

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_by_choice_of("a"), "tiny": tiny("a")}

    def singular(self) -> dict[str, Recipe]:
        return {"round": _round}


class LittleQJacobiSampler(LatticeSampler):
    family = LittleQJacobi
    variants = ("a<1 b<1", "a<1 b<0", "a>1 b>1", "a>1 b<0", "a<1 b>1", "a>1 b<1")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        parameters = _a_and_q(numbers, needs)
        if "b<0" in needs.variant:
            return parameters | {"b": -numbers.above(0)}
        low, high = (1, 1 / parameters["q"]) if "b>1" in needs.variant else (0, 1)
        return parameters | {"b": numbers.between(low, high, also=(1, 0))}

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_by_choice_of("a"), "tiny": tiny("a", "b")}

    def singular(self) -> dict[str, Recipe]:
        return {"round": _round, "degree-drop": _degree_drop}


def _a_and_q(numbers: Numbers, needs: Needs) -> Parameters:
    q = needs.q or numbers.base(DENOMINATORS_OF_Q)
    if "a>1" in needs.variant and not needs.admitted:
        return {"a": numbers.between(1, 1 / q, also=(1,)), "q": q}
    return {"a": numbers.between(0, 1) * q ** max(needs.room() - 1, 0), "q": q}


def _round(draft: Draft) -> Parameters:
    q, numbers = draft.system.q, draft.numbers
    a = q ** numbers.integer(0, 6)
    return {"a": a, "b": numbers.one_of((1, -1, 0)) * q ** numbers.integer(0, 3)}


def _degree_drop(draft: Draft) -> Parameters:
    b = draft.numbers.between(0, 1)
    return {"a": b * draft.system.q ** (draft.degree_gap()[1] + 1), "b": b}
