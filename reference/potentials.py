"""The potentials of the deformed systems, by section. See spec/deformed.md."""

from collections.abc import Callable
from typing import Any, NamedTuple

from miopspec.reference.idqm.potentials import V_D, V_D_from_states
from miopspec.reference.inverse_problem import Ratios
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.potentials import U_D, U_D_from_states
from miopspec.reference.rdqm.potentials import B_D, D_D, B_D_from_states, D_D_from_states
from miopspec.reference.system import Function, Indices, System


class Potential(NamedTuple):
    """Two ways to one potential, at the carried point."""

    from_denominators: Callable[[Any, Indices, Function, Function, Number], Number]
    """The definition, given the system, D, and Ξ̌_D at λ and at λ+δ."""
    from_states: Callable[[Any, Ratios, Number], Number]
    """Solves the eigenvalue problem for the potential. It uses neither Ξ_D nor B, D, V or U."""
    closed_site: Callable[[System], int | None] = lambda system: None
    """The end of the lattice at which it is zero, because no step leads off the lattice."""
    is_complex: bool = False
    """Whether it is so even at real parameters and a real x."""


POTENTIALS = {
    2: {
        "birth_rate": Potential(B_D, B_D_from_states, lambda system: system.N),
        "death_rate": Potential(D_D, D_D_from_states, lambda system: 0),
    },
    3: {"potential": Potential(V_D, V_D_from_states, is_complex=True)},
    4: {"potential": Potential(U_D, U_D_from_states)},
}
