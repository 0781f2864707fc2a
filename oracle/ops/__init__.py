"""What can be asked of an implementation: one record for each op.

The records use the rest of the oracle, so the modules that evaluate a query do not import this
table. They read `query.record`.
"""

from miopspec.oracle.ops import energies, measure, of_polynomials, polynomials, potentials
from miopspec.oracle.ops.record import Op
from miopspec.spec.requirements import REQUIREMENTS


def table_of(*records: Op) -> dict[str, Op]:
    """The records by name. An op that no requirement judges would pass with any answer."""
    table = {record.name: record for record in records}
    judged = {op for each in REQUIREMENTS.values() if each.is_agreement for op in each.ops}
    if unjudged := table.keys() - judged:
        raise TypeError(f"the op {min(unjudged)} has no AGREE- requirement in spec/requirements.py")
    if unknown := {op for each in REQUIREMENTS.values() for op in each.ops} - table.keys():
        raise TypeError(f"the op {min(unknown)} has a requirement, but no record in oracle/ops/")
    return table


OPS = table_of(
    polynomials.CLASSICAL,
    polynomials.VIRTUAL,
    polynomials.DENOMINATOR,
    polynomials.MULTI_INDEXED,
    energies.ENERGY,
    energies.VIRTUAL_ENERGY,
    of_polynomials.DERIVATIVE,
    of_polynomials.ZEROS,
    measure.WEIGHT,
    measure.NORM,
    measure.EIGENFUNCTION,
    potentials.BIRTH_RATE,
    potentials.DEATH_RATE,
    potentials.POTENTIAL,
)

DEFAULT_OPS = tuple(name for name, record in OPS.items() if not record.must_be_listed)
"""Those that `vectors` writes, and that an `--impl` object may offer, without naming them."""
