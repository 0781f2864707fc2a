"""Seeks the float answer that loses most digits, and the simplest case that loses about as many."""

from itertools import islice

from miopspec.harness.run import accuracy
from miopspec.harness.run.explain.counterexamples import Finding, dispensable
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.options import Options
from miopspec.harness.run.search.finding import Finder
from miopspec.harness.run.search.hypothesis_runs import climb
from miopspec.oracle.query import Query
from miopspec.strategies.cases import Case, simpler_queries

STEPS = 20
"""The cases that may be tried in lowering the degrees and dropping the indices of the worst."""


def seek_worst(finder: Finder, options: Options) -> tuple[Finding | None, Measured | None]:
    """Gives a failure too, if the target breaks down on the way."""
    task, examined = finder.examiner.task, finder.examiner.examined
    tried: list[Query] = []
    failures: list[Finding] = []

    def loss(query: Query) -> float:
        if not failures and (finding := finder.failure_in(Case(query, task.cell, ()))):
            failures.append(finding)
        return finder.measured[query].accuracy.lost if query in finder.measured else 0.0

    def score(case: Case) -> float:
        tried.append(case.query)
        return loss(case.query)

    climb(task.cell, score, task.draws, task.seed)
    worst = max(tried, key=loss)
    if not loss(worst):
        return next(iter(failures), None), None
    kept, last_step = [worst], len(examined) + STEPS

    def is_as_bad(query: Query) -> bool:
        if (query in examined or len(examined) < last_step) and loss(query):
            simpler, first = finder.measured[query], finder.measured[worst]
            kept.extend([query] * accuracy.stands_for(simpler, first, options))
        return kept[-1] == query

    with dispensable("the shrinking"):
        while any(map(is_as_bad, islice(simpler_queries(kept[-1]), STEPS))):
            pass
    return next(iter(failures), None), finder.measured[kept[-1]]
