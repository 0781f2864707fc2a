"""The energies E_n and Ẽ_v. Their second opinion is the eigenvalue that each one stands for."""

from functools import partial

from flint import fmpq

from miopspec.oracle.exact.evaluate import continued
from miopspec.oracle.ops.record import Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System


def _eigenvalue(system: System, n: int) -> Number:
    """From H̃ P̌_n = E_n P̌_n."""
    x = fmpq(103, 101)  # any point will do
    return system.hamiltonian(lambda y: system.P_check(n, y), x) / system.P_check(n, x)


def _virtual_eigenvalue(query: Query) -> Number:
    """From H(λ) = α H(t(λ)) + α′."""
    system, ((v, t),) = query.system, query.indices
    return system.alpha(t) * _eigenvalue(system.twisted(t), v) + system.alpha_prime(t)


ENERGY = Op(
    name="energy",
    fields=("n",),
    result=Result.NUMBER,
    formula=lambda query: query.system.energy(query.n),
    second_opinion=partial(continued, lambda query: _eigenvalue(query.system, query.n)),
    scaling=Scaling.NONE,
    must_be_listed=False,
)

VIRTUAL_ENERGY = Op(
    name="virtual_energy",
    fields=("index",),
    result=Result.NUMBER,
    formula=lambda query: query.system.virtual_energy(*query.indices[0]),
    second_opinion=partial(continued, _virtual_eigenvalue),
    scaling=Scaling.NONE,
    must_be_listed=False,
)
