"""The tasks of a run: for each requirement and family, the cells of the grid and then a search."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum
from zlib import crc32

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.declared import declared_forms
from miopspec.harness.run.plan.profiles import PROFILES, scope_of
from miopspec.harness.run.properties import property_of
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.special_cases import family_behind
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import ACCURACY, REQUIREMENTS, Kind, Requirement
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.shapes import each_shape

FLOAT_STRIDE = 6
"""An identity fails in floats only with a faulty answer, which agreement finds more cheaply."""
FLOAT_M = 2
"""For the same reason it keeps to so many indices, where the target offers so few."""
LOW_DEGREE = 6
"""For identities in floats, or without coefficients. Beyond it, interpolation is rarely conclusive
in floats, and its many requests take an exact target longer than all of agreement does."""
FULL_DERIVED_GRIDS = 6
"""A target with more pairs of a family and a derived op than this gets a share of each grid."""


class Phase(Enum):
    COVERAGE = "coverage"
    """A seeded generator draws the numbers in one cell of the grid."""
    SEARCH = "search"
    """Hypothesis draws whole cases, and looks for one that fails."""
    WORST_CASE = "worst"
    """Hypothesis steers towards the float answer that loses most digits."""


@dataclass(frozen=True)
class Task:
    id: str
    requirement: str
    cell: Cell
    """Of a search, only its family and scope count."""
    draws: int
    seed: int
    phase: Phase = Phase.COVERAGE
    ops: tuple[str, ...] = ()
    """Those among which a search draws."""

    @property
    def record(self) -> Requirement:
        return REQUIREMENTS[self.requirement]

    @property
    def M(self) -> int:
        return self.cell.size if self.cell.record.has_indices else 0


def plan(hello: Hello, options: Options) -> list[Task]:
    """Agreement first, and small before large, so that the first failure is a simple one."""
    planner = _Planner(hello, options)
    tasks = [
        task
        for requirement in selected_requirements(hello, options)
        for family in selected_families(hello, options)
        for task in planner.tasks(requirement, family)
    ]
    return sorted(tasks, key=lambda t: (not t.record.is_agreement, t.phase is Phase.SEARCH, t.M))


def selected_families(hello: Hello, options: Options) -> list[str]:
    chosen = [*map(family_behind, options.family or FAMILIES)]
    return [f for f in FAMILIES if f in hello.families and f in chosen]


def selected_requirements(hello: Hello, options: Options) -> list[Requirement]:
    """`--max-loss` selects ACCURACY. An exact target has it only if it is asked for."""
    chosen = {*(options.requirement or REQUIREMENTS)}
    if options.max_loss is not None:
        chosen.add(ACCURACY.id)
    elif not (hello.float_bits or options.requirement):
        chosen.remove(ACCURACY.id)
    return [r for r in REQUIREMENTS.values() if r.id in chosen]


def has_meaning(requirement: Requirement, hello: Hello) -> bool:
    """In the target's arithmetic and normalisation."""
    if requirement.kind is Kind.ACCURACY:
        return bool(hello.float_bits)
    return not (requirement.needs_known_scale and hello.normalisation == "any")


def offered_ops(requirement: Requirement, family: str, hello: Hello) -> list[str]:
    """Those of the requirement's ops that the target has, in this family."""
    section = FAMILIES[family].section
    if section not in requirement.sections or not {*requirement.also_needs} <= {*hello.ops}:
        return []
    if len(declared_forms(hello, section)) < requirement.needs_forms:
        return []
    ops = (op for op in requirement.ops if op not in requirement.ops_left_out.get(section, ()))
    return [op for op in ops if op in hello.ops and section in OPS[op].sections]


