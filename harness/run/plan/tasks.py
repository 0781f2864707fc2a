"""The tasks of a run: each requirement's cells, for what the target declares."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from zlib import crc32

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.declared import declared_forms
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.special_cases import family_behind
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import REQUIREMENTS, Requirement
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.coverage import corner_cells, region_cells
from miopspec.strategies.grid import each_M, each_shape, fits, with_variants


@dataclass(frozen=True)
class Profile:
    scope: Scope
    draws: int
    """For each cell."""
    stride: int = 1
    """Of the cells of an identity, every so-manyth is kept."""
    climbs: int = 12
    """The cases of each search for a float target's worst."""
    float_n: tuple[int, ...] = ()
    """Beyond `scope.high_n`, for values in floats."""


HIGH_N = (21, 30, 50, 100)
PROFILES = {
    "quick": Profile(Scope(most_indices=2, highest_n=6, highest_degree=4), 1, stride=3, climbs=6),
    "default": Profile(Scope(high_n=HIGH_N), draws=1),
    "thorough": Profile(
        Scope(
            most_indices=10,
            highest_n=50,
            highest_degree=16,
            interpolated_degree=20,
            high_n=(70, 100),
        ),
        draws=3,
        climbs=100,
        float_n=(200, 500, 1000),
    ),
}
_RICHEST_FIRST = (
    "multi_indexed",
    "classical",
    "denominator",
    "virtual",
    "energy",
    "virtual_energy",
)
FLOAT_STRIDE = 6
FLOAT_INTERPOLATED_DEGREE = 6
"""For identities. Interpolation loses digits so fast that higher degrees are rarely conclusive."""


@dataclass(frozen=True)
class Task:
    id: str
    requirement: str
    cell: Cell
    draws: int
    seed: int

    @property
    def M(self) -> int:
        return sum(self.cell.shape) if OPS[self.cell.op].has_indices else 0


def plan(hello: Hello, options: Options) -> list[Task]:
    """Agreement first, and small before large, so that the first failure is a simple one."""
    profile = replace(PROFILES[options.profile], scope=scope_of(hello, options))
    tasks = [
        task
        for requirement in selected_requirements(hello, options)
        for family in selected_families(hello, options)
        for op in requirement.ops
        if _applies(requirement, family, op, hello)
        for task in _tasks(requirement, family, op, hello, profile, options.seed)
    ]
    return sorted(tasks, key=lambda task: (not REQUIREMENTS[task.requirement].is_agreement, task.M))


def selected_families(hello: Hello, options: Options) -> list[str]:
    chosen = [*map(family_behind, options.family or FAMILIES)]
    return [f for f in FAMILIES if f in hello.families and f in chosen]


def selected_requirements(hello: Hello, options: Options) -> list[Requirement]:
    """`--max-loss` selects ACCURACY. An exact target has it only if it is asked for."""
    chosen = {*(options.requirement or REQUIREMENTS)}
    if options.max_loss is not None:
        chosen.add("ACCURACY")
    elif not (hello.float_bits or options.requirement):
        chosen.remove("ACCURACY")
    return [r for r in REQUIREMENTS.values() if r.id in chosen]


def has_meaning(requirement: str, hello: Hello) -> bool:
    if requirement == "ACCURACY":
        return bool(hello.float_bits)
    return requirement != "NORMALISATION" or hello.normalisation != "any"


def scope_of(hello: Hello, options: Options) -> Scope:
    limits, only, profile = hello.limits, hello.only, PROFILES[options.profile]
    scope = replace(
        profile.scope,
        level=options.level,
        features=hello.features,
        physical=hello.domain == "physical",
        high_n=profile.scope.high_n + profile.float_n * bool(hello.float_bits),
        types=("I", "II") if only.types is None else only.types,
        index_sets=only.sets,
        pinned=tuple(only.pinned.items()),
    )
    if only.sets is not None:
        scope = replace(scope, most_indices=max(map(len, only.sets)))
    if limits.indices is not None:
        scope = replace(scope, most_indices=min(scope.most_indices, limits.indices))
    if limits.degree is not None:
        high_n = {min(n, limits.degree): 0 for n in scope.high_n if limits.degree > scope.highest_n}
        scope = replace(scope.within(limits.degree, limits.degree), high_n=(*high_n,))
    return scope


def _applies(requirement: Requirement, family: str, op: str, hello: Hello) -> bool:
    section = FAMILIES[family].section
    if not has_meaning(requirement.id, hello):
        return False
    if requirement.id == "FORMS" and len(declared_forms(hello, section)) < 2:
        return False
    if requirement.id == "NORMALISATION" and section > 2 and OPS[op].has_indices:
        return False  # LOWEST and AGREE-DENOMINATOR fix these
    return section in requirement.sections and {op, *requirement.also_needs} <= {*hello.ops}


