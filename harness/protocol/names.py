"""The names by which a function is given a request."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flint import fmpq

from miopspec.harness.protocol.declarations import Fields
from miopspec.oracle.ops.record import FIELDS
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.special_cases import SPECIAL_CASES, family_behind
from miopspec.oracle.reading.spellings import parse_number
from miopspec.reference.conventions import Textbook
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.system import System


@dataclass(frozen=True)
class Names:
    family: str
    """As the user calls it, so perhaps a special case."""

    @property
    def is_special(self) -> bool:
        return self.family in SPECIAL_CASES

    @cached_property
    def system(self) -> type[System]:
        return FAMILIES[family_behind(self.family)]

    @cached_property
    def paper(self) -> tuple[str, ...]:
        return self.system.parameter_names

    @cached_property
    def textbook(self) -> tuple[str, ...]:
        """The parameters' other names. Empty where the textbook has the paper's."""
        return self.notation.names if self.system.textbook_notation else ()

    @property
    def notation(self) -> Textbook:
        assert self.system.textbook_notation is not None
        return self.system.textbook_notation

    @cached_property
    def own(self) -> tuple[str, ...]:
        """The parameters of a special case."""
        return SPECIAL_CASES[self.family].names if self.is_special else ()

    @cached_property
    def coordinates(self) -> tuple[str, ...]:
        return (*dict.fromkeys(["x", *self.system.coordinate_names]),)

    @cached_property
    def offered(self) -> tuple[str, ...]:
        size = ("N",) if issubclass(self.system, FiniteLattice) else ()
        parameters = (*self.own, *self.textbook, *self.paper, *size)
        return (*dict.fromkeys([*parameters, *self.coordinates, "m", *FIELDS]),)

    def only_in_paper_names(self, only: Fields) -> Fields:
        """`params` and `equal` may name a textbook's parameter that fixes one of the paper's."""
        only = dict(only)
        if isinstance(pinned := only.get("params"), dict):
            only["params"] = dict(self._pinned(name, values) for name, values in pinned.items())
        if isinstance(groups := only.get("equal"), list):
            only["equal"] = [
                [self._pinned(name, [])[0] for name in group] if isinstance(group, list) else group
                for group in groups
            ]
        return only

    def _pinned(self, name: Any, values: Any) -> tuple[Any, Any]:
        if name in self.own:
            return self.paper[0], values
        if name in self.paper or name not in self.textbook:
            return name, values
        place, to_paper = self.textbook.index(name), self.notation.to_paper

        def converted(value: Number, others: int) -> Number:
            given = (value if each == name else fmpq(others) for each in self.textbook)
            return to_paper(*given)[place]

        if converted(fmpq(1), 2) != converted(fmpq(1), 3):
            paper = ", ".join(self.paper)
            raise InvalidInput(f"only: {name} alone fixes none of {paper}, so name those")
        if isinstance(values, list):
            values = [write_number(converted(parse_number(name, each), 1)) for each in values]
        return self.paper[place], values
