"""Serves an `--impl` object over the protocol.

It has a process of its own, so a hang, a crash or a `print` in it is handled like any program's.
"""

import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping, Set
from functools import reduce
from importlib import import_module
from inspect import signature
from numbers import Integral
from typing import Any

from miopspec.harness.protocol.messages import PROTOCOL, Hello, line_of, read_json
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.reading.conversion import exact_number, python_number
from miopspec.oracle.reading.numerals import Numeral, read_number, write_number
from miopspec.oracle.reading.spellings import parse_indices
from miopspec.reference.errors import InvalidInput
from miopspec.reference.system import Index

SYMPY_DIGITS = 100
OWN_ENVIRONMENT = (
    "--impl runs in the Python that miopspec is installed in. If the module is in an environment "
    "of your own, install miopspec there with its pip, and run `python -m miopspec check` with its "
    "Python"
)


def main(name: str) -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # the object cannot eat a request
    os.dup2(2, 1)  # and whatever it prints joins its log, at once
    sys.stdout = sys.stderr
    sys.path.insert(0, os.getcwd())
    answer: Callable[[dict[str, Any]], dict[str, Any]]
    try:
        answer = Host(load(name)).answer
    except Exception as error:
        if not isinstance(error, InvalidInput | ModuleNotFoundError):
            traceback.print_exc()
        failure = {"error": f"cannot load {name}: {_described(error)}"}
        answer = lambda request: failure  # noqa: E731
    for line in requests:
        print(line_of(answer(read_json(line))), file=replies, flush=True)


def load(name: str) -> Any:
    module, _, attribute = name.rpartition(":")
    if not module or not attribute:
        raise InvalidInput("write it as module:attribute")
    if module.endswith(".py"):
        folder, module = os.path.split(module.removesuffix(".py"))
        sys.path.insert(0, os.path.abspath(folder))
    imported = import_module(module)
    try:
        found = reduce(getattr, attribute.split("."), imported)
    except AttributeError as error:
        raise InvalidInput(str(error)) from None
    return found() if isinstance(found, type) else found


class Host:
    def __init__(self, implementation: Any) -> None:
        self.implementation = implementation
        self.hello = {
            "protocol": PROTOCOL,
            "name": getattr(implementation, "__name__", type(implementation).__name__),
            "ops": [op for op in DEFAULT_OPS if callable(getattr(implementation, op, None))],
        }
        for field in Hello.__struct_fields__:
            if (value := getattr(implementation, field, None)) is not None:
                self.hello[field] = _CONVERTERS.get(field, _as_json)(value)
        self.hello = {field: value for field, value in self.hello.items() if value is not None}
        is_float = self.hello.get("arithmetic") == "float"
        self.takes_floats = is_float and self.hello.get("bits") in range(DOUBLE_BITS + 1)

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        if request["op"] == "hello":
            return self.hello
        try:
            result = getattr(self.implementation, request["op"])(**self._keywords(request))
            return {"id": request["id"], **_written(result, request)}
        except NotImplementedError as error:
            return {"id": request["id"], "unsupported": str(error) or "not implemented"}
        except Exception as error:
            return {"id": request["id"], "error": _described(error)}

    def _keywords(self, request: dict[str, Any]) -> dict[str, Any]:
        keywords = {"family": request["family"], "params": self._numbers(request["params"])}
        if "index" in request:
            keywords["index"] = Index(**request["index"])
        if "indices" in request:
            keywords["indices"] = [Index(**label) for label in request["indices"]]
        if "form" in request or self._expects_form(request["op"]):
            keywords["form"] = request.get("form")
        if "n" in request:
            keywords["n"] = request["n"]
        if OPS[request["op"]].takes_point:
            keywords["point"] = self._numbers(request["point"]) if "point" in request else None
        return keywords

    def _expects_form(self, op: str) -> bool:
        """A request that names no form passes None, unless the method has a default of its own."""
        if not self.hello.get("forms"):
            return False
        try:
            parameter = signature(getattr(self.implementation, op)).parameters.get("form")
        except ValueError:  # a compiled function may have no signature
            parameter = None
        return OPS[op].takes_form if parameter is None else parameter.default is parameter.empty

    def _numbers(self, written: dict[str, Any]) -> dict[str, Any]:
        return {name: self._number(numeral) for name, numeral in written.items()}

    def _number(self, numeral: Any) -> Any:
        if isinstance(numeral, list):
            pair = tuple(map(self._number, numeral))
            return complex(*pair) if self.takes_floats else pair
        fraction: Any = python_number(read_number(numeral))
        return float(fraction) if self.takes_floats else fraction


def _written(result: Any, request: dict[str, Any]) -> dict[str, Any]:
    if "point" in request or not OPS[request["op"]].takes_point:
        return {"value": _numeral(result)}
    coefficients = (result.coeffs() or [0]) if type(result).__name__.endswith("_poly") else result
    if isinstance(coefficients, str | Mapping | Set) or not isinstance(coefficients, Iterable):
        raise InvalidInput(f"with point=None, return a list of coefficients, not {result!r:.60}")
    return {"coefficients": [_numeral(each) for each in coefficients]}


def _numeral(number: Any) -> Numeral:
    if isinstance(number, str):
        return number
    if getattr(number, "is_number", False) and not number.is_Atom:  # SymPy may leave work undone
        number = number.simplify()
        if not all(part.is_Rational for part in number.as_real_imag()):
            number = number.evalf(SYMPY_DIGITS)
    return write_number(exact_number(number))


def _as_limits(limits: Any) -> Any:
    if not isinstance(limits, Mapping):
        return _as_json(limits)
    return {str(name): _as_json(limit) for name, limit in limits.items() if limit is not None}


def _as_json(value: Any) -> Any:
    if isinstance(value, Integral) or (isinstance(value, float) and value.is_integer()):
        return int(value)
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    # A set's order differs from one process to the next, and each worker must hear one hello.
    return sorted(map(str, value)) if isinstance(value, Set) else [*map(str, value)]


def _as_only(only: Any) -> Any:
    if not isinstance(only, Mapping) or callable(only):
        return None
    types, sets, params = (only.get(name) for name in ("types", "index_sets", "params"))
    if isinstance(params, Mapping):
        params = {str(name): _each(_numeral, values) for name, values in params.items()}
    fields = {"types": _each(str, types), "index_sets": _each(_labels, sets), "params": params}
    return {name: value for name, value in fields.items() if value is not None}


def _labels(indices: Any) -> Any:
    return [index._asdict() for index in parse_indices("only.index_sets", indices, ("I",))]


def _each(convert: Callable[[Any], Any], items: Any) -> Any:
    if isinstance(items, str) or not isinstance(items, Iterable):
        return None if items is None else str(items)  # which the hello's reader refuses by name
    return (
        sorted(map(convert, items), key=str) if isinstance(items, Set) else [*map(convert, items)]
    )


_CONVERTERS: dict[str, Callable[[Any], Any]] = {
    "limits": _as_limits,
    "normalisation": lambda value: value if isinstance(value, str) else None,
    "only": _as_only,
}


def _described(error: Exception) -> str:
    if isinstance(error, InvalidInput):
        return str(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{os.path.basename(frame.filename)}:{frame.lineno}"
    if isinstance(error, ModuleNotFoundError):
        return f"{error}. {OWN_ENVIRONMENT}"
    return f"{type(error).__name__}: {error} ({place})"


if __name__ == "__main__":
    main(sys.argv[1])
