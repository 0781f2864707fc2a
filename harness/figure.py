"""The picture that `miopspec plot` draws."""

from collections.abc import Iterable, Sequence
from itertools import compress
from math import ceil, floor, inf, log10, nan
from operator import not_
from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, MaxNLocator

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import TO_DOUBLE, rounded
from miopspec.oracle.measure.curves import curves, potential_curves
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.reading.validation import x_is_eta
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import InvalidInput
from miopspec.reference.oqm.system import Differential
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System

Colour = tuple[float, float, float, float]
Colours = Sequence[Colour]

MOST_MARKED_SITES = 60
STEEPEST_LINEAR = 1000
"""The ratio of the largest rate to the smallest, beyond which their axis is logarithmic."""
LARGEST_DRAWN = 1e150


def draw(
    title: str, measure: Measure, truths: Sequence[Truth], with_potential: bool = False
) -> Figure:
    figure = Figure(figsize=(13 if with_potential else 10, 4), layout="constrained")
    figure.suptitle(title, parse_math=False, wrap=True, fontsize="medium")
    left, *middle, right = figure.subplots(1, 3 if with_potential else 2)
    count = len(truths)
    colours = [
        colormaps["tab10"](k) if count <= 10 else colormaps["viridis"](k / count)
        for k in range(count)
    ]
    xs, found = curves(measure, truths)
    _draw_curves(left, measure.system, xs, zip(truths, found, colours, strict=True))
    for axes in middle:
        axes.sharex(left)
        _draw_potentials(axes, truths, xs, colours)
    _draw_zeros(right, truths, colours)
    kinds = [
        Line2D([], [], color="0.3", linestyle="", marker="o", fillstyle="none", label="regular"),
        Line2D([], [], color="0.3", linestyle="", marker="x", label="exceptional"),
        Line2D([], [], color="0.88", linewidth=7, label="physical η"),
    ]
    handles = [*left.get_legend_handles_labels()[0], *kinds]
    figure.legend(handles=handles, loc="outside lower center", ncols=8, frameon=False, fontsize=9)
    return figure


def _draw_curves(
    axes: Axes, system: System, xs: list[float], found: Iterable[tuple[Truth, list[float], Colour]]
) -> None:
    axes.axhline(0, color="0.8", linewidth=0.8)
    for truth, ys, colour in found:
        axes.plot(xs, ys, color=colour, label=f"n = {truth.query.n}", **_style(system, xs))
    ticks = MaxNLocator(7, steps=[1, 2, 5, 10], integer=isinstance(system, Lattice))
    axes.xaxis.set_major_locator(ticks)
    axes.set(xlabel=_x_label(system), ylabel="P · √(weight / norm)")


