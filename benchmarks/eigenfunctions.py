"""An eigenfunction on many points, beside the polynomial and the weight that it is made of."""

from functools import partial
from math import pi
from typing import Any

import numpy

from benchmarks.large import MOST_OVER_THE_ARRAY
from benchmarks.measuring import duration, print_header, print_row, require_agreement, timed_in_turn
from miopspec import Family, assert_close
from miopspec._functions import kept_measure

POINTS = 20_000
DEGREE = 20
MOST_OVER_ITS_PARTS = 3
SITES = numpy.arange(POINTS)

SYSTEMS: dict[str, tuple[dict[str, float], str, str, Any]] = {
    "meixner": ({"beta": 2.3, "c": 0.99}, "1,2", "x", SITES),
    "little_q_laguerre": ({"a": 0.9, "q": 0.99}, "1,2", "x", SITES // 2),
    "little_q_jacobi": ({"a": 0.9, "b": -2.2, "q": 0.99}, "1,2", "x", SITES // 2),
    "racah": ({"a": -200, "b": 214.7, "c": 0.6, "d": 1.4}, "1,2", "x", SITES % 201),
    "q_racah": ({"a": 2**30, "b": 1e-11, "c": 0.6, "d": 0.7, "q": 0.5}, "1,3", "x", SITES % 31),
    "wilson": ({"a1": 2.3, "a2": 2.2, "a3": 1.9, "a4": 2.4}, "1I,2II", "x", (SITES + 0.5) / 400),
    "askey_wilson": (
        {"a1": 0.03, "a2": 0.12, "a3": 0.07, "a4": 0.04, "q": 0.4},
        "1I,1II",
        "x",
        numpy.linspace(0, pi, POINTS),
    ),
    "laguerre": ({"g": 3.3}, "1I,2II", "eta", numpy.linspace(0, 120, POINTS)),
    "jacobi": ({"g": 3.3, "h": 4.6}, "2I,1II", "eta", numpy.linspace(-1, 1, POINTS)),
}
"""The parameters, an admissible index set, a coordinate and its values. A short lattice repeats."""


def run() -> list[str]:
    print_header(
        "family",
        "polynomial",
        "weight",
        "eigenfunction",
        "÷ their sum",
        "`assert_close`",
        "÷ eigenfunction",
    )
    missed = []
    for name, (parameters, D, _, _) in SYSTEMS.items():
        parts = (partial(_afresh, name, part) for part in ("P", "weight", "eigenfunction"))
        judging = partial(_judged, name, _afresh(name, "eigenfunction"))
        (*times, judged), (P, weight, found, _) = zip(*timed_in_turn(*parts, judging), strict=True)
        with numpy.errstate(all="ignore"):
            plainly = P * numpy.sqrt(weight / float(Family(name, **parameters).norm(D, DEGREE)))
        in_range = numpy.isfinite(plainly) & (weight > 1e-200)
        agree = numpy.allclose(found[in_range], plainly[in_range], rtol=1e-13, atol=0)
        require_agreement(name, True, bool(in_range.any() and agree))
        ratio, overhead = times[2] / (times[0] + times[1]), judged / times[2]
        print_row(name, *map(duration, times), f"{ratio:.2f}", duration(judged), f"{overhead:.1f}")
        if overhead > MOST_OVER_THE_ARRAY:
            missed.append(f"assert_close of {name}'s within {MOST_OVER_THE_ARRAY} times its array")
        if ratio > MOST_OVER_ITS_PARTS:
            missed.append(
                f"an eigenfunction of {name} within {MOST_OVER_ITS_PARTS} times its parts"
            )
    return missed


def _judged(name: str, nearest: Any) -> None:
    """The values are a few units in the last place off, as good code's are."""
    parameters, D, coordinate, points = SYSTEMS[name]
    kept_measure.cache_clear()
    values = nearest * (1 + 2.0**-52 * (SITES % 9 - 4))
    family = Family(name, **parameters)
    assert_close(values, family, op="eigenfunction", indices=D, n=DEGREE, **{coordinate: points})


def _afresh(name: str, part: str) -> Any:
    """With nothing left from an earlier call."""
    parameters, D, coordinate, points = SYSTEMS[name]
    kept_measure.cache_clear()
    family, point = Family(name, **parameters), {coordinate: points}
    if part == "P":
        return family.multi_indexed(D, DEGREE)(**point)
    return (
        family.weight(D, **point) if part == "weight" else family.eigenfunction(D, DEGREE, **point)
    )
