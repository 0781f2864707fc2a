"""Correct floating-point implementations, written without knowing how floats are judged."""

from . import lattice_horner, monic_float32, polynomial_algebra, wilson_slogdet, xm_scipy
from .coefficient_wronskian import CoefficientWronskian
from .matrix_zeros import MatrixZeros
from .narrow import NARROW
from .recurrence_casoratian import RecurrenceCasoratian
from .series_casoratian import SeriesCasoratian
from .single_precision import SinglePrecision

BLIND = {
    "series": SeriesCasoratian,
    "recurrence": RecurrenceCasoratian,
    "coefficients": CoefficientWronskian,
    "zeros": MatrixZeros,
    "float32": SinglePrecision,
    "horner": lattice_horner.Target,
    "slogdet": wilson_slogdet.Target,
    "polynomials": polynomial_algebra.Target,
    "x_m": xm_scipy.Target,
    "monic-float32": monic_float32.Target,
} | NARROW
