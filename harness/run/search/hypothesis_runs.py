"""The three things that Hypothesis does for a task: it searches, it shrinks, and it climbs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings, target
from hypothesis import strategies as st
from hypothesis.database import DirectoryBasedExampleDatabase
from hypothesis.errors import Unsatisfiable
from hypothesis.internal.conjecture import providers

from miopspec.strategies.cases import Case, draw_case, replay
from miopspec.strategies.cells import Cell
from miopspec.strategies.inputs import cases_of
from miopspec.strategies.numbers import WIDEST_CHOICE

STEPS = 4
"""In which a choice can be lowered to its simplest."""
TRIES = 200
"""At drawing the case itself, or a simpler one that fails too."""


class _Fails(Exception):
    """Tells Hypothesis that a case is of interest."""


class _Enough(BaseException):
    """Ends the shrinking. Hypothesis would take an `Exception` for one more failure."""


@contextmanager
def without_local_constants() -> Iterator[None]:
    """Hypothesis parses every module outside site-packages, for constants to draw.

    In a clone that takes half a second on each worker, and none of our draws is wide enough to use
    one. It has no setting for this. Should its private names change, it merely parses them again.
    """
    names = vars(providers)
    if not {"_get_local_constants", "_local_constants"} <= names.keys():
        yield
        return
    collect = names["_get_local_constants"]
    names["_get_local_constants"] = lambda: names["_local_constants"]
    try:
        yield
    finally:
        names["_get_local_constants"] = collect


@without_local_constants()
def search_and_shrink(
    cases: st.SearchStrategy[Case],
    fails: Callable[[Case], bool],
    may_go_on: Callable[[], bool],
    examples: int,
    start: int,
    database: Path | None,
) -> None:
    """Puts cases to `fails` until one does, and then ever simpler ones."""

    @run_settings(examples, Phase.reuse, Phase.generate, Phase.shrink, database=database)
    @seed(start)
    @given(cases)
    def search(case: Case) -> None:
        _try(case, fails, may_go_on)

    with suppress(_Fails, _Enough, Unsatisfiable):  # a target's own parameters may all be singular
        search()


@without_local_constants()
def shrink_choices(
    case: Case, fails: Callable[[Case], bool], may_go_on: Callable[[], bool]
) -> None:
    """For a case that Hypothesis did not draw. Each choice is drawn as a share of its own."""
    shares = st.integers(0, WIDEST_CHOICE).map(lambda share: min(share, STEPS))

    def lowered(offset: int) -> st.SearchStrategy[int]:
        return shares.map(lambda share: offset * share // STEPS) if offset else st.just(0)

    @run_settings(TRIES, Phase.generate, Phase.shrink)
    @seed(0)
    @given(st.tuples(*map(lowered, case.offsets)))
    def shrink(offsets: tuple[int, ...]) -> None:
        _try(draw_case(replay(offsets), case.cell), fails, may_go_on)

    with suppress(_Fails, _Enough):
        shrink()


@without_local_constants()
def climb(cell: Cell, score: Callable[[Case], float], examples: int, start: int) -> None:
    """Puts cases of the cell to `score`, steering towards high scores."""

    @run_settings(examples, Phase.generate, Phase.target)
    @seed(start)
    @given(cases_of(cell))
    def search(case: Case) -> None:
        target(score(case))

    search()


def _try(case: Case, fails: Callable[[Case], bool], may_go_on: Callable[[], bool]) -> None:
    if not may_go_on():
        raise _Enough
    if fails(case):
        raise _Fails


def run_settings(examples: int, *phases: Phase, database: Path | None = None) -> settings:
    """Everything that a user's own profile could otherwise change."""
    return settings(
        max_examples=examples,
        phases=phases,
        database=DirectoryBasedExampleDatabase(database) if database else None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        print_blob=False,
        verbosity=Verbosity.quiet,
        backend="hypothesis",
    )
