"""The two ways in which a question can have no answer."""


class InvalidInput(ValueError):
    """The input is malformed, contradictory or past a stated limit."""


class Undefined(ArithmeticError):
    """The input is well formed, but the result has no finite value there."""
