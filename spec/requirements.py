"""The requirements on an implementation. An ID never changes and is never reused."""

from dataclasses import dataclass, field
from enum import Enum


class Kind(Enum):
    """What a requirement holds the target's answers against."""

    AGREEMENT = "the reference's"
    IDENTITY = "its own other answers"
    STATE = "the same answers, after other requests"
    ACCURACY = "the bound on the digits that they may lose"


@dataclass(frozen=True)
class Requirement:
    id: str
    statement: str
    ops: tuple[str, ...]
    """It is checked for each of these that the target offers."""
    equations: dict[int, str] = field(default_factory=dict)
    """The paper's equations, by the section that the family belongs to."""
    also_needs: tuple[str, ...] = ()
    conditions: str = ""
    sections: tuple[int, ...] = (2, 3, 4)
    kind: Kind = Kind.IDENTITY
    ops_left_out: dict[int, tuple[str, ...]] = field(default_factory=dict)
    """By section: those of `ops` about which it says nothing there."""
    needs_forms: int = 0
    """How many determinant forms the target must declare."""
    needs_known_scale: bool = False
    """Whether it has no meaning with the normalisation "any"."""
    formula: str = ""
    """The method of a family whose own equations it cites, where the family has such marks."""

    @property
    def is_measured(self) -> bool:
        """Whether its float answers count towards accuracy. Others are few, and of low degree."""
        return self.kind in (Kind.AGREEMENT, Kind.ACCURACY)

    @property
    def is_agreement(self) -> bool:
        return self.kind is Kind.AGREEMENT


_DETERMINANTS = ("denominator", "multi_indexed")
_POLYNOMIALS = ("classical", "virtual", *_DETERMINANTS)
_ENERGIES = ("energy", "virtual_energy")
_POTENTIALS = ("birth_rate", "death_rate", "potential")
_DERIVED = ("derivative", "zeros", "weight", "norm", "eigenfunction", *_POTENTIALS)
_ADMISSIBLE = "The virtual states are admissible."
_RATIONAL = "An exact target is asked only where the result is rational."
_WITHOUT_XI = "If the target lacks `denominator`, its P_{D,0} at λ−δ stands in for Ξ_D."

