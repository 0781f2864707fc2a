"""For each family, how to construct parameters in range, and points."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from flint import fmpq

from miopspec.oracle.nodes import on_circle
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, conjugate
from miopspec.reference.system import Indices
from miopspec.strategies.numbers import Numbers

Parameters = dict[str, Number]
HALF = fmpq(1, 2)
DENOMINATORS_OF_Q = (*range(2, 11), 24)
DENOMINATORS_OF_ROOT_Q = (*range(2, 8), 10, 24)


@dataclass(frozen=True)
class Needs:
    variant: str
    N: int
    """For a finite system."""
    admitted: Indices = ()
    """Indices that must be admissible."""
    q: fmpq | None = None
    """Drawn, if None."""

    def room(self, t: str = "I") -> int:
        """One more than the highest admitted degree of a type; 0 without one."""
        return max((d + 1 for d, kind in self.admitted if kind == t), default=0)

    @property
    def margin(self) -> int:
        """Half-steps beyond `room` that keep the zeros of Ξ_D out of the strip |Im x| ≤ |γ|/2."""
        return len(self.admitted) * (3 if "conjugate" in self.variant else 1)


class Sampler(ABC):
    variants: ClassVar[tuple[str, ...]] = ("",)
    """The signs and kinds of parameter that the family allows. One with "conjugate" is complex."""
    is_finite: ClassVar[bool] = False
    is_costly: ClassVar[bool] = False
    """Whether its exact numbers grow so long that a high degree takes many seconds."""

    @abstractmethod
    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters: ...

    @abstractmethod
    def inside(self, numbers: Numbers, system: Any) -> Number:
        """A physical point."""

    @abstractmethod
    def outside(self, numbers: Numbers, system: Any) -> Number:
        """A point off the physical domain, at which η is real."""

    def complex_point(self, numbers: Numbers) -> Number:
        return numbers.between(-2, 2) + I * numbers.between(-2, 2)


class LatticeSampler(Sampler):
    def inside(self, numbers: Numbers, system: Any) -> Number:
        last = system.N or min(numbers.one_of((4, 12, 12, 99)), numbers.reach)
        return system.lattice(numbers.integer(1, last + 1) % (last + 1))  # x = 0 tells least

    def outside(self, numbers: Numbers, system: Any) -> Number:
        if numbers.integer(0, 3) < 3:
            return numbers.between(-4, 8)
        beyond = numbers.integer(1, 4)
        return system.lattice(numbers.one_of((-beyond, system.N + beyond if system.N else -beyond)))


class MeixnerSampler(LatticeSampler):
    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        return {"beta": numbers.above(0), "c": numbers.between(0, 1)}


class LittleQLaguerreSampler(LatticeSampler):
    variants: ClassVar[tuple[str, ...]] = ("a<1", "a>1")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        q = needs.q or numbers.base(DENOMINATORS_OF_Q)
        if "a>1" in needs.variant and not needs.admitted:
            return {"a": numbers.between(1, 1 / q), "q": q}
        return {"a": numbers.between(0, 1) * q ** max(needs.room() - 1, 0), "q": q}


class LittleQJacobiSampler(LittleQLaguerreSampler):
    variants = ("a<1 b<1", "a<1 b<0", "a>1 b>1", "a>1 b<0", "a<1 b>1", "a>1 b<1")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        parameters = super().parameters(numbers, needs)
        if "b<0" in needs.variant:
            return parameters | {"b": -numbers.above(0)}
        ends = (1, 1 / parameters["q"]) if "b>1" in needs.variant else (0, 1)
        return parameters | {"b": numbers.between(*ends)}


class RacahSampler(LatticeSampler):
    is_finite = True

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        d = numbers.above(0, (1, 4, 4, 16))
        c = numbers.between(0, 1 + d)
        margin = c + 2 * needs.room() if needs.admitted else 0
        return {"a": fmpq(-needs.N), "b": numbers.above(needs.N + d + margin), "c": c, "d": d}


class QRacahSampler(LatticeSampler):
    is_finite = True

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        q = needs.q or numbers.base(DENOMINATORS_OF_Q)
        d = numbers.between(0, 1)
        c = numbers.between(q * d, 1)
        margin = c * q ** (2 * needs.room()) if needs.admitted else 1
        b = d * q**needs.N * margin * numbers.between(0, 1)
        return {"a": q**-needs.N, "b": b, "c": c, "d": d, "q": q}


class WilsonSampler(Sampler):
    variants = ("real real", "conjugate real", "real conjugate", "conjugate conjugate")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        first, second = needs.variant.split()
        margin = needs.margin
        a1, a2 = self._pair(numbers, first, HALF * (needs.room("I") + margin))
        a3, a4 = self._pair(numbers, second, HALF * (needs.room("II") + margin))
        return {"a1": a1, "a2": a2, "a3": a3, "a4": a4}

    def _pair(self, numbers: Numbers, kind: str, low: fmpq) -> tuple[Number, Number]:
        spans = (1, 4, 4, 16)
        if kind == "real":
            return numbers.above(low, spans), numbers.above(low, spans)
        imaginary = numbers.above(0, (1,) if low else spans)  # a large one is rarely admissible
        a = numbers.above(low, spans) + I * numbers.one_of((1, -1)) * imaginary
        return a, conjugate(a)

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return I * numbers.simple(numbers.one_of((2, 6, 20)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return -I * numbers.simple(6) if numbers.integer(0, 1) else numbers.between(-4, 4)


class AskeyWilsonSampler(Sampler):
    """q, a₁a₂ and a₃a₄ are squares, so every result is rational."""

    is_costly = True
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

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        root_q = _root_near(needs.q) if needs.q else numbers.base(DENOMINATORS_OF_ROOT_Q)
        margin, (first, second) = needs.margin, needs.variant.split()
        a1, a2 = self._pair(numbers, first, root_q ** (needs.room("I") + margin))
        a3, a4 = self._pair(numbers, second, root_q ** (needs.room("II") + margin))
        return {"a1": a1, "a2": a2, "a3": a3, "a4": a4, "q": needs.q or root_q**2}

    def _pair(self, numbers: Numbers, kind: str, bound: fmpq) -> tuple[Number, Number]:
        mean = numbers.between(0, 1)
        if kind == "conjugate":
            ratio = on_circle(
                numbers.one_of((1, -1)) * numbers.base(range(2, 6)) ** numbers.one_of((1, -1))
            )
        else:
            ratio = numbers.between(mean, 1) ** numbers.one_of((1, -1))
        scale = -bound * mean if kind == "negative" else bound * mean
        return scale * ratio, scale / ratio

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return on_circle(fmpq(numbers.integer(1, 9), numbers.integer(1, 9)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        below = numbers.integer(0, 1)
        return conjugate(self.inside(numbers, system)) if below else numbers.between(-3, 3)


class LaguerreSampler(Sampler):
    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        return {"g": numbers.above(HALF + needs.room("II"), (1, 4, 4, 16))}

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return numbers.simple(numbers.one_of((2, 8, 40)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return -self.inside(numbers, system)


class JacobiSampler(LaguerreSampler):
    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        g = super().parameters(numbers, needs)
        return g | {"h": numbers.above(HALF + needs.room("I"), (1, 4, 4, 16))}

    def inside(self, numbers: Numbers, system: Any) -> Number:
        bottom = numbers.integer(2, 20)
        return fmpq(numbers.integer(0, bottom - 1), bottom) * numbers.one_of((1, -1))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return (1 + numbers.simple(3)) * numbers.one_of((1, -1))


def _root_near(square: fmpq) -> fmpq:
    return fmpq((square.p * square.q).isqrt(), square.q)


SAMPLERS: dict[str, Sampler] = {
    "meixner": MeixnerSampler(),
    "little_q_laguerre": LittleQLaguerreSampler(),
    "little_q_jacobi": LittleQJacobiSampler(),
    "racah": RacahSampler(),
    "q_racah": QRacahSampler(),
    "wilson": WilsonSampler(),
    "askey_wilson": AskeyWilsonSampler(),
    "laguerre": LaguerreSampler(),
    "jacobi": JacobiSampler(),
}
