"""The conformance suite, as one call."""

import random
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from miopspec.harness.caller.running import Verdict


def check(
    target: Any = None, family: str | Iterable[str] | None = None, **options: Any
) -> "Verdict":
    """Judge a function, an object as for `--impl`, or a command.

    A function's parameters have the names of `--function`, such as `n, alpha, x`. The options are
    those of `miopspec check`, such as `max_loss=6` and `declare={"normalisation": "monic"}`.

    The report has `conforms`, prints as the command's does, and shows as HTML in a notebook.
    `InvalidInput` is raised if the run cannot start.
    """
    state = random.getstate()  # Rich draws a number as it is imported
    try:
        from miopspec.harness.caller.running import run  # the rest of the API needs no harness

        return run(target, {"family": family, **options})
    finally:
        random.setstate(state)


def assert_conforms(
    target: Any = None, family: str | Iterable[str] | None = None, **options: Any
) -> "Verdict":
    """As `check`, but raises `AssertionError` with the report unless the target conforms."""
    __tracebackhide__ = True
    report = check(target, family, **options)
    if not report.conforms:
        raise AssertionError(f"{repr(report)[1:-1]}\n\n{report}")
    return report
