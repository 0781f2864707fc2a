"""Files as this field's programs print them. Each conforms, and fails once a value is spoiled."""

import json
import re
from pathlib import Path

import numpy
import pytest

from miopspec.harness.files import records
from miopspec.oracle.reading.spellings import parse_number

CASES = Path(__file__).parent / "cases"
LAGUERRE = ("family=laguerre", "alpha=1")


def counts(finished):
    tally = finished.out.splitlines()[-1]
    return {
        status: int(count) for count, status in re.findall(r"(\d+) (\w+)", tally) if count != "0"
    }


@pytest.mark.parametrize(
    ("name", "rows", "spoilings"),
    [
        ("flat.jsonl", 1, [("1.145", "1.146")]),
        (
            "fortran.txt",
            2,
            [("1.14500000", "1.14510000"), ("-0.100000000+101", "-0.100000000+102")],
        ),
        ("list.csv", 1, [("{1,2}", "{1,3}"), ("{1,2}", "{2,1}")]),
        ("pandas-index.csv", 1, [("1.1000", "1.0000")]),
        ("percent-g.csv", 2, [("-166756", "-166755"), ("-166756", "-166757")]),
        (
            "right-decimals.csv",
            4,
            [("-92231", "-92331"), ("2192e-15", "2192e-5"), (",0.0\n", ",0.1\n")],
        ),
        ("savetxt.txt", 1, [("1.145000000", "1.145000001")]),
        (
            "spellings.csv",
            4,
            [
                ("7//4", "7//5"),
                ("0x1.cp+0", "0x1.c00001p+0"),
                ("-2.000)", "-2.010)"),
                ("3/2 - (3*I)/4", "3/2 + (3*I)/4"),
            ],
        ),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_the_sample_files(verify, name, rows, spoilings):
    text = (CASES / name).read_text()
    assert counts(verify(text)) | {"inaccurate": 0} == {"right": rows, "inaccurate": 0}
    for right, wrong in spoilings:
        spoiled = verify(text.replace(right, wrong))
        assert (spoiled.status, counts(spoiled)["wrong"]) == (1, 1)


def test_a_key_that_is_there_twice_is_named(verify):
    status, out, _ = verify((CASES / "key-twice.jsonl").read_text())
    assert (status, "the key 'value' is there twice" in out) == (2, True)


@pytest.mark.parametrize(
    ("twice", "key"),
    [
        ('"params":{"g":1,"g":2},"n":1', "g"),
        ('"params":{"g":1},"params":{"g":2},"n":1', "params"),
        ('"g":1,"indices":[{"degree":1,"degree":2,"type":"I"}]', "degree"),
        ('"g":1,"n":1,"Value":1,"VALUE":2', "value"),
    ],
)
def test_at_any_depth_and_in_any_case(verify, twice, key):
    assert f"'{key}' is there twice" in verify(f'{{"family":"laguerre",{twice},"eta":1}}').out


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("1.0-100", "1e-100"),
        ("-.5+101", "-5e100"),
        ("1.0-100i", "1-100j"),
        ("( 1.0D0 , -2.5+100 )", "1-2.5e100i"),
        ("(1,2)", "1+2i"),
        ("-3//2", "-1.5"),
        ("1//2 - 3//4*im", "0.5-0.75i"),
        ("1.5f-1", "0.15"),
        ("-0X1.8P+1", "-3"),
        ("0xcp-3", "1.5"),
        ("0x1p+0-0x1p-1i", "1-0.5i"),
        ("(-3*I)/4", "-0.75i"),
        ("1/2 - I/2", "0.5-0.5i"),
        (" (1.0e+00+-2.0e+00j)", "1-2i"),
        ("np.float64(-0.25)", "-1/4"),
        ("np.complex128(1+2j)", "1+2i"),
    ],
)
def test_numbers(text, same):
    assert parse_number("x", text) == parse_number("x", same)


@pytest.mark.parametrize(
    "text", ["1-100", "1.0-10", "1.0 - 100", "10x1p0", "0x1p0.5", "0x1p0/2", "(1,2,3)", "1///2"]
)
def test_what_only_resembles_them_is_refused(text):
    with pytest.raises(ValueError, match=r"is not a finite number|is a date"):
        parse_number("x", text)


