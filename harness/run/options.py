"""The options of a run, declared once for `miopspec check` and for pytest.

The plugin imports this in every pytest run of whoever installs us, so it stays light.
"""

import argparse
import math
import os
from collections.abc import Callable
from dataclasses import dataclass, fields
from importlib.resources import files
from pathlib import Path
from typing import Any

PROFILES = ("quick", "default", "thorough")
SHELTER = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": "", "PYTEST_PLUGINS": ""}
"""The environment that goes with `sheltered_arguments`."""
UNUSED_PLUGINS = (
    *("cacheprovider", "terminal", "tmpdir", "logging", "unittest", "doctest", "junitxml"),
    *("unraisableexception", "threadexception", "subtests", "setuponly", "setupplan"),
)
"""Of pytest's own. They would write files or output, or add to the time of every task."""


@dataclass(frozen=True)
class Options:
    cmd: str | None = None
    impl: str | None = None
    function: str | None = None
    op: str | None = None
    declare: str | None = None
    python: str | None = None
    caller: str | None = None
    """The address of a process that called `miopspec.check`, and holds the object or function."""
    family: tuple[str, ...] = ()
    requirement: tuple[str, ...] = ()
    level: str = "core"
    profile: str = "default"
    seed: int = 0
    timeout: float = 60.0
    report: tuple[str, ...] = ()
    known_failures: str | None = None
    write_known_failures: str | None = None
    no_shrink: bool = False
    max_loss: float | tuple[float, ...] | None = None
    """One bound, or one for each M from 0 on, of which the last holds for all higher M."""
    examples: int | None = None
    """Of Hypothesis's search, for each requirement and family. None leaves it to the profile."""
    database: str | None = None
    first_derivative_only: bool = False
    """No flag: it is learnt from a function that has no `order`, and a hello cannot say it."""

    @property
    def loss_bounds(self) -> tuple[float, ...]:
        if self.max_loss is None:
            return ()
        return self.max_loss if isinstance(self.max_loss, tuple) else (self.max_loss,)

    def loss_bound(self, M: int) -> float | None:
        bounds = self.loss_bounds
        return bounds[min(M, len(bounds) - 1)] if bounds else None

    def as_arguments(self, prefix: str = "--") -> list[str]:
        """The flags that differ from the defaults."""
        words = []
        for field in FLAGGED:
            value, flag = getattr(self, field.name), prefix + field.name.replace("_", "-")
            if field.name == "max_loss" and value is not None:
                value = ",".join(map(str, self.loss_bounds))
            if value != field.default:
                values = value if isinstance(value, tuple) else [value]
                words += [flag if each is True else f"{flag}={each}" for each in values]
        return words


FLAGGED = [field for field in fields(Options) if field.name != "first_derivative_only"]


def users_environment() -> dict[str, str]:
    """Without what is meant for pytest and Hypothesis."""
    return {k: v for k, v in os.environ.items() if not k.startswith(("PYTEST_", "HYPOTHESIS_"))}


def conformance_folder() -> Path:
    return Path(str(files("miopspec.tests.conformance")))


def sheltered_arguments(folder: str) -> list[str]:
    """For a pytest that runs the conformance folder, and none of the user's set-up."""
    return [
        *(f"--config-file={folder}/check.ini", f"--confcutdir={folder}", "--noconftest"),
        *("-pxdist.plugin", "-pmiopspec.harness.plugin"),
        *(f"-pno:{plugin}" for plugin in UNUSED_PLUGINS),
    ]


def declare(add: Callable[..., Any], prefix: str) -> None:
    def option(name: str, summary: str, **settings: Any) -> None:
        add(prefix + name, dest="miop_" + name.replace("-", "_"), help=summary, **settings)

    function = "a call such as 'scipy.special:eval_jacobi(n, alpha, beta, x)'; it needs a family"
    option("function", function, metavar="WHERE:EXPRESSION")
    option("op", "what the function computes, where its names do not tell", metavar="OP")
    declared = """further fields of its hello, such as '{"normalisation": "monic"}'"""
    option("declare", declared, metavar="JSON")
    option("cmd", "a program that speaks the protocol; no shell runs it", metavar="COMMAND")
    option("impl", "a Python object or class whose methods are the ops", metavar="MODULE:ATTR")
    option("python", "the interpreter for a function or an object, 3.9 or later", metavar="PATH")
    option("caller", argparse.SUPPRESS)
    option("family", "only this family; may be repeated", action="append", metavar="F")
    option("requirement", "only this requirement; may be repeated", action="append", metavar="ID")
    option("level", "edge adds singular input (default: core)", choices=("core", "edge"))
    option("profile", "how far the run goes (default: default)", choices=PROFILES)
    option("seed", "another seed draws other cases (default: 0)", type=int, metavar="N")
    option("timeout", "to answer one request (default: 60)", type=_seconds, metavar="SECONDS")
    option("report", "write a .json, .xml, .md or .html report", action="append", metavar="FILE")
    option("known-failures", "failures that do not count against the verdict", metavar="FILE")
    option("write-known-failures", "record this run's failures as known", metavar="FILE")
    losses = "fail a float that loses more digits; 3,4,6 is for M = 0, 1 and all higher"
    option("max-loss", losses, type=_loss_bounds, metavar="DIGITS")
    examples = "for Hypothesis to try, for each requirement and family"
    option("examples", examples, type=_examples, metavar="N")
    option("database", "keep Hypothesis's failures here, and try them first", metavar="FOLDER")
    option("no-shrink", "report failures as first found", action="store_const", const=True)


def given_options(namespace: argparse.Namespace) -> dict[str, Any]:
    """Those on the command line, as keywords for `Options`."""
    values = {field.name: getattr(namespace, f"miop_{field.name}") for field in FLAGGED}
    return {k: tuple(v) if isinstance(v, list) else v for k, v in values.items() if v is not None}


def _seconds(text: str) -> float:
    if not 0 < (seconds := _number(text)) <= 1e6:
        raise argparse.ArgumentTypeError("must be a number of seconds above 0, at most 1e6")
    return seconds


def _loss_bounds(text: str) -> float | tuple[float, ...]:
    bounds = tuple(map(_number, text.split(",")))
    if not all(0 <= digits < math.inf for digits in bounds):
        raise argparse.ArgumentTypeError("must be a number of digits, 0 or more, or one for each M")
    return bounds if len(bounds) > 1 else bounds[0]


def _examples(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 6):
        raise argparse.ArgumentTypeError("must be a whole number from 0 to 999999")
    return int(text)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
