"""The commands that a report offers its reader."""

import json
import os
import re
import shlex
from collections.abc import Mapping
from dataclasses import asdict, replace
from subprocess import list2cmdline

from miopspec.harness.protocol.declarations import Fields, overlaid
from miopspec.harness.protocol.functions import read_declared
from miopspec.harness.protocol.messages import fields_of
from miopspec.harness.protocol.names import Names
from miopspec.harness.run.options import Options
from miopspec.harness.run.results import Counterexample
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import x_is_eta
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.parameters import system_at
from miopspec.oracle.reading.special_cases import SPECIAL_CASES, family_behind, name_of
from miopspec.oracle.reading.spellings import one_word
from miopspec.reference.numbers.composite import Number
from miopspec.spec.requirements import ACCURACY


def eval_command(query: Query, normalisation: str = "paper") -> str:
    """The request as a person would write it. It prints the true answer."""
    given = {name: one_word(write_number(value)) for name, value in _parameters(query).items()}
    D = ",".join(map(str, query.indices))
    own = {"index": D, "indices": D, "n": str(query.n), "order": str(query.order)}
    given |= {name: own[name] for name in query.record.fields} | _point(query)
    words = [f"{name}={text}" for name, text in given.items()]
    words += (
        ["--op", query.op]
        if not query.record.is_polynomial
        else ["--monic"] * (normalisation == "monic")
    )
    words += ["--form", query.form] if query.form else []
    return _joined(["eval", name_of(query.system), *words])


def _parameters(query: Query) -> Mapping[str, Number]:
    """By the textbook's names, if it was asked by those and they lead back to the same system."""
    system, notation = query.system, query.system.textbook_notation
    if case := SPECIAL_CASES.get(name_of(system)):
        return case.from_paper(system.parameters)
    if system.textbook and notation:
        given = dict(
            zip(notation.names, notation.from_paper(*system.parameters.values()), strict=True)
        )
        if system_at(system.name, given)[0] == system:
            return given
    return system.parameters


def _point(query: Query) -> dict[str, str]:
    """In one coordinate, which for a weight also says what it is a density in."""
    point, density = fields_of(query).get("point"), query.record.density
    if not point:
        return {}
    if x_is_eta(query.system):
        return {"x": one_word(point["eta"])}
    names = [name for name in ("x", "eta", "z") if name in point]
    if density:
        meant = query.density or density(query.system, point)
        names.sort(key=lambda name: density(query.system, [name]) != meant)
    return {names[0]: one_word(point[names[0]])}


def repeat_command(options: Options, told: Counterexample) -> str:
    """It keeps the known failures, or it would stop at one of them."""
    is_accuracy = told.requirement == ACCURACY.id  # which any task's answer may fail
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
    if "features" in fields:  # any other list would add to those that the names bring
        declared["features"] = []
    text = json.dumps(declared, separators=(",", ":")) if declared else None
    return check_line(replace(options, declare=text, report=(), write_known_failures=None))


def check_line(options: Options, *, seed: int | None = None, x: bool = False) -> str:
    """For the shell, or for Python if the target is in the process that called us."""
    if options.caller is not None:
        return _as_call(options, {"seed": seed, "x": x or None})
    words = [word for flag in options.as_arguments() for word in flag.split("=", 1)]
    return _joined(["check", *words, *[f"--seed={seed}"] * (seed is not None), *["-x"] * x])


def _as_call(options: Options, more: dict[str, object]) -> str:
    name = (options.function or options.impl or "").partition(":")[2]
    if not name.isidentifier():
        words = re.findall(r"\w+(?![\w(])", name)
        used = (each for each in Names(options.family[0]).offered if each in words)
        name = f"lambda {', '.join(used)}: {name}"
    own = replace(
        options, function=None, impl=None, caller=None, report=(), first_derivative_only=False
    )
    given = {k: v for k, v in asdict(own).items() if v != getattr(Options, k)} | more
    given = {k: v[0] if isinstance(v, tuple) and len(v) == 1 else v for k, v in given.items()}
    given["declare"] = options.declare and read_declared(options.declare)
    keywords = (f"{key}={value!r}" for key, value in given.items() if value is not None)
    return f"miopspec.check({', '.join([name, *keywords])})"


def _joined(words: list[str]) -> str:
    return (list2cmdline if os.name == "nt" else shlex.join)(["miopspec", *words])
