"""Irrational numbers, such as q^x and e^{ix}, as balls; and the one place that sets precision."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import RLock
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import Quadratic

_turn = RLock()
_outer_precisions: list[int] = []
"""Those to which the thread whose turn it is will go back."""


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """flint has one precision for the whole process, so threads take turns with it."""
    with _turn:
        _outer_precisions.append(ctx.prec)
        try:
            ctx.prec = bits
            yield
        finally:
            ctx.prec = _outer_precisions.pop()


def _after_fork() -> None:
    """Only the thread that forked lives on in the child, so another's turn would never end."""
    global _turn
    if _turn.acquire(blocking=False):
        _turn.release()
        return
    _turn = RLock()
    while _outer_precisions:
        ctx.prec = _outer_precisions.pop()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


@dataclass(frozen=True)
class Computable:
    """A number known only through balls: `enclose` gives one at flint's current precision."""

    enclose: Callable[[], Number]


def ball(number: Number) -> acb:
    if isinstance(number, Computable):
        return ball(number.enclose())
    if isinstance(number, Quadratic):
        return ball(number.a) + ball(number.b) * ball(number.root.square).sqrt()
    return acb(number)


def power(base: fmpq, exponent: Number) -> Number:
    """base^exponent for a positive base: exact where it is rational."""
    if isinstance(exponent, fmpq) and (base == 1 or (base == 0 and exponent > 0)):
        return base
    if isinstance(exponent, fmpq) and exponent.q <= base.height_bits():
        root = fmpq(*(fmpz(part).root(int(exponent.q)) for part in (base.p, base.q)))
        if root ** int(exponent.q) == base:
            return root ** int(exponent.p)
    return Computable(lambda: acb(base) ** ball(exponent))


def in_context(mp: Any, number: Number) -> Number:
    """As a number of the mpmath context `mp`, for the formulas that hold square roots."""
    if isinstance(number, Quadratic | Computable):
        with working_precision(2 * mp.prec):
            enclosure = ball(number)
        return +mp.convert(enclosure.real if enclosure.imag.is_zero() else enclosure)
    if isinstance(number, fmpq):
        return mp.fdiv(int(number.p), int(number.q))
    return mp.convert(number)


def either_root(square: arb | acb) -> arb | acb:
    """One of the two square roots, on a branch whose cut the ball stays away from."""
    return square.sqrt() if square.real > 0 else acb(0, 1) * acb(-square).sqrt()
