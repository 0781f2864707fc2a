"""Other ways to call a function, for one that is right but was written for other arguments."""

import ast
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from miopspec.harness.host.loading import LIBRARY
from miopspec.harness.protocol.declarations import Fields
from miopspec.harness.protocol.functions import Function
from miopspec.reference.oqm.system import Differential
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import System

WHOLE_VALUES = [0, 1, 2, 5]
DEFORMED = {
    "I": {"alpha": "alpha + 1", "beta": "beta - 1"},
    "II": {"alpha": "alpha - 1", "beta": "beta + 1"},
}
"""For each type of index, the α and β of an exceptional polynomial: see spec/conventions.md."""


class Call(NamedTuple):
    reason: str
    expression: str
    fields: Fields
    """What it declares besides."""
    op: str | None = None
    """If it computes another than was thought."""


def with_other_types(target: Function) -> Iterator[Call]:
    """For a function that cannot work with a plain float."""
    names, used = target.names, target.used
    if "x" in used and issubclass(names.system, Lattice):
        yield Call("It takes x as an int", substituted(target.expression, {"x": "int(x)"}), {})
    if arrays := {name: f"numpy.array([{name}])" for name in target.convention.coordinates}:
        yield Call("It takes an array of points", substituted(target.expression, arrays), {})
    if issubclass(names.system, Differential) and (
        whole := [name for name in names.textbook if name in used]
    ):
        yield Call(
            f"It takes {' and '.join(whole)} as int",
            substituted(target.expression, {name: f"int({name})" for name in whole}),
            {"only": {"params": dict.fromkeys(whole, WHOLE_VALUES)}},
        )


def with_other_meanings(target: Function) -> Iterator[Call]:
    """For a function whose answers are far from right."""
    if target.gives_coefficients:
        yield Call("Its coefficients descend", f"[*{target.expression}][::-1]", {})
        yield Call("Its answers are the zeros", target.expression, {}, "zeros")
    if "x" in target.used and _is_little_q(target.names.system):
        yield Call("Its x is our z = q^x", substituted(target.expression, {"x": "z"}), {})
    if target.names.own and "alpha" in target.used:  # as in SciPy's `eval_gegenbauer`
        (own,) = target.names.own
        yield Call(f"Its alpha is {own}", substituted(target.expression, {"alpha": own}), {})
    textbook = None if target.names.is_special else target.names.system.textbook_notation
    if target.hello.ops == ("norm",) and textbook and textbook.weight_ratio:
        divided = substituted(f"({target.expression}) / {textbook.weight_ratio}", {})
        yield Call("Its norms belong to the textbook's weight", divided, {})
    if LIBRARY.fullmatch(target.where) and "n" in target.used:
        yield Call("It takes n as a double", substituted(target.expression, {"n": "float(n)"}), {})
    yield from _as_exceptional(target)


def _is_little_q(system: type[System]) -> bool:
    return issubclass(system, QLattice) and not issubclass(system, FiniteLattice)


def _as_exceptional(target: Function) -> Iterator[Call]:
    """In the literature on X₁ and X_m, n is the degree, and α and β are those of the new weight."""
    names, used = target.names, target.used
    if names.is_special or not issubclass(names.system, Differential):
        return
    if "m" in used:
        types = [*DEFORMED] if target.hello.only.types == ("I",) else ["II"]
    elif target.hello.ops == ("classical",) or target.hello.only.sets == (((1, "I"),),):
        types = ["I"]
    else:
        return
    tried: set[object] = {(substituted(target.expression, {}), target.hello.only.types)}
    for t, is_degree, is_deformed in product(types, (True, False), (True, False)):
        changes = {"n": "m + n" if "m" in used else "n + 1"} if is_degree else {}
        expression = substituted(target.expression, changes | (DEFORMED[t] if is_deformed else {}))
        if (expression, (t,)) in tried:
            continue
        tried.add((expression, (t,)))
        reason = f"Its answers fit an exceptional polynomial of type {t}"
        reason += ", with n as its degree" * (is_degree and "n" in used)
        reason += ", by the parameters of its own weight" * (
            is_deformed and target.convention.is_textbook
        )
        only = {"types": [t]} if "m" in used else {"index_sets": ["1I"]}
        is_implied = only == {"types": ["I"]}
        yield Call(reason, expression, {} if is_implied else {"only": only})


def substituted(expression: str, changes: Mapping[str, str]) -> str:
    """A name that is called is the module's, and stays.

    >>> substituted("n(2 * n, n=x)", {"n": "m + n"})
    'n(2 * (m + n), n=x)'
    """
    tree = ast.parse(expression, mode="eval")
    called = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}

    class Substitution(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            if node in called or node.id not in changes or not isinstance(node.ctx, ast.Load):
                return node
            return ast.parse(changes[node.id], mode="eval").body

    return ast.unparse(Substitution().visit(tree))
