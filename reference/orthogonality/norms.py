"""How the squared norm of P_{D,n} follows from h_n, which is a family's `squared_norm`."""

from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.idqm.wavefunctions import deformed_eigenstate_constant
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential
from miopspec.reference.rdqm.normalisation import d_tilde_squared
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Indices, System


def deformation_factor(system: System, D: Indices, n: int) -> Number:
    """K_n: the squared norm of P_{D,n} is h_n K_n."""
    if isinstance(system, Lattice):
        return 1 / d_tilde_squared(system, D, n)
    gaps = system.one * product(system.energy(n) - system.virtual_energy(d, t) for d, t in D)
    if isinstance(system, Analytic):
        return gaps / deformed_eigenstate_constant(system, D) ** 2
    assert isinstance(system, Differential)
    return gaps / system.c_F ** (2 * len(D))
