"""The names by which a point's coordinates may be given."""

from collections.abc import Mapping

from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System


def check_coordinates(system: System, point: Mapping[str, Number]) -> Mapping[str, Number]:
    """The point by the paper's names. A person typed it, so a stray coordinate is a mistake."""
    if unknown := [name for name in point if name not in coordinate_names(system)]:
        known = " or ".join(coordinate_names(system))
        raise InvalidInput(f"point: {system.name} has no coordinate {unknown[0]}; give {known}")
    return by_papers_names(system, point)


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
