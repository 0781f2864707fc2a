"""The `miopspec` command. Only the chosen subcommand is imported, so that each starts quickly."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from miopspec.harness.exit_status import INTERRUPTED, NO_VERDICT
from miopspec.harness.interruption import interruptible
from miopspec.harness.supervisor import supervised
from miopspec.reference.errors import InvalidInput, Undefined

COMMANDS = {
    "check": "judge an implementation, or the reference",
    "serve": "the reference, speaking the protocol on stdin and stdout",
    "eval": "true values, zeros, weights, eigenfunctions or potentials, singly or in a table",
    "plot": "draw the eigenfunctions, their zeros and the potential",
    "explain": "an equation of the paper, or a requirement",
    "vectors": "write a file of true values",
    "verify": "judge a file of someone's values",
}
"""Each is a module of `commands`, with `configure(parser)` and `run(arguments)`."""

SHOW_PROGRESS = ("eval", "plot", "verify")
"""`check` and `vectors` have bars of their own."""
SUPERVISED = (*SHOW_PROGRESS, "vectors", "serve")
"""Those that may be given work of any size. `check` draws small cases, and owes its reports."""


def main(argv: Sequence[str] | None = None) -> int:
    """Python's own status for an error is 1, which here is a verdict. So none may escape."""
    words = list(sys.argv[1:] if argv is None else argv)
    command = words[0] if words and words[0] in COMMANDS else ""
    if argv is None and command in SUPERVISED:  # the process is ours
        supervised(f"miopspec {command}", shows_progress=command in SHOW_PROGRESS)
    try:
        with interruptible():
            return _run(command, words)
    except KeyboardInterrupt:
        status, complaint = INTERRUPTED, ""
    except BrokenPipeError:
        status, complaint = NO_VERDICT, ""
    except (InvalidInput, Undefined) as error:
        status, complaint = NO_VERDICT, str(error)
    except OSError as error:
        place = error.filename or "input or output"
        status, complaint = NO_VERDICT, f"{place} failed: {error.strerror or error}"
    except Exception:
        status, complaint = NO_VERDICT, f"a bug in miopspec:\n{traceback.format_exc()}"
    with suppress(OSError):
        if complaint and sys.stderr:
            print(f"miopspec {command}".strip() + f": {complaint}", file=sys.stderr)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and complain
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return status


def _run(command: str, words: list[str]) -> int:
    if sys.stdout is None:
        raise InvalidInput("stdout is closed")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # Ξ and η must not crash an ASCII pipe
    try:
        arguments = _parser(command).parse_args(words)
        return int(arguments.run(arguments))
    finally:
        sys.stdout.flush()


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="miopspec",
        description="The multi-indexed orthogonal polynomials of Odake (2017), as a test suite.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version and exit")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if name == chosen:
            module = import_module(f"miopspec.harness.commands.{name}")
            module.configure(subparser)
            subparser.set_defaults(run=module.run)
    return parser


class _Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        sys.stdout.write(self.format_help())  # argparse would hide a failure to write


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"miopspec {version('miopspec')}")
        parser.exit()
