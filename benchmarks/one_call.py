"""Times one use of the public API. It runs as a script, so that the release can run it too.

The arguments are the work, a family, its parameters as JSON, the indices, n, and the CPU seconds
after which it gives up. It prints JSON.
"""

import json
import resource
import signal
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import mpmath
import numpy
from measuring import timed  # type: ignore[import-not-found]

from miopspec import Family, InvalidInput, Polynomial, assert_close

DIGITS = 16
POINTS = numpy.linspace(0.001, 0.999, 20_000)

Fresh = Callable[[], Polynomial]
"""Gives the polynomial from a new family, so that nothing is cached."""


def _written(number: Any) -> str:
    return str(mpmath.nstr(number, DIGITS - 2))


def _zeros(P: Fresh) -> Callable[[], object]:
    return lambda: sorted(map(_written, P().zeros(DIGITS)))


def _derivative(order: int, P: Fresh) -> Callable[[], object]:
    return lambda: _written((P().derivative(order) if order else P())(eta=0.3, digits=DIGITS))


def _array(P: Fresh) -> Callable[[], object]:
    return lambda: len(P()(eta=POINTS))


def _assertion(P: Fresh) -> Callable[[], object]:
    """The values are a few units in the last place off, as good code's are."""
    values = P()(eta=POINTS) * (1 + 2.0**-52 * (numpy.arange(len(POINTS)) % 9 - 4))
    return lambda: assert_close(values, P(), eta=POINTS)


WORK: dict[str, Callable[[Fresh], Callable[[], object]]] = {
    "zeros": _zeros,
    "value": partial(_derivative, 0),
    "derivative": partial(_derivative, 1),
    "array": _array,
    "assert_close": _assertion,
}


def main(work: str, family: str, parameters: str, D: str, n: str, patience: str) -> None:
    call = WORK[work](lambda: Family(family, **json.loads(parameters)).multi_indexed(D, int(n)))
    signal.setitimer(signal.ITIMER_PROF, float(patience))  # whose signal ends the process
    try:
        seconds, result = timed(call)
    except InvalidInput:
        seconds, result = None, None
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    print(
        json.dumps([seconds, result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / megabyte])
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
