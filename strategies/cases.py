"""From a cell and a stream of choices to a query."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from flint import fmpq

from miopspec.oracle.exact.regularity import is_regular
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, System, count_types, ell
from miopspec.strategies.cells import Cell
from miopspec.strategies.numbers import Choose, Numbers
from miopspec.strategies.pins import draw_pins, pinned_N, with_pins
from miopspec.strategies.recipes import Draft
from miopspec.strategies.regions import SIZES
from miopspec.strategies.samplers.lattice import LatticeSampler
from miopspec.strategies.samplers.sampler import IntervalSampler, Needs
from miopspec.strategies.special import Coincidence, SpecialNumbers

SMALLER_SCOPES = ((8, 5), (3, 2), (1, 0))
"""Bounds on n and on index degrees, tried in turn when a float target keeps too few digits."""
ATTEMPTS = 20
"""How often the free parameters are drawn, to bring the pinned or equal ones in range."""
HIGHEST_WEIGHED_Q = fmpq(99, 100)
"""A weight or a norm is a product of more than 1/(1−q) factors."""
SPECIAL_ATTEMPTS = 4
"""How often special input is drawn, to find some that is regular."""


@dataclass(frozen=True)
class Case:
    query: Query
    cell: Cell
    offsets: tuple[int, ...]
    """Each choice that made it, from the low end of its range."""

    def queries(self) -> list[Query]:
        query, scope = self.query, self.cell.scope
        match self.cell.sweep:
            case "every-n":
                top = min(scope.highest_n, query.system.N or scope.highest_n)
                return [replace(query, n=n) for n in range(top + 1)]
            case "every-degree":
                t, degrees = query.indices[0].type, range(scope.highest_degree + 1)
                return [replace(query, indices=(Index(d, t),)) for d in degrees]
            case "every-site":
                sites = query.system.nodes(scope.highest_n + 1)
                return [query.at(x) for x in sites]
            case _:
                return [query]


def smaller_cells(cell: Cell) -> Iterator[Cell]:
    """Ever lower degrees, and at last fewer indices, within the cell's own region."""
    for n, degree in () if cell.sweep else SMALLER_SCOPES:
        is_regions = cell.zone is not None and cell.scope.index_sets is None
        if is_regions and not degree and sum(cell.shape) - 1 in SIZES[1:]:
            M_I, M_II = cell.shape
            cell = replace(cell, shape=(M_I - 1, M_II) if M_I > M_II else (M_I, M_II - 1))
        if not cell.record.has_n and cell.degrees:
            degree += cell.degrees[0]
        yield replace(cell, scope=cell.scope.within(n, max(degree, max(cell.shape) - 1)))


