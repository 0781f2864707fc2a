"""Every change of one token in a function, made in the running process."""

import ast
import inspect
import io
import textwrap
import tokenize
from contextlib import contextmanager, suppress
from types import CodeType, FunctionType
from typing import NamedTuple

INTERCHANGEABLE = [
    "+ - * / // % **",
    "== != < <= > >=",
    "and or",
    "'I' 'II'",
    "'F' 'B'",
    "sum product",
    "reversed list",
]
INTERCHANGEABLE_ATTRIBUTES = [
    "a b c d q",
    "a1 a2 a3 a4",
    "g h",
    "beta c",
    "one half kappa root_kappa",
    "q root_q root_12 root_34",
    "shifted tilde_shifted",
    "P xi P_check xi_check",
    "B D B_prime phi",
    "f b f_tilde b_tilde",
    "forward_factor backward_factor energy virtual_energy energy_prime virtual_energy_prime",
    "alpha root_alpha alpha_prime",
    "b1 b3 b4",
    "c1 c2",
    "k p",
    "forward backward",
    "r case_a_nu_ratio case_b_nu_ratio",
    "_pair _twisted_pair",
]


class TokenMutant(NamedTuple):
    function: FunctionType
    code: CodeType
    line: str

    @contextmanager
    def applied(self):
        original, self.function.__code__ = self.function.__code__, self.code
        try:
            yield
        finally:
            self.function.__code__ = original


def token_mutants(function):
    """An operator for another, a number by ±1, a variable for another, or a name for a sibling."""
    tree = _bare(function)
    source, variables = ast.unparse(tree), _variables(tree)
    lines, previous = source.splitlines(), ""
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        (row, start), (_, end) = token.start, token.end
        is_signature = token.line.lstrip().startswith("def ")
        for new in [] if is_signature else _replacements(token, previous, variables):
            line = token.line[:start] + new + token.line[end:].rstrip()
            with suppress(SyntaxError):
                code = _compiled("\n".join([*lines[: row - 1], line, *lines[row:]]))
                yield TokenMutant(function, code, line.strip())
        previous = token.string


def control(function):
    """Made as a mutant is, with no token changed."""
    return TokenMutant(function, _compiled(ast.unparse(_bare(function))), "")


def _compiled(source):
    module = compile(source, "mutant", "exec")
    return next(each for each in module.co_consts if isinstance(each, CodeType))


def _replacements(token, previous, variables):
    if token.type == tokenize.NUMBER:
        return [str(int(token.string) + 1), f"({int(token.string) - 1})"]
    if token.string == "not" and previous != "is":
        return [""]
    groups = INTERCHANGEABLE_ATTRIBUTES if previous == "." else [*INTERCHANGEABLE, variables]
    siblings = {word for group in groups if token.string in group.split() for word in group.split()}
    return sorted(siblings - {token.string})


def _bare(function):
    """Without decorators, docstring or annotations, which no mutant should be spent on."""
    (tree,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    tree.decorator_list = []
    tree.body = tree.body[1:] if ast.get_docstring(tree) else tree.body
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg | ast.AnnAssign) and node.annotation:
            node.annotation = ast.Constant(...)
    return tree


def _variables(tree):
    names = [node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)]
    stored = (n for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
    return " ".join({*names, *(node.id for node in stored)} - {"self", "_"})
