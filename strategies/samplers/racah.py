"""The input of the Racah and q-Racah families, whose lattices end at x = N."""

from flint import fmpq

from miopspec.reference.numbers.balls import power
from miopspec.reference.rdqm.q_racah import QRacah
from miopspec.reference.rdqm.racah import Racah
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, large, tiny
from miopspec.strategies.samplers.lattice import (
    DENOMINATORS_OF_Q,
    LatticeSampler,
    root_by_choice_of,
)
from miopspec.strategies.samplers.sampler import Needs


class RacahSampler(LatticeSampler):
    family = Racah
    is_finite = True

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        d = numbers.above(0, (1, 4, 4, 16))
        c = numbers.between(0, 1 + d)
        margin = c + 2 * needs.room() if needs.admitted else 0
        return {"a": fmpq(-needs.N), "b": numbers.above(needs.N + d + margin), "c": c, "d": d}

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_by_choice_of("c"), "tiny": tiny("c")}

    def favourites(self) -> dict[str, Recipe]:
        return {"large": large(["b", "d"])}

    def singular(self) -> dict[str, Recipe]:
        return {"round": self._round, "degree-drop": self._degree_drop}

    def _round(self, draft: Draft) -> Parameters:
        d = draft.numbers.one_of((fmpq(1), fmpq(1), draft.halves(1, 6)))
        b = draft.system.N + d + draft.halves(1, 16)
        return {"b": b, "c": draft.halves(1, int(2 * d) + 1), "d": d}

    def _degree_drop(self, draft: Draft) -> Parameters:
        system = draft.system
        return {"b": system.c + system.d + 1 - system.a + draft.degree_gap()[1]}


class QRacahSampler(LatticeSampler):
    family = QRacah
    is_finite = True

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        q = needs.q or numbers.base(DENOMINATORS_OF_Q)
        d = numbers.between(0, 1)
        c = numbers.between(q * d, 1)
        margin = c * q ** (2 * needs.room()) if needs.admitted else 1
        b = d * q**needs.N * margin * numbers.between(0, 1)
        return {"a": q**-needs.N, "b": b, "c": c, "d": d, "q": q}

    def completed(self, pins: Parameters) -> Parameters:
        """a is q^−N, so a listed a leaves few choices of q. This one has the highest N."""
        a = pins.get("a")
        if "q" in pins or not (isinstance(a, fmpq) and a > 1):
            return pins
        roots = (power(a, fmpq(-1, N)) for N in range(a.height_bits(), 0, -1))
        return pins | {"q": next(root for root in roots if isinstance(root, fmpq))}

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_by_choice_of("c"), "tiny": tiny("b", "d")}

    def singular(self) -> dict[str, Recipe]:
        return {"round": self._round, "degree-drop": self._degree_drop}

    def _round(self, draft: Draft) -> Parameters:
        system, numbers = draft.system, draft.numbers
        q, k = system.q, numbers.one_of((1, 1, 2, 3))
        b = numbers.one_of((q ** (system.N + k + numbers.integer(1, 16)), system.b * q**k))
        return {"b": b, "c": q ** numbers.integer(1, k), "d": q**k}

    def _degree_drop(self, draft: Draft) -> Parameters:
        system = draft.system
        return {"b": system.c * system.d / system.a * system.q ** (draft.degree_gap()[1] + 1)}
