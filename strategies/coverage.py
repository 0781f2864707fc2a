"""The cells of a run's agreement: the grid's corners, and one in every region.

`turn` moves on with the seed, and decides what each region's cell takes of what is left open.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product

from miopspec.oracle.ops import OPS
from miopspec.reference.families import FAMILIES
from miopspec.reference.system import count_types
from miopspec.strategies import regions
from miopspec.strategies.cells import Cell, Scope, Sweep
from miopspec.strategies.corners import WITH_A_BINARY_ROOT
from miopspec.strategies.grid import agreement_cells, each_shape, fits, with_variants
from miopspec.strategies.regions import DEGREES, Q_BANDS, Span, spans
from miopspec.strategies.singular import NEGATIVE_INTEGERS

HIGHEST_EXPANDED = 30
"""The highest n at which coefficients are asked for."""
MOST_SWEPT_VALUES = 100
"""Of a parameter's listed values. Any further ones are only drawn."""


def corner_cells(family: str, op: str, scope: Scope, turn: int) -> list[Cell]:
    cells = [*map(_sharpened, agreement_cells(family, op, scope, turn))]
    singles = [cell for cell in each_shape(family, op, scope) if sum(cell.shape) <= 1]
    if op == "classical" and family in WITH_A_BINARY_ROOT:
        cells += with_variants(replace(cell, recipe="binary-root") for cell in singles)
    if not OPS[op].has_indices and "q" not in FAMILIES[family].parameter_names:
        # Libraries change their method where a parameter is whole, or passes the degree.
        sweep: Sweep = "every-n" if OPS[op].has_n else "every-degree"
        recipes = ["large"] + ["whole"] * 4 * (op == "classical")
        swept = (replace(cell, recipe=each, sweep=sweep) for cell in singles for each in recipes)
        cells += with_variants(swept, turn)
    if scope.level == "edge" and OPS[op].is_polynomial:
        cells += with_variants(_negative_integers(singles), turn)
    cells += with_variants(
        _each_listed_value(singles[-1:] or each_shape(family, op, scope)[:1]), turn
    )
    if OPS[op].has_indices:
        for D in scope.sets_of(family) or ():
            cells.append(Cell(family, op, replace(scope, index_sets=(D,)), count_types(D)))
    return cells


def _sharpened(cell: Cell) -> Cell:
    """At n = 0 a corner tells nothing."""
    has_n = OPS[cell.op].has_n
    if cell.recipe == "tiny":
        return replace(cell, recipe="tiniest", degrees=(1, 4) if has_n else None)
    if cell.place == "last-site" and has_n:
        return replace(cell, degrees=(1, cell.scope.highest_n))
    return cell


def region_cells(family: str, op: str, scope: Scope, turn: int) -> list[Cell]:
    plain = each_shape(family, op, scope)
    groups = [
        [cell for cell in plain if not OPS[op].has_indices or low <= sum(cell.shape) <= high]
        for low, high in regions.sizes(op, scope.most_indices)
    ]
    if OPS[op].has_index:
        groups = [[cell] for cell in plain]
    cells = [cell for group in groups if group for cell in _of_one_size(group, turn)]
    cells += _climbing([cell for cell in plain if sum(cell.shape) <= 1], turn)
    return with_variants(filter(fits, cells), turn)


def _of_one_size(group: list[Cell], turn: int) -> Iterator[Cell]:
    """The group has a plain cell for each shape in one band of M."""
    family, op, scope = group[0].family, group[0].op, group[0].scope
    degrees: list[Span | None] = [None]
    if op != "denominator":
        degrees = [*spans(DEGREES, scope.highest_n if OPS[op].has_n else scope.highest_degree)]
    near, far = regions.zones(family)
    has_q = "q" in FAMILIES[family].parameter_names and "q" not in dict(scope.pinned)
    bases = Q_BANDS if has_q else ("",)
    turns = count(turn)

    def cell(**settings: object) -> Cell:
        k = next(turns)  # the second term keeps the shapes out of step with the bands
        return replace(group[(k + k // 12) % len(group)], **settings)  # type: ignore[arg-type]

    if not OPS[op].is_polynomial:
        yield from (cell(degrees=span, base=base) for span in degrees for base in bases)
    else:
        for (j, span), (k, base) in product(enumerate(degrees), enumerate(bases)):
            # Askey-Wilson costs most, so it meets each zone once with each degree and each q.
            is_costly = family == "askey_wilson" and OPS[op].has_indices and span
            for zone in [near[(j + k + turn) % len(near)]] if is_costly else near:
                yield cell(degrees=span, base=base, zone=zone)
        yield from (cell(zone=zone, emphasis="small", base="short" * has_q) for zone in far)
        if "q" not in FAMILIES[family].parameter_names:  # elsewhere the values are out of range
            yield from (cell(zone=zone, degrees=degrees[-1]) for zone in far)
    if has_q:
        yield from (cell(base="highest", emphasis=each) for each in ("small", ""))
    elif "q" not in FAMILIES[family].parameter_names:
        yield cell(recipe="large", emphasis="small")
    if "coefficients" in scope.features and OPS[op].is_polynomial:
        yield from (cell(place="no-point", whole=True, base=base) for base in bases if base)
        if OPS[op].has_n:
            yield cell(
                place="no-point", emphasis="small", degrees=degrees[-1], base="short" * has_q
            )


def _climbing(singles: list[Cell], turn: int) -> Iterator[Cell]:
    """At each high n: near the origin, where even a series keeps its digits, and anywhere."""
    for cell in singles if singles and OPS[singles[0].op].has_n else ():
        scope, (near, _) = cell.scope, regions.zones(cell.family)
        base = "short" * ("q" in FAMILIES[cell.family].parameter_names)
        for k, n in enumerate(scope.high_n, turn):
            high = replace(cell, degrees=(n, n), emphasis="small", base=base)
            if cell.family == "askey_wilson" and n > 50:  # exact complex parameters take minutes
                features = tuple(each for each in scope.features if each != "complex")
                high = replace(high, scope=replace(scope, features=features))
            yield replace(high, zone=0)
            if not OPS[cell.op].is_polynomial or (
                OPS[cell.op].has_indices and len(singles) > 1 > sum(cell.shape)
            ):
                continue
            yield replace(high, zone=near[k % len(near)])
            if "coefficients" in scope.features and n <= HIGHEST_EXPANDED:
                yield replace(high, place="no-point")
            if n == scope.high_n[-1] and cell.op == "classical" and not base:
                yield from (replace(high, recipe="large", zone=zone) for zone in near[-2:])


def _each_listed_value(plain: list[Cell]) -> Iterator[Cell]:
    """A target that lists a parameter's values may have code of its own for each."""
    for cell in plain:
        pinned = dict(cell.scope.pinned)
        sweep: Sweep = "every-n" if OPS[cell.op].has_n else ""
        for name in sorted(pinned.keys() & FAMILIES[cell.family].parameter_names):
            for value in pinned[name][:MOST_SWEPT_VALUES]:
                scope = replace(cell.scope, pinned=(*(pinned | {name: (value,)}).items(),))
                yield replace(cell, scope=scope, sweep=sweep, emphasis="small")


def _negative_integers(singles: list[Cell]) -> Iterator[Cell]:
    for cell in singles:
        if cell.op == "classical" and not cell.scope.physical:
            sweep = replace(cell, sweep="every-n")
        elif cell.op == "virtual":
            sweep = replace(cell, sweep="every-degree")
        else:
            continue
        yield from (replace(sweep, recipe=name) for name in NEGATIVE_INTEGERS.get(cell.family, ()))
