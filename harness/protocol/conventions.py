"""What a function means by the names that it uses: the same as `eval` does by them.

The protocol has the paper's conventions only, so requests and answers are converted here.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from flint import fmpq

from miopspec.harness.protocol.hosted import argument
from miopspec.harness.protocol.messages import Hello, fields_of
from miopspec.harness.protocol.names import Names
from miopspec.oracle.answers import approximate, is_irrational
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.ops.record import Op, Scaling
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import Numeral, write_decimal, write_number
from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number

SPARE_BITS = 64
"""Beyond the target's, of an irrational number that we work out for it."""


@dataclass(frozen=True)
class Convention:
    names: Names
    used: Collection[str]
    record: Op

    @cached_property
    def is_textbook(self) -> bool:
        names, used = self.names, {*self.used}
        by_textbook, by_paper = (
            {*names.textbook} - {*names.paper},
            {*names.paper} - {*names.textbook},
        )
        return names.is_special or bool(used & by_textbook or (by_textbook and not used & by_paper))

    @cached_property
    def coordinates(self) -> list[str]:
        return [name for name in self.names.coordinates if name in self.used]

    @cached_property
    def x_is_eta(self) -> bool:
        """By the paper's names, Laguerre and Jacobi have an x only for what is physical."""
        if self.is_textbook:
            return self.names.notation.x_is_eta
        return "x" not in self.names.system.coordinate_names and not self.record.is_physical

    def unused_parameters(self, declared: Collection[str]) -> list[str]:
        names, known = self.names, {*self.used, *declared}
        if names.is_special:
            return [] if known & {*names.own, *names.textbook, *names.paper} else [*names.own]
        pairs = zip(names.textbook or names.paper, names.paper, strict=True)
        unused = [pair[not self.is_textbook] for pair in pairs if not known & {*pair}]
        return unused[1:] if "N" in known else unused

    def own(self, query: Query) -> Query:
        """The question that the function answers, when it is given this request."""
        system, name = query.system, self.names.family
        if self.names.is_special:
            system = SPECIAL_CASES[name].system.of(system.parameters)
        system = replace(system, textbook=self.is_textbook)
        given = ["eta"] if self.x_is_eta else self.coordinates
        density = self.record.density and self.record.density(system, given)
        return replace(query, system=system, density=density)

    def keywords(self, query: Query, hello: Hello) -> dict[str, Any]:
        """Each number is exact, so that a target in floats gets it rounded only once."""
        fields, system, used = fields_of(query), query.system, {*self.used}
        numerals = fields["params"] | fields.get("point", {})
        if "x" in used and (self.x_is_eta or "x" not in numerals):
            numerals["x"] = numerals["eta"] if self.x_is_eta else _irrational_x(query, hello)
        if used & {*self.names.textbook}:
            converted = self.names.notation.from_paper(*system.parameters.values())
            numerals |= dict(zip(self.names.textbook, map(write_number, converted), strict=True))
        if used & {*self.names.own}:
            values = SPECIAL_CASES[self.names.family].from_paper(system.parameters)
            numerals |= {name: write_number(value) for name, value in values.items()}
        labels = [index._asdict() for index in query.indices]
        given: dict[str, Any] = {"n": query.n, "order": query.order, "N": system.N}
        given["indices"] = labels
        given |= {"index": labels[0], "m": labels[0]["degree"]} if len(labels) == 1 else {}
        given |= {name: argument(numerals[name]) for name in used if numerals.get(name)}
        return {name: given.get(name) for name in self.used}

    def factor(self, query: Query, hello: Hello) -> Number:
        """From the function's answer to the protocol's."""
        return self._factor_of_weight(query, hello) * self._factor_of_polynomial(query, hello)

    def _factor_of_polynomial(self, query: Query, hello: Hello) -> Number:
        if not (self.names.is_special and self.record.has_n and hello.normalisation == "paper"):
            return fmpq(1)
        special = SPECIAL_CASES[self.names.family].system.of(query.system.parameters)
        if not (c := special.normalisation(query.n)):
            raise Undefined(f"the textbook's {self.names.family} polynomial is zero here")
        by_scaling = {Scaling.LINEAR: 1 / c, Scaling.SQUARE: 1 / c**2, Scaling.SIGN: abs(c) / c}
        return by_scaling.get(self.record.scaling, fmpq(1))

    def _factor_of_weight(self, query: Query, hello: Hello) -> Number:
        """It shows at n = 0, where all conventions have the same polynomial, which has no zero."""
        if not (self.record.is_physical and self.record.is_scaled):
            return fmpq(1)
        lowest = replace(query, n=0)
        own = self.own(lowest)
        usual = self.record.density and self.record.density(query.system, ["eta"])
        if not self.names.is_special and own.density == usual:
            return fmpq(1)
        if bits := hello.float_bits:
            return approximate(lowest, bits + SPARE_BITS) / approximate(own, bits + SPARE_BITS)
        if is_irrational(own):
            raise Undefined("its own answer is irrational here")
        return evaluate(lowest) / evaluate(own)


def _irrational_x(query: Query, hello: Hello) -> Numeral | None:
    """None where there is none that the target could be given."""
    system, point = query.system, query.point
    if not (point and hello.float_bits and isinstance(system, Continuous)):
        return None
    if not system.in_domain(point.x):
        return None
    x = Computable(lambda: ball(system.interval.x(ball(ball(point.eta).real))))
    return write_decimal(x, (hello.float_bits + SPARE_BITS) // 3)
