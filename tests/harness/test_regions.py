"""A fault has nowhere to hide: every region is asked in, and each seed asks afresh."""

import pytest
from flint import fmpq

from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import plan
from miopspec.harness.run.start import Reference
from miopspec.reference.families import FAMILIES
from tests.harness.floats.confined import FAULTS, caught, digits_kept, regions, tasks_by_region
from tests.harness.floats.plain import numpy_series
from tests.harness.hosted import Hosted, drawn_cases

HELLOS = {"exact": Reference.hello, "float": Hosted(numpy_series).hello}


def drawn(hello, **options):
    return queries_of(plan(hello, Options(**options)))


def queries_of(tasks):
    return {query for task in tasks for case in drawn_cases(task) for query in case.queries()}


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "hello"), [*enumerate(HELLOS.values())], ids=[*HELLOS])
def test_a_default_run_asks_in_every_region(seed, hello):
    asked = [
        bool(tasks[where])
        for family in FAMILIES
        for tasks in [tasks_by_region(hello, family, seed)]
        for where in regions(family)
    ]
    assert (len(asked), sum(asked)) == (624, 624)


@pytest.mark.parametrize("family", ["meixner", "little_q_laguerre", "laguerre"])
def test_two_seeds_share_few_generic_cases_even_with_few_parameters(family):
    """Named points, such as Legendre's, are the same on every seed by design."""
    plans = (plan(Reference.hello, Options(family=(family,), seed=seed)) for seed in (0, 1))
    first, second = (queries_of(t for t in tasks if not t.cell.is_special) for tasks in plans)
    assert len(first & second) <= len(first) / 10


@pytest.mark.parametrize("family", ["little_q_jacobi", "askey_wilson"])
def test_q_goes_to_within_a_hundredth_of_one(family):
    queries = drawn(HELLOS["float"], family=(family,))
    near_one = {query.op for query in queries if query.system.q >= fmpq(99, 100)}
    assert near_one == {*numpy_series.ops}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("op", ["classical", "virtual"])
def test_the_edge_has_negative_integers_on_every_seed(op, seed):
    options = {"family": ("laguerre", "jacobi"), "requirement": (f"AGREE-{op.upper()}",)}
    found = set()
    for query in drawn(HELLOS["float"], level="edge", seed=seed, **options):
        # ξ_v is a polynomial in which α or β has changed its sign.
        kind = (query.system.name, *(index.type for index in query.indices))
        flips = {("laguerre", "II"): "g", ("jacobi", "I"): "h", ("jacobi", "II"): "g"}.get(kind)
        given = query.system.parameters.items()
        textbook = {k: (v - fmpq(1, 2)) * (-1 if k == flips else 1) for k, v in given}
        if len(textbook) == 2:
            textbook["sum"] = sum(textbook.values())
        found |= {(kind[0], name) for name, v in textbook.items() if v < 0 and v.q == 1}
    assert found == {("laguerre", "g"), ("jacobi", "g"), ("jacobi", "h"), ("jacobi", "sum")}


@pytest.mark.slow
@pytest.mark.parametrize("family", ["meixner", "little_q_laguerre", "jacobi"])
def test_a_fault_in_any_one_region_is_caught(family):
    kept = {where: digits_kept(family, where) for where in regions(family)}
    for factor, digits in FAULTS.values():
        visible = {where for where in kept if kept[where] >= digits}
        assert visible
        assert visible <= caught(family, 0, factor)
