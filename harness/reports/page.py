"""The report as one HTML page, which runs no script and loads nothing."""

from importlib.resources import files

from miopspec.harness.reports import accuracy, contents
from miopspec.harness.reports.text import printable_report
from miopspec.harness.run.results import Report
from miopspec.spec.requirements import REQUIREMENTS


def as_html(report: Report, *, embedded: bool = False) -> str:
    """`embedded` is for a notebook: a fragment, whose styles reach nothing outside it."""
    from jinja2 import Environment, StrictUndefined  # which most runs need not wait for

    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    template = files("miopspec.harness.reports").joinpath("page.html.jinja").read_text("utf-8")
    return environment.from_string(template).render(
        report=printable_report(report),
        embedded=embedded,
        contents=contents,
        requirements=REQUIREMENTS,
        accuracy=accuracy,
    )