RECORD = '{"n":2.0,"x":0.7,"value":1.145}'
PLAIN_TABLES = {
    "a comment for a header": "# n x value\n2 0.7 1.145\n",
    "a title like a header": "n and value\nrun 5 of 9 in May\n\nn x value\n2 0.7 1.145\n",
    "comments around the header": "! made today\n% n x value\n# more\n2 0.7 1.145 # fine\n",
    "a rule": "  n |   x | value\n----+-----+------\n  2 | 0.7 | 1.145\n",
    "Markdown": "| n | x | value |\n|---|---|---|\n| 2 | 0.7 | 1.145 |\n",
    "tabs for alignment": "n\t\tx\tvalue\n2\t0.7\t\t1.145\n",
    "savetxt with commas": "# n x value\n2.000e+00,7.000e-01,1.145e+00\n",
    "savetxt with commas in its header": "# n, x, value\n2.000e+00 7.000e-01 1.145e+00\n",
    "commas and spaces": "# n x value\n2, 7.000e-01, 1.145e+00\n",
    "decimal commas": "n x value\n2 0,7 1,145\n",
    "pandas' to_string": "   n    x  value\n0  2  0.7  1.145\n",
    "pandas' to_csv": ",n,x,value\n0,2,0.7,1.145\n",
    "pandas' to_csv with spaces": " n x value\n0 2 0.7 1.145\n",
    "tuples": "n x value\n(2, 0.7, 1.145)\n",
    "a printed matrix": "# n x value\n[[2.    0.7   1.145]]\n",
    "Mathematica's lists": "{{n, x, value},\n {1, 1/2 + (3*I)/4, 3/2 - (3*I)/4}}\n",
    "a list in a list": "{n, coefficients}\n{2, {3, -3, 1/2}}\n",
    "a column of errors": "n x value delta\n2 0.7 1.145 1e-16\n",
    "pandas' reset_index": "index,n,x,value\n7,2,0.7,1.145\n",
    "R's write.table": '"n" "x" "value"\n"1" 2 0.7 1.145\n',
    "Fortran's complex": " n x value\n 1 (  1.00000, 2.00000)  (1.000,-2.000)\n",
    "C++'s complex in CSV": "n,x,value\n1,(1,2),(1,-2)\n",
    "Julia's complex": "n x value\n1 1.0 + 2.0im 1.000 - 2.000im\n",
    "coefficients in white space": "n coefficients\n2 3 -3 0.5\n",
    "a list without quotes": "n,coefficients\n2,{3,-3,1/2}\n",
    "a NumPy array": "n,coefficients\n2,[ 3.  -3.   0.5]\n",
    "a list of Python": 'n,coefficients\n2,"[3.0, -3.0, 0.5]"\n',
    "a list with decimal commas": "n;coefficients\n2;[3 -3 0,5]\n",
    "n saved as a float": "indices,n,x,value\n1I,1.0,3,1\n",
    "flat JSON": RECORD,
    "a JSON array": f"[{RECORD}]",
    "an indented array": json.dumps([json.loads(RECORD)], indent=2),
    "an indented object": json.dumps(json.loads(RECORD), indent=2),
}  # fmt: skip


@pytest.mark.parametrize("kind", PLAIN_TABLES)
def test_plain_tables(verify, kind):
    text = PLAIN_TABLES[kind]
    assert counts(verify(text, *LAGUERRE)) == {"right": 1}
    assert counts(verify(text, "family=laguerre", "alpha=1.5")) == {"wrong": 1}


