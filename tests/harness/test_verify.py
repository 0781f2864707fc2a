import io
import json
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec.harness.files import lines
from miopspec.harness.files.answers import Rule
from miopspec.harness.files.judging import RowJudge
from miopspec.harness.files.reading import items_of
from miopspec.harness.files.requests import Requests
from miopspec.harness.files.rows import Row
from miopspec.reference.errors import InvalidInput

HEADER = "family,op,a,b,c,d,g,indices,n,x,eta,value,coefficients\n"
RACAH = "racah,multi_indexed,-5,12,0.5,1,,1I 2I,1,2,,{},\n"
TABLE = (
    HEADER
    + RACAH.format("587/840")
    + "laguerre,classical,,,,,1.5,,2,,0.25,2.28125,\n"
    + "laguerre,classical,,,,,1.5,,2,,,,3 -3 0.5\n"
)
OBJECT = {"family": "laguerre", "op": "classical", "params": {"g": "3/2"}, "n": 1}
LINES = "".join(
    json.dumps(OBJECT | rest) + "\n"
    for rest in (
        {"point": {"eta": 0.25}, "value": 1.75},
        {"point": {"eta": ["0", "1"]}, "value": ["2", "-1"]},
        {"coefficients": [2, "-1", "0"]},
    )
)
THREE_RIGHT = "conforms: 3 right, 0 wrong, 0 unreadable, 0 inconclusive\n"

SAVED_AS = {
    "plain": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n \n"),
    "title in a code page": lambda text: f"Résultats, {{2}}\n{text}".encode("cp1252"),
    "upper case": str.upper,
}
TABLES = {
    "semicolons and decimal commas": TABLE.replace(",", ";").replace(".", ","),
    "tabs": TABLE.replace(",", "\t"),
    "empty rows": TABLE + ",,,,\n",
    "spaces": TABLE.replace(",", " , "),
    "quotes": "\n".join('"' + line.replace(",", '","') + '"' for line in TABLE.splitlines()),
    "extra columns": "N,D," + TABLE.rstrip().replace("\n", '\n5,"a, b\nc",'),
    "ids like comments": "id," + TABLE.rstrip().replace("\n", "\n#1,"),
    "a quote in a comment": TABLE.replace("\nlaguerre", '\n#,"\nlaguerre'),
    "header as a comment": "# " + TABLE,
    "joined files": TABLE.replace("\nlaguerre", "\n" + HEADER + "laguerre"),
    "Fortran": TABLE.replace("2.28125", "0.228125D+01"),
    "Mathematica": TABLE.replace("0.25", "2.5*^-1"),
    "kept as text": TABLE.replace("587/840", "'587/840").replace("-5", '="-5"'),
    "R": TABLE.replace(",,,,,", ",NA,NA,NA,NA,"),
    "pandas": TABLE.replace(",2,,", ",2.0,,"),
}


@pytest.mark.parametrize("text", [TABLE, LINES], ids=["csv", "jsonl"])
@pytest.mark.parametrize("way", SAVED_AS)
def test_ways_to_save_a_file(verify, way, text):
    assert verify(SAVED_AS[way](text))[:2] == (0, THREE_RIGHT)


@pytest.mark.parametrize("kind", TABLES)
def test_kinds_of_table(verify, kind):
    assert verify(TABLES[kind])[:2] == (0, THREE_RIGHT)


@pytest.mark.parametrize(
    ("value", "outcome"),
    [
        ("1174/1680", "right"),
        ("587/841", "wrong"),
        ("587000000000000000000001/840000000000000000000000", "wrong"),
        ("0.6988095238095238", "right"),
        ("0.6988095238095299", "right"),
        ("0.6988095338095238", "wrong"),
        ("6.988095238095237471e-01", "right"),
        ("0.698809523809523747100000000000", "wrong"),
        ("0.698809523809523809523809523811", "right"),
        ("0.69881", "right"),
        ("0.69882", "wrong"),
        ("0.69880", "wrong"),
        ("0.699", "right"),
        ("0.7", "inconclusive"),
        ("0.8", "wrong"),
        ("0.0", "wrong"),
        ("1", "wrong"),
        ("0.69881+0.0i", "right"),
        ("0.69881+0.01i", "wrong"),
        ("NaN", "wrong"),
        ("-Infinity", "wrong"),
        ("#DIV/0!", "unreadable"),
    ],
)
def test_fractions_are_exact_and_decimals_count_to_the_digits_written(verify, value, outcome):
    status, out, _ = verify(HEADER + RACAH.format(value))
    assert f" 1 {outcome}" in out.splitlines()[-1]
    assert status == {"right": 0, "wrong": 1}.get(outcome, 2)


def test_bits_says_what_precision_made_the_values(verify):
    table = HEADER + RACAH.format("0.698809525")
    assert (verify(table).status, verify(table, "--bits", 32).status) == (1, 0)


@pytest.mark.parametrize("a1", ["1/3", "-1/3", "1/3+i"])
@pytest.mark.parametrize("point", ["x=0.7", "z=2", ""])
def test_irrational_values_are_judged_by_their_digits(miopspec, verify, a1, point):
    request = f"askey_wilson a1={a1} a2=1/5 a3=1/7 a4=1/11 q=0.4 indices=1I {point}"
    row = miopspec(f"eval {request} --json --digits 17").out
    spoiled = re.sub(r"\d(?=\d{12}e)", lambda digit: str(9 - int(digit[0])), row)
    assert (verify(row).status, verify(spoiled).status) == (0, 1)


