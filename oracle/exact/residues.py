"""A query modulo a large prime, to find out quickly what is zero in it.

What is zero stays zero. Anything else becomes zero only by a chance of one in 10¹⁸, and then a case
is merely taken for singular. Residues never grow long, and need no pairs for complex numbers.
"""

from dataclasses import replace

from flint import fmpq, nmod

from miopspec.oracle.query import Point, Query
from miopspec.oracle.remembering import numbers_of, remembering
from miopspec.reference.numbers.arithmetic import EXACT
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

PRIME = 2**62 - 87
"""It is 1 modulo 4, so that −1 has a square root."""
RESIDUES = replace(EXACT, number=lambda whole: nmod(whole, PRIME), i=nmod(-1, PRIME).sqrt())


def in_residues(query: Query) -> Query:
    """Of a query at a point. It stays exact if it holds an irrational root."""
    assert query.point is not None
    system, point = query.system, query.point
    pairs = map(real_and_imaginary, (*numbers_of(system), *point))
    if not all(isinstance(part, int | fmpq) for pair in pairs for part in pair):
        return replace(query, system=remembering(system, system.arithmetic, lambda number: number))
    system = remembering(system, RESIDUES, _residue)
    return replace(query, system=system, point=Point(*map(_residue, point)))


def _residue(number: Number) -> Number:
    real, imaginary = real_and_imaginary(number)
    return nmod(real, PRIME) + RESIDUES.i * nmod(imaginary, PRIME)
