"""The input of the Askey-Wilson family. A point is e^{ix}.

q, a₁a₂ and a₃a₄ are always squares, so that every result is rational.
"""

from typing import Any

from flint import fmpq

from miopspec.reference.idqm.askey_wilson import AskeyWilson
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, conjugate, is_real, on_circle
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, tiny
from miopspec.strategies.regions import HALF_ANGLE_EDGES, fractions_between
from miopspec.strategies.samplers.pairs import PAIRS, PairSampler
from miopspec.strategies.samplers.sampler import Needs
from miopspec.strategies.special import SpecialNumbers

DENOMINATORS_OF_ROOT_Q = (*range(2, 8), 10, 24)
ROOTS_BY_BAND = {
    "low": fractions_between(0.14, 0.707, range(2, 11)),
    "middle": fractions_between(0.708, 0.948, (*range(4, 11), 16)),
    "high": fractions_between(0.95, 1, (20, 32, 64)),
    "highest": [fmpq(199, 200)],
    "short": fractions_between(0.6, 1, (3, 4)),
}
"""The values of √q in each band of q."""


class AskeyWilsonSampler(PairSampler):
    family = AskeyWilson
    variants = (
        "positive positive",
        "negative conjugate",
        "conjugate negative",
        "positive negative",
        "conjugate conjugate",
        "negative positive",
        "positive conjugate",
        "negative negative",
        "conjugate positive",
    )
    is_costly = True
    edges = HALF_ANGLE_EDGES
    ends = (1, -1)

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        root_q = _root_near(needs.q) if needs.q else numbers.base(DENOMINATORS_OF_ROOT_Q)
        first, second = needs.variant.split()
        a1, a2 = self._pair(numbers, first, root_q ** (needs.room("I") + needs.margin))
        a3, a4 = self._pair(numbers, second, root_q ** (needs.room("II") + needs.margin))
        return {"a1": a1, "a2": a2, "a3": a3, "a4": a4, "q": needs.q or root_q**2}

    def _pair(self, numbers: Numbers, kind: str, bound: fmpq) -> tuple[Number, Number]:
        mean = numbers.between(0, 1)
        if kind == "conjugate":
            sign, tangent = numbers.one_of((1, -1)), numbers.base(range(2, 6))
            ratio = on_circle(sign * tangent ** numbers.one_of((1, -1)))
        else:
            ratio = numbers.between(mean, 1, also=(1,)) ** numbers.one_of((1, -1))
        scale = -bound * mean if kind == "negative" else bound * mean
        return scale * ratio, scale / ratio

    def base(self, numbers: Numbers, band: str) -> fmpq:
        return numbers.one_of(ROOTS_BY_BAND[band]) ** 2

    def real_partner(self, pin: Number, own: Number, partner: Number) -> Number:
        """The product of the pair stays a square."""
        if pin:
            return pin * own * partner
        return partner if is_real(partner) else own * partner

    def point_at(self, t: fmpq) -> Number:
        return on_circle(t)

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return on_circle(fmpq(numbers.integer(1, 9), numbers.integer(1, 9)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        below = numbers.integer(0, 1)
        return conjugate(self.inside(numbers, system)) if below else numbers.between(-3, 3)

    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        """η = cos x comes within x²/2 of its end, so x itself stays further off."""
        s = numbers.half_as_near().between(-1, 1)
        return on_circle((1 - s) / (1 + s))

    def corners(self) -> dict[str, Recipe]:
        """P_1 is a multiple of S."""
        return {"root": self.zero_of_S, "tiny": tiny("a3", "a4"), "near-one": self._near_one}

    def favourites(self) -> dict[str, Recipe]:
        return {"near-one": self._near_one}

    def _near_one(self, draft: Draft) -> Parameters:
        """Only there does the series keep its digits at high degree."""
        parameters = {"q": fmpq(24, 25) ** 2}
        for first, second in PAIRS:
            mean = draft.numbers.between(fmpq(4, 5), fmpq(9, 10))
            ratio = draft.numbers.between(fmpq(9, 10), 1)
            parameters |= {first: mean * ratio, second: mean / ratio}
        return parameters

    def round(self, draft: Draft) -> Parameters:
        def pair() -> list[Number]:
            k, sign = draft.numbers.integer(1, 4), draft.numbers.one_of((1, -1))
            exponents = k, k + 2 * draft.numbers.integer(0, 2)
            return [sign * draft.system.root_q**e for e in exponents]

        return dict(zip(("a1", "a2", "a3", "a4"), pair() + pair(), strict=True))

    def zero_of_S(self, draft: Draft) -> Parameters:
        """Opposite pairs make b₁ = b₃ = 0, so S vanishes at η = 0."""
        return {"a3": -draft.system.a1, "a4": -draft.system.a2, "x": I}

    def with_zero_of_U_at(self, draft: Draft) -> Number:
        return draft.system.root_q ** draft.numbers.integer(1, max(draft.size - 1, 1)) * draft.x

    def degree_drop(self, draft: Draft) -> Parameters:
        system, (t, gap) = draft.system, draft.degree_gap()
        ratio = draft.numbers.between(system.root_q, 1)
        root, names = (system.root_34, PAIRS[0]) if t == "I" else (system.root_12, PAIRS[1])
        mean = root * system.root_q ** (gap + 1)
        return dict(zip(names, (mean * ratio, mean / ratio), strict=True))


def _root_near(square: fmpq) -> fmpq:
    return fmpq((square.p * square.q).isqrt(), square.q)
