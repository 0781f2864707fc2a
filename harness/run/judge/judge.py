"""What depends on a target's kind of arithmetic. Each kind has one subclass of `Judge`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from miopspec.harness.run.judge.normalisation import Normalised
from miopspec.harness.run.judge.offer import Offer
from miopspec.oracle.floats.conditioning import Accuracy
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number


class Measured(NamedTuple):
    """The accuracy of one rounded answer."""

    query: Query
    accuracy: Accuracy
    answer: Number | None
    """The number that loses most, as the target gave it."""
    truth: Number


@dataclass
class Judge(ABC):
    """Asks the target and compares its replies, for one case.

    A reply is a number or a list of numbers, in the paper's normalisation.
    """

    target: Normalised
    offer: Offer

    @property
    @abstractmethod
    def measured(self) -> dict[Query, Measured]:
        """The accuracy of each rounded reply so far. It is worked out when first needed."""

    @abstractmethod
    def can_express(self, query: Query) -> bool:
        """Whether the true answer is a number of this arithmetic. Raises if there is none."""

    @abstractmethod
    def ask(self, query: Query, may_crash: bool) -> Number:
        """Raises `Inconclusive` where the arithmetic itself may keep a reply from being given."""

    @abstractmethod
    def truth(self, query: Query) -> Number:
        """What the reply is compared with."""

    @abstractmethod
    def disagreement(self, query: Query, reply: Callable[[], Number]) -> str | None:
        """A sentence that says why the reply is wrong, or None if it is not.

        The reply is asked for only once the query is known to have a true answer.
        """

    @abstractmethod
    def is_conclusive(self, query: Query) -> bool:
        """Whether a reply that is not wrong was close enough to count as a pass."""

    @abstractmethod
    def are_alike(self, query: Query, first: Number, second: Number) -> bool:
        """Whether two replies to one query are the same."""

    @abstractmethod
    def operand(self, query: Query, reply: Number) -> Number:
        """The reply as a term of an identity."""

    @abstractmethod
    def denominator_of_weight(self, own: Callable[[], list[Number]], true: Number) -> Number:
        """The Ξ_D that inner products divide by: the target's own, or the true one."""

    @abstractmethod
    def look_closer(self) -> bool:
        """After an identity has failed: whether it should be tried again, with more care."""

    @abstractmethod
    def may_hide_a_fault(self) -> bool:
        """Whether the replies so far were too coarse for a small fault to show."""

    @abstractmethod
    def affordable(self, query: Query, forms: list[str]) -> list[str]:
        """Those of the forms in which the query is worth asking."""


DISAGREES = "the target disagrees with the reference"