def simpler_queries(query: Query) -> Iterator[Query]:
    """One step down in structure, which a cell holds fixed while Hypothesis shrinks."""
    D, n = query.indices, query.n
    candidates = [replace(query, n=lower) for lower in sorted({n // 2, n - 1}) if 0 <= lower < n]
    if query.order > 1:
        candidates.append(replace(query, order=query.order - 1))
    for k, (d, t) in enumerate(D):
        if query.record.has_indices:
            candidates.insert(k, replace(query, indices=D[:k] + D[k + 1 :]))
        for lower in sorted({d // 2, d - 1}):
            if lower >= 0 and Index(lower, t) not in D:
                candidates.append(replace(query, indices=(*D[:k], Index(lower, t), *D[k + 1 :])))
    return (each.at(query.point.x) if query.point else each for each in candidates)


def draw_case(choose: Choose, cell: Cell) -> Case:
    offsets: list[int] = []
    is_wide = cell.in_textbook_range or cell.scope.has_textbook_range(cell.family)

    def recorded(low: int, high: int) -> int:
        choice = choose(low, high)
        offsets.append(choice - low)
        return choice

    for attempt in range(ATTEMPTS if cell.scope.pinned or cell.scope.equal else 1):
        numbers = Numbers(recorded, reach=2 * max(cell.scope.highest_n, 1))
        if (reachable := _within_reach(cell, attempt)) is cell:
            offsets.clear()  # the last attempt alone repeats the case, and is quicker to shrink
        query = _draw_query(numbers, reachable)
        if query.system.in_textbook_range() if is_wide else query.system.in_range():
            break
    return Case(query, cell, tuple(offsets))


def draw_regular_case(choose: Choose, cell: Cell) -> Case | None:
    """One at which no formula divides by zero, unless the cell is meant to be singular."""
    for _ in range(SPECIAL_ATTEMPTS):
        case = draw_case(choose, cell)
        if not cell.is_special or cell.sweep or is_regular(case.query):
            return case
    return None


def replay(offsets: Iterable[int]) -> Choose:
    remaining = iter(offsets)
    return lambda low, high: min(low + next(remaining, 0), high)


def _within_reach(cell: Cell, attempt: int) -> Cell:
    """A pinned parameter may bound N, so later attempts ask for less."""
    if attempt < ATTEMPTS // 2 or not cell.sampler.is_finite:
        return cell
    scope = cell.scope.within(ATTEMPTS - attempt, cell.scope.highest_degree)
    return replace(cell, scope=scope, degrees=None, zone=None)


def _draw_query(numbers: Numbers, cell: Cell) -> Query:
    sampler, record = cell.sampler, cell.record
    pins = draw_pins(numbers, cell)
    q = pins.get("q") or (sampler.base(numbers, cell.base) if cell.base else None)
    numbers.reserve(*(each for each in (q, *pins.values()) if isinstance(each, fmpq)))
    D = draw_indices(numbers, cell)
    n = _draw_n(numbers, cell, D) if record.has_n else 0
    site = None
    if isinstance(sampler, LatticeSampler) and cell.zone is not None:
        site = sampler.site_within(numbers, cell.zone)
    N = pinned_N(cell, pins) or max(_draw_N(numbers, cell, n, ell(D)), site or 0)
    variant = cell.variant or numbers.one_of(cell.scope.variants(cell.family))
    needs = Needs(variant, N, _admitted(cell, D), q, cell.in_textbook_range)
    highest_q = HIGHEST_WEIGHED_Q if record.is_physical else None
    listed = [value for name, value in pins.items() if name != "q" and isinstance(value, fmpq)]
    special = SpecialNumbers(numbers, cell.special or Coincidence(), highest_q, listed)
    system = sampler.family.of(sampler.parameters(special if cell.special else numbers, needs))
    if site is not None:
        x = system.nodes(min(site, system.N or site) + 1)[-1]
    elif cell.special_point:
        x = sampler.special_point(special.about(cell.special_point), system)
    else:
        x = _draw_point(numbers, cell, system)
    if cell.recipe:
        size = len(D) + (record.has_indices and record.has_n)
        changes = sampler.recipes[cell.recipe](Draft(numbers, system, x, D, size))
        system = system.of({k: changes.get(k, old) for k, old in system.parameters.items()})
        x = changes.get("x", x)
    system = with_pins(system, cell, pins)
    query = Query(cell.op, system, D, min(n, system.N or n))
    if "order" in record.fields:
        orders = (1, 2, 1, 3, 1, 2, 0, query.degree + 1)
        query = replace(
            query, order=1 if cell.scope.first_derivative_only else numbers.one_of(orders)
        )
    return query.at(x) if record.takes_point and cell.place != "no-point" else query


def _admitted(cell: Cell, D: tuple[Index, ...]) -> tuple[Index, ...]:
    """The indices that the parameters must make admissible."""
    if not cell.is_physical:
        return ()
    if cell.sweep == "every-degree":
        return tuple(Index(cell.scope.highest_degree, t) for _, t in D)
    return D


def draw_indices(numbers: Numbers, cell: Cell) -> tuple[Index, ...]:
    """Degrees are 0, 1, 2, … plus rising excesses, whose sum is what they add to ℓ_D."""
    scope, (M_I, M_II) = cell.scope, cell.shape
    if scope.index_sets is not None and any(cell.shape):
        listed = (scope if cell.record.has_indices else scope.for_one_index()).index_sets or ()
        return numbers.one_of([D for D in listed if count_types(D) == cell.shape])
    if cell.degrees and cell.record.has_index:
        return (
            Index(_draw_between(numbers, cell.degrees, scope.highest_degree), "I" if M_I else "II"),
        )
    budget = scope.interpolated_degree - M_I * M_II if cell.whole else 10**6
    if cell.whole and cell.record.has_n:
        budget //= 2  # leave half for n
    D = []
    for t, count in numbers.shuffled((("I", M_I), ("II", M_II))):
        excess = scope.highest_degree - count + 1
        if cell.emphasis == "small":
            excess = min(excess, 2)
        for position in reversed(range(count)):
            excess = max(min(excess, budget), 0)
            is_top = cell.emphasis == "top-degree" and position == count - 1
            if cell.emphasis == "lowest" and position == 0:
                excess = 0
            elif not is_top:
                # The largest of several uniform draws, as in a uniformly drawn set.
                excess = max(numbers.integer(0, excess) for _ in range(min(position + 1, 2)))
            budget -= excess
            D.append(Index(position + excess, t))
    if cell.top_index:
        D[0] = Index(numbers.integer(*cell.top_index), D[0].type)
    return tuple(numbers.shuffled(sorted(D)))


def _draw_n(numbers: Numbers, cell: Cell, D: tuple[Index, ...]) -> int:
    top = cell.scope.highest_n
    if cell.degrees:
        return _draw_between(numbers, cell.degrees, top)
    if cell.recipe.endswith("root"):
        return min(top, 1)
    if cell.whole:
        top = max(min(top, cell.scope.interpolated_degree - ell(D)), 0)
    if cell.emphasis in ("top-n", "lowest"):
        return top if cell.emphasis == "top-n" else 0
    top = min(top, numbers.one_of((4, top) if cell.emphasis != "small" else (4,)))
    return numbers.integer(1, top + 1) % (top + 1)  # n = 0 tells least, so it is not the simplest


def _draw_between(numbers: Numbers, span: tuple[int, int], top: int) -> int:
    """A lower `top` keeps to the low end of the span."""
    low, high = span
    return numbers.integer(min(max(low, 1), high), min(high, max(top, low + 1)))


def _draw_N(numbers: Numbers, cell: Cell, n: int, ell_D: int) -> int:
    if cell.place == "last-site" and n:
        return n
    if cell.sweep:
        n = cell.scope.highest_n
    # One node more than the degree needs, also at λ+δ, where N is one less.
    least = ell_D + n + 2 if cell.whole else max(n, 1)
    return least + cell.spare_sites + numbers.integer(0, max(cell.scope.highest_n // 2, 2))


def _draw_point(numbers: Numbers, cell: Cell, system: System) -> Number:
    sampler = cell.sampler
    if isinstance(sampler, IntervalSampler) and cell.zone is not None:
        return sampler.within(numbers, cell.zone)
    match cell.place:
        case "outside":
            return sampler.outside(numbers, system)
        case "complex":
            return sampler.complex_point(numbers)
        case "first-site":
            return system.nodes(1)[0]
        case "last-site":
            return system.nodes((system.N or 0) + 1)[-1]
        case "inside" | "no-point":
            return sampler.inside(numbers, system)
