"""Legendre, Chebyshev and Gegenbauer: names for a family at special parameters.

The protocol does not know them. Everywhere else they stand where a family's name does.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from flint import fmpq

from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.spellings import parse_name
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.ultraspherical import (
    ChebyshevT,
    ChebyshevU,
    Gegenbauer,
    Legendre,
    Ultraspherical,
)
from miopspec.reference.system import System


class SpecialCase(NamedTuple):
    """Its x is η, and its polynomial is `system.of(...).normalisation(n)` times the family's.

    >>> case = SPECIAL_CASES["chebyshev_t"]
    >>> case.family, case.to_paper({}), case.system.of(case.to_paper({})).normalisation(2)
    ('jacobi', {'g': 0, 'h': 0}, 8/3)
    """

    system: type[Ultraspherical]
    g: fmpq | None = None
    """The value of both g and h; None where the parameter `lam` gives it."""

    @property
    def family(self) -> str:
        return self.system.name

    @property
    def names(self) -> tuple[str, ...]:
        """Of its parameters."""
        return ("lam",) if self.g is None else ()

    def to_paper(self, given: Mapping[str, Number]) -> dict[str, Number]:
        g = given["lam"] if self.g is None else self.g
        return {"g": g, "h": g}

    def from_paper(self, parameters: Mapping[str, Number]) -> dict[str, Number]:
        return dict.fromkeys(self.names, parameters["g"])


SPECIAL_CASES = {
    "legendre": SpecialCase(Legendre, fmpq(1, 2)),
    "chebyshev_t": SpecialCase(ChebyshevT, fmpq(0)),
    "chebyshev_u": SpecialCase(ChebyshevU, fmpq(1)),
    "gegenbauer": SpecialCase(Gegenbauer),
}
FAMILY_NAMES = (*FAMILIES, *SPECIAL_CASES)
"""All that a person may call a family."""

_NAMES: dict[type[System], str] = {case.system: name for name, case in SPECIAL_CASES.items()}


def name_of(system: System) -> str:
    """The name under which it was asked for."""
    return _NAMES.get(type(system), system.name)


def parse_family(given: object) -> str:
    """One of `FAMILY_NAMES`, however it is spelt."""
    return parse_name("family", given, FAMILY_NAMES)


def request_fields(system: System) -> dict[str, Any]:
    """The family and the parameters, as `verify` reads them back."""
    name, values = name_of(system), system.parameters
    own = SPECIAL_CASES[name].from_paper(values) if name in SPECIAL_CASES else values
    return {"family": name, "params": {key: write_number(value) for key, value in own.items()}}


def family_behind(name: str) -> str:
    """Which of the nine it is, for any of `FAMILY_NAMES`."""
    return SPECIAL_CASES[name].family if name in SPECIAL_CASES else name
