"""What a reader must know beside the verdict: what was not asked, and what was excused."""

from collections.abc import Iterator, Mapping, Sequence

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.program import TOO_SLOW
from miopspec.harness.run.known.excuses import Key, Known, excuses
from miopspec.harness.run.known.files import name_of
from miopspec.harness.run.plan.declared import pinned_names
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Entry, Outcome
from miopspec.harness.run.verdict.evidence import Evidence
from miopspec.reference.families import FAMILIES
from miopspec.strategies.samplers import SAMPLERS


def on_the_run(outcomes: Sequence[Outcome]) -> Iterator[str]:
    if any(outcome.gave_up for outcome in outcomes):
        yield "the target broke down repeatedly, so the run was given up"
    if any(outcome.decline_reason == TOO_SLOW for outcome in outcomes):
        yield f"{TOO_SLOW}, so those cases are unchecked; raise --timeout, or declare `limits`"
    if declined := sum(outcome.special_declines for outcome in outcomes):
        yield (
            f"it declined {declined:,} of the requests at special input, such as whole or equal "
            "parameters, so the verdict does not reach those"
        )


def on_the_range(hello: Hello, entries: Sequence[Entry]) -> Iterator[str]:
    """Most people compute below the paper's range, so a verdict that leaves it out says so."""
    families = [
        family
        for family in dict.fromkeys(entry.family for entry in entries)
        if SAMPLERS[family].textbook_favourites()
        and len(pinned_names(hello, family)) < len(FAMILIES[family].parameter_names)
    ]
    if families and "textbook_range" not in hello.features:
        yield (
            f"{' and '.join(families)} {'was' if len(families) == 1 else 'were'} asked only at "
            "α, β > 0, which leaves out α = 0 and the parameters of Legendre and Chebyshev. "
            'To have all α, β > −1 asked, declare the feature "textbook_range"'
        )


def on_known_failures(
    known: Known, tasks: Sequence[Task], entries: Sequence[Entry], evidence: Mapping[Key, Evidence]
) -> Iterator[str]:
    excused, is_loose = excuses(known, tasks), False
    for entry in entries:
        if not (excuse := excused.get(key := (entry.requirement, entry.family))):
            continue
        listed = "{} for {} is a known failure".format(*key)
        if entry.status == "pass":
            yield f"{listed}, but now passes"
        elif new := [cell for cell in evidence[key].failed_cells if not excuse.covers(cell)]:
            yield f"{listed}, but not at {name_of(min(new))}, degree {min(new).degree}"
        elif entry.status == "known" and known[key].draws:
            is_loose |= not excuse.has_same_draws
    if is_loose:
        yield (
            "the known failures were written from other cases (another seed, profile, level or "
            "version), so they excuse all that their cells span"
        )
