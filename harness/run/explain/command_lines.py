"""The commands that a report offers its reader."""

import os
import shlex
from dataclasses import replace
from subprocess import list2cmdline

from miopspec.harness.protocol.messages import fields_of
from miopspec.harness.run.options import Options
from miopspec.harness.run.results import Counterexample
from miopspec.oracle.query import Query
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
    narrowed = replace(
        options,
        family=(told.family,),
        requirement=options.requirement if is_accuracy else (told.requirement,),
        max_loss=options.max_loss if is_accuracy else None,
        seed=0,
        report=(),
        write_known_failures=None,
        no_shrink=False,
    )
    words = [word for flag in narrowed.as_arguments() for word in flag.split("=", 1)]
    return _joined(["check", *words, f"--seed={options.seed}", "-x"])


def _joined(words: list[str]) -> str:
    return (list2cmdline if os.name == "nt" else shlex.join)(["miopspec", *words])