@pytest.mark.parametrize("above", ["", "# made by hand\n", "k t L(t)\n", "x n value\n"])
@pytest.mark.parametrize("delimiter", [" ", ",", ";", "\t"])
def test_the_command_line_names_the_columns(verify, above, delimiter):
    text = above + "2 0.7 9 1.145\n1 0.25 9 1.75\n".replace(" ", delimiter)
    assert counts(verify(text, "--columns", "n,x,_,value", *LAGUERRE)) == {"right": 2}
    assert verify(text, LAGUERRE[0], "--columns=n,x,_,value", "alpha=2").status == 1


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        ("2 0.7 1.145\n", "family=laguerre", "--columns n,x,value"),
        ("2 0.7 1.145\n", "--columns n,x,value alpha=1", "as in family=laguerre"),
        ("2 0.7 1.145\n", "--columns n,x,y", "--columns has no value"),
        ("2 0.7 1.145\n", "--columns n,n,value", "--columns has n twice"),
        ("2 0.7 1.145\n", "--columns n,value", "3 cells and --columns 2"),
        ("2 0.7 1.145\n", "alfa=1", "'alfa=1' is neither an option nor a field"),
        ("2 0.7 1.145\n", "alpha=one", "alpha: 'one' is not a finite number"),
        (RECORD, "--columns n,x,value", "this file is JSON"),
        ("n x value\n2 0.7-1.145\n", "", "2 cells and the header 3"),
        ("n x value\n2 0.7 1.145 9\n", "", "4 cells and the header 3"),
        ("n x value\n2 0.7 *****\n", " ".join(LAGUERRE), "Fortran format"),
        ("1 0.7 9\nn x value\n2 0.7 1.145\n", " ".join(LAGUERRE), "a row above the header"),
        ("n h x value\n2 1 0.7 1.145\n", "family=jacobi alpha=1", "g, h, or the textbook's alpha"),
        (f"[{RECORD}", " ".join(LAGUERRE), "the array is not closed"),
        (f"[{RECORD},{RECORD[:9]}", " ".join(LAGUERRE), "line 1, record 2: unreadable: not JSON"),
        (f"[{RECORD},\n7]", " ".join(LAGUERRE), "line 2, record 2: unreadable: not a JSON object"),
        ('{"n":{"0":2},"value":{"0":1.1}}', "", "orient='records'"),
        (f'{{"0":{RECORD}}}', "", "orient='records'"),
        ("n x value\n... ... ...\n2 ... 1\n", " ".join(LAGUERRE), "print the whole table"),
        (RECORD.replace("2.0", "true"), " ".join(LAGUERRE), "n: 'True' is not"),
    ],
)
def test_what_is_refused_gets_its_cause(verify, text, words, cause):
    status, out, err = verify(text, *words.split())
    assert (status, cause in out + err) == (2, True)


def test_the_op_follows_from_the_fields(verify):
    text = "index,indices,n,x,value\n,,1,1,1\n1I,,,1,3\n,1I 2I,,0,3\n,1I,1,3,1\n"
    assert counts(verify(text, *LAGUERRE)) == {"right": 4}


def test_whatever_is_passed_over_gets_one_note(verify):
    text = "index,g,alpha,n,eta,value\n0,1.5,7,2,0.7,1.145\n1,1.5,7,2,0.7,1.145\n"
    status, _, err = verify(text, "family=laguerre", "n=5")
    assert (status, len(err.splitlines())) == (0, 3)
    assert all(words in err for words in ("its own n", "beside g: alpha", "row numbers"))


@pytest.mark.parametrize(
    ("family", "names", "row"),
    [
        ("laguerre", "alpha", "1 1 1/4 7/4"),
        ("jacobi", "α β", "2 0 1 1/2 2"),
        ("racah", "alpha beta gamma delta", "-4 9 1 2 1 1 37/72"),
        ("wilson", "a b c d", "1 1 1 1 1 2 -12"),
        ("laguerre", "g alpha delta", "3/2 9 9 0 - 1"),
        ("meixner", "beta c gamma", "2 1/2 9 1 1 1/2"),
    ],
)
def test_the_names_of_parameters(verify, family, names, row):
    answer = "coefficients" if " - " in row else "value"
    text = f"{names} n x {answer}\n{row}"
    assert counts(verify(text, f"family={family}")) == {"right": 1}
    assert counts(verify(text + "1", f"family={family}")) == {"wrong": 1}


def test_with_textbook_names_x_is_the_textbooks(verify):
    rows = "family,{},q,n,x,value\naskey_wilson,1/2,0,0,0,1/3,1,1/3,1/6\n"
    assert verify(rows.format("a,b,c,d")).status == 0
    assert verify(rows.format("a1,a2,a3,a4")).status == 1


