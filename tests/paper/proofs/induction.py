"""Step 5: one step of a word, at a free level k, position and degree n, in a matrix of any size.

The columns and the θ of the reference's `word` modules are run on symbols. Each claim has the
number that it has in docs/proofs.md, where the induction puts them together.
"""

from unittest.mock import patch

from miopspec.reference.idqm import word as idqm
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.oqm import word as oqm
from miopspec.reference.rdqm import word as rdqm
from miopspec.reference.system import Index
from miopspec.reference.words import Place
from tests.paper.proofs.factorials import any_length
from tests.paper.proofs.poles import require_no_pole
from tests.paper.proofs.rational import ONE, require, symbol
from tests.paper.proofs.shift_relations import Eigenpolynomial, VirtualPolynomial, polynomial
from tests.paper.proofs.unknowns import X, free, value_of, with_unknown_P

k, j, l, n, size = map(symbol, ("k", "j", "l", "n", "d1"))
HERE = Place(k, j)


def prove_step(family):
    system = with_unknown_P(free(family))
    with any_length(system):
        {2: _real_shifts, 3: _imaginary_shifts, 4: _derivatives}[system.section](system)


def _coefficients(system, letter, y):
    """Of the operator that leaves the level k, acting at y: by the point and order read."""
    operator = system.shifted(k).forward if letter == "F" else system.shifted(k - 1).backward
    terms = operator(lambda at: value_of("f", at), y).terms
    return {(value.point, value.order): c for value, c in terms.items()}


def _require_step(column, p, letter, y, result, value_at):
    """`result` is the operator's, on the level k at y. It must be the factor times the next value.

    The difference is shown to be a multiple of a relation of step 1 for the polynomial p.
    """
    after = HERE.after(letter)
    difference = result - column.factor(letter, k) * value_at(after)
    if letter == "F":
        require(after.k is k + 1, "F raises the level")
        multiple = difference.over(p.shifted(k).forward(y))
    else:
        require(after.k is k - 1, "B lowers the level")
        way_up = column.factor("F", k - 1)
        multiple = (way_up * difference).over(p.shifted(k - 1).backward(y))
        # This factor can be zero only where the degree at the level k is −1.
        is_lowered = isinstance(p, Eigenpolynomial)
        require_no_pole(p.system, ONE / way_up, positive=[n - k + 1] * is_lowered)
    require_no_pole(p.system, multiple, positive=[])


def _require_same(ours, theirs, claim):
    require(ours.over(theirs) is ONE, claim)


def _real_shifts(system):
    """The position is j. M is any at which the steps still fit into the matrix."""
    twisted, M = system.twisted(), k + j + l + 1
    y, ahead = system.step(X, j), system.step(X, j + 1)

    first, last = rdqm.virtual_column(system, n, X), rdqm.last_column(system, j + l, n, X)
    _require_same(first.value(Place(0, j)), system.xi_check(n, y), "2a: the definition's entry")
    Z = system.r(j + 1, X, j + l) * system.P_check(n, y)
    _require_same(last.value(Place(0, j)), Z, "2a: the definition's last entry")

    columns = [
        (first, Eigenpolynomial(twisted, n)),
        (rdqm.last_column(system, M, n, X), VirtualPolynomial(twisted, n, "I")),
    ]
    for letter, at in (("F", y), ("B", ahead)):
        c = _coefficients(twisted, letter, at)
        require(c.keys() == {(y, 0), (ahead, 0)}, "2b: a step reads two neighbouring positions")
        require(c[ahead, 0] is rdqm.theta(system, letter, k, y), "2b: θ is that of the second")
        for column, p in columns:
            result = c[y, 0] * column.value(HERE) + c[ahead, 0] * column.value(Place(k, j + 1))
            _require_step(column, p, letter, at, result, column.value)


def _imaginary_shifts(system):
    eta = system.eta(X)
    for t in system.types:
        _prove_weights(system, t)
    last = idqm.last_column(system, n, eta)
    _require_same(last.value(HERE), Eigenpolynomial(system, n).shifted(k)(X), "3c: P_{n−k}")
    columns = {t: idqm.virtual_column(system, size, Index(n, t), eta) for t in system.types}
    for letter in "FB":
        _prove_theta(system, letter)
        for t, column in (columns | {None: last}).items():
            _prove_seed_step(system, column, t, letter)


