"""The input of the Wilson family. A point is ix."""

from typing import Any

from flint import fmpq

from miopspec.reference.idqm.wilson import Wilson
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, conjugate, real_and_imaginary
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, large, tiny
from miopspec.strategies.samplers.pairs import PAIRS, PairSampler, shift_in_use
from miopspec.strategies.samplers.sampler import Needs
from miopspec.strategies.special import SpecialNumbers


class WilsonSampler(PairSampler):
    family = Wilson
    variants = ("real real", "conjugate real", "real conjugate", "conjugate conjugate")
    edges = ("1/10000", "1/50", "1", "5", "20", "100", "1000")
    ends = (0,)

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        first, second = needs.variant.split()
        a1, a2 = self._pair(numbers, first, HALF * (needs.room("I") + needs.margin))
        a3, a4 = self._pair(numbers, second, HALF * (needs.room("II") + needs.margin))
        return {"a1": a1, "a2": a2, "a3": a3, "a4": a4}

    def _pair(self, numbers: Numbers, kind: str, low: fmpq) -> tuple[Number, Number]:
        spans = (1, 4, 4, 16)
        if kind == "real":
            return numbers.above(low, spans), numbers.above(low, spans)
        imaginary = numbers.above(0, (1,) if low else spans)  # a large one is rarely admissible
        a = numbers.above(low, spans) + I * numbers.one_of((1, -1)) * imaginary
        return a, conjugate(a)

    def real_partner(self, pin: Number, own: Number, partner: Number) -> Number:
        return real_and_imaginary(partner)[0]

    def point_at(self, t: fmpq) -> Number:
        return I * t

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return I * numbers.simple(numbers.one_of((2, 6, 20)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return -I * numbers.simple(6) if numbers.integer(0, 1) else numbers.between(-4, 4)

    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        return I * numbers.above(0)

    def corners(self) -> dict[str, Recipe]:
        """P_1 is a multiple of S."""
        return {"root": self.zero_of_S, "tiny": tiny("a1", "a2", "a3", "a4", "x")}

    def favourites(self) -> dict[str, Recipe]:
        return {"large": large(*PAIRS)}

    def round(self, draft: Draft) -> Parameters:
        step = draft.numbers.one_of((1, 2))
        return {name: step * draft.halves(1, 6) for name in self.family.parameter_names}

    def zero_of_S(self, draft: Draft) -> Parameters:
        """With the pairs (a, b) and (a, b), S vanishes at η = ab."""
        half = HALF * shift_in_use(draft)
        a, ratio = abs(half) + draft.numbers.above(0, (2,)), draft.numbers.between(1, 2)
        pair = a - half, a * ratio**2 - half
        return dict(zip(("a1", "a2", "a3", "a4"), pair * 2, strict=True)) | {"x": I * a * ratio}

    def with_zero_of_U_at(self, draft: Draft) -> Number:
        return draft.halves(1, max(draft.size - 1, 1)) + draft.x

    def degree_drop(self, draft: Draft) -> Parameters:
        (t, gap), split = draft.degree_gap(), draft.numbers.between(0, 1)
        other, names = ("II", PAIRS[0]) if t == "I" else ("I", PAIRS[1])
        total = sum(draft.system.pair(other))
        return dict(zip(names, (total + gap + split, 1 - split), strict=True))
