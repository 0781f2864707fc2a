"""The sizes and parameters that are timed."""

from collections.abc import Sequence

from miopspec.oracle.query import Query
from miopspec.oracle.reading.spellings import parse_indices, parse_number
from miopspec.oracle.reading.validation import make_query, make_system
from miopspec.reference.system import Index

SIZES = {
    4: ("1I 3I 2II 4II", 5),
    6: ("1I 3I 6I 2II 4II 7II", 10),
    10: ("1I 3I 5I 7I 9I 2II 4II 6II 8II 10II", 20),
}
"""D and n, by M."""

SYSTEMS = {
    "Askey-Wilson": "askey_wilson a1=1/3 a2=3/25 a3=2/7 a4=14/121 q=4/9",
    "Askey-Wilson, conjugate pairs": (
        "askey_wilson a1=3/25+4/25i a2=3/25-4/25i a3=5/91+12/91i a4=5/91-12/91i q=4/9"
    ),
    "Askey-Wilson, irrational roots": "askey_wilson a1=1/3 a2=1/7 a3=2/11 a4=1/13 q=2/5",
    "Askey-Wilson, both": (
        "askey_wilson a1=1/3+1/7i a2=1/3-1/7i a3=2/11+1/13i a4=2/11-1/13i q=2/5"
    ),
    "Wilson": "wilson a1=7/3 a2=11/5 a3=13/7 a4=17/11",
    "Wilson, conjugate pairs": "wilson a1=7/3+1/5i a2=7/3-1/5i a3=13/7+1/11i a4=13/7-1/11i",
    "Meixner": "meixner beta=7/3 c=2/5",
    "little q-Laguerre": "little_q_laguerre a=1/7 q=4/9",
    "little q-Jacobi": "little_q_jacobi a=1/7 b=2/5 q=4/9",
    "Racah": "racah a=-20 b=200/3 c=1/5 d=8/7",
    "q-Racah": f"q_racah a={9**20}/{4**20} b=1/50000017 c=3/7 d=5/11 q=4/9",
    "Laguerre": "laguerre g=7/3",
    "Jacobi": "jacobi g=7/3 h=11/5",
}

FLOAT_SYSTEMS = {
    "meixner": ({"beta": 2.3, "c": 0.4}, (0, 60)),
    "little_q_laguerre": ({"a": 0.1, "q": 0.9}, (0, 1)),
    "little_q_jacobi": ({"a": 0.1, "b": 0.4, "q": 0.9}, (0, 1)),
    "racah": ({"a": -30.0, "b": 66.7, "c": 0.2, "d": 1.1}, (0, 930)),
    "q_racah": ({"a": 0.9**-30, "b": 0.003, "c": 0.7, "d": 0.45, "q": 0.9}, (0, 22)),
    "wilson": ({"a1": 7.3, "a2": 7.2, "a3": 6.9, "a4": 7.55}, (0, 400)),
    "askey_wilson": ({"a1": 0.3, "a2": 0.12, "a3": 0.28, "a4": 0.11, "q": 0.9}, (-1, 1)),
    "laguerre": ({"g": 2.3}, (0, 80)),
    "jacobi": ({"g": 2.3, "h": 1.7}, (-1, 1)),
}
"""The parameters, and the range of η in an array."""


def query_for(label: str, M: int, op: str = "multi_indexed") -> Query:
    family, *words = SYSTEMS[label].split()
    pairs = (word.split("=") for word in words)
    system = make_system(family, {name: parse_number(name, text) for name, text in pairs})
    return make_query(op, system, indices=indices_for(system.types, M), n=SIZES[M][1])


def indices_for(types: Sequence[str], M: int) -> list[Index]:
    """A family of one type gets higher degrees, for a polynomial of about the same degree."""
    D = parse_indices("indices", SIZES[M][0], ("I", "II"))
    return D if len(types) == 2 else [Index(degree + k) for k, (degree, _) in enumerate(sorted(D))]
