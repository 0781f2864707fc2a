"""The target that the options name."""

import os
import shlex
import shutil
import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib.resources import files

from miopspec.harness.protocol.child import Channel, Child
from miopspec.harness.protocol.functions import Function, read_declared
from miopspec.harness.protocol.link import Link
from miopspec.harness.protocol.messages import Hello, OwnHello, validated
from miopspec.harness.protocol.objects import PythonObject
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.server import HELLO
from miopspec.harness.protocol.special_cases import narrowed
from miopspec.harness.protocol.target import DidNotStart, Target
from miopspec.harness.run.options import Options, users_environment
from miopspec.oracle.exact.second_opinion import first_opinion
from miopspec.oracle.query import Query
from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FORM_NAMES
from miopspec.reference.numbers.composite import Number


class Reference:
    hello: Hello = validated(HELLO | {"forms": FORM_NAMES}, OwnHello)
    has_given_up = False

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        return first_opinion(query)

    def close(self) -> None:
        """There is no process to end."""


def start_target(options: Options) -> Target:
    _check_combination(options)
    target = _started(options)
    try:
        for name in SPECIAL_CASES.keys() & options.family:
            target.hello = narrowed(target.hello, name)
    except InvalidInput:
        target.close()
        raise
    return target


def _started(options: Options) -> Target:
    if options.cmd is not None:
        return Program(_child(words_of(options.cmd)), options.timeout)
    if options.impl is not None:
        return PythonObject(options.impl, _host(options), options.timeout)
    if options.function is not None:
        called = options.function, options.family[0], options.op, read_declared(options.declare)
        return Function(*called, _host(options), options.timeout)
    return Reference()


def _check_combination(options: Options) -> None:
    if sum(each is not None for each in (options.cmd, options.impl, options.function)) > 1:
        raise InvalidInput("give a command, an object or a function as the target, not both")
    if options.function is None and (options.op, options.declare) != (None, None):
        raise InvalidInput("--op and --declare are for a function; any other target has a hello")
    is_hosted = (options.impl, options.function) != (None, None) and not options.caller
    if options.python is not None and not is_hosted:
        raise InvalidInput("--python is the interpreter for --impl and --function")
    families = {*options.family}
    if options.function is not None and len(families) != 1:
        raise InvalidInput("family: a function needs exactly one, such as --family jacobi")
    if len(families) > 1 and (special := families & SPECIAL_CASES.keys()):
        raise InvalidInput(f"family: {min(special)} narrows the offer, so it is checked alone")


def _host(options: Options) -> Callable[[], Channel]:
    if options.caller is not None:
        return partial(Link, options.caller)
    python = sys.executable if options.python is None else os.path.expanduser(options.python)
    if os.path.isdir(python):  # of a virtual or a conda environment
        folders = os.pathsep.join(os.path.join(python, each) for each in ("bin", "Scripts", ""))
        python = shutil.which("python", path=folders) or python
    return _child([python, str(files("miopspec.harness.host") / "__main__.py")])


def _child(command: Sequence[str]) -> Callable[[], Channel]:
    environment = _environment()
    program = shutil.which(command[0], path=environment["PATH"]) or command[0]
    return partial(Child, [program, *command[1:]], environment)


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
