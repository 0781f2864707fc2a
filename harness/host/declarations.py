"""What an `--impl` object says of itself, as JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from inspect import signature
from typing import Any

from miopspec.oracle.reading.ratios import complex_parts, ratio_of


def attributes_of(target: Any, fields: Iterable[str]) -> dict[str, Any]:
    """An object may have a `normalisation` or an `only` of its own, which is of another type."""
    kinds: dict[str, Any] = {"normalisation": str, "only": Mapping}
    found = {"name": getattr(target, "__name__", type(target).__name__)}
    for field in fields:
        value = getattr(target, field, None)
        if value is not None and isinstance(value, kinds.get(field, object)):
            found[field] = as_json(value)
    return found


def methods_of(target: Any, names: Iterable[str]) -> dict[str, str]:
    """For each that it has, whether its parameter `form` is required, optional or absent."""
    methods = {name: _attribute(target, name) for name in names}
    return {name: _form_of(method) for name, method in methods.items() if callable(method)}


def _attribute(target: Any, name: str) -> Any:
    try:
        return getattr(target, name, None)
    except Exception:  # a property of its own may have the name of an op
        return None


def _form_of(method: Any) -> str:
    try:
        parameter = signature(method).parameters["form"]
    except (KeyError, TypeError, ValueError):  # a compiled function may have no signature
        return "absent"
    return "required" if parameter.default is parameter.empty else "optional"


def as_json(value: Any) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, Mapping):
        return {str(key): as_json(each) for key, each in value.items() if each is not None}
    if isinstance(value, Set):  # its order differs between processes, and all must give one hello
        return sorted(map(as_json, value), key=str)
    if isinstance(value, Iterable) and getattr(value, "shape", None) != ():
        return [*map(as_json, value)]
    try:
        real, imaginary = map(_numeral, complex_parts(value))
    except ValueError:
        return str(value)  # which the hello's reader refuses by name
    return [real, imaginary] if imaginary else real


def _numeral(real: Any) -> int | str:
    numerator, denominator, exponent = ratio_of(real)
    fraction = Fraction(numerator, denominator) * Fraction(2) ** exponent
    return fraction.numerator if fraction.denominator == 1 else str(fraction)
