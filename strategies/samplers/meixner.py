"""The input of the Meixner family."""

from flint import fmpq

from miopspec.reference.rdqm.meixner import Meixner
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, tiny
from miopspec.strategies.samplers.lattice import LatticeSampler, root_by_choice_of
from miopspec.strategies.samplers.sampler import Needs


class MeixnerSampler(LatticeSampler):
    family = Meixner

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        return {"beta": numbers.above(0), "c": numbers.between(0, 1)}

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_by_choice_of("c"), "tiny": tiny("beta")}

    def favourites(self) -> dict[str, Recipe]:
        return {"large": _near_one, "binary-root": _binary_root}

    def singular(self) -> dict[str, Recipe]:
        return {"round": _round}


def _near_one(draft: Draft) -> Parameters:
    """This c makes the mean of the weight large."""
    return {"c": 1 - (1 - draft.system.c) / draft.numbers.one_of((10, 100))}


def _binary_root(draft: Draft) -> Parameters:
    k = fmpq(draft.numbers.integer(1, 4))
    return {"beta": k, "c": HALF, "x": k}


def _round(draft: Draft) -> Parameters:
    return {"beta": draft.halves(1, 8), "c": fmpq(draft.numbers.integer(1, 3), 4)}
