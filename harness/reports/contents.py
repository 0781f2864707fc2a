"""The words and tables that every kind of report shares."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.results import Alternative, Counterexample, Entry, Report, Status


class Mark(NamedTuple):
    sign: str
    meaning: str


MARKS: dict[Status, Mark] = {
    "pass": Mark("ok", "holds"),
    "fail": Mark("FAIL", "fails"),
    "known": Mark("known", "a known failure"),
    "unchecked": Mark("?", "every case declined or inconclusive"),
    "undeclared": Mark("-", "needs what the target does not declare"),
    "inapplicable": Mark("n/a", "does not apply to this target, or has no bound (--max-loss)"),
    "unfinished": Mark("...", "the run ended first"),
}


def families(report: Report) -> list[str]:
    return list(dict.fromkeys(entry.family for entry in report.entries))


def grid(report: Report, without: Collection[str] = ()) -> dict[str, list[Entry | None]]:
    """A row for each requirement. None is where it does not apply to the family."""
    entries = {(entry.requirement, entry.family): entry for entry in report.entries}
    columns = families(report)
    rows = (row for row, _ in entries if row not in without)
    return {row: [entries.get((row, family)) for family in columns] for row in rows}


def idle(report: Report) -> list[str]:
    """The requirements that nothing declared can reach. A short report gives them no row."""
    rows = grid(report).items()
    return [name for name, row in rows if all(each.status == "undeclared" for each in row if each)]


def left_out(requirements: list[str]) -> str:
    return f"These need what the target does not declare: {', '.join(requirements)}."


def legend(rows: Iterable[list[Entry | None]]) -> dict[str, Mark]:
    used = {entry.status if entry else None for row in rows for entry in row}
    marks: dict[str, Mark] = {status: mark for status, mark in MARKS.items() if status in used}
    if None in used:
        marks["blank"] = Mark("blank", "does not apply to the family")
    return marks


def run_facts(report: Report) -> dict[str, str]:
    bits = report.target.float_bits
    return {
        "target": report.target.name,
        "arithmetic": f"float, {bits} bits" if bits else "exact",
        **_narrowed(report.target),
        "level": report.level,
        "profile": report.profile,
        "seed": str(report.seed),
        "versions": ", ".join(f"{name} {version}" for name, version in report.versions.items()),
    }


def _narrowed(hello: Hello) -> dict[str, str]:
    """What the verdict does not reach, where the table would not show it."""
    only, limits = hello.only, hello.limits
    sets = ("{" + ",".join(f"{d}{t}" for d, t in D) + "}" for D in only.sets or ())
    facts = {
        "normalisation": "" if hello.normalisation == "paper" else hello.normalisation,
        "only types": "" if only.types is None else ", ".join(only.types) or "none",
        "only M": ", ".join(map(str, only.sizes or ())),
        "only": ", ".join(" = ".join(group) for group in only.equal),
        "only index sets": ", ".join(sets),
        **{f"only {name}": ", ".join(map(str, each)) for name, each in only.params.items()},
        "most indices": "" if limits.indices is None else str(limits.indices),
        "highest degree": "" if limits.degree is None else str(limits.degree),
    }
    return {name: fact for name, fact in facts.items() if fact}


def tally(report: Report) -> str:
    counts = report.counts
    return (
        f"Cases: {counts.passed:,} passed, {counts.declined:,} declined, "
        f"{counts.undeclared:,} undeclared, {counts.inconclusive:,} inconclusive, "
        f"{counts.undefined:,} undefined."
    )


def remarks(report: Report) -> list[str]:
    """What was not checked or was excused, and then the report's notes."""
    alike: dict[tuple[Status, str, str], list[str]] = {}
    for entry in report.entries:
        if entry.status in ("unchecked", "known"):
            reason = entry.note or (MARKS["unchecked"].meaning if entry.status != "known" else "")
            alike.setdefault((entry.status, entry.requirement, reason), []).append(entry.family)
    return [
        f"{requirement} {'is a known failure' if status == 'known' else 'could not be checked'} "
        f"for {', '.join(names)}{reason and ': '}{reason}"
        for (status, requirement, reason), names in alike.items()
    ] + report.notes


def offer_of(instead: Alternative) -> str:
    return f"{instead.reason}. If that is meant, check it so:"


def heading(told: Counterexample) -> str:
    return f"{told.requirement} fails for {told.family}" + (
        f", against {told.equations}" if told.equations else ""
    )


def value_lines(values: Mapping[str, str]) -> list[str]:
    """Aligned, so that the first wrong digit shows."""
    width = max(map(len, values), default=0) + 1
    return [f"{label + ':':{width}} {value}" for label, value in values.items()]
