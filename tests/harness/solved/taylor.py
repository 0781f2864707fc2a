"""Truncated Taylor series in floats: forward differentiation of any order."""

from cmath import exp, log
from math import factorial

import numpy


class Taylor:
    __array_ufunc__ = None  # so that NumPy's scalars leave the arithmetic to this class

    def __init__(self, terms):
        self.terms = numpy.asarray(terms, complex)

    @staticmethod
    def variable(value, order):
        return Taylor([value, 1, *[0] * order][: order + 2])

    def of(self, other):
        if isinstance(other, Taylor):
            return other
        return Taylor([other] + [0] * (len(self.terms) - 1))

    def derivative(self, order):
        return self.terms[order] * factorial(order)

    def __add__(self, other):
        return Taylor(self.terms + self.of(other).terms)

    def __mul__(self, other):
        if not isinstance(other, Taylor):
            return Taylor(self.terms * other)
        return Taylor(numpy.convolve(self.terms, other.terms)[: len(self.terms)])

    def __truediv__(self, other):
        bottom, found = self.of(other).terms, []
        for k, term in enumerate(self.terms):
            found.append((term - numpy.dot(found, bottom[k:0:-1])) / bottom[0])
        return Taylor(found)

    def __pow__(self, whole):
        result = self.of(1)
        for _ in range(abs(whole)):
            result *= self
        return result if whole >= 0 else 1 / result

    def __rpow__(self, base):
        exponent = self.terms * log(base)
        found = [exp(exponent[0])]
        for k in range(1, len(exponent)):
            found.append(sum(j * exponent[j] * found[k - j] for j in range(1, k + 1)) / k)
        return Taylor(found)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return Taylor(-self.terms)

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __rtruediv__(self, other):
        return self.of(other) / self
