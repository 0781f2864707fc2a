"""How far a run goes: its profile, cut down to what the target's hello offers."""

from dataclasses import dataclass, replace
from math import log10

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.options import Options
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.strategies.cells import Scope


@dataclass(frozen=True, kw_only=True)
class Profile:
    scope: Scope
    draws: int = 1
    """For each cell of the grid."""
    stride: int = 1
    """Of the cells of an identity, one in so many is kept."""
    examples: int
    """Of Hypothesis's search, for an agreement requirement and a family."""
    identity_examples: int
    """The same for an identity, which costs far more and rarely fails alone."""
    climbs: int
    """The cases of each search for a float target's worst."""
    float_n: tuple[int, ...] = ()
    """Beyond `scope.high_n`, for values in floats."""


PROFILES = {
    "quick": Profile(
        scope=Scope(most_indices=2, highest_n=6, highest_degree=4, special_stride=8),
        stride=3,
        examples=10,
        identity_examples=1,
        climbs=6,
    ),
    "default": Profile(
        scope=Scope(high_n=(21, 30, 50, 100), high_degrees=(13, 25)),
        examples=40,
        identity_examples=4,
        climbs=8,
    ),
    "thorough": Profile(
        scope=Scope(
            most_indices=10,
            highest_n=50,
            highest_degree=16,
            interpolated_degree=20,
            high_n=(70, 100),
            high_degrees=(17, 25),
        ),
        draws=3,
        examples=400,
        identity_examples=20,
        climbs=100,
        float_n=(200, 500, 1000),
    ),
}


def scope_of(hello: Hello, options: Options) -> Scope:
    limits, only, profile = hello.limits, hello.only, PROFILES[options.profile]
    scope = replace(
        profile.scope,
        level=options.level,
        features=hello.features,
        physical=hello.domain == "physical",
        types=("I", "II") if only.types is None else only.types,
        sizes=only.sizes,
        index_sets=only.sets,
        pinned=tuple(only.pinned.items()),
        equal=only.equal,
        first_derivative_only=options.first_derivative_only,
    )
    if bits := hello.float_bits:
        # A float must be able to tell a number from the special value beside it.
        nearest = min(scope.nearest, int(bits * log10(2)) - FEWEST_DIGITS)
        scope = replace(scope, high_n=scope.high_n + profile.float_n, nearest=nearest)
    if listed := only.sizes or [*map(len, only.sets or ())]:
        scope = replace(scope, most_indices=max(listed))
    if limits.indices is not None:
        scope = replace(scope, most_indices=min(scope.most_indices, limits.indices))
    return scope if limits.degree is None else _up_to_degree(scope, limits.degree)


def _up_to_degree(scope: Scope, degree: int) -> Scope:
    high_n = {min(n, degree): 0 for n in scope.high_n if degree > scope.highest_n}
    high_degrees = None
    if scope.high_degrees and degree >= scope.high_degrees[0]:
        high_degrees = scope.high_degrees[0], min(scope.high_degrees[1], degree)
    return replace(scope.within(degree, degree), high_n=(*high_n,), high_degrees=high_degrees)