def test_a_short_float_is_right_if_rounding_alone_explains_it(verify):
    assert verify(HEADER + "laguerre,classical,,,,,1.5,,1,,1e-20,2.0,").status == 0


def test_inconclusive_rows_are_shown_and_are_no_passes(verify):
    status, out, _ = verify(TABLE + RACAH.format("0.7"))
    assert status == 0
    assert out.startswith("line 5: inconclusive: ")
    assert "3 right, 0 wrong, 0 unreadable, 1 inconclusive" in out


def test_each_bad_row_is_named_and_the_rest_are_still_judged(verify):
    status, out, err = verify(
        "My values\n\n" + TABLE.replace("0.5\n", "0.6\n") + "what?\n# later\n" + RACAH.format(1)
    )
    assert status == 1
    assert [line.split(": ")[:2] for line in out.splitlines()[:-1]] == [
        ["line 6", "wrong"],
        ["line 7", "unreadable"],
        ["line 9", "wrong"],
    ]
    assert "coefficient of eta^2 is 0.6, but should be 5.0" in out
    assert [line.split(": ")[0] for line in err.splitlines()] == ["line 1", "line 8"]


def test_a_value_where_there_is_none_is_wrong(verify):
    table = "family,op,beta,c,n,x,value\nmeixner,classical,-1,1/2,2,3,1"
    assert "line 2: wrong: classical is undefined" in verify(table).out


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADER + RACAH.format("0,69881"), "has both a value and coefficients"),
        (HEADER + RACAH.format("0,698,81"), "15 cells and the header 13"),
        (HEADER + RACAH.format('"1,234"'), "may be a decimal or have a thousands separator"),
        (TABLES["semicolons and decimal commas"].replace("2,28125", "2.281"), "may be a decimal"),
        (HEADER + RACAH.format('"1,234.5"'), "has thousands separators"),
        (HEADER + RACAH.format("02-Jan"), "is a date"),
        (HEADER + RACAH.format("1/2/2024"), "is a date"),
        (HEADER + RACAH.format(""), "no value"),
        (HEADER + RACAH.format("1e999999999"), "past the limit"),
        (HEADER + RACAH.format("\x1b[2J"), r"'\x1b[2J'"),
        (HEADER + RACAH.format('"1') + RACAH.format('1"'), "lines up to 3 are not read"),
        (HEADER + "laguerre,classical,,,,,1.5,,2,,,1,", "a value needs a point: eta"),
        (HEADER + "laguerre,classical,,,,,1.5,,2,,1,,1 2", "coefficients go with"),
        (RACAH.format(1) + TABLE, "line 1: unreadable: a row above the header"),
        (LINES[1:], "line 1: unreadable"),
        (LINES + LINES[:30], "line 4: unreadable: not JSON"),
        (LINES + "[1]", "not a JSON object"),
        (LINES.replace('"n": 1', '"n": [1]'), "is not a whole number"),
        (TABLE.replace("eta", "x"), "the header has x twice"),
        ("family,op,result\n", "no value or coefficients column"),
        ("1,2,3\n", "neither a JSON object nor a header"),
        (b"PK\x03\x04", "save it as CSV"),
        ("", "no rows"),
        (HEADER, "no rows"),
        ("# miopspec-vectors 2: later\n" + TABLE, "version '2' of the format"),
        ('{"format":"miopspec-vectors","version":2}\n' + LINES, "upgrade miopspec"),
    ],
    ids=lambda each: str(each)[-30:],
)
def test_what_cannot_be_read_gets_its_cause_and_no_verdict(verify, content, cause):
    status, out, err = verify(content)
    assert status == 2
    assert cause in out + err


def test_a_bare_integer_of_more_than_4300_digits(verify):
    row = json.dumps(OBJECT | {"point": {"eta": "-1e5000"}})
    assert verify(f'{row[:-1]}, "value": 1{"0" * 4999}2}}').status == 0


def test_a_missing_file(miopspec, tmp_path):
    assert "cannot read" in miopspec("verify", tmp_path / "none").err


@pytest.mark.parametrize("text", [TABLE, LINES], ids=["csv", "jsonl"])
def test_a_line_past_the_limit_is_one_unreadable_row(verify, monkeypatch, text):
    monkeypatch.setattr(lines, "LONGEST_LINE", 200)
    first, rest = text.split("\n", 1)
    out = verify(f"{first}\n{'9' * 1000}\n{rest}").out
    assert out.startswith("line 2: unreadable: the line is past the limit")
    assert "3 right, 0 wrong, 1 unreadable" in out


def test_rows_come_before_the_file_has_been_read():
    source = io.BytesIO((HEADER + RACAH.format(1) * 10_000).encode())
    items = items_of(io.BufferedReader(source))
    assert next(items).place.line == 2
    assert source.tell() < 200_000


@settings(derandomize=True, database=None, deadline=None, max_examples=250)
@given(st.sampled_from([TABLE, LINES]), st.data())
def test_a_damaged_row_never_crashes_and_never_vanishes(text, data):
    *head, last = text.splitlines()
    start = data.draw(st.integers(0, len(last)))
    damage = data.draw(st.text('019.,;-/eiI"{}[]: #\\\0', max_size=3))
    last = last[:start] + damage + last[start + data.draw(st.integers(0, 3)) :]
    stream = io.BufferedReader(io.BytesIO("\n".join([*head, last]).encode()))
    with suppress(InvalidInput):  # the whole file is refused, with a message
        *_, item = items_of(stream)
        assert item.place.line == len(head) + 1
        assert (
            not isinstance(item, Row)
            or RowJudge(Rule(), Requests({}, print))(item).cause.isprintable()
        )
