"""A float target's digits, from the readings of all tasks to the tables of the report."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import median

from miopspec.harness.run.accuracy import SHRINKING_LOSS
from miopspec.harness.run.results import Digits, Loss, Outcome, Reach, Reading, WorstCase

BANDS = (4, 9, 14, 20, 30, 50, 100, 300, 1000)
"""The highest n of each."""
USEFUL_DIGITS = 6
FEWEST_ANSWERS = 10
"""In a band of n, before the report says that six digits survive it."""

Readings = Mapping[str, Sequence[Reading]]
"""By family."""


def worst_cases(outcomes: Sequence[Outcome]) -> list[WorstCase]:
    """Of each family."""
    found: dict[str, list[WorstCase]] = defaultdict(list)
    for worst in filter(None, (outcome.worst for outcome in outcomes)):
        found[worst.family].append(worst)
    return [max(cases, key=_rank) for cases in found.values()]


def _rank(case: WorstCase) -> tuple[bool, float]:
    """A shrunk case wins where it stands for the others."""
    return case.shrunk and case.correct < 1, case.lost + (SHRINKING_LOSS + 0.1) * case.shrunk


def digits_table(readings: Readings) -> Iterator[Digits]:
    for family, all_of_it in readings.items():
        for M, some in _grouped(all_of_it, _size).items():
            correct = [each.correct for each in some]
            middle, worst = round(median(correct), 1), round(min(correct), 1)
            yield Digits(family=family, M=M, cases=len(some), median=middle, worst=worst)


def loss_table(readings: Readings, form: str = "") -> Iterator[Loss]:
    """Of the requests that named this form; or without one, of all."""
    for family, all_of_it in readings.items():
        chosen = [each for each in all_of_it if not form or each.form == form]
        for M, some in _grouped(chosen, _size).items():
            for k, band in _grouped(some, _band).items():
                yield Loss(
                    family=family,
                    M=M,
                    n_from=BANDS[k - 1] + 1 if k else 0,
                    n_to=BANDS[k],
                    answers=len(band),
                    median_lost=round(median(each.lost for each in band), 1),
                    most_lost=round(max(each.lost for each in band), 1),
                    fewest_correct=round(min(each.correct for each in band), 1),
                    form=form,
                )


def reach_table(readings: Readings) -> Iterator[Reach]:
    """More indices only add to the work, so what spoils an n at one M counts at every higher M."""
    for family, all_of_it in readings.items():
        spoiled: set[int] = set()
        for M, some in _grouped(all_of_it, _size).items():
            spoiled |= {each.n for each in some if each.correct < USEFUL_DIGITS}
            bands, asked = _grouped(some, _band), sorted({each.n for each in some})
            kept = [n for n in asked if n < min(spoiled, default=n + 1)]
            thin = next(k for k in range(len(BANDS) + 1) if len(bands.get(k, ())) < FEWEST_ANSWERS)
            shown = [n for n in kept if bisect_left(BANDS, n) < thin]
            yield Reach(
                family=family,
                M=M,
                six_digits_to=max(shown, default=None),
                asked_to=asked[-1],
                too_few_beyond=len(shown) < len(kept),
            )


def how_far(readings: Sequence[Reading]) -> list[str]:
    """The n and the M beyond which most answers have no correct digit, such as "n = 20"."""
    lowest = min(each.M for each in readings)
    at_low_M = [each for each in readings if lowest + 1 >= each.M]
    last_band = _last_with_digits(_grouped(at_low_M, _band))
    within = [each for each in readings if last_band is None or _band(each) <= last_band]
    last_M = _last_with_digits(_grouped(within, _size))
    highest_n = max((each.n for each in within), default=0)
    return [f"n = {highest_n}"] * (last_band is not None) + [f"M = {last_M}"] * (last_M is not None)


def _last_with_digits(groups: Mapping[int, Sequence[Reading]]) -> int | None:
    """None if that is the very last group, or none at all."""
    kept = [k for k, some in groups.items() if median(each.correct for each in some) >= 1]
    return kept[-1] if kept and kept[-1] < max(groups) else None


def _size(reading: Reading) -> int:
    return reading.M


def _band(reading: Reading) -> int:
    return bisect_left(BANDS, reading.n, hi=len(BANDS) - 1)


def _grouped(
    readings: Sequence[Reading], key: Callable[[Reading], int]
) -> dict[int, list[Reading]]:
    groups = defaultdict(list)
    for reading in readings:
        groups[key(reading)].append(reading)
    return dict(sorted(groups.items()))
