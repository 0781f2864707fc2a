"""The mutants that cosmic-ray makes of the reference, and of its exact evaluation."""

import re
from collections import Counter
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

import miopspec.reference

ROOT = Path(miopspec.reference.__file__).parents[1]
EXACT = ("bareiss", "evaluate", "laurent", "quotient", "singularities")
EVALUATION = ("formulas", *(f"exact/{name}" for name in EXACT))
FILES = [*ROOT.glob("reference/**/*.py"), *(ROOT / f"oracle/{name}.py" for name in EVALUATION)]

# Bit operators and `is` only crash on our numbers, which would flatter the score. Decorators are
# marks and caches. The last two operators need arguments.
LEFT_OUT = re.compile("Bit|Shift|Invert|_Is|RemoveDecorator|VariableReplacer|VariableInserter")


@dataclass(frozen=True)
class Mutant:
    file: str
    operator: str
    occurrence: int
    name: str
    """Free of line numbers, so that it outlives edits elsewhere in the file."""
    lines: range
    """Of the statement that it changes."""
    function: str | None
    """The name of the innermost one around it."""

    @property
    def path(self):
        return ROOT / self.file

    def source(self):
        original = self.path.read_text("utf-8")
        return mutate_code(original, get_operator(self.operator)(), self.occurrence)

    def changed_line(self):
        before = self.path.read_text("utf-8").splitlines()
        pairs = zip(before, self.source().splitlines(), strict=False)
        return next((new.strip() for old, new in pairs if old != new), "")


def all_mutants():
    operators = {n: get_operator(n)() for n in sorted(operator_names()) if not LEFT_OUT.search(n)}
    for path in sorted(FILES):
        file = path.relative_to(ROOT).as_posix()
        nodes = [*ast_nodes(get_ast(path.read_text("utf-8")))]
        for name, operator in operators.items():
            places = [node for node in nodes for _ in operator.mutation_positions(node)]
            seen = Counter()
            for occurrence, node in enumerate(places):
                scopes = _ancestors(node, ("funcdef", "classdef"))
                scope = ".".join(each.name.value for each in reversed(scopes))
                seen[scope] += 1
                label = f"{file}:{scope}:{name.removeprefix('core/')}:{seen[scope]}"
                function = next((s.name.value for s in scopes if s.type == "funcdef"), None)
                yield Mutant(file, name, occurrence, label, _statement_lines(node), function)


def sample(mutants, size, seed):
    return sorted(mutants, key=lambda m: sha256(f"{seed} {m.name}".encode()).digest())[:size]


def _ancestors(node, kinds):
    found = []
    while node := node.parent:
        found += [node] if node.type in kinds else []
    return found


def _statement_lines(node):
    """A default argument belongs to its whole function."""
    kind = "funcdef" if _ancestors(node, ("parameters",)) else "simple_stmt"
    statement = next(iter(_ancestors(node, (kind,))), node)
    return range(statement.start_pos[0], max(statement.end_pos[0], statement.start_pos[0] + 1))
