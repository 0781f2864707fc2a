"""Small requests, made only to learn whether a target declines them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from random import Random
from typing import Any

import msgspec
from msgspec import structs

from miopspec.harness.protocol.declarations import Fields, overlaid
from miopspec.harness.protocol.messages import Hello, validated
from miopspec.harness.protocol.target import BadReply, Declined, Target
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.declared import accepts, offered_forms
from miopspec.harness.run.plan.profiles import scope_of
from miopspec.harness.run.plan.tasks import plan
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, count_types
from miopspec.spec.limits import MOST_TRIALS
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope

Indices = tuple[Index, ...]
Pins = Mapping[str, Number]

DRAWS = 3
"""At a request that the hello allows."""
SAMPLE = 12
"""Of the run's own cases, for each op."""


class TooManyTrials(Exception):
    pass


class Trials:
    """Of one family. Nothing is sent that the hello, as narrowed so far, does not allow."""

    def __init__(self, target: Target, family: str, options: Options) -> None:
        self.family, self.hello = family, target.hello
        self.narrowed: Fields = {}
        self.pins: Pins = {}
        """The parameters that are not drawn."""
        self._target, self._options = target, options
        self._is_declined: dict[Query, bool] = {}

    @property
    def scope(self) -> Scope:
        return scope_of(self.hello, self._options)

    def narrow(self, field: str, value: Any) -> None:
        """`limits` and `only` keep the entries that `value` does not have."""
        declared = msgspec.json.decode(msgspec.json.encode(self.hello))
        if isinstance(value, dict):
            value = overlaid(declared.get(field), value)
        self.narrowed[field] = value
        self.hello = validated(declared | self.narrowed, Hello)

    def takes(self, op: str, D: Indices, n: int = 1, pins: Pins | None = None) -> bool:
        query = self.query(op, D, n, pins)
        return query is not None and not self.declines(query)

    def takes_if_equal(self, names: tuple[str, ...], op: str, D: Indices) -> bool:
        hello = self.hello
        self.hello = structs.replace(hello, only=structs.replace(hello.only, equal=(names,)))
        try:
            return self.takes(op, D)
        finally:
            self.hello = hello

    def refuses(self, op: str, D: Indices, n: int = 1) -> bool:
        """Neither this nor `takes` holds of a request that may not be sent."""
        query = self.query(op, D, n)
        return query is not None and self.declines(query)

    def query(self, op: str, D: Indices, n: int, pins: Pins | None = None) -> Query | None:
        """At real parameters that admit D, and at a physical point."""
        pins = self.pins if pins is None else pins
        pinned = dict(self.scope.pinned) | {name: (value,) for name, value in pins.items()}
        scope = replace(self.scope, physical=True, index_sets=(D,), pinned=(*pinned.items(),))
        variant = scope.variants(self.family)[0]
        cell = Cell(self.family, op, scope, count_types(D), variant, degrees=(n, n))
        drawn = (draw_case(Random(seed).randint, cell).query for seed in range(DRAWS))
        return next(filter(self._may_send, drawn), None)

    def first_declined(self) -> Query | None:
        """Of a sample of what a run would ask under the narrowed hello."""
        return next(filter(self.declines, self._sample()), None)

    def declines(self, query: Query) -> bool:
        if query not in self._is_declined:
            if len(self._is_declined) == MOST_TRIALS:
                raise TooManyTrials
            self._is_declined[query] = False
            try:
                self._target.ask(query, may_crash=True)
            except Declined:
                self._is_declined[query] = True
            except (BadReply, Undefined):
                pass  # a run has a verdict on that
        return self._is_declined[query]

    def _may_send(self, query: Query) -> bool:
        return accepts(self.hello, query) and accepts(self._target.hello, query)

    def _sample(self) -> Iterator[Query]:
        agreements = tuple(each.id for each in REQUIREMENTS.values() if each.is_agreement)
        options = replace(self._options, family=(self.family,), requirement=agreements)
        tasks, random = plan(self.hello, options), Random(0)
        cells = [t.cell for t in tasks if not (t.ops or t.cell.special or t.cell.special_point)]
        for op in self.hello.ops:
            of_op = [cell for cell in cells if cell.op == op]
            for cell in random.sample(of_op, min(SAMPLE, len(of_op))):
                query = draw_case(random.randint, cell).query
                if self._may_send(query):
                    forms = offered_forms(self.hello, query)
                    yield replace(query, form=random.choice([None, *forms]))
