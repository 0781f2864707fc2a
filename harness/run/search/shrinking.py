"""From a case that fails to the simplest that still does."""

from miopspec.harness.run.explain.counterexamples import Finding
from miopspec.harness.run.search.finding import Finder
from miopspec.oracle.query import Query
from miopspec.spec.limits import MOST_SHRINK_STEPS
from miopspec.strategies.cases import Case, simpler_queries
from miopspec.strategies.cells import Cell


class Shrinker:
    """Keeps the latest simpler case that fails. What it asks of the target is not counted."""

    def __init__(self, finder: Finder, case: Case, finding: Finding) -> None:
        self.finding = self._first = finding
        self._finder, self._cell = finder, case.cell
        self._place_in_sweep = case.queries().index(finding.case)
        self._steps_left = MOST_SHRINK_STEPS

    def has_steps_left(self) -> bool:
        examiner = self._finder.examiner
        return bool(self._steps_left) and not (
            examiner.has_timed_out or examiner.target.has_given_up
        )

    def still_fails(self, case: Case) -> bool:
        """Of a sweep it asks only the query at the place where the first one failed."""
        queries = case.queries()
        return self._keeps(queries[min(self._place_in_sweep, len(queries) - 1)], case.cell)

    def lower_the_structure(self) -> None:
        """Drops indices and lowers degrees, with the numbers as they are."""
        self._steps_left = MOST_SHRINK_STEPS
        while any(self._keeps(query, self._cell) for query in simpler_queries(self.finding.case)):
            pass

    def _keeps(self, query: Query, cell: Cell) -> bool:
        examiner = self._finder.examiner
        if query not in examiner.examined:
            if not self.has_steps_left():
                return False
            self._steps_left -= 1
        finding = examiner.examine(query, cell).finding
        if finding is None or not (finding is self._first or self._is_the_same_fault(finding)):
            return False
        self.finding, self._cell = finding, cell
        return True

    def _is_the_same_fault(self, finding: Finding) -> bool:
        """Or else shrinking could end at a known failure, or at a slight one beside a gross one."""
        is_as_gross = finding.is_gross or not self._first.is_gross
        return is_as_gross and not self._finder.is_excused(finding, widely=True)