class _Planner:
    def __init__(self, hello: Hello, options: Options) -> None:
        self.hello, self.options = hello, options
        self.profile, self.scope = PROFILES[options.profile], scope_of(hello, options)

    def tasks(self, requirement: Requirement, family: str) -> Iterator[Task]:
        ops = offered_ops(requirement, family, self.hello)
        if not ops or not has_meaning(requirement, self.hello):
            return
        if requirement.kind is Kind.ACCURACY:
            cells = _steepest(family, ops, self.scope)
            yield from self._of_cells(requirement, cells, self.profile.climbs, Phase.WORST_CASE)
            return
        scope, inputs = self.scope, property_of(requirement.id).inputs
        if not (requirement.is_agreement or self._has_exact_coefficients):
            scope = replace(scope, interpolated_degree=LOW_DEGREE)
        if self.hello.float_bits and requirement.kind is Kind.IDENTITY:
            fewest = min(scope.sizes or map(len, scope.index_sets or [()]))
            scope = replace(scope, most_indices=min(scope.most_indices, max(FLOAT_M, fewest)))
        for op in ops:
            cells = self._cells(requirement, family, op, scope)
            yield from self._of_cells(requirement, cells, self.profile.draws, Phase.COVERAGE)
        examples = self._examples(requirement, ops)
        if examples and inputs.groups(family, ops, scope):
            name, cell = f"{requirement.id}-{family}-search", Cell(family, ops[0], scope)
            yield Task(
                name, requirement.id, cell, examples, self._seed(name), Phase.SEARCH, (*ops,)
            )

    def _of_cells(
        self, requirement: Requirement, cells: list[Cell], draws: int, phase: Phase
    ) -> Iterator[Task]:
        for k, (cell, times) in enumerate(Counter(cells).items()):
            name = f"{requirement.id}-{cell.label}-{k}"
            yield Task(name, requirement.id, cell, times * draws, self._seed(name), phase)

    def _seed(self, name: str) -> int:
        return crc32(name.encode()) ^ self.options.seed << 32

    def _cells(self, requirement: Requirement, family: str, op: str, scope: Scope) -> list[Cell]:
        inputs = property_of(requirement.id).inputs
        turn = crc32(f"{requirement.id} {op}".encode()) % 1000 + self.options.seed % 1000
        if requirement.is_agreement:
            turns = range(turn, turn + self._rounds)
            cells = [cell for k in turns for cell in inputs.cells(family, op, scope, k)]
            return _share_of(cells, self._share(op), turn)
        cells = inputs.cells(family, op, scope, turn)[:: -self.profile.stride][::-1]
        is_thinned = self.hello.float_bits and requirement.kind is Kind.IDENTITY
        return _share_of(cells, FLOAT_STRIDE if is_thinned else self._share(op), turn)

    def _examples(self, requirement: Requirement, ops: list[str]) -> int:
        if self.options.examples is not None:
            return self.options.examples
        if not requirement.is_agreement:
            return -(-self.profile.identity_examples // (1 if self._has_exact_coefficients else 2))
        examples = self.profile.examples * self._rounds // self._share(ops[0])
        if not (OPS[ops[0]].takes_point or OPS[ops[0]].has_indices):
            examples //= 2  # an energy is one short formula in the parameters
        return max(examples, self.profile.identity_examples)

    @property
    def _has_exact_coefficients(self) -> bool:
        """Then an identity costs few requests, and is conclusive at any degree."""
        return "coefficients" in self.hello.features and not self.hello.float_bits

    @property
    def _rounds(self) -> int:
        """A target that offers little, and so is cheap to judge, is taken round the grid again."""
        hello = self.hello
        is_few = len(hello.families) <= 3
        is_classical = not any(OPS[op].has_indices for op in hello.ops)
        is_shallow = is_classical or self.scope.most_indices <= 1
        return 1 + is_shallow + 2 * (is_few and is_classical)

    def _share(self, op: str) -> int:
        """One in so many of the op's cells is kept."""
        derived = sum(OPS[each].is_derived for each in self.hello.ops) * len(self.hello.families)
        return -(-derived // FULL_DERIVED_GRIDS) if OPS[op].is_derived else 1


def _share_of(cells: list[Cell], stride: int, turn: int) -> list[Cell]:
    """The simplest, and then one in so many, from a start that moves with the turn."""
    return cells[:1] + cells[1:][turn % stride :: stride]


def _steepest(family: str, ops: list[str], scope: Scope) -> list[Cell]:
    """For the richest op offered: the highest degrees, and the most indices."""

    def richness(op: str) -> tuple[bool, ...]:
        record = OPS[op]
        return record.is_polynomial, record.has_n, record.has_indices, record.takes_point

    cells = each_shape(family, op := max(ops, key=richness), scope)
    top = max(scope.high_n, default=0) if OPS[op].has_n else 0
    wide = replace(scope, highest_n=top)
    return [replace(cell, degrees=(0, top), scope=wide) for cell in cells[:1] if top] + cells[-1:]
