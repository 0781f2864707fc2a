"""The reference, speaking the protocol."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from miopspec.harness.protocol.messages import (
    PROTOCOL,
    VOCABULARY,
    Request,
    line_of,
    query_of,
    read_message,
    result_fields,
    validated,
)
from miopspec.oracle.answers import is_irrational, printable
from miopspec.oracle.cost import is_unwieldy
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.spec.limits import LONGEST_LINE

HELLO = {
    "protocol": PROTOCOL,
    "name": "miopspec reference",
    "arithmetic": "exact",
    **VOCABULARY,
    "forms": (*VOCABULARY["forms"], "BFF"),  # it takes every word, which no list can say
}


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    for line in _lines(requests):
        replies.write(line_of(reply_to(line)).encode() + b"\n")
        replies.flush()


def reply_to(line: bytes) -> dict[str, Any]:
    identity = None
    try:
        if len(line) > LONGEST_LINE:
            raise InvalidInput(f"the line is past the limit of {LONGEST_LINE:,} bytes")
        message = read_message(line)
        if isinstance(message, dict):
            if message.get("op") == "hello":
                return HELLO
            if isinstance(message.get("id"), list | dict | bool):
                raise InvalidInput("id: must be a number or a string")
            identity = message.get("id")
        request = validated(message, Request)
        query = query_of(request)
        in_decimals = (message.get("digits") and is_unwieldy(query)) or is_irrational(query)
        result = printable(query, request.digits if in_decimals else None)
        return {"id": identity, **result_fields(query, result, request.digits)}
    except (InvalidInput, Undefined) as error:
        return {"id": identity, "error": str(error)}


def _lines(stream: BinaryIO) -> Iterator[bytes]:
    """Each line that is not blank. Of one past the limit, only the start is kept."""
    while line := stream.readline(LONGEST_LINE + 1):
        rest = line
        while rest and not rest.endswith(b"\n"):
            rest = stream.readline(LONGEST_LINE)
        if line.strip() or len(line) > LONGEST_LINE:
            yield line.removeprefix(b"\xef\xbb\xbf")