def _draw_potentials(
    axes: Axes, truths: Sequence[Truth], xs: list[float], colours: Colours
) -> None:
    system, D = truths[0].query.system, truths[0].query.indices
    found = potential_curves(system, D, xs)
    if not all(abs(y) < LARGEST_DRAWN for ys in found.values() for y in ys):
        raise InvalidInput("the potential is too large to draw; `eval` prints it")
    for (label, ys), dashes in zip(found.items(), ("-", "--"), strict=False):
        axes.plot(xs, ys, dashes, color="0.15", label=label, **_style(system, xs))
    heights = sorted(y for ys in found.values() for y in ys)
    if isinstance(system, Differential):  # the well, filled to the energy of each state
        (ys,) = found.values()
        energies = [float(system.energy(truth.query.n)) for truth in truths]
        for energy, colour in zip(energies, colours, strict=True):
            axes.plot(xs, [energy if y <= energy else nan for y in ys], color=colour, linewidth=1.2)
        axes.set_ylabel("potential, and each state's energy")
        has_floor = heights[0] < min(ys[0], ys[-1])  # or else it may fall for ever at an end
        bottom = min(0, heights[0] if has_floor else heights[len(xs) // 10])
        _show_between(axes, bottom, max(*energies, float(system.energy(1))))
    elif isinstance(system, Continuous):  # V_D has a pole at each finite end
        _show_between(axes, heights[len(heights) // 25], heights[-len(heights) // 25])
    elif heights[-1] > STEEPEST_LINEAR * (least := min(filter(None, map(abs, heights)), default=0)):
        axes.set_yscale("symlog", linthresh=10 ** floor(log10(least)))
    axes.set(xlabel=_x_label(system))
    if len(found) > 1:
        axes.legend(frameon=False, fontsize=9)


def _show_between(axes: Axes, low: float, high: float) -> None:
    margin = (high - low) or 1
    axes.set_ylim(low - 0.08 * margin, high + 0.3 * margin)


def _style(system: System, xs: list[float]) -> dict[str, Any]:
    is_marked = isinstance(system, Lattice) and len(xs) <= MOST_MARKED_SITES
    return {"marker": "." if is_marked else "", "linewidth": 1.2}


def _x_label(system: System) -> str:
    if x_is_eta(system):
        return "x = η"
    return f"x, where η = {system.interval.formula}" if isinstance(system, Continuous) else "x"


def _draw_zeros(axes: Axes, truths: Sequence[Truth], colours: Colours) -> None:
    low, high = _eta_range(truths[0])
    found = [*map(told_apart, truths)]
    for (regular, exceptional), colour in zip(found, colours, strict=True):
        for points, marker in ((regular, "o"), (exceptional, "x")):
            reals, imaginaries = [z.real for z in points], [z.imag for z in points]
            axes.plot(reals, imaginaries, marker, color=colour, fillstyle="none", markersize=5)
    ends = [end for end in (low, high) if end < inf]
    near = max(map(abs, [*ends, *(z for regular, _ in found for z in regular)]))
    far = max((abs(z.real) for _, exceptional in found for z in exceptional), default=0)
    axes.set(xlabel="Re η", ylabel="Im η")
    if 0 < near < far / 8:  # the regular zeros would be one blot
        linear = 10.0 ** round(log10(near))
        axes.set_xscale("symlog", linthresh=linear, linscale=log10(far / near) / 2)
        decades = range(0, ceil(log10(far / linear)) + 1, ceil(log10(far / linear) / 3))
        ticks = [0, *(sign * linear * 10.0**k for k in decades for sign in (-1, 1))]
        axes.xaxis.set(major_locator=FixedLocator(ticks), minor_locator=FixedLocator([]))
        axes.set_xlabel(f"Re η, logarithmic beyond ±{linear:g}")
    if not any(z.imag for _, exceptional in found for z in exceptional):
        axes.set_yticks([0])
    axes.update_datalim([(end, 0) for end in ends])
    axes.autoscale_view()
    axes.set_xlim(axes.get_xlim())
    band = [low, min(high, axes.get_xlim()[1])]
    axes.plot(band, [0, 0], color="0.88", linewidth=7, solid_capstyle="butt", zorder=0)


def told_apart(truth: Truth) -> tuple[list[complex], list[complex]]:
    """The zeros within the physical range of η, and the others."""
    (low, high), found = _eta_range(truth), zeros(truth, 17)
    points = [complex(*rounded(zero, TO_DOUBLE)) for zero in found]
    if not all(abs(z) < LARGEST_DRAWN for z in points):
        raise InvalidInput("the zeros are too large to draw; `eval --op zeros` prints them")
    is_regular = [not z.imag and low <= z.real <= high for z in points]
    return [*compress(points, is_regular)], [*compress(points, map(not_, is_regular))]


def _eta_range(truth: Truth) -> tuple[float, float]:
    """On a finite lattice the η of P_{D,n} is that of the deformed parameters."""
    low, high = truth.query.system.deformed(truth.query.indices).eta_range
    return rounded(low, TO_DOUBLE)[0], inf if high is None else rounded(high, TO_DOUBLE)[0]