_ALL = [
    Requirement(
        "AGREE-CLASSICAL",
        "P_n has the reference's value and coefficients.",
        ("classical",),
        {2: "(2.20), (2.24), (2.30)", 3: "(3.11)", 4: "(4.3) and the series in families.md"},
        kind=Kind.AGREEMENT,
        formula="series",
    ),
    Requirement(
        "AGREE-VIRTUAL",
        "ξ_v has the reference's value and coefficients.",
        ("virtual",),
        {2: "(2.39)", 3: "(3.18)", 4: "(4.4)"},
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-DENOMINATOR",
        "Ξ_D has the reference's value and coefficients, in every form offered.",
        ("denominator",),
        {2: "(2.63)", 3: "(3.47)", 4: "(4.1)"},
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-MULTI-INDEXED",
        "P_{D,n} has the reference's value and coefficients, in every form offered.",
        ("multi_indexed",),
        {2: "(2.68)", 3: "(3.48)", 4: "(4.1)"},
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-ENERGY",
        "E_n has the reference's value.",
        ("energy",),
        {2: "(2.19), (2.23), (2.28)", 3: "(3.9)", 4: "(4.5)"},
        kind=Kind.AGREEMENT,
        formula="energy",
    ),
    Requirement(
        "AGREE-VIRTUAL-ENERGY",
        "Ẽ_v has the reference's value.",
        ("virtual_energy",),
        {2: "(2.40)", 3: "(3.19)", 4: "(4.6)"},
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-DERIVATIVE",
        "The derivatives of P_{D,n} in η have the reference's values.",
        ("derivative",),
        {2: "(2.65), (2.68)", 3: "(3.46), (3.48)", 4: "(4.1)"},
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-ZEROS",
        "The zeros of P_{D,n} in η are the reference's: all of them, each as often as it counts.",
        ("zeros",),
        {2: "(2.65), (2.68)", 3: "(3.46), (3.48)", 4: "(4.1)"},
        conditions=f"The degree does not drop. {_RATIONAL}",
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-WEIGHT",
        "The weight w_D has the reference's value: on an interval, as the density for dη.",
        ("weight",),
        {2: "(2.21), (2.25), (2.31), (2.62)", 3: "(3.12), (3.45)", 4: "(4.1)"},
        conditions=f"{_ADMISSIBLE} {_RATIONAL}",
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-NORM",
        "The squared norm of P_{D,n} under w_D has the reference's value.",
        ("norm",),
        {2: "(2.61), (2.62)", 3: "(3.44), (3.45)", 4: "(4.1)"},
        conditions=f'{_ADMISSIBLE} {_RATIONAL} With the normalisation "any", the target also '
        "offers the polynomial.",
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-EIGENFUNCTION",
        "The eigenfunction P_{D,n} √(w_D/norm), of norm 1 in x, has the reference's value.",
        ("eigenfunction",),
        {2: "(2.61), (2.62)", 3: "(3.44), (3.45)", 4: "(4.1)"},
        conditions=f"{_ADMISSIBLE} {_RATIONAL}",
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "AGREE-POTENTIAL",
        "The rates B_D and D_D of §2, V_D of §3 and U_D of §4 have the reference's values.",
        _POTENTIALS,
        {2: "(2.1), (2.61)", 3: "(3.1), (3.44)", 4: "(4.1)"},
        conditions=_ADMISSIBLE,
        kind=Kind.AGREEMENT,
    ),
    Requirement(
        "SHIFT-FORWARD",
        "F(λ) P̌_n(λ) = f_n(λ) P̌_{n−1}(λ+δ).",
        ("classical",),
        {2: "(2.52)", 3: "(3.34)", 4: "(4.3)"},
    ),
    Requirement(
        "SHIFT-BACKWARD",
        "B(λ) P̌_{n−1}(λ+δ) = b_{n−1}(λ) P̌_n(λ).",
        ("classical",),
        {2: "(2.52)", 3: "(3.34)", 4: "(4.3)"},
        conditions="n ≥ 1.",
    ),
    Requirement(
        "SHIFT-XI-FORWARD",
        "The forward shift relation takes ξ_v(λ) to ξ_v(λ+δ).",
        ("virtual",),
        {2: "(2.58)", 3: "(3.42)", 4: "(4.4)"},
    ),
    Requirement(
        "SHIFT-XI-BACKWARD",
        "The backward shift relation takes ξ_v(λ+δ) to ξ_v(λ).",
        ("virtual",),
        {2: "(2.59)", 3: "(3.42)", 4: "(4.4)"},
    ),
    Requirement(
        "SHIFT-ENERGY",
        "E_n(λ) = κ E_{n−1}(λ+δ) + E_1(λ), and Ẽ_v(λ) = κ Ẽ_v(λ+δ) + E_1(λ).",
        _ENERGIES,
        {2: "(2.50)", 3: "(3.31)", 4: "(4.3), (4.4)"},
        conditions="n ≥ 1.",
    ),
    Requirement(
        "EQUATION",
        "H̃ P̌_n = E_n P̌_n: the difference or differential equation.",
        ("classical",),
        {2: "(2.56)", 3: "(3.38)", 4: "(4.3)"},
    ),
    Requirement(
        "FORMS",
        "All determinant forms give the same Ξ_D, and the same P_{D,n}.",
        _DETERMINANTS,
        {2: "(2.83)–(2.100)", 3: "(3.63)–(3.97)", 4: "(4.7), (4.8)"},
        conditions="The target offers two forms that apply. The reference also gets words.",
        needs_forms=2,
    ),
    Requirement(
        "DEGREE",
        "The degrees in η of P_n, ξ_v, Ξ_D and P_{D,n} are exactly n, v, ℓ_D and ℓ_D+n.",
        _POLYNOMIALS,
        {2: "(2.65)", 3: "(3.46)", 4: "(4.1)"},
        conditions="The parameters are generic; at others the degree may drop.",
    ),
    Requirement(
        "POLYNOMIAL",
        "The values at all points, and the coefficients, belong to one polynomial in η.",
        _POLYNOMIALS,
        {2: "(2.65)", 3: "(3.46)", 4: "(4.1)"},
    ),
    Requirement(
        "NORMALISATION",
        "In §2 each polynomial is 1 at x = 0. In §3 and §4, P_n and ξ_v equal the prefactor of "
        "their series at the η where only its first term is left.",
        _POLYNOMIALS,
        {2: "(2.10), (2.66), (2.67)", 3: "(3.11)", 4: "(4.5)"},
        conditions="A monic polynomial is scaled by the paper's leading coefficient first. It does "
        'not apply with the normalisation "any".',
        ops_left_out={3: _DETERMINANTS, 4: _DETERMINANTS},  # LOWEST and agreement fix these
        needs_known_scale=True,
    ),
    Requirement(
        "LOWEST",
        "P̌_{D,0}(λ) is Ξ̌_D(λ+δ): exactly in §2, and times a known constant in §3 and §4.",
        ("multi_indexed",),
        {2: "(2.64)", 3: "(3.51)", 4: "(4.7)"},
        also_needs=("denominator",),
    ),
    Requirement(
        "EMPTY-SET",
        "With no indices, Ξ_D is 1 and P_{D,n} is P_n.",
        _DETERMINANTS,
        {2: "(2.69)", 3: "(3.52)", 4: "(4.1)"},
        conditions="If the target lacks `classical`, P_{D,n} must solve the equation of P_n.",
    ),
    Requirement(
        "REORDER",
        "Reordering D changes nothing in §2, and gives the permutation's sign in §3 and §4.",
        _DETERMINANTS,
        {2: "(2.63), (2.66)", 3: "(3.47), (3.48)", 4: "(4.1)"},
        conditions="M ≥ 2.",
    ),
    Requirement(
        "STATELESS",
        "An answer depends on its request alone: not on earlier requests, however alike.",
        _POLYNOMIALS + _ENERGIES + _DERIVED,
        kind=Kind.STATE,
    ),
    Requirement(
        "DEFORMED-EQUATION",
        "H̃_D P̌_{D,n} = E_n P̌_{D,n}: the deformed difference or differential equation.",
        ("multi_indexed",),
        {2: "(2.61)", 3: "(3.44)", 4: "(4.1)"},
        conditions=_WITHOUT_XI,
    ),
    Requirement(
        "DEFORMED-FORWARD",
        "F_D(λ) P̌_{D,n}(λ) = f_n(λ) P̌_{D,n−1}(λ+δ): shape invariance of the deformed system.",
        ("multi_indexed",),
        {2: "(2.52), (2.64)", 3: "(3.34), (3.51)", 4: "(4.3)"},
        conditions=f"n ≥ 1. {_WITHOUT_XI}",
    ),
    Requirement(
        "DEFORMED-BACKWARD",
        "B_D(λ) P̌_{D,n−1}(λ+δ) = b_{n−1}(λ) P̌_{D,n}(λ).",
        ("multi_indexed",),
        {2: "(2.52), (2.64)", 3: "(3.34), (3.51)", 4: "(4.3)"},
        conditions=f"n ≥ 1. {_WITHOUT_XI}",
    ),
    Requirement(
        "RECURRENCE",
        "X(η) P_{D,n} is a sum of the P_{D,n+k} with |k| ≤ ℓ_D+1, with constant coefficients.",
        ("multi_indexed",),
        conditions=f"The parameters are generic, and n+ℓ_D+1 ≤ N. {_WITHOUT_XI}",
    ),
    Requirement(
        "EQUIVALENCE",
        "P_{D,n}(λ) is proportional to P_{D′,n}(λ′), whose indices all have one type.",
        ("multi_indexed",),
        {3: "(3.76)", 4: "(3.76)"},
        sections=(3, 4),
    ),
    Requirement(
        "ZEROS",
        "In the physical domain Ξ_D has no zero and P_{D,n} has n: on a lattice, sign changes.",
        _DETERMINANTS,
        {2: "(2.61), (2.62)", 3: "(3.44), (3.45)", 4: "(4.1)"},
        conditions=_ADMISSIBLE,
    ),
    Requirement(
        "ORTHOGONALITY",
        "The P_{D,n} are orthogonal under the weight w_D of orthogonality.md, with its norms.",
        ("multi_indexed",),
        {2: "(2.61), (2.62)", 3: "(3.44), (3.45)", 4: "(4.1)"},
        conditions=f"{_ADMISSIBLE} {_WITHOUT_XI}",
    ),
    Requirement(
        "ACCURACY",
        "No float answer to an agreement requirement loses more digits than `--max-loss`, beyond "
        "the problem's conditioning.",
        _POLYNOMIALS + _ENERGIES + _DERIVED,
        conditions="The target is in floating point. Without `--max-loss` it does not apply, and "
        "the digits are only measured.",
        kind=Kind.ACCURACY,
    ),
]

REQUIREMENTS = {requirement.id: requirement for requirement in _ALL}
ACCURACY = REQUIREMENTS["ACCURACY"]
"""It is a check on the measurements that the tasks of agreement make, and on those of its own."""

WORD_EQUATIONS = {2: "(2.71)", 3: "(3.54)", 4: "(4.2)"}
"""What a request that names a word is held to, by section."""

FORM_EQUATIONS = {
    (2, "case_a"): "(2.83)–(2.93)",
    (2, "case_b"): "(2.97)–(2.100)",
    (3, "case_a"): "(3.63)–(3.66)",
    (3, "case_b"): "(3.70)–(3.75)",
    (3, "single_a"): "(3.86)–(3.89)",
    (3, "single_b"): "(3.92)–(3.97)",
    (4, "case_a"): "(4.2), (4.7)",
    (4, "case_b"): "(4.2), (4.8)",
    (4, "single_a"): "(4.2), (4.7)",
    (4, "single_b"): "(4.2), (4.8)",
}
"""What a request that names one of these forms is held to, by section."""
