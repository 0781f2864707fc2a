"""The HTML report, in a real browser."""

import json
import os
import re
import subprocess

import pytest

from miopspec.harness.reports import RENDERERS
from miopspec.harness.reports.page import as_html
from tests.harness.reports.samples import READINGS, Page, assert_all_text, hostile, measured
from tests.harness.tools import require

MEASURE = """<script>document.body.textContent = JSON.stringify({
  text: document.body.innerText,
  overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  colours: ["td.pass", "td.fail"].map(s => getComputedStyle(document.querySelector(s)).color),
  cells: [...document.querySelectorAll(".map td[title]")].map(c =>
    [c.innerText, getComputedStyle(c).backgroundColor, getComputedStyle(c).textDecorationLine]),
})</script>"""


def in_chromium(html, folder):
    """The page's document, once it has loaded."""
    (folder / "page.html").write_text(html, "utf-8")
    flags = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom
        --disable-background-networking --disable-component-update --window-size=500,800"""
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    words = [*flags.split(), *as_root, f"--user-data-dir={folder / 'profile'}"]
    command = [require("chromium"), *words, (folder / "page.html").as_uri()]
    return subprocess.run(command, capture_output=True, check=True, timeout=300).stdout.decode()


@pytest.mark.slow
def test_the_page_in_chromium(tmp_path):
    html = RENDERERS[".html"](measured(hostile(), READINGS))
    assert "cells:" in in_chromium(html + MEASURE, tmp_path), "the page's policy runs no script"
    measurable = re.sub("<meta http-equiv.*", "", html) + MEASURE
    body = in_chromium(measurable, tmp_path).partition("<body>")[2]
    seen = json.loads(Page(body).text)
    assert_all_text(seen["text"])
    assert seen["overflow"] == 0
    assert seen["colours"][0] != seen["colours"][1]
    light = {lost: sum(map(int, re.findall(r"\d+", colour))) for lost, colour, _ in seen["cells"]}
    assert light["0.2"] == light["0.4"] > light["1.4"] > light["4.2"] > light["31.3"]
    assert [lost for lost, _, line in seen["cells"] if line == "underline"] == ["31.3"]


@pytest.mark.slow
def test_a_notebooks_fragment_has_its_colours_and_styles_nothing_else(tmp_path):
    fragment = as_html(measured(hostile(), READINGS), embedded=True)
    outside = '<table><tr><td class="{}">outside</td></tr></table>'
    both = outside.format("pass") + outside.format("fail")
    for html, has_colours in ((fragment, True), (both + fragment, False)):
        body = in_chromium(f"<body>{html}{MEASURE}", tmp_path).partition("<body>")[2]
        passed, failed = json.loads(Page(body).text)["colours"]
        assert (passed != failed) == has_colours
