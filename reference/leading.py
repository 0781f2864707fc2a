"""The leading coefficients in η of Ξ_D and P_{D,n}, in closed form, from each family's factors.

Each is the coefficient of the generic degree, so it is zero where the degree drops. They follow
from the determinants at large η, as spec/deformed.md shows.
"""

from itertools import combinations

from miopspec.reference.continuous import Continuous
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import EIGEN, Index, Indices, System


def leading_coefficient(system: System, D: Indices, n: int | None = None) -> Number:
    """That of η^(ℓ_D+n) in P_{D,n}, or without n that of η^ℓ_D in Ξ_D."""
    match system:
        case Lattice():
            return _on_lattice(system, sorted(d for d, _ in D), n)
        case Continuous():
            return _on_interval(system, D, n)
    raise TypeError(system)


def virtual_leading_coefficient(system: System, index: Index) -> Number:
    """That of η^v in ξ_v."""
    return system.virtual_leading(*index)


def _on_lattice(system: Lattice, degrees: list[int], n: int | None) -> Number:
    """C_D cancels some factors of each ξ_d's coefficient. Left out, they cannot make 0/0."""
    twisted, untwisted = system.twisted(), system.leading_untwisted
    Xi = system.one * product(
        product(twisted.leading_upper(d + k) for k in range(d) if k not in degrees)
        / product((twisted.leading_lower(k) for k in range(j, d)), start=system.one)
        for j, d in enumerate(degrees)
    )
    if n is None:
        return Xi
    ratios = (untwisted(j) / untwisted(d + n) for j, d in enumerate(degrees))
    return Xi * system.leading(n) * product(ratios)


def _on_interval(system: Continuous, D: Indices, n: int | None) -> Number:
    columns = [*D] if n is None else [*D, Index(n, EIGEN)]
    return (
        product(system.virtual_leading(d, t) for d, t in D)
        * system.leading(n or 0)
        * product(system.leading_gap(left, right) for left, right in combinations(columns, 2))
        * system.leading_scale(D, len(columns))
    )
