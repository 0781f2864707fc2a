"""The properties of tests/conformance/, by the requirement that each one checks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from miopspec.harness.run.judge.probe import Probe
from miopspec.harness.run.options import conformance_folder
from miopspec.oracle.query import Query
from miopspec.strategies.inputs import Inputs

Check = Callable[[Probe, Query], None]


@dataclass(frozen=True)
class Property:
    check: Check
    inputs: Inputs


PROPERTIES: dict[str, Property] = {}
"""`@checks` adds to it."""


def property_of(requirement: str) -> Property:
    _import_all()
    if requirement not in PROPERTIES:
        raise TypeError(f"the requirement {requirement} has no property in tests/conformance/")
    return PROPERTIES[requirement]


@cache
def _import_all() -> None:
    """A plan must know what the properties draw before pytest has collected them."""
    for file in sorted(conformance_folder().glob("test_*.py")):
        import_module(f"miopspec.tests.conformance.{file.stem}")
