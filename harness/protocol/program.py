"""A program that speaks the protocol."""

from collections.abc import Callable, Sequence
from math import inf
from typing import Any

from msgspec.structs import replace

from miopspec.harness.protocol.child import Channel
from miopspec.harness.protocol.link import Link
from miopspec.harness.protocol.messages import (
    PROTOCOL,
    Hello,
    Reply,
    fields_of,
    line_of,
    read_hello,
    read_message,
    read_written,
    validated,
)
from miopspec.harness.protocol.target import (
    BadReply,
    Broken,
    Declined,
    DeclinedRequest,
    DidNotStart,
)
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import abridged
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.spec.limits import (
    HIGHEST_TIMED_INDEX,
    HIGHEST_TIMED_N,
    LONGEST_NAME,
    MOST_COEFFICIENTS,
    MOST_CRASHES,
    MOST_TIME_OUTS,
)

SHOWN = 300
"""Characters of a target's text that a message quotes."""
TOO_SLOW = (
    f"it ran out of time at an n above {HIGHEST_TIMED_N}, or an index above {HIGHEST_TIMED_INDEX}"
)


class Program:
    """Started again after each breakdown, until there have been too many."""

    notes: Sequence[str] = ()
    """What the report should say of how it was taken."""

    is_in_caller = False
    """Then `close` ends only our connection, and whatever state it has lives on."""

    def __init__(self, open_channel: Callable[[], Channel], timeout: float) -> None:
        self._open_channel, self._timeout = open_channel, timeout
        self._child: Channel | None = None
        self.last_declined: DeclinedRequest | None = None
        self._too_slow: dict[tuple[str, str], int] = {}
        """For a family and an op, the lowest n at which it ran out of time."""
        self._id = self._time_outs = self._crashes = 0
        try:
            self.hello = self._start()
        except Broken as error:
            self._stop(error)
            log = f"\nThe end of its stderr:\n{error.stderr}" if error.stderr else ""
            raise DidNotStart(f"{error}{log}") from None
        except InvalidInput:
            self.close()
            raise

    @property
    def has_given_up(self) -> bool:
        return self._time_outs >= MOST_TIME_OUTS or self._crashes >= MOST_CRASHES

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        kind = query.system.name, query.op
        if query.n >= self._too_slow.get(kind, inf):
            raise Declined(TOO_SLOW)
        try:
            if self._child is None:
                self._start()
            return self._answer(query)
        except Declined:
            assert self._child is not None
            request = line_of({"id": 1, **fields_of(query)})
            self.last_declined = DeclinedRequest(request, self._child.stderr)
            raise
        except Broken as error:
            self._stop(error)
            if error.timed_out and query.n > HIGHEST_TIMED_N:
                self._too_slow[kind] = query.n
                raise Declined(TOO_SLOW) from None
            if error.timed_out and any(d > HIGHEST_TIMED_INDEX for d, _ in query.indices):
                raise Declined(TOO_SLOW) from None
            self._time_outs += error.timed_out
            self._crashes += not may_crash
            raise

    def close(self) -> None:
        if self._child is not None:
            self._child.close()
            self._child = None

    def _stop(self, error: Broken) -> None:
        if self._child is not None:
            self._child.close(grace=0)
            error.stderr, self._child = self._child.stderr, None

    def _start(self) -> Hello:
        self._child = self._open_channel()
        self.is_in_caller = isinstance(self._child, Link)
        hello = self._greet()
        return replace(hello, name=abridged(hello.name, LONGEST_NAME))

    def _greet(self) -> Hello:
        message = self._exchange({"op": "hello", "protocol": PROTOCOL})
        if isinstance(message.get("error"), str):
            raise Broken(abridged(message["error"], 4 * SHOWN))
        try:
            return read_hello(message)
        except InvalidInput as error:
            raise Broken(f"its hello is invalid: {abridged(str(error), SHOWN)}") from None

    def _answer(self, query: Query) -> Number:
        return result_of(self._reply(query), query)

    def _reply(self, query: Query) -> Reply:
        message = self._request(fields_of(query))
        try:
            return validated(message, Reply)
        except InvalidInput as error:
            shown = abridged(line_of(message | {"id": 1}), SHOWN)
            raise BadReply(f"its reply {shown} is invalid: {error}") from None

    def _request(self, fields: dict[str, Any]) -> dict[str, Any]:
        self._id += 1
        message = self._exchange({"id": self._id, **fields})
        if message.get("id") != self._id or message["id"] is True:
            raise Broken(f"it answered with the wrong id: {self._fault_in_id(message)}")
        return message

    def _fault_in_id(self, message: dict[str, Any]) -> str:
        """Without our own count of requests, so that one cause always reads the same."""
        if message.get("id") is None:
            return f"there is none in {abridged(line_of(message), SHOWN)}"
        if message["id"] == str(self._id):
            return "a string, where the request had a number"
        return "not the request's; give one reply to each request, and copy its id"

    def _exchange(self, request: dict[str, Any]) -> dict[str, Any]:
        assert self._child is not None
        try:
            line = self._child.exchange(line_of(request), self._timeout)
        except Broken:
            raise
        except BaseException:  # such as pytest-timeout's: the next request would get this reply
            self._child.close(grace=0)
            self._child = None
            raise
        try:
            message = read_message(line)
        except InvalidInput:
            message = None
        if not isinstance(message, dict):
            text = abridged(line.decode(errors="replace").strip(), SHOWN)
            raise Broken(f"it wrote {text!r} on stdout, which is no JSON object; log to stderr")
        return message


def result_of(reply: Reply, query: Query) -> Number:
    if reply.unsupported is not None:
        raise Declined(abridged(reply.unsupported, SHOWN))
    if reply.error is not None:
        raise BadReply(f"it reported an error on valid input: {abridged(reply.error, SHOWN)}")
    field = query.answer_field
    if (written := getattr(reply, field)) is None:
        raise BadReply(f"its reply does not hold {field if query.wants_list else 'a value'}")
    if reply.coefficients and len(reply.coefficients) > MOST_COEFFICIENTS:
        raise BadReply(f"its reply is past the limit of {MOST_COEFFICIENTS} coefficients")
    try:
        if query.wants_list:
            return [read_written(field, each) for each in written]
        return read_written(field, written)
    except InvalidInput as error:
        raise BadReply(f"wrong {error}") from None
