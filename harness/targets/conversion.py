from miopspec.reference.numbers.conversion import exact_number as exact_number
from miopspec.reference.numbers.conversion import python_number as python_number
