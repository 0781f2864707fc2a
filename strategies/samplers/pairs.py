"""What Wilson and Askey-Wilson share: four parameters in two pairs, each real or conjugate."""

from abc import abstractmethod

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import conjugate, is_real
from miopspec.strategies.recipes import Draft, Parameters, Recipe, at_one_of
from miopspec.strategies.samplers.sampler import IntervalSampler

PAIRS = (("a1", "a2"), ("a3", "a4"))
PARTNERS = {name: other for pair in PAIRS for name, other in (pair, pair[::-1])}


class PairSampler(IntervalSampler):
    """S and U are the factors by which the forms of §3 divide."""

    @property
    @abstractmethod
    def ends(self) -> tuple[int, ...]:
        """Of the physical domain, in the coordinate that the system carries."""

    @abstractmethod
    def round(self, draft: Draft) -> Parameters: ...

    @abstractmethod
    def zero_of_S(self, draft: Draft) -> Parameters: ...

    @abstractmethod
    def with_zero_of_U_at(self, draft: Draft) -> Number:
        """A complex parameter that brings a zero of U to the drawn point."""

    @abstractmethod
    def degree_drop(self, draft: Draft) -> Parameters: ...

    @abstractmethod
    def real_partner(self, pin: Number, own: Number, partner: Number) -> Number:
        """What becomes of the drawn `partner` when a real `pin` replaces the drawn `own`."""

    def with_pins(self, drawn: Parameters, pins: Parameters) -> Parameters:
        """A free partner follows, so that a pair stays conjugate or real."""
        followers = {
            PARTNERS[name]: (
                self.real_partner(pin, drawn[name], drawn[PARTNERS[name]])
                if is_real(pin)
                else conjugate(pin)
            )
            for name, pin in pins.items()
            if name in PARTNERS
        }
        return drawn | followers | pins

    def singular(self) -> dict[str, Recipe]:
        return {
            "round": self.round,
            "equal-pairs": lambda draft: {"a3": draft.system.a1, "a4": draft.system.a2},
            "zero-of-S": self.zero_of_S,
            "zero-of-U": self._zero_of_U,
            "real-zero-of-U": self._real_zero_of_U,
            "domain-end": at_one_of(*self.ends),
            "degree-drop": self.degree_drop,
        }

    def _zero_of_U(self, draft: Draft) -> Parameters:
        a = self.with_zero_of_U_at(draft)
        first, second = draft.numbers.one_of(PAIRS)
        return {first: a, second: conjugate(a)}

    def _real_zero_of_U(self, draft: Draft) -> Parameters:
        """ix = a for Wilson, and e^{ix} = a for Askey-Wilson."""
        return {"x": draft.numbers.one_of(draft.system.shifted(shift_in_use(draft)).a)}


def shift_in_use(draft: Draft) -> int:
    """A multiple of δ at which the forms divide by S or U."""
    size = draft.size
    return size - 1 - 2 * draft.numbers.integer(1, size // 2) if size > 1 else 0
