"""The EXPRESSION of `--function`: Python over the names of a module and those of a request."""

from __future__ import annotations

import ast
import builtins
import math
import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import partial
from importlib import import_module
from inspect import Parameter, Signature, isfunction, signature
from symtable import SymbolTable, symtable
from typing import Any

from miopspec.harness.host.loading import Refusal

FILE = "<expression>"
_MODULES = ("math", "numpy")
"""Those that an expression may use, though the function's module has not imported them."""
_CALLED = "_called_"
"""The prefix of a request's name that is called, as SciPy's `beta` is. That one is the module's."""


class Expression:
    def __init__(self, text: str, module: Any, offered: Collection[str], is_exact: bool) -> None:
        """`offered` are the names that a request has. A bare function is given those it takes."""
        self._module, self._offered = module, offered
        self._globals: dict[str, Any] = {"_divided": _divided, "_Fraction": Fraction}
        try:
            tree = ast.parse(text.strip(), FILE, "eval")
        except (SyntaxError, ValueError) as error:
            raise Refusal(f"{text!r} is no Python expression: {error.args[0]}") from None
        is_requests = text.strip() in offered and not callable(getattr(module, text.strip(), None))
        if _is_dotted_name(tree.body) and not is_requests:
            text = f"{text.strip()}({arguments_of(self._value_of(tree.body), offered)})"
            tree = ast.parse(text, FILE, "eval")
        self.text = text.strip()
        source = ast.unparse(_Rewriter(offered, is_exact).visit(tree))
        used = {*_global_names(symtable(source, FILE, "eval"))} - {*self._globals}
        self.names = [name for name in offered if name in used]
        for name in sorted(used - {*offered}):
            self._globals[name] = self._look_up(name.removeprefix(_CALLED))
        self._check_calls(ast.parse(source, FILE, "eval"))
        self._code = compile(source, FILE, "eval")

    def __call__(self, **values: Any) -> Any:
        return eval(self._code, {**self._globals, **values})

    def _look_up(self, name: str) -> Any:
        for home in (self._module, builtins, math):
            if hasattr(home, name):
                return getattr(home, name)
        if name == "Fraction":
            return Fraction
        if name in _MODULES:
            return import_module(name)
        offered = ", ".join(self._offered)
        raise Refusal(f"{name!r} is not defined there, and is not one of the request's: {offered}")

    def _value_of(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Name):
            return self._look_up(node.id.removeprefix(_CALLED))
        assert isinstance(node, ast.Attribute)
        try:
            return getattr(self._value_of(node.value), node.attr)
        except AttributeError as error:
            raise Refusal(str(error)) from None

    def _check_calls(self, tree: ast.AST) -> None:
        """A call with the wrong arguments is a slip in the line, and no fault of the function."""
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            name = ast.unparse(call.func)
            if not _is_dotted_name(call.func) or name.split(".")[0] not in self._globals:
                continue
            keywords = {keyword.arg or "": 0 for keyword in call.keywords}
            if "" in keywords or any(isinstance(each, ast.Starred) for each in call.args):
                continue
            if not name.startswith("_") and (found := _signature(self._value_of(call.func), False)):
                try:
                    found.bind(*call.args, **keywords)
                except TypeError as error:
                    raise Refusal(f"{name}{found} cannot be called so: {error}") from None


def arguments_of(function: Any, offered: Collection[str]) -> str:
    """What stands between the brackets, if it is given each of its parameters that a request has.

    >>> arguments_of(lambda n, x, tolerance=0, alpha=0: 1, ["alpha", "n", "x"])
    'n, x, alpha=alpha'
    """
    if not callable(function):
        raise Refusal(f"it is of type {type(function).__name__}, and no function")
    function = getattr(function, "pyfunc", function)  # numpy.vectorize hides its parameters
    names, found = ", ".join(offered), _signature(function, True)
    if not (isfunction(function) or _names_any(found, offered)):
        found = _documented_signature(function, offered) or found
    bound = function.keywords if isinstance(function, partial) else {}
    arguments, is_positional = [], True
    for name, parameter in found.parameters.items() if found else ():
        is_positional &= parameter.kind < Parameter.VAR_POSITIONAL
        if name in offered and name not in bound:
            arguments.append(name if is_positional else f"{name}={name}")
        elif parameter.default is not Parameter.empty:
            is_positional = False
        elif parameter.kind not in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD):
            raise Refusal(f"its parameter {name!r} is not one of {names}; call it with those")
    if not arguments:
        raise Refusal(f"it does not name its parameters; call it with some of {names}")
    return ", ".join(arguments)


def _signature(function: Any, through_wrappers: bool) -> Signature | None:
    try:
        return signature(function, follow_wrapped=through_wrappers)
    except (TypeError, ValueError):  # a compiled function may have none
        return None


def _names_any(found: Signature | None, offered: Collection[str]) -> bool:
    """Among those that may be given by position: every ufunc has the keyword `order`."""
    parameters = found.parameters.values() if found else ()
    return any(each.name in offered and each.kind < each.VAR_POSITIONAL for each in parameters)


def _documented_signature(function: Any, offered: Collection[str]) -> Signature | None:
    """A compiled function, such as one of SciPy's, names its parameters only in its docstring."""
    name = re.escape(getattr(function, "__name__", "?"))
    for listed in re.findall(rf"^\s*{name}\((.*)\)", function.__doc__ or "", re.MULTILINE):
        required = re.match(r"(\w+(:[^,=]*)?(, |$))*", listed)
        names = re.findall(r"(?:^|, )(\w+)", required[0] if required else "")
        if {*names} & {*offered} and len({*names}) == len(names):
            return Signature([Parameter(each, Parameter.POSITIONAL_ONLY) for each in names])
    return None


def _is_dotted_name(node: ast.expr) -> bool:
    return (
        _is_dotted_name(node.value) if isinstance(node, ast.Attribute) else type(node) is ast.Name
    )


def _global_names(table: SymbolTable) -> Iterator[str]:
    for symbol in table.get_symbols():
        if symbol.is_global() and symbol.is_referenced() and not symbol.is_assigned():
            yield symbol.get_name()
    for inner in table.get_children():
        yield from _global_names(inner)


class _Rewriter(ast.NodeTransformer):
    """For an exact target, `1/2` and `0.5` are fractions, or they would make a float of all."""

    def __init__(self, offered: Collection[str], is_exact: bool) -> None:
        self._offered, self._is_exact = offered, is_exact

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if isinstance(node.func, ast.Name) and node.func.id in self._offered:
            node.func.id = _CALLED + node.func.id
        return self.generic_visit(node)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        if self._is_exact and isinstance(node.op, ast.Div):
            return ast.Call(ast.Name("_divided", ast.Load()), [node.left, node.right], [])
        return node

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        if self._is_exact and isinstance(node.value, float):
            return ast.Call(ast.Name("_Fraction", ast.Load()), [ast.Constant(repr(node.value))], [])
        return node


def _divided(top: Any, bottom: Any) -> Any:
    return Fraction(top, bottom) if type(top) is type(bottom) is int else top / bottom
