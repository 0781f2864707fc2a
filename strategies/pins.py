"""Parameters that a target's hello binds: to the values that it lists, or to each other."""

from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.system import System
from miopspec.strategies.cells import Cell
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Parameters


def draw_pins(numbers: Numbers, cell: Cell) -> Parameters:
    """One of the listed values of each parameter that has a list."""
    names = cell.sampler.family.parameter_names
    pins = {name: numbers.one_of(values) for name, values in cell.scope.pinned if name in names}
    return cell.sampler.completed(pins)


def pinned_N(cell: Cell, pins: Parameters) -> int | None:
    """The last site, where the pins fix it."""
    if not (pins and cell.sampler.is_finite):
        return None
    family = cell.sampler.family
    return family.of({name: pins.get(name, HALF) for name in family.parameter_names}).N


def with_pins(system: System, cell: Cell, pins: Parameters) -> System:
    """Equal parameters all take the largest of their values, since that admits most indices."""
    drawn = system.parameters
    for group in cell.scope.ties_in(cell.family):
        values = [pins[name] for name in group if name in pins] or [drawn[name] for name in group]
        pins = pins | dict.fromkeys(group, max(values, key=real_and_imaginary))
    return system.of(cell.sampler.with_pins(drawn, pins)) if pins else system
