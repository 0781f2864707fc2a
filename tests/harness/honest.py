"""Correct implementations of many kinds, none of which the suite may fail."""

from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy

from miopspec.harness.protocol.messages import VOCABULARY, Hello
from miopspec.oracle.formulas import as_printed
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.ops import DEFAULT_OPS
from miopspec.oracle.query import Point
from miopspec.oracle.reading.conversion import exact_number
from miopspec.reference.families import applicable_forms
from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.determinants import cofactor_expansion
from miopspec.reference.numbers.quadratic import real_and_imaginary
from tests.harness.correct import Correct, each, true_answer


class Strict(Correct):
    """Offers only values at physical points, and objects to anything undeclared."""

    forms = ()
    features = ()
    domain = "algebraic"
    limits = None
    ends = ()

    def answer(self, query):
        system, limits = query.system, self.limits or {}
        assert system.in_range()
        assert system.is_real()
        assert query.form is None
        assert not query.wants_coefficients
        assert query.point is None or system.in_domain(query.point.x) or query.point.x in self.ends
        assert limits.get("indices", 99) >= query.M
        assert max([query.n, *(d for d, _ in query.indices)]) <= limits.get("degree", 99)
        assert self.domain == "algebraic" or is_strictly_admissible(system, query.indices)
        return true_answer(query)


class Physical(Strict):
    domain = "physical"


class PhysicalUpToTheEnds(Physical):
    """Level edge also sends the ends of an open domain."""

    ends = (0, 1, -1)


class Limited(Strict):
    limits = {"indices": 1, "degree": 3}  # noqa: RUF012


class AsPrinted(Correct):
    """Takes no limits, so it crashes wherever a printed form divides by zero."""

    features = ("complex", "any_point")

    def answer(self, query):
        return as_printed(query)


class Floating:
    """A target for `judge` that runs the printed formulas in ordinary floating point."""

    has_given_up = False

    def __init__(self, hello, number, determinant, form=0):
        self.hello, self.number, self.form = hello, number, form
        self.arithmetic = Arithmetic(
            number=number,
            i=number(0) + 1j,
            square_roots=lambda squares: [square**0.5 for square in squares],
            determinant=determinant,
        )

    def ask(self, query, *, may_crash=False):
        if not query.wants_coefficients:
            return exact_number(self.value(query))
        sites = [query.at(x) for x in query.system.nodes(query.degree + 1)]
        powers = numpy.vander([float(node.point.eta) for node in sites], increasing=True)
        return [*map(exact_number, numpy.linalg.solve(powers, [*map(self.value, sites)]))]

    def value(self, query):
        parameters = {k: self.rounded(v) for k, v in query.system.parameters.items()}
        point = query.point and Point(*map(self.rounded, query.point))
        form = query.form or applicable_forms(query.system.section, query.indices)[self.form]
        system = query.system.of(parameters, self.arithmetic)
        return as_printed(replace(query, system=system, point=point, form=form))

    def rounded(self, exact):
        whole = int if self.number is float else self.number  # a float cannot hold every numerator
        real, imaginary = (whole(int(x.p)) / int(x.q) for x in real_and_imaginary(exact))
        return real + imaginary * 1j if imaginary else real


def in_doubles(form=0, **declared):
    return Floating(_hello(bits=53, **declared), float, lambda m: numpy.linalg.det(m).item(), form)


def in_quadruple_precision():
    context = mpmath.mp.clone()
    context.prec = 113
    return Floating(_hello(bits=113, features=("complex",)), context.mpf, cofactor_expansion)


class CorrectlyRounded:
    """The best that doubles can do, at singular input too."""

    has_given_up = False

    def __init__(self):
        self.hello = _hello(bits=53, forms=VOCABULARY["forms"], features=VOCABULARY["features"])

    def ask(self, query, *, may_crash=False):
        def rounded(exact):
            parts = (Fraction(int(x.p), int(x.q)) for x in real_and_imaginary(exact))
            return exact_number(complex(*map(float, parts)))

        return each(rounded, true_answer(query))


def _hello(**declared):
    everything = {"families": VOCABULARY["families"], "ops": DEFAULT_OPS}
    return Hello(protocol=1, arithmetic="float", **everything, **declared)
