"""The names by which a point's coordinates may be given."""

from collections.abc import Mapping

from miopspec.oracle.cost import height
from miopspec.oracle.errors import PastLimit
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import parts
from miopspec.reference.system import System
from miopspec.spec.limits import FARTHEST_WEIGHT, LARGEST_EXPONENT, MOST_POWER_BITS


def check_coordinates(system: System, point: Mapping[str, Number]) -> Mapping[str, Number]:
    """The point by the paper's names. A person typed it, so a stray coordinate is a mistake."""
    if unknown := [name for name in point if name not in coordinate_names(system)]:
        known = " or ".join(coordinate_names(system))
        raise InvalidInput(f"point: {system.name} has no coordinate {unknown[0]}; give {known}")
    return by_papers_names(system, point)


def one_coordinate(system: System, point: Mapping[str, Number]) -> tuple[str, Number]:
    """By the paper's names. In §4 it may be x, although the polynomials take only η."""
    if len(point) != 1:
        raise InvalidInput("point: give exactly one coordinate, such as x")
    point = point if "x" in point and not system.textbook else check_coordinates(system, point)
    return next(iter(point.items()))


def check_exponent(system: System, name: str, value: Number, *, is_physical: bool) -> None:
    """Refuses an exact x at which z, which is q^x or e^{ix}, would be too long to work with.

    What lives on the physical domain reaches as far as a weight does.
    """
    if name != "x" or "z" not in system.coordinate_names:
        return
    largest = FARTHEST_WEIGHT if is_physical else LARGEST_EXPONENT
    if any(abs(part) > largest for part in parts(value)):
        raise PastLimit(f"point: x is past the limit of {largest}")
    q_bits = height(system.parameters["q"]) if system.section == 2 else 0
    most_bits = MOST_POWER_BITS * largest // LARGEST_EXPONENT
    if any(abs(part) * q_bits > most_bits for part in parts(value)):
        raise PastLimit(f"point: q^x is past the limit of {most_bits:,} bits")


def coordinate_names(system: System) -> tuple[str, ...]:
    names = system.coordinate_names
    return ("x", *names) if system.textbook and "x" not in names else names


def x_is_eta(system: System) -> bool:
    notation = system.textbook_notation
    return system.textbook and notation is not None and notation.x_is_eta


def by_papers_names(system: System, point: Mapping[str, Number]) -> Mapping[str, Number]:
    if "x" not in point or not x_is_eta(system):
        return point
    if "eta" in point and point["eta"] != point["x"]:
        raise InvalidInput("point: x and eta contradict each other; with textbook names x is eta")
    return {"eta" if name == "x" else name: value for name, value in point.items()}
