"""Correct floating-point implementations, written without knowing how floats are judged."""

from .coefficient_wronskian import CoefficientWronskian
from .matrix_zeros import MatrixZeros
from .recurrence_casoratian import RecurrenceCasoratian
from .series_casoratian import SeriesCasoratian
from .single_precision import SinglePrecision

BLIND = {
    "series": SeriesCasoratian,
    "recurrence": RecurrenceCasoratian,
    "coefficients": CoefficientWronskian,
    "zeros": MatrixZeros,
    "float32": SinglePrecision,
}
