"""What a target is, and the ways in which it can fail to give a number."""

from typing import Protocol

from msgspec import Struct

from miopspec.harness.protocol.messages import Hello
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number


class Target(Protocol):
    hello: Hello

    @property
    def has_given_up(self) -> bool:
        """Whether it broke down so often that the run should end."""

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        """A number, or a list of coefficients. A crash that is expected does not count."""

    def close(self) -> None:
        """A later request starts a fresh process."""


class Declined(Exception):
    """It replied `unsupported`."""


class DeclinedRequest(Struct):
    """An example for the report."""

    request: str
    stderr: str


class BadReply(Exception):
    """It replied with an `error`, or with something that is not the number asked for."""


class Broken(Exception):
    """It hung, crashed or left the protocol, and had to be stopped."""

    def __init__(self, cause: str, *, timed_out: bool = False) -> None:
        super().__init__(cause)
        self.timed_out = timed_out
        self.stderr = ""


class DidNotStart(Exception):
    """It never gave a valid `hello`."""


class Unreadable(Exception):
    """We cannot make a number of its answer. That is no fault of its, so there is no verdict."""
