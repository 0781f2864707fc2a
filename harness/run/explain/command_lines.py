"""The commands that a report offers its reader."""

import json
import os
import shlex
from dataclasses import asdict, replace
from subprocess import list2cmdline

from miopspec.harness.protocol.declarations import Fields, overlaid
from miopspec.harness.protocol.functions import read_declared
from miopspec.harness.protocol.messages import fields_of
from miopspec.harness.run.options import Options
from miopspec.harness.run.results import Counterexample
from miopspec.oracle.query import Query
from miopspec.oracle.reading.special_cases import family_behind
from miopspec.oracle.reading.spellings import one_word


def eval_command(query: Query, normalisation: str = "paper") -> str:
    """The request as a person would write it. It prints the true answer."""
    fields = fields_of(query)
    point, D = fields.get("point", {}), ",".join(map(str, query.indices))
    given = {name: one_word(numeral) for name, numeral in fields["params"].items()}
    given |= {name: str(query.n) if name == "n" else D for name in query.record.fields}
    if point:
        coordinate = "x" if "x" in point else "eta"
        given[coordinate] = one_word(point[coordinate])
    words = [f"{name}={text}" for name, text in given.items()]
    words += (
        ["--op", query.op]
        if not query.record.is_polynomial
        else ["--monic"] * (normalisation == "monic")
    )
    words += ["--form", query.form] if query.form else []
    return _joined(["eval", query.system.name, *words])


def repeat_command(options: Options, told: Counterexample) -> str:
    """It keeps the known failures, or it would stop at one of them."""
    is_accuracy = told.requirement == "ACCURACY"  # which any task's answer may fail
    named = [name for name in options.family if family_behind(name) == told.family][:1]
    narrowed = replace(
        options,
        family=(*(named or [told.family]),),
        requirement=options.requirement if is_accuracy else (told.requirement,),
        max_loss=options.max_loss if is_accuracy else None,
        seed=0,
        report=(),
        write_known_failures=None,
        no_shrink=False,
    )
    return check_line(narrowed, seed=options.seed, x=True)


def declaring(options: Options, fields: Fields) -> str:
    """The line of this run, for a function that also declares these fields."""
    declared = overlaid(read_declared(options.declare), fields)
    return check_line(replace(options, declare=json.dumps(declared, separators=(",", ":"))))


def check_line(options: Options, *, seed: int | None = None, x: bool = False) -> str:
    """For the shell, or for Python if the target is in the process that called us."""
    if options.caller is not None:
        return _as_call(options, {"seed": seed, "x": x or None})
    words = [word for flag in options.as_arguments() for word in flag.split("=", 1)]
    return _joined(["check", *words, *[f"--seed={seed}"] * (seed is not None), *["-x"] * x])


def _as_call(options: Options, more: dict[str, object]) -> str:
    name = (options.function or options.impl or "").partition(":")[2]
    own = replace(options, function=None, impl=None, caller=None, report=())
    given = {k: v for k, v in asdict(own).items() if v != getattr(Options, k)} | more
    given = {k: v[0] if isinstance(v, tuple) and len(v) == 1 else v for k, v in given.items()}
    given["declare"] = options.declare and read_declared(options.declare)
    keywords = (f"{key}={value!r}" for key, value in given.items() if value is not None)
    return f"miopspec.check({', '.join([name, *keywords])})"


def _joined(words: list[str]) -> str:
    return (list2cmdline if os.name == "nt" else shlex.join)(["miopspec", *words])
