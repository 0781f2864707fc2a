"""The target that the options name."""

import os
import shlex
import sys

from miopspec.harness.protocol.messages import OwnHello, validated
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.server import HELLO
from miopspec.harness.protocol.target import DidNotStart, Target
from miopspec.harness.run.options import Options, users_environment
from miopspec.oracle.exact.second_opinion import first_opinion
from miopspec.oracle.query import Query
from miopspec.reference.families import FORM_NAMES
from miopspec.reference.numbers.composite import Number


class Reference:
    hello = validated(HELLO | {"forms": FORM_NAMES}, OwnHello)
    has_given_up = False

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        return first_opinion(query)

    def close(self) -> None:
        """There is no process to end."""


def start_target(options: Options) -> Target:
    if options.cmd is not None:
        return Program(words_of(options.cmd), options.timeout, _environment())
    if options.impl is not None:
        command = [sys.executable, "-P", "-m", "miopspec.harness.protocol.host", options.impl]
        return Program(command, options.timeout, _environment())
    return Reference()


def words_of(command: str, system: str = os.name) -> list[str]:
    reader = shlex.shlex(command, posix=True)
    reader.whitespace_split, reader.commenters = True, ""
    if system == "nt":  # backslashes and apostrophes belong to its paths
        reader.escape, reader.quotes = "", '"'
    try:
        words = list(reader)
    except ValueError as error:
        raise DidNotStart(f"cannot split the command into words: {error}") from None
    if not words:
        raise DidNotStart("the command is empty")
    return words


def _environment() -> dict[str, str]:
    # So that `miopspec serve` is found in a virtual environment that was never activated.
    path = os.environ.get("PATH", os.defpath) + os.pathsep + os.path.dirname(sys.executable)
    # A correct Python target would otherwise crash on printing more than 4,300 digits.
    return {"PYTHONINTMAXSTRDIGITS": "0", **users_environment(), "PATH": path}
