"""A Python target, which `harness/host` calls for us. This is the suite's side of that talk."""

from collections.abc import Callable
from typing import Any

from flint import fmpq

from miopspec.harness.protocol.child import Channel
from miopspec.harness.protocol.messages import read_written
from miopspec.harness.protocol.program import SHOWN, Program
from miopspec.harness.protocol.target import BadReply, Broken, Declined, Unreadable
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.conversion import dyadic
from miopspec.oracle.reading.numerals import Numeral, abridged, read_real
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I
from miopspec.spec.limits import MOST_COEFFICIENTS

OWN_ENVIRONMENT = "If it is in an environment of your own, name that one's Python with --python"


class Hosted(Program):
    """A subclass says what to load, and with which arguments to call it."""

    variables: tuple[str, ...] = ("eta", "η")
    """What the variable of a polynomial that it returns may be called."""

    def __init__(self, name: str, open_channel: Callable[[], Channel], timeout: float) -> None:
        self._name = name
        super().__init__(open_channel, timeout)

    def _load(self, message: dict[str, Any]) -> dict[str, Any]:
        reply = self._exchange(message)
        if "error" in reply:
            advice = f". {OWN_ENVIRONMENT}" if reply.get("is_missing") else ""
            raise Broken(f"cannot load {self._name}: {abridged(reply['error'], 3 * SHOWN)}{advice}")
        return reply

    def _call(self, query: Query, keywords: dict[str, Any], method: str = "") -> dict[str, Any]:
        """What it returned, as `host/answers.py` writes that."""
        bits = self.hello.float_bits
        reply = self._request(
            {
                "method": method,
                "keywords": keywords,
                "in_floats": bits is not None and bits <= DOUBLE_BITS,
                "wants_list": self._wants_list(query),
            }
        )
        if "unsupported" in reply:
            raise Declined(abridged(reply["unsupported"], SHOWN))
        if "error" in reply:
            reason = abridged(reply["error"], SHOWN)
            raise BadReply(f"it reported an error on valid input: {reason}")
        if "unreadable" in reply:
            reason = abridged(reply["unreadable"], SHOWN)
            raise self._unreadable(reply, reason) if "type" in reply else Unreadable(reason)
        return reply

    def _wants_list(self, query: Query) -> bool:
        return query.wants_list

    def _result(self, query: Query, reply: dict[str, Any]) -> Number:
        try:
            found = [*map(_number, reply["list"] if "list" in reply else [reply["number"]])]
        except InvalidInput as error:
            raise BadReply(f"wrong value: {error}") from None
        if len(found) > MOST_COEFFICIENTS and query.wants_coefficients:
            raise BadReply(f"its reply is past the limit of {MOST_COEFFICIENTS} coefficients")
        if (variable := reply.get("variable")) not in (None, *self.variables):
            raise self._unreadable(reply, f"it is a polynomial in {variable}, and not in eta")
        if self._wants_list(query):
            is_whole = query.degree <= query.record.gives_zeros
            if "list" not in reply and not is_whole:
                raise self._misshapen(query, reply, "one number, where a list is needed")
            if query.record.is_polynomial:
                return _value(found, query.point.eta) if query.point else found or [fmpq(0)]
            return found
        if "is_polynomial" in reply and query.point is not None:
            return _value(found, query.point.eta)
        if len(found) != 1:
            raise self._misshapen(query, reply, f"{len(found)} numbers, where one is needed")
        return found[0]

    def _misshapen(self, query: Query, reply: dict[str, Any], what: str) -> Exception:
        return BadReply(f"it returned {what}")

    def _unreadable(self, reply: dict[str, Any], reason: str) -> Unreadable:
        return Unreadable(f"miopspec cannot read an answer of type {reply['type']}: {reason}")


def argument(numeral: Numeral) -> dict[str, Any]:
    """A number, as `host/calling.py` reads it."""
    parts = map(read_real, [numeral] if isinstance(numeral, str) else numeral)
    return {"parts": [[hex(int(part.p)), hex(int(part.q))] for part in parts]}


def _number(parts: list[Any]) -> Number:
    real, imaginary = map(_real, parts)
    return real + I * imaginary if imaginary else real


def _real(written: Any) -> Number:
    if isinstance(written, str):
        return read_written("text", written)
    numerator, denominator, exponent = written
    return dyadic(int(numerator, 16), int(exponent)) / int(denominator, 16)


def _value(coefficients: list[Number], eta: Number) -> Number:
    value = fmpq(0)
    for coefficient in reversed(coefficients):
        value = value * eta + coefficient
    return value
