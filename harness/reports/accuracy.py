"""A float target's accuracy, in the words and tables that every kind of report shares."""

from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from miopspec.harness.run.results import Loss, Reach, Report, WorstCase

SHADES = (1, 3, 6, 10)
"""The digits lost at which the map's colour deepens."""
REACH_MARKS = "+: all asked, ?: too few answers beyond"


class Table(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]


class Row(NamedTuple):
    """Of the map: one family at one M, with a place for each band of n."""

    M: int
    losses: list[Loss | None]
    reach: str
    """The n up to which six digits survive. A single form has none."""


def bands(report: Report) -> dict[int, str]:
    """The name of each band of n, by its start."""
    return {a: f"{a}–{b}" for a, b in sorted({(each.n_from, each.n_to) for each in report.losses})}


def loss_map(report: Report) -> dict[str, list[Row]]:
    """For each family, and then for each declared form apart, as in "racah, case_a"."""
    groups: dict[tuple[str, str], dict[int, dict[int, Loss]]] = {}
    for loss in [*report.losses, *report.losses_by_form]:
        groups.setdefault((loss.family, loss.form), {}).setdefault(loss.M, {})[loss.n_from] = loss
    reach = {(each.family, "", each.M): reached(each) for each in report.reach}
    families, starts = [family for family, _ in groups], bands(report)
    return {
        f"{family}, {form}" if form else family: [
            Row(M, [*map(losses.get, starts)], reach.get((family, form, M), ""))
            for M, losses in groups[family, form].items()
        ]
        for family, form in sorted(groups, key=lambda key: families.index(key[0]))
    }


def shade(loss: Loss) -> int:
    return bisect(SHADES, loss.most_lost)


def has_no_digit(loss: Loss) -> bool:
    return loss.fewest_correct < 1


def reached(reach: Reach) -> str:
    if reach.too_few_beyond:
        return f"{'' if reach.six_digits_to is None else reach.six_digits_to}?"
    if reach.six_digits_to is None:
        return "none"
    return f"{reach.six_digits_to}{'+' * (reach.six_digits_to == reach.asked_to)}"


def brief_tables(report: Report) -> Iterator[Table]:
    """The map, summed up along each of its sides."""
    rows = loss_map(report)
    yield Table(
        "By n: the most digits lost beyond the problem's conditioning",
        ["family", *bands(report).values()],
        [
            [family, *map(_most_lost, zip(*(row.losses for row in some), strict=True))]
            for family, some in rows.items()
        ],
    )
    cells = {
        (family, M): "/".join(filter(None, (_most_lost(tuple(losses)), reach)))
        for family, some in rows.items()
        for M, losses, reach in some
    }
    yield _by_size(f"By M: the same / the n up to which six digits survive ({REACH_MARKS})", cells)


def whole_table(report: Report) -> Table:
    return Table(
        f"The most digits lost beyond the problem's conditioning, by M and n ({REACH_MARKS})",
        ["family", "M", *bands(report).values(), "six digits to n"],
        [
            [family, str(M), *(f"{each.most_lost}" if each else "" for each in losses), reach]
            for family, some in loss_map(report).items()
            for M, losses, reach in some
        ],
    )


def digits_table(report: Report) -> Table:
    cells = {(each.family, each.M): f"{each.median} / {each.worst}" for each in report.digits}
    return _by_size("Correct digits of all answers, median / worst", cells)


def bound(report: Report) -> str:
    if report.max_loss is None:
        return "Lost digits fail nothing, unless --max-loss sets a bound."
    *lower, last = report.max_loss_by_M or [report.max_loss]
    bounds = [f"{digits:g} digits at M = {M}, " for M, digits in enumerate(lower)]
    bounds.append(f"or {last:g} digits at any higher M," if lower else f"{last:g} digits")
    return f"An answer that loses more than {''.join(bounds)} fails ACCURACY."


def worst_first(report: Report) -> list[WorstCase]:
    """By the map, since a shrunk case may lose less than the one that it stands for."""
    order = [each.family for each in sorted(report.losses, key=lambda each: -each.most_lost)]
    return sorted(report.worst_cases, key=lambda case: order.index(case.family))


def worst_heading(case: WorstCase) -> str:
    where = "" if case.power is None else f" in the coefficient of η^{case.power}"
    return (
        f"Worst case for {case.family}{', shrunk' * case.shrunk}: "
        f"{case.lost} digits lost{where}, {case.correct} correct"
    )


def worst_values(case: WorstCase) -> dict[str, str]:
    return {"target": case.answer, "reference": case.truth}


def _most_lost(losses: tuple[Loss | None, ...]) -> str:
    lost = [each.most_lost for each in losses if each]
    return f"{max(lost):.0f}" if lost else ""


def _by_size(title: str, cells: dict[tuple[str, int], str]) -> Table:
    sizes = sorted({M for _, M in cells})
    rows = {family: [family, *(cells.get((family, M), "") for M in sizes)] for family, _ in cells}
    return Table(title, ["family", *(f"M={M}" for M in sizes)], [*rows.values()])
