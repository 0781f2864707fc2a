"""Faults confined to one region of the input.

The regions are defined here afresh, so that a hole in the suite's own does not go unseen.
"""

from bisect import bisect
from collections import defaultdict
from itertools import product
from random import Random
from statistics import median

from flint import fmpq

from miopspec.harness.run.judge.probe import Probe
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import plan
from miopspec.harness.run.search import TaskRun
from miopspec.oracle.floats.uncertain import Inconclusive
from miopspec.reference.families import FAMILIES
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope
from tests.harness.floats.faults import Faulted, times
from tests.harness.floats.plain import numpy_series
from tests.harness.hosted import Hosted, drawn_cases

FAULTS = {"sign flipped": (-1, 3), "error of 1e-8": (1 + fmpq(1, 10**8), 11)}
"""The factor, and the digits that the code must keep in a region for it to show."""
SAMPLES = 31
"""The digits kept swing widely: seven cases put one region at 12 digits whose median is 5."""


def region(query):
    """The bands of M, n, the lattice site and q. None outside n ≤ 20, and off the lattice."""
    system, site = query.system, 0
    if query.op != "multi_indexed" or query.point is None or query.n > 20:
        return None
    if system.section == 2 and (site := system.site(query.point.x)) is None:
        return None
    q = bisect((fmpq(1, 2), fmpq(9, 10)), system.parameters.get("q", 0))
    return bisect((1, 3, 5), query.M), bisect((5, 10, 15), query.n), bisect((5, 13), site), q


def regions(family):
    sites = 3 if FAMILIES[family].section == 2 else 1
    bases = 3 if "q" in FAMILIES[family].parameter_names else 1
    return [*product(range(4), range(4), range(sites), range(bases))]


def tasks_by_region(hello, family, seed):
    found = defaultdict(list)
    options = Options(family=(family,), requirement=("AGREE-MULTI-INDEXED",), seed=seed)
    for task in plan(hello, options):
        for each in {region(query) for case in drawn_cases(task) for query in case.queries()}:
            found[each].append(task)
    return found


def caught(family, seed, factor, among=None):
    """The regions. Tasks are independent, and only those that ask in a region meet its fault."""
    tasks = tasks_by_region(Hosted(numpy_series).hello, family, seed)
    options = Options(no_shrink=True)

    def is_caught(where):
        target = Faulted(numpy_series, lambda query: region(query) == where, times(factor))
        return any(TaskRun(task, target, options).outcome().failure for task in tasks[where])

    return {*filter(is_caught, among or regions(family))}


def digits_kept(family, where):
    """The median over cases drawn evenly from the region, apart from any run."""
    random, target, digits = Random(repr(where)), Hosted(numpy_series), []
    M, n, zone, q = where
    has_q = "q" in FAMILIES[family].parameter_names
    while len(digits) < SAMPLES:
        size = random.choice(((0,), (1, 2), (3, 4), (5, 6))[M])
        cell = Cell(
            family,
            "multi_indexed",
            Scope(features=("complex",)),
            random.choice(Scope().shapes(family, size)),
            degrees=(5 * n, 5 * n + 4 + (n == 3)),
            zone=zone if FAMILIES[family].section == 2 else None,
            base=("low", "middle", "high")[q] * has_q,
        )
        query, probe = draw_case(random.randint, cell).query, Probe(target, cell)
        assert region(query) == where
        try:
            probe.measure(query)
            digits.append(probe.measured[query].accuracy.correct)
        except Inconclusive:
            digits.append(0)
    return median(digits)
