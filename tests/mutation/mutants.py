"""The mutants that cosmic-ray makes of the reference."""

import re
from collections import Counter
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

import miopspec.reference

PACKAGE = Path(miopspec.reference.__file__).parent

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
    is_in_function: bool

    def source(self):
        original = (PACKAGE / self.file).read_text()
        return mutate_code(original, get_operator(self.operator)(), self.occurrence)

    def changed_line(self):
        before = (PACKAGE / self.file).read_text().splitlines()
        pairs = zip(before, self.source().splitlines(), strict=False)
        return next((new.strip() for old, new in pairs if old != new), "")


def all_mutants():
    operators = {n: get_operator(n)() for n in sorted(operator_names()) if not LEFT_OUT.search(n)}
    for path in sorted(PACKAGE.rglob("*.py")):
        file, nodes = path.relative_to(PACKAGE).as_posix(), [*ast_nodes(get_ast(path.read_text()))]
        for name, operator in operators.items():
            places = [node for node in nodes for _ in operator.mutation_positions(node)]
            seen = Counter()
            for occurrence, node in enumerate(places):
                scopes = _ancestors(node, ("funcdef", "classdef"))
                scope = ".".join(each.name.value for each in reversed(scopes))
                seen[scope] += 1
                label = f"{file}:{scope}:{name.removeprefix('core/')}:{seen[scope]}"
                in_function = any(each.type == "funcdef" for each in scopes)
                yield Mutant(file, name, occurrence, label, _statement_lines(node), in_function)


def sample(mutants, size, seed):
    return sorted(mutants, key=lambda m: sha256(f"{seed} {m.name}".encode()).digest())[:size]


def _ancestors(node, kinds):
    found = []
    while node := node.parent:
        found += [node] if node.type in kinds else []
    return found


def _statement_lines(node):
    statement = next(iter(_ancestors(node, ("simple_stmt",))), node)
    return range(statement.start_pos[0], max(statement.end_pos[0], statement.start_pos[0] + 1))
