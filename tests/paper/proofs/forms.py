"""Step 3: at one sequence of types, a form equals the definition for all degrees and parameters.

The form's own code is run with a symbol for each degree, and with P_n an unknown function. When it
asks for a determinant, each entry (j, l) is shown to be row_j · column_l · (T_j f_l), where f_l is
the seed of column l and T_j a product of shift operators that is the same in every column. So

    determinant = Π row_j · Π column_l · det T · W

where W is the plain Casoratian or Wronskian of the seeds, which stays an unknown. The definition is
run in the same way, and the two multiples of W must be the same rational function.
"""

from functools import cache
from itertools import product
from math import prod

from miopspec.reference.families import FAMILIES, FORMS, form_named
from miopspec.reference.numbers.determinants import cofactor_expansion
from miopspec.reference.system import Index
from tests.paper.proofs.operators import Derivatives, Differences
from tests.paper.proofs.rational import ONE, require, symbol
from tests.paper.proofs.seeds import DerivativeSeed, DifferenceSeed
from tests.paper.proofs.shift_relations import polynomial
from tests.paper.proofs.unknowns import Linear, X, free, with_unknown_P

n = symbol("n")

WORDS = ("FFBBB", "BBF", "BFF")
"""Between them they take each pair of steps at levels above, at and below 0."""


def free_indices(types):
    return tuple(Index(symbol(f"d{j}"), t) for j, t in enumerate(types, 1))


def type_sequences(family, form, M):
    """The types of each index set of that size to which the form applies, in every order."""
    cls = FAMILIES[family]
    if form_named(cls.section, form).single_type:
        return [(t,) * M for t in cls.types if M]
    return list(product(cls.types, repeat=M))


def sorted_type_sequences(family, form, M):
    """Only those that have type I first."""
    return [types for types in type_sequences(family, form, M) if list(types) == sorted(types)]


class Forms:
    """Those of one family. What steps 2 and 3 have derived is kept from one proof to the next."""

    def __init__(self, family):
        self.system = with_unknown_P(free(family))
        self.forms = FORMS[self.system.section]
        for method in ("value", "seed", "operators"):
            setattr(self, method, cache(getattr(self, method)))

    def prove(self, name, types):
        """For Ξ_D and for P_{D,n}, where D has these types in this order."""
        definition, form = next(iter(self.forms)), form_named(self.system.section, name)
        if not types:
            self._prove_empty(form)
            self._prove_empty(self.forms[definition])
            return
        # §2 and the single-type forms use the operators of the twisted system.
        twist = types[0] if self.system.section == 2 or form.single_type else None
        for degree in (None, n):
            ours, theirs = (self.value(each, types, degree, twist) for each in (name, definition))
            require(ours.over(theirs) is ONE, f"{name} equals the definition")

    def _prove_empty(self, form):
        system = self.system.using(determinant=cofactor_expansion)
        point = system.eta(X) if form.takes_eta else X
        require(form.denominator(system, (), point) is ONE, "Ξ = 1 for the empty set")
        ratio = form.multi_indexed(system, (), n, point).over(system.P_check(n, X))
        require(ratio is ONE, "P_{D,n} = P_n for the empty set")

    def value(self, name, types, degree, twist):
        """Ξ_D, or P_{D,n} if there is a degree, as a multiple of W."""
        form, D = form_named(self.system.section, name), free_indices(types)
        columns = D if degree is None else (*D, Index(degree, None))
        seeds = [self.seed(*column, twist) for column in columns]
        system = self.system.using(determinant=lambda matrix: _determinant(matrix, seeds))
        # The twist of Laguerre's type I also takes η to −η.
        x = system.alpha(twist) * X if twist and system.section == 4 else X
        point = system.eta(x) if form.takes_eta else x
        if degree is None:
            return form.denominator(system, D, point)
        return form.multi_indexed(system, D, degree, point)

    def operators(self, twist):
        system = self.system.twisted(twist) if twist else self.system
        return (Derivatives if system.section == 4 else Differences)(system)

    def seed(self, degree, t, twist):
        """Of ξ of the type t, or of P if there is none. A twist exchanges their parts."""
        operators = self.operators(twist)
        if twist:
            t = None if t else twist
        kind = DerivativeSeed if self.system.section == 4 else DifferenceSeed
        return kind(operators, polynomial(operators.system, degree, t))


def _determinant(matrix, seeds):
    require(len(matrix) == len(seeds), "a column for each seed")
    require(all(len(column) == len(seeds) for column in matrix), "a square matrix")
    explained = [list(map(seed.explained, each)) for seed, each in zip(seeds, matrix, strict=True)]

    operators = {tuple(operator for operator, _ in column) for column in explained}
    require(len(operators) == 1, "each row has the same operator in every column")
    positions, det_T = seeds[0].operators.determinant(operators.pop())

    scalars = [[scalar for _, scalar in column] for column in explained]
    of_rows, of_columns = scalars[0], [column[0] / scalars[0][0] for column in scalars]
    for column, factor in zip(scalars, of_columns, strict=True):
        is_product = all(a is row * factor for a, row in zip(column, of_rows, strict=True))
        require(is_product, "each scalar is that of its row times that of its column")
    return Linear({("W", positions): prod(of_rows) * prod(of_columns) * det_T})
