"""Distinct physical points of each family, spread well for interpolation."""

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import on_circle
from miopspec.reference.system import System

__all__ = ["nodes", "on_circle"]


def nodes(system: System, count: int) -> list[Number]:
    return system.nodes(count)