@pytest.mark.parametrize(
    ("rows", "status", "is_named"),
    [
        ("1;-1;3.000", 0, True),
        ("1;-2998;3.000", 2, True),
        ("1;-2998;3,000", 2, True),
        ("1;-2;3.000", 1, False),
        ("1;-1;3.000\n1;0.5;1.5", 0, False),
        ("1;-1;3,000\n1;0,5;1,5", 0, False),
        ("1;-1;3.000\n1;0,5;1,5", 2, True),
    ],
)
def test_three_or_three_thousand(verify, rows, status, is_named):
    finished = verify(f"n;x;value\n{rows}\n", *LAGUERRE)
    assert (finished.status, "thousands separator" in finished.out + finished.err) == (
        status,
        is_named,
    )


def test_a_list_or_a_decimal(verify):
    words = "family=jacobi", "g=5/2", "h=1/2"
    assert "may be one decimal or a list of two" in verify('n,coefficients\n1,"1,2"', *words).out
    assert verify('n,coefficients\n0,"1,00"', *words).status == 0


@pytest.mark.parametrize(
    ("row", "limit"),
    [
        ("99999,,1", "between 0 and"),
        ("1,99999I,1", "between 0 and"),
        (f"1,{' '.join(f'{d}I' for d in range(31))},1", "limit of 30"),
        ("1,,1e9999999", "limit of 1,000,000 digits"),
        ("1,,0x1p9999999", "limit of 2^"),
        ("9000,,1e-99999", "limit on work"),
    ],
    ids=range(6),
)
def test_a_valid_row_past_a_limit_is_told_as_that(verify, row, limit):
    status, out, _ = verify(f"n,indices,x,value\n1,,1,1\n{row},1\n", *LAGUERRE)
    assert (status, limit in out) == (2, True)
    assert out.startswith("line 3: past a limit: ")
    assert out.endswith("1 right, 0 wrong, 0 unreadable, 0 inconclusive, 1 past a limit\n")


def test_an_array_on_one_line_may_be_longer_than_a_line(verify, monkeypatch):
    monkeypatch.setattr(records, "LONGEST_LINE", 1000)
    padded = RECORD.replace("{", f'{{"note":"{"η" * 700}",')
    assert counts(verify(f"[{','.join([padded] * 200)}]", *LAGUERRE)) == {"right": 200}


@pytest.mark.parametrize("format", ["%.18e", "%.17g", "%25.16f"])
def test_savetxt_itself(miopspec, tmp_path, format):
    x = numpy.linspace(0, 9, 8)
    numpy.savetxt(tmp_path / "t", numpy.c_[0 * x + 2, x, x * x / 2 - 3 * x + 3], format)
    assert counts(miopspec("verify", tmp_path / "t", *LAGUERRE, "--columns=n,x,value")) == {
        "right": 8
    }


@pytest.mark.parametrize(
    "matrix",
    ["{{2, 1, 1/2}, {2, 4, -1}}", "[[2, 1, 0.5], [2, 4.0, -1]]", "[2.0 1.0 0.5; 2.0 4.0 -1.0]"],
)
def test_a_whole_matrix_on_one_line(verify, matrix):
    assert counts(verify(matrix, *LAGUERRE, "--columns=n,x,value")) == {"right": 2}
    spoiled = matrix.replace("-1", "-3")
    assert counts(verify(spoiled, *LAGUERRE, "--columns=n,x,value")) == {"right": 1, "wrong": 1}


def test_a_matrix_on_one_line_may_start_with_its_header(verify):
    assert counts(verify('{{"n", "x", "value"}, {2, 4, -1}}', *LAGUERRE)) == {"right": 1}


@pytest.mark.parametrize(
    "text",
    [
        "family,g,D,n,eta,value\nlaguerre,3/2,1I,1,3,1",
        "family,a,b,c,d,D,n,x,value\nracah,-5,12,1/2,1,1I 2I,1,2,587/840",
        '{"family":"racah","a":-5,"b":12,"c":0.5,"d":1,"D":"1I 2I","n":1,"x":2,"value":"587/840"}',
    ],
)
def test_the_papers_d_is_the_index_set(verify, text):
    assert counts(verify(text)) == {"right": 1}


def test_fortran_fields_that_touch_are_told_as_that(verify):
    status, out, _ = verify("n x value\n2 1.0 0.5\n2 4.000E+00-1.000E+00", *LAGUERRE)
    assert (status, "two numbers touch" in out) == (2, True)
