"""Reports to render, and ways to read them back."""

import io
from html.parser import HTMLParser
from pathlib import Path

import msgspec
from msgspec.structs import replace

from miopspec.harness.reports.terminal import show_report
from miopspec.harness.run.results import Counts, DeclinedRequest, Entry, Reading, Report, WorstCase
from miopspec.harness.run.verdict import digits

STORED = Path(__file__).parents[1] / "stored" / "report-1.json"
FAILING = msgspec.json.decode(STORED.read_bytes(), type=Report)
MARKUP = (
    "[bold]a[/b] :smile: <script>document.title='run'</script><img src=x> \"&amp; ]]> "
    "*b* _c_ `d` ``` [e](http://f) www.g.org | ~~h~~ {{7*7}} \\"
)
CONTROLS, ESCAPED = "\x1b[31m\x00\x9b\u202e\ud800\uffff\r", r"\x1b[31m\x00\x9b\u202e\ud800\uffff\r"
PLACES = ("name", "summary", "note", "message", "stderr", "repeat", "excuse", "log")


def hostile():
    """Every field that can hold a target's words starts with its own name, then the worst."""
    said = {place: f"{place}={MARKUP}{CONTROLS}" for place in PLACES}
    own = {field: said[field] for field in ("message", "stderr", "repeat")}
    return replace(
        FAILING,
        target=replace(FAILING.target, name=said["name"] + "\nconforms"),
        verdict="no verdict",
        summary=said["summary"],
        notes=[said["note"]],
        entries=[*FAILING.entries, entry("ZEROS", "racah", "known", note=said["excuse"])],
        counterexamples=[replace(FAILING.counterexamples[0], **own)],
        declined=DeclinedRequest("{}", said["log"]),
    )


def assert_all_text(shown):
    """Whitespace apart, since lines may be wrapped."""
    for place in PLACES:
        assert "".join(f"{place}={MARKUP}{ESCAPED}".split()) in "".join(shown.split())


def entry(requirement, family, status, **fields):
    return Entry(requirement=requirement, family=family, status=status, counts=Counts(), **fields)


def measured(report, readings):
    """With these answers, each as M, n, digits lost and correct digits, by family."""
    readings = {family: [Reading(*each) for each in some] for family, some in readings.items()}
    values = {"answer": "1.25e3", "truth": "-7.64e2", "lost": 15.7, "correct": 0.0}
    return replace(
        report,
        digits=[*digits.digits_table(readings)],
        losses=[*digits.loss_table(readings)],
        losses_by_form=[*digits.loss_table(readings, "case_a")],
        reach=[*digits.reach_table(readings)],
        worst_cases=[
            WorstCase(family=family, request=f"<{family}>", power=2, shrunk=True, **values)
            for family in readings
        ],
    )


READINGS = {
    "jacobi": [(0, 3, 0.2, 15.0), (0, 100, 1.4, 14.0)] * 10,
    "racah": [(0, 2, 0.4, 15.0), (0, 7, 4.2, 11.0), (0, 12, 31.3, 0.0), (2, 0, 12.6, 3.0)] * 10,
}


def in_terminal(report, encoding="utf-8"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    show_report(report, stream)
    stream.seek(0)
    return stream.read()


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data