def _tasks(
    requirement: Requirement, family: str, op: str, hello: Hello, profile: Profile, seed: int
) -> Iterator[Task]:
    scope, draws = profile.scope, profile.draws
    turn = crc32(f"{requirement.id} {op}".encode()) % 1000 + seed % 1000
    if requirement.is_agreement:
        turns = range(turn, turn + _rounds(hello, scope))
        cells = [
            c
            for k in turns
            for c in (*corner_cells(family, op, scope, k), *region_cells(family, op, scope, k))
        ]
    elif requirement.id == "ACCURACY":
        cells, draws = _steepest(family, op, hello, scope), profile.climbs
    else:
        if hello.float_bits:
            scope = replace(scope, interpolated_degree=FLOAT_INTERPOLATED_DEGREE)
        laid_out = filter(fits, LAYOUTS.get(requirement.id, _whole)(family, op, scope))
        cells = with_variants(laid_out, turn)[:: -profile.stride][::-1]
        if hello.float_bits and requirement.id != "STATELESS":
            # Such an identity fails only with a faulty answer, which agreement finds more cheaply.
            cells = cells[:1] + cells[1:][turn % FLOAT_STRIDE :: FLOAT_STRIDE]
    for k, (cell, times) in enumerate(Counter(cells).items()):
        name = f"{requirement.id}-{cell.label}-{k}"
        yield Task(name, requirement.id, cell, times * draws, crc32(name.encode()) ^ seed << 32)


def _rounds(hello: Hello, scope: Scope) -> int:
    """A target that offers little, and so is cheap to judge, is taken round the grid again."""
    is_few, is_classical = (
        len(hello.families) <= 3,
        not any(OPS[op].has_indices for op in hello.ops),
    )
    is_plain = is_few and not (hello.forms or hello.float_bits)
    return 1 + is_plain + (is_classical or scope.most_indices <= 1) + 2 * (is_few and is_classical)


def _steepest(family: str, op: str, hello: Hello, scope: Scope) -> list[Cell]:
    """For the richest op offered: the highest degrees, and the most indices."""
    if op != next(each for each in _RICHEST_FIRST if each in hello.ops):
        return []
    cells = each_shape(family, op, scope)
    top = max(scope.high_n, default=0) if OPS[op].has_n else 0
    high = [
        replace(cell, degrees=(0, top), scope=replace(scope, highest_n=top))
        for cell in cells[:1]
        if top
    ]
    return high + cells[-1:]


def _whole(family: str, op: str, scope: Scope) -> list[Cell]:
    cells = [replace(cell, whole=True) for cell in each_M(family, op, scope)]
    if OPS[op].has_indices:
        return cells
    return cells + [
        replace(cell, emphasis="top-n" if not any(cell.shape) else "top-degree") for cell in cells
    ]


def _sized(sizes: Iterable[int], **changes: object) -> Callable[[str, str, Scope], list[Cell]]:
    def layout(family: str, op: str, scope: Scope) -> list[Cell]:
        cells = each_M(family, op, scope)
        kept = (cell for cell in cells if not OPS[op].has_indices or sum(cell.shape) in sizes)
        return [replace(cell, **changes) for cell in kept]  # type: ignore[arg-type]

    return layout


def _admissible(sizes: Iterable[int], **changes: object) -> Callable[[str, str, Scope], list[Cell]]:
    layout = _sized(sizes, emphasis="small", **changes)
    return lambda family, op, scope: layout(family, op, replace(scope, physical=True))


def _low(family: str, op: str, scope: Scope) -> list[Cell]:
    """The recurrence reaches ℓ_D + 1 degrees up, and takes twice as many polynomials."""
    low = replace(scope.within(scope.highest_n, 3), interpolated_degree=6)
    cells = _sized([1, 2], whole=True, emphasis="top-degree", spare_sites=6)(family, op, low)
    return cells + [replace(cell, emphasis="small") for cell in cells[:1]]


LAYOUTS: dict[str, Callable[[str, str, Scope], list[Cell]]] = {
    "FORMS": each_shape,
    "DEFORMED-EQUATION": _sized(range(99), whole=True, spare_sites=1),
    "DEFORMED-FORWARD": _sized(range(1, 99), whole=True, spare_sites=2),
    "DEFORMED-BACKWARD": _sized(range(1, 99), whole=True, spare_sites=2),
    "RECURRENCE": _low,
    "LOWEST": _sized(range(1, 99)),
    "EMPTY-SET": _sized([0], whole=True),
    "REORDER": _sized(range(2, 99)),
    "STATELESS": _sized([1, 2], emphasis="small", whole=True),
    "EQUIVALENCE": _admissible([1, 2, 3]),
    "ZEROS": _admissible([1, 2, 3, 4], whole=True),
    "ORTHOGONALITY": _admissible([1, 2], whole=True, spare_sites=1),
}
"""The cells of each identity. Any other has `_whole`."""
