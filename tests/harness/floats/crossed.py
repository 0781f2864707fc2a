"""The table of docs/power.md: `python -m tests.harness.floats.crossed [TRIALS [SEED]]`.

Each trial draws a fault, a place, an offer and a family, and gives the fault a default run.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from random import Random
from statistics import median
from typing import NamedTuple

import numpy

from miopspec.harness.run.judge.probe import Probe
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Phase, plan
from miopspec.harness.run.search import TaskRun
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.reference.families import FAMILIES
from tests.harness.floats.confined import region, regions
from tests.harness.floats.faults import FAULTS, OFFERS, PLACES, Faulted, offering
from tests.harness.hosted import Hosted, drawn_cases

REGION = "a region"
SAMPLES = 9
OTHER_SEEDS = (1000, 1001)


class Trial(NamedTuple):
    fault: str
    place: str
    offer: str
    family: str
    region: tuple
    seed: int

    def contains(self, query):
        """Only P_{D,n} has the fault, so that no other op gives the suite a second chance."""
        if query.op != "multi_indexed" or query.point is None:
            return False
        return region(query) == self.region if self.region else PLACES[self.place][1](query)


def drawn_trial(random, seed):
    place = random.choice([REGION] * 4 + [*PLACES])
    family = random.choice([*(FAMILIES if place == REGION else PLACES[place][0])])
    # Laguerre has one parameter, and so nothing to exchange.
    faults = [name for name in FAULTS if family != "laguerre" or "exchanged" not in name]
    where = random.choice(regions(family)) if place == REGION else ()
    return Trial(random.choice(faults), place, random.choice(OFFERS), family, where, seed)


@cache
def planned(offer, family, seed):
    """Each task, with the queries that it begins with."""
    options = Options(requirement=("AGREE-MULTI-INDEXED",), seed=seed)
    tasks = plan(Hosted(offering(offer, family)).hello, options)
    return [(t, [query for case in drawn_cases(t) for query in case.queries()]) for t in tasks]


def digits(target, task, query):
    probe = Probe(target, task.cell)
    with probe.comparison():
        try:
            probe.measure(query)
        except Exception:  # no number, or a case that may not be sent
            return 0
    return probe.measured[query].accuracy.correct if query in probe.measured else 0


def is_visible(trial, faulted):
    """Whether the fault costs three digits, by the median of cases from other seeds' runs.

    None if the offer has no such place.
    """
    cases = [
        (task, query)
        for seed in OTHER_SEEDS
        for task, queries in planned(trial.offer, trial.family, seed)
        for query in queries
        if trial.contains(query)
    ]
    if not cases:
        return None
    right = Hosted(faulted.implementation)
    chosen = Random(0).sample(cases, min(SAMPLES, len(cases)))
    return median(digits(right, *case) - digits(faulted, *case) for case in chosen) >= FEWEST_DIGITS


@numpy.errstate(all="ignore")
def outcome(trial):
    """Tasks are independent, so those that begin outside the place are left out."""
    faulted = Faulted(offering(trial.offer, trial.family), trial.contains, FAULTS[trial.fault])
    if not (visible := is_visible(trial, faulted)):
        return "no such place" if visible is None else "hidden by rounding"
    for task, queries in planned(trial.offer, trial.family, trial.seed):
        if task.phase is Phase.SEARCH or any(map(trial.contains, queries)):
            failure = TaskRun(task, faulted, Options(no_shrink=True)).outcome().failure
            if failure:
                return "caught"
    return "missed"


def main(count=600, seed=0):
    random, tally = Random(seed), Counter()
    trials = sorted((drawn_trial(random, seed) for _ in range(count)), key=lambda t: t[3:1:-1])
    with ProcessPoolExecutor() as pool:
        for trial, found in zip(trials, pool.map(outcome, trials, chunksize=8), strict=True):
            tally.update((key, found) for key in ("all", *trial[:3]))
            if found == "missed":
                print("missed:", *trial, sep=" | ", flush=True)
    print("| | caught | hidden by rounding | no such place |\n| --- | --: | --: | --: |")
    for key in ("all", *FAULTS, REGION, *PLACES, *OFFERS):
        caught, missed = tally[key, "caught"], tally[key, "missed"]
        others = tally[key, "hidden by rounding"], tally[key, "no such place"]
        print("", key, f"{caught} of {caught + missed}", *others, "", sep=" | ")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
