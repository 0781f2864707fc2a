"""The bands into which each input is split. A fault may keep to one, so a run asks in them all."""

from collections.abc import Sequence

from flint import fmpq

# Each band starts at one of these, and ends before the next.
SIZES = (0, 1, 3, 5, 7)
DEGREES = (0, 5, 10, 15, 21, 51)
SITES = (0, 5, 13, 41, 121)
"""The last band is far out, and has fewer cases."""
HALF_ANGLE_EDGES = ("1/500", "1/20", "1/4", "1", "4", "20", "500")
"""Where η is the cosine of an angle, the bands are of the tangent of half that angle."""

Span = tuple[int, int]
"""The first and the last value."""


def spans(starts: Sequence[int], highest: int) -> list[Span]:
    """The bands that have these starts, up to the highest value."""
    ends = [*(start - 1 for start in starts[1:]), highest]
    return [(a, min(b, highest)) for a, b in zip(starts, ends, strict=True) if a <= highest]


def fractions_between(low: float, high: float, denominators: Sequence[int]) -> list[fmpq]:
    return [*{fmpq(k, d): 0 for d in denominators for k in range(1, d) if low <= k / d < high}]


BASES_BY_BAND = {
    "low": fractions_between(0, 0.5, (*range(3, 11), 24)),
    "middle": fractions_between(0.5, 0.9, range(2, 11)),
    "high": fractions_between(0.9, 1, (10, 12, 16, 20, 25, 32, 50)),
    "highest": [fmpq(99, 100)],
    "short": fractions_between(0.5, 1, range(2, 6)),
}
"""The values of q. A `short` one has few digits, and so is cheap at high degrees."""
Q_BANDS = ("low", "middle", "high")
