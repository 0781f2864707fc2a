"""Numbers as people choose them: whole, equal or with a whole sum, or very nearly so.

That is where code has its shortcuts, and where its formulas are 0/0. A family draws its special
parameters with the same code as its generic ones. Only the source of the numbers differs.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Literal, get_args

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.strategies.numbers import HALF, SPANS, Numbers
from miopspec.strategies.regions import Span, fractions_between

Kind = Literal["whole", "half", "equal", "sum", "difference", "simple", "low-end", "high-end"]
"""Where there is a q, a power of q counts as whole, and a product as a sum."""
KINDS: tuple[Kind, ...] = get_args(Kind)
ENDS: tuple[Kind, ...] = ("low-end", "high-end")
RELATIONS: tuple[Kind, ...] = ("equal", "sum", "difference")
"""These tie a number to one that was drawn before it."""

_MIXED = ("whole", "half", "equal", "sum", "generic", "simple", "difference", "equal", "whole")
"""The kinds from which each number of a mixed draw takes one, the simplest first."""
_SIMPLE_PARTS = fractions_between(0, 1, (2, 4, 3, 5, 10))
_WIDTH = 5
"""Special values lie at most this far above the low end of their range."""
_ROUND = (10, 20)
"""These are drawn too, though further off."""


@dataclass(frozen=True)
class Coincidence:
    """What is special about the numbers of a draw."""

    kind: Kind | None = None
    """None leaves each number to choose a kind of its own, and whether to miss its value."""
    misses_by: Span | None = None
    """The bounds on k, where a number lies 10^−k off its special value. An end needs them."""
    position: int | None = None
    """Which one of the numbers is special. None is for all."""

    @property
    def label(self) -> str:
        near = "near{}to{}".format(*self.misses_by) if self.misses_by else ""
        position = "" if self.position is None else f"at{self.position}"
        return "-".join(filter(None, (self.kind or "mixed", near, position)))


class SpecialNumbers(Numbers):
    """Where a range holds no number of the kind, it gives a simple one, or else a generic one."""

    def __init__(
        self,
        generic: Numbers,
        coincidence: Coincidence,
        highest_q: fmpq | None = None,
        listed: Sequence[fmpq] = (),
    ) -> None:
        super().__init__(generic.integer, generic.reach)
        self.coincidence, self._generic = coincidence, generic
        self._highest_q = highest_q
        self._listed = listed
        """The values of the parameters that a target pins. A number may be tied to these too."""
        self._earlier: list[fmpq] = []
        self._q: fmpq | None = None

    def about(self, coincidence: Coincidence) -> "SpecialNumbers":
        """For another coincidence, which may tie its numbers to those drawn so far."""
        other = copy(self)
        other.coincidence, other._q = coincidence, None
        return other

    def half_as_near(self) -> "SpecialNumbers":
        """With 10^−(k/2) in place of 10^−k."""
        if (span := self.coincidence.misses_by) is None:
            return self
        return self.about(replace(self.coincidence, misses_by=(-(-span[0] // 2), -(-span[1] // 2))))

    def between(self, low: Number, high: Number, also: Sequence[int] = ()) -> fmpq:
        special = self._special(fmpq(low), fmpq(high), also)
        return self._kept(self._generic.between(low, high) if special is None else special)

    def above(self, low: Number, spans: Sequence[int] = SPANS) -> fmpq:
        special = self._special(fmpq(low), None, ())
        return self._kept(self._generic.above(low, spans[:3]) if special is None else special)

    def base(self, denominators: Sequence[int]) -> fmpq:
        """The first is q. It is a simple fraction anyway, so only an end of its range is more."""
        if self._q is not None:
            return self._generic.base(denominators)
        kind = self._next_kind()
        end = self._near_end(kind, fmpq(0), fmpq(1)) if kind in ENDS else None
        if end and self._highest_q:
            end = min(end, self._highest_q)
        self._q = self._kept(end or self._generic.base(denominators))
        return self._q

    def _kept(self, number: fmpq) -> fmpq:
        self._generic.reserve(number)
        self._earlier.append(number)
        return number

    def _next_kind(self) -> str:
        wanted = self.coincidence
        if wanted.position not in (None, len(self._earlier)):
            return "generic"
        return wanted.kind or self.one_of(_MIXED * 2 + ENDS * bool(wanted.misses_by))

    def _special(self, low: fmpq, high: fmpq | None, also: Sequence[int]) -> fmpq | None:
        if (kind := self._next_kind()) == "generic":
            return None
        if kind in ENDS:
            return self._near_end(kind, low, high)

        def is_inside(number: fmpq) -> bool:
            return bool(low < number and (high is None or number < high))

        top = low + _WIDTH if high is None else min(high, low + _WIDTH)
        wholes = [*map(fmpq, range(int(low.floor()), int(top.ceil()) + 1))]
        values = [*map(fmpq, also if kind in ("whole", "equal") else ())]
        values += filter(is_inside, self._values(kind, wholes))
        if not values and kind in RELATIONS and self.integer(0, 1):
            return None  # the first of two that are tied need not be simple itself
        if not (values := values or self._simple_values(wholes, is_inside)):
            return None
        value = self.one_of(values)
        is_near = self.coincidence.kind is not None or self.integer(0, 5) == 5
        if self.coincidence.misses_by and is_near:
            miss = self._distance() * self.one_of((1, -1))
            return next(filter(is_inside, (value + miss, value - miss)), None)
        return value

    def _simple_values(self, wholes: list[fmpq], is_inside: Callable[[fmpq], bool]) -> list[fmpq]:
        """Those with one drawn fractional part, or else with the next part that has any."""
        first = self.integer(0, len(_SIMPLE_PARTS) - 1)
        parts = _SIMPLE_PARTS[first:] + _SIMPLE_PARTS[:first]
        found = ([*filter(is_inside, (k + part for k in wholes))] for part in parts)
        return next(filter(None, found), [])

    def _values(self, kind: str, wholes: list[fmpq]) -> Iterator[fmpq]:
        """The simplest first. Some may lie outside the range."""
        powers = [] if self._q is None else [self._q**k for k in (1, 2, 3, 0, -1)]
        ties = powers or wholes
        for earlier in (*self._listed, *reversed(self._earlier)) if kind in RELATIONS else ():
            if kind == "equal":
                yield earlier
            elif powers:
                yield from (p / earlier if kind == "sum" else p * earlier for p in ties if earlier)
            else:
                part = earlier - earlier.floor()
                yield from (k - part if kind == "sum" else k + part for k in ties)
        if kind == "whole":
            yield from (*wholes, *powers, *map(fmpq, _ROUND))
        elif kind == "half":
            yield from (k + HALF for k in wholes)

    def _near_end(self, kind: str, low: fmpq, high: fmpq | None) -> fmpq:
        if high is None:
            return low + self._distance()
        distance = self._distance() * min(high - low, fmpq(1))
        return low + distance if kind == "low-end" else high - distance

    def _distance(self) -> fmpq:
        assert self.coincidence.misses_by is not None
        return fmpq(1, 10 ** self.integer(*self.coincidence.misses_by))
