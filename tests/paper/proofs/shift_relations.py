"""Step 1: the shift relations hold at every degree.

Each is written as its left side minus its right, with the reference's own operators and factors.
"""

from typing import NamedTuple

from miopspec.reference.system import Index, System
from tests.paper.proofs.rational import ZERO, Rational, require, symbol
from tests.paper.proofs.telescoping import prove_P_is_its_series, prove_summation, prove_zero
from tests.paper.proofs.unknowns import X, free, with_unknown_P


class Eigenpolynomial(NamedTuple):
    """P̌_n(x; λ), with (2.52), (3.34) or (4.3)."""

    system: System
    degree: Rational | int

    def __call__(self, x):
        return self.system.P_check(self.degree, x)

    def shifted(self, u):
        return Eigenpolynomial(self.system.shifted(u), self.degree - u)

    def forward(self, x):
        f_n = self.system.forward_factor(self.degree)
        return self.system.forward(self, x) - f_n * self.shifted(1)(x)

    def backward(self, x):
        """Times f_n. At n = 0 the relation itself may be false, and then f_n is zero."""
        f_n = self.system.forward_factor(self.degree)
        b = self.system.backward_factor(self.degree - 1)
        return f_n * (self.system.backward(self.shifted(1), x) - b * self(x))


class VirtualPolynomial(NamedTuple):
    """ξ̌_v(x; λ), with (2.58) and (2.59), (3.42) or (4.4)."""

    system: System
    degree: Rational | int
    type: str

    def __call__(self, x):
        return self.system.xi_check(self.degree, x, self.type)

    def shifted(self, u):
        return VirtualPolynomial(self.system.shifted(u), self.degree, self.type)

    def forward(self, x):
        index = Index(self.degree, self.type)
        left, right = self.system.virtual_forward(index, self, self.shifted(1), x)
        return left - right

    def backward(self, x):
        index = Index(self.degree, self.type)
        left, right = self.system.virtual_backward(index, self, self.shifted(1), x)
        return left - right


def polynomial(system, degree, t):
    """ξ̌ of the type t, or P̌ if there is none."""
    return VirtualPolynomial(system, degree, t) if t else Eigenpolynomial(system, degree)


def prove_shift_relations(family, t):
    """The lowest degrees are computed, and the rest telescope. Below them, all terms are zero."""
    system = free(family)
    for degree in (-1, 0, 1):
        p = polynomial(system, degree, t)
        require(p.forward(X) is ZERO, f"the forward relation at degree {degree}")
        require(p.backward(X) is ZERO, f"the backward relation at degree {degree}")
    prove_P_is_its_series(system)
    for length in range(1, 7):
        prove_summation(system, length)
    p = polynomial(with_unknown_P(system), symbol("n"), t)
    prove_zero(p.forward(X))
    prove_zero(p.backward(X))