def _weight(system, t, level, above, below):
    """The r of the row that has so many rows above and below it."""
    return system.shifted(level).r(t, above + 1, X, above + below + 1) if t else ONE


def _prove_seed_step(system, column, t, letter):
    """3a. The size m is j + l + 2 − k, so that a level's matrix has m + level rows."""
    p = polynomial(system, n, t)

    def seed(level, above, below):
        value = p.shifted(level)(system.step(X, below - above))
        return value / _weight(system, t, level, above, below)

    y = system.step(X, l - j)
    c = _coefficients(system, letter, y)
    left, right = (system.step(y, -1), 0), (system.step(y, 1), 0)
    require(c.keys() == {left, right}, "3a: a step reads two neighbouring positions")
    result = c[left] * seed(k, j + 1, l) + c[right] * seed(k, j, l + 1)
    more = int(letter == "F")
    _require_step(column, p, letter, y, result, lambda place: seed(place.k, j + more, l + more))


def _prove_weights(system, t):
    def U(level):
        return system.shifted(level).U(t, system.eta(X))

    def middle(level, count):
        return _weight(system, t, level, count, count)

    require(middle(k, 0) is ONE, "3b: a matrix of one row has the weight 1")
    require(middle(k + 2, j + 1) is middle(k, j) * U(k), "3b: two levels bring one U")
    pair = _weight(system, t, 0, j, l) * _weight(system, t, 0, l, j)
    require(pair is middle(l - j, l) * middle(j - l, j), "3b: opposite rows pair up")

    def two_passes(start, stop, step):
        require(start is k and stop is size - 1 and step == 2, "3c: a U for k, k + 2, … m − 3")
        return [k + 2 * j, k + 2 * l]

    with patch.dict(vars(idqm), range=two_passes):
        value = idqm.virtual_column(system, size, Index(n, t), system.eta(X)).value(HERE)
    xi = VirtualPolynomial(system, n, t).shifted(k)(X)
    _require_same(value, U(k + 2 * j) * U(k + 2 * l) * xi, "3c: ξ times these U")


def _prove_theta(system, letter):
    """3d, with the letters of (3.56) and (3.57)."""

    def q_and_r(letter, y):
        c = _coefficients(system, letter, y)
        return c[system.step(y, -1), 0], c[system.step(y, 1), 0]

    eta, phi = system.eta(X), system.phi
    (q, r), (q_prime, r_prime) = q_and_r(letter, X), q_and_r("B" if letter == "F" else "F", X)
    middle = system.arithmetic.i * phi(X) * (r * q_prime - r_prime * q)
    require(idqm.theta(system, letter, k, 0, eta) is middle, "3d: θ at s = 0 is iφD")
    s = l + 1
    up, down = system.step(X, s), system.step(X, -s)
    outer = phi(up) * q_and_r(letter, up)[1] * phi(down) * q_and_r(letter, down)[0]
    require(idqm.theta(system, letter, k, s, eta) is outer, "3d: θ at s ≥ 1 is φr · φq")


def _derivatives(system):
    """A column's seeds are σ times its values, where σ = ρ u^(1−m), or 1 in the last column."""
    columns = [(oqm.last_column(system, n, X), Eigenpolynomial(system, n), 0, ONE)]
    for t in system.types:
        u, w = system.u(t, X), system.w(t)
        require(system.shifted(k).w(t) is w - k * u.derivative(), "4a: (ρ/u^k)′ = w(λ_k) ρ/u^(k+1)")
        slope = (w - (size - 1) * u.derivative()) / u
        column = oqm.virtual_column(system, size, Index(n, t), X)
        columns.append((column, VirtualPolynomial(system, n, t), slope, u ** (size - 1)))

    for column, p, slope, first in columns:
        _require_same(column.value(Place(0, 0)), first * p(X), "4a: the definition's first row")
        value, derivative = derivatives(p.shifted(k), X, 2)
        scale = column.value(HERE).over(value)
        derivative = scale * derivative + (scale.derivative() + slope * scale) * value
        for letter, sign in (("F", 1), ("B", -1)):
            c = _coefficients(system, letter, X)
            require(c.keys() <= {(X, 0), (X, 1)}, "4b: a step is of first order")
            require(sign * c[X, 1] is ONE * oqm.theta(system, letter, X), "4b: θ is that of d/dη")
            result = sign * (c[X, 1] * derivative + c.get((X, 0), 0) * scale * value)
            _require_step(column, p, letter, X, result, column.value)
