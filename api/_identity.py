"""What tells one family from another, in a form that can be compared, hashed and pickled."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from miopspec._numbers import given_number, is_expression
from miopspec.oracle.reading.conversion import python_number
from miopspec.oracle.reading.parameters import Parameters, system_at
from miopspec.oracle.reading.special_cases import SPECIAL_CASES, name_of
from miopspec.oracle.reading.validation import x_is_eta
from miopspec.reference.system import System


def portable(parameters: Parameters) -> dict[str, Any]:
    """As fractions and SymPy expressions, which `Family` takes and `pickle` knows."""
    return {k: v if is_expression(v) else python_number(v) for k, v in parameters.items()}


class Identity(NamedTuple):
    """The two sets of names for one system are told apart only where x means another thing."""

    name: str
    parameters: tuple[tuple[str, Any], ...]
    """By the paper's names."""
    x_is_eta: bool

    @classmethod
    def of(cls, system: System, parameters: Parameters) -> "Identity":
        values = portable({name: parameters[name] for name in system.parameter_names})
        return cls(name_of(system), tuple(values.items()), x_is_eta(system))

    def system(self) -> tuple[System, Parameters]:
        given: Mapping[str, Any] = {k: given_number(k, value) for k, value in self.parameters}
        if self.name in SPECIAL_CASES:
            given = SPECIAL_CASES[self.name].from_paper(given)
        system, parameters = system_at(self.name, given)
        return replace(system, textbook=self.x_is_eta), parameters
