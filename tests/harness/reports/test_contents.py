"""What every kind of report holds."""

import json
import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from msgspec.structs import replace

from miopspec.harness.protocol.messages import read_hello
from miopspec.harness.reports import RENDERERS
from tests.harness.reports.samples import (
    FAILING,
    READINGS,
    STORED,
    Page,
    entry,
    in_terminal,
    measured,
)


def text_of(report, kind):
    """What a reader sees."""
    if kind == "terminal":
        return in_terminal(report)
    written = RENDERERS[kind](report)
    if kind == ".xml":
        root = ElementTree.fromstring(written)
        return " ".join([*root.itertext(), *(v for e in root.iter() for v in e.attrib.values())])
    if kind == ".md":
        written = MarkdownIt("commonmark").enable("table").render(written)
    return Page(written.replace("<td", " <td")).text


def test_a_stored_report_of_format_1_opens_and_loses_no_field():
    stored, written = json.loads(STORED.read_bytes()), json.loads(RENDERERS[".json"](FAILING))

    def holds(new, old):
        if isinstance(old, dict):
            return all(key in new and holds(new[key], old[key]) for key in old)
        if isinstance(old, list):
            return all(holds(*pair) for pair in zip(new, old, strict=True))
        return new == old

    assert stored["format"] == 1
    assert holds(written, stored)


@pytest.mark.parametrize("kind", ["terminal", *RENDERERS])
def test_each_report_holds_the_counterexample_the_seed_and_the_versions(kind):
    report = replace(FAILING, seed=987654321)
    shown = in_terminal(report) if kind == "terminal" else RENDERERS[kind](report)
    shown = Page(shown).text if kind == ".html" else shown.replace('\\"', '"')
    told = report.counterexamples[0]
    for part in (told.requirement, told.equations, told.diagnosis, told.repeat, *told.requests):
        assert part in shown
    for part in (*told.values.values(), *report.versions.values(), "987654321", report.summary):
        assert part in shown


@pytest.mark.parametrize("kind", [".xml", ".md", ".html"])
def test_each_file_holds_the_whole_map_and_every_worst_case(kind):
    shown = " ".join(text_of(replace(measured(FAILING, READINGS), max_loss=2.5), kind).split())
    for row in ("0 0.2 1.4 3?", "0 0.4 4.2 31.3 7", "2 12.6 none"):
        assert row in shown
    for part in ("<racah>", "<jacobi>", "1.25e3", "-7.64e2", "η^2", "more than 2.5 digits"):
        assert part in shown


@pytest.mark.parametrize("kind", ["terminal", ".xml", ".md", ".html"])
def test_each_report_shows_a_declared_form_apart_and_the_bound_at_each_size(kind):
    readings = {"racah": [(2, 3, 9.0, 6.0, "casoratian"), (2, 3, 4.0, 11.0, "case_a")]}
    report = replace(measured(FAILING, readings), max_loss=6, max_loss_by_M=[3, 4, 6])
    shown = " ".join(text_of(report, kind).split())
    assert re.search(r"racah, case_a\D[^9]*\b4\b", shown)
    assert "3 digits at M = 0, 4 digits at M = 1, or 6 digits at any higher M" in shown


@pytest.mark.parametrize("kind", ["terminal", ".xml", ".md", ".html"])
def test_each_report_says_what_was_offered_and_what_does_not_apply(kind):
    only = {"index_sets": [[{"degree": 1, "type": "I"}], []], "params": {"g": ["7/2", 4]}}
    hello = read_hello(
        {"protocol": 1, "arithmetic": "exact", "families": ["laguerre"], "ops": ["classical"]}
        | {"normalisation": "any", "only": only, "limits": {"degree": 17}}
    )
    entries = [entry("NORMALISATION", "laguerre", "inapplicable")]
    shown = " ".join(text_of(replace(FAILING, target=hello, entries=entries), kind).split())
    for part in ("normalisation:? ?any", "{1I}, {}", "7/2, 4", "degree:? ?17", "does not apply"):
        assert re.search(part, shown)
