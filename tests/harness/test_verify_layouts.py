"""Wide tables, displayed matrices, wrapped JSON and binary files. Each fails once it is spoiled."""

import io
import json
import sys
from pathlib import Path

import numpy
import pytest
from scipy.special import eval_laguerre, roots_laguerre

from tests.harness.test_verify_programs import counts

CASES = Path(__file__).parent / "cases"
LAGUERRE = ("family=laguerre", "alpha=0")
LONG, WIDE = "--columns=n,x,value", "--columns=x,n=0..2"


def assert_only_the_right_file_conforms(verify, text, words, rows, right="0.875", wrong="0.885"):
    finished = verify(text, *LAGUERRE, *words)
    assert (finished.status, counts(finished)) == (0, {"right": rows})
    assert right in text
    spoiled = verify(text.replace(right, wrong), *LAGUERRE, *words)
    assert (spoiled.status, counts(spoiled)["wrong"]) == (1, 1)


@pytest.mark.parametrize(
    ("name", "words", "rows", "spoiling"),
    [
        ("common-factor.txt", ["n=3", "--columns=x,value"], 2, ("0.7923", "0.7924")),
        ("wide.csv", [], 6, ()),
        ("wide.csv", [WIDE], 6, ()),
        ("mathematica.m", [LONG], 3, ()),
        ("numpy-repr.txt", [LONG], 2, ("0.125", "0.126")),
        ("wrapped.json", [], 1, (":0.5}", ":0.6}")),
        ("monic.csv", ["--normalisation=monic"], 2, ("0.25", "0.26")),
    ],
)
def test_the_sample_files(verify, name, words, rows, spoiling):
    assert_only_the_right_file_conforms(verify, (CASES / name).read_text(), words, rows, *spoiling)


HEADED = {
    "degrees with letters": "x,P0,P_1,L2(x)\n1.5,1,-0.5,-0.875",
    "degrees named": "x n=2 n=0 n=1\n1.5 -0.875 1 -0.5",
    "degrees in LaTeX": "$x$,$L_0^{(0)}(x)$,$L_{1}^{(0)}(x)$,$L_2^{(0)}$\n1.5,1,-0.5,-0.875",
    "degrees in calls": 'x,"L(0,x)","LaguerreL[1, x]",laguerre_2\n1.5,1,-0.5,-0.875',
    "degrees set apart": "x   n = 0   n:1   P_n=2\n1.5 1 -0.5 -0.875",
    "a frame with a named index": "       0    1      2\nx\n1.5  1.0 -0.5 -0.875",
    "a list called values": '{"cases":[{"n":[0,1,2],"x":1.5,"values":[1,-0.5,-0.875]}]}',
    "a matrix in JSON": '{"x":[1.5],"n":[0,1,2],"value":[[1,-0.5,-0.875]]}',
    "its transpose in JSON": '{"x":[1.5],"n":[0,1,2],"value":[[1],[-0.5],[-0.875]]}',
    "a comment for a header": "# x 0 1 2\n1.5 1 -0.5 -0.875",
    "a column for each point": "n,0.5,1.5,2\n2,0.125,-0.875,-1",
    "points named": "n,x=0,x=1.5,x=2\n2,1,-0.875,-1",
    "degrees as floats": "x,0.0e+00,1.0,２,note\n1.5,1,-0.5,-0.875,7",
    "a corner": "x\\n,0,1,2\n1.5,1,-0.5,-0.875",
    "a pivot of pandas": "n      0    1      2\nx\n1.5  1.0 -0.5 -0.875",
    "its transpose": "x  0    1.5    2\nn\n2  1 -0.875 -1.0",
    "R's data frame in blocks": "    x P0\n1 1.5  1\n    P1     P2\n1 -0.5 -0.875",
    "R's named matrix": "       x P0   P1     P2\n[1,] 1.5  1 -0.5 -0.875",
    "a tibble": (
        "# A tibble: 1 × 4\n      x  P0    P1     P2\n  <dbl> <dbl> <dbl>  <dbl>\n"
        "1   1.5 1  -0.5 -0.875"
    ),
    "MATLAB's table": (
        "T =\n\n  1×4 table\n\n   x   P0   P1    P2\n  ___  __  ____  ______\n\n"
        "  1.5  1  -0.5  -0.875"
    ),
    "Julia's data frame": (
        "1×4 DataFrame\n Row │ x  P0  P1  P2\n     │ Float64  Int64  Float64  Float64\n"
        "─────┼────\n   1 │ 1.5  1  -0.5  -0.875"
    ),
    "a Markdown fence": "```csv\nx,0,1,2\n1.5,1,-0.5,-0.875\n```\n",
    "Mathematica's header": '{{"x", "P0", "P1",\n "P2"}, {1.5, 1, -0.5, -0.875}}',
    "a key for each n": '[{"x":1.5,"P0":1,"P1":-0.5,"P2":-0.875}]',
    "lists side by side": '{"n":[0,1,2],"x":1.5,"value":[1,-0.5,-0.875]}',
    "pandas' split": '{"columns":["x",0,1,2],"index":[0],"data":[[1.5,1,-0.5,-0.875]]}',
}
BARE = {
    "MATLAB's blocks": (
        ">> A\nA =\n\n  Columns 1 through 3\n\n  1.5000  1.0000  -0.5000\n\n  Column 4\n\n"
        "  -0.8750\n"
    ),
    "Octave's factor and blocks": (
        "A =\n\n  1.0e-01 *\n\n Columns 1 and 2:\n\n 15.00 10.00\n\n Columns 3 and 4:\n\n"
        " -5.00 -8.750\n\nB =\n"
    ),
    "Octave's factor in words": "A =\n\n Common scale factor is 0.1\n\n 15.00 10.00 -5.00 -8.750",
    "a factor as a power": "  10^-1 ×\n 15.00 10.00 -5.00 -8.750",
    "NumPy's scalars": "[(np.float64(1.5), np.int64(1), np.float64(-0.5), np.float64(-0.875))]",
    "a list of NumPy's rows": "[array([ 1.5  ,  1.   , -0.5  , -0.875])]",
    "mpmath's matrix": "matrix(\n[['1.5', '1.0', '-0.5', '-0.875']])",
    "an array in C": "static const double table[][4] = {\n  {1.5, 1, -0.5, -0.875},\n};",
    "lists under a key": '{"by": "me", "rows": [[1.5, 1, -0.5, -0.875]]}',
    "another letter for the point": "t,0,1,2\n1.5,1,-0.5,-0.875",
    "Mathematica's fractions": "{{3/2, 1, -(1/2), -0.875}}",
    "MATLAB's source": "A = [\n 1.5 1 -0.5 -0.875;\n];",
    "R's blocks": "> print(m)\n     [,1] [,2]\n[1,]  1.5    1\n     [,3]   [,4]\n[1,] -0.5 -0.875",
    "R's table": '"V1" "V2" "V3" "V4"\n"1" 1.5 1 -0.5 -0.875',
    "Julia's matrix": "julia> A\n1×4 Matrix{Float64}:\n 1.5  1.0  -0.5  -0.875",
    "NumPy's wrapped row": "Out[3]: \narray([[ 1.5  ,  1.   ,\n        -0.5  , -0.875]])",
    "a tensor": "tensor([[ 1.5000,  1.0000, -0.5000, -0.8750]], dtype=torch.float64)",
    "pandas without names": "     0    1    2      3\n0  1.5  1.0 -0.5 -0.875",
    "its CSV": ",0,1,2,3\n0,1.5,1.0,-0.5,-0.875",
    "indented JSON lists": json.dumps([[1.5, 1, -0.5, -0.875]], indent=1),
    "Maple's lprint": (
        "A := Matrix(1,4,[[1.5, 1., -.5, -0.875]],datatype = anything,\norder = Fortran_order);"
    ),
    "Maple's display": "  [1.5  1.  -.5  -0.875]\n  [                    ]",
    "SymPy's matrix": "Matrix([\n[3/2, 1, -1/2, -0.875]])",
    "SymPy's display": "⎡3/2  1  -1/2  -0.875⎤\n⎢                    ⎥",
    "Mathematica's file": "(* A package *)\n{{1.5`20., 1, -0.50\\\n00, \n -0.875}}",
    "its terminal": "In[1]:= t\n\nOut[1]= {{1.5, 1, \n\n>    -0.5, -0.875}}",
    "its table of tables": "{{{1.5, 1, -0.5, -0.875}}}",
    "its TableForm": "Out[2]//TableForm= 1.5   1   -0.5   -0.875",
}


@pytest.mark.parametrize("kind", [*HEADED, *BARE])
def test_layouts(verify, kind):
    text, words = (HEADED[kind], []) if kind in HEADED else (BARE[kind], [WIDE])
    spoiling = ("8.750", "8.850") if "8.750" in text else ()
    assert_only_the_right_file_conforms(verify, text, words, 3, *spoiling)


ROWS = [{"n": 2, "x": 1.5, "value": -0.875}, {"n": 1, "x": 0.5, "value": 0.5}]
WRAPPED = {
    "indented": json.dumps({"rows": ROWS}, indent=2),
    "opened on the first line": '{"rows": [\n' + ",\n".join(map(json.dumps, ROWS)) + "\n]}",
    "among notes": json.dumps({"n": 2, "by": [{"who": "R"}], "result": {"data": ROWS}, "v": [1]}),
    "under the key value": json.dumps({"value": ROWS}),
    "under two keys": json.dumps({"first": ROWS[:1], "second": ROWS[1:]}),
    "with shared fields": '{"runs":[{"rows":[{"x":1.5,"value":-0.875},{"x":0,"value":1}],"n":2}]}',
    "in a fence": f"```json\n{json.dumps(ROWS, indent=1)}\n```",
}


@pytest.mark.parametrize("kind", WRAPPED)
def test_wrapped_json(verify, kind):
    assert_only_the_right_file_conforms(verify, WRAPPED[kind], [], 2)


def test_a_wrong_cell_is_named_by_its_column_or_row(verify):
    assert verify("x,P0,P1\n2,1,1", *LAGUERRE).out.startswith("line 2, column 'P1': wrong")
    out = verify(json.dumps({"rows": ROWS}), "family=laguerre", "alpha=1").out
    assert out.splitlines()[1].startswith("line 1, row 2: wrong")


def table(n=3):
    x = numpy.linspace(0.1, 9, 7)
    return numpy.c_[n + 0 * x, x, eval_laguerre(n, x)]


def saved(array):
    numpy.save(file := io.BytesIO(), array)
    return file.getvalue()


WRITERS = {
    "repr": repr,
    "str": str,
    "float32": lambda array: repr(array.astype("f4")),
    "list": lambda array: str(array.tolist()),
    "four places": lambda array: "\n".join("".join(f"{a:10.4f}" for a in row) for row in array),
    "scalars of float32": lambda array: repr([*map(tuple, array.astype("f4"))]),
    "six digits": lambda array: (
        "7×3 Matrix{Float64}:\n" + "\n".join(" ".join(f"{a:g}" for a in row) for row in array)
    ),
    "npy": saved,
    "npy of float32": lambda array: saved(array.astype(">f4")),
    "npy on its side": lambda array: saved(array.T),
    "npy of complex": lambda array: saved(array + 0j),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_points_that_the_display_rounded_are_not_held_against_it(verify, kind):
    array = table()
    assert verify(WRITERS[kind](array), *LAGUERRE, LONG).status == 0
    array[3, 2] *= 1.002
    assert counts(verify(WRITERS[kind](array), *LAGUERRE, LONG))["wrong"] == 1


def test_a_short_point_beside_long_values_was_not_rounded(verify):
    row = [3, 0.1234, float(eval_laguerre(3, 0.1234)) + 1e-7]
    assert verify(str([row, row]), *LAGUERRE, LONG).status == 1


def test_a_point_that_the_common_factor_hides_gives_no_verdict(verify):
    text = (
        "  1.0e+03 *\n\n  0.0003  0.0003\n  0.0200  -0.7923\n  0.0300  -3.2390\n  0.0103  -0.0537"
    )
    status, out, _ = verify(text, *LAGUERRE, "n=3", "--columns=x,value")
    assert (status, "format long g" in out, "0 wrong" in out) == (2, True, True)


def test_a_structured_array_names_its_columns(verify):
    records = numpy.rec.fromarrays(table().T, names="n,x,value")
    assert counts(verify(saved(records), *LAGUERRE)) == {"right": 7}


@pytest.mark.parametrize(
    ("content", "words", "cause"),
    [
        ((CASES / "not-available.csv").read_text(), [], "n: '#N/A' is a spreadsheet's error"),
        ("n;x;value\n#WERT!;0,5;99\n1;1;0", [], "spreadsheet's error"),
        ("indices,n,x,value\n1I,#N/A,1,7", [], "spreadsheet's error"),
        ("x,0,1\n0.5,1,NA", [], "column '1': unreadable: the row has no value"),
        ("x,0,NaN,2\n0.5,1,9,0.125", [], "column 'NaN': unreadable: its heading is no n"),
        ("n,0,1,2\n1,1,0,-1", [], "may be points or coefficients"),
        ("x,V1,V2\n0.5,1,0.5", [], "--columns x,n=0..3"),
        ("0,1,2\n1,0.5,0.5", [LONG], "pandas' column numbers"),
        ("[[1 0.5 0.5]\n ...\n [1 0.5 0.5]]", [LONG], "print the whole table"),
        ("{{1, 0.5, 0.5}, <<7>>, {1, 0.5, 0.5}}", [LONG], "print the whole table"),
        ("{{1, 0.5, 0.5}, {2, 0.5, 0.1", [LONG], "the list is not closed"),
        (" Columns 3 through 4\n 1 2", [LONG], "no first block"),
        ('{"n":2,"x":[0.5,1.5],"value":[0.125,-0.875]}', [], "one complex number or two rows"),
        ('{"n":[1,2,3],"x":[0,0],"value":[1,1,1]}', [], "differ in length"),
        ('{"n":[1,2,3],"x":[0,1,2],"value":[[1,1,1],[1,1,1],[1,1,1]]}', [], "go with n or with x"),
        ('{"rows":[[1,0.5,0.5]]}', [], "name the columns of its rows"),
        ('{"rows":[{"n":1,"x":0.5,"y":0.5}]}', [], "has no value"),
        ("x,L_1^0,L_2^1\n0.5,0.5,1.625", [], "name its columns"),
        ("array([[1, 1, 1, 1],\n [0, 1, 2, 3],\n [1, 0, -1, -2]])", [LONG], "print the transpose"),
        (" 1.0e+05 *\n 0.0000 0.0003 -0.0324\n 0.0001 0.0003 -0.7440", [LONG], "hidden its units"),
        ("1 2", ["--columns=x,n=3..0"], "must run upwards"),
        (saved(table()), [], "name its columns"),
        (saved(table())[:-9], [LONG], "damaged"),
        (saved(table().astype(object)), [LONG], "holds Python objects"),
        (table().tobytes(), [LONG], "is binary"),
        (numpy.arange(60.0).tobytes(), [LONG], "is binary"),
        (b"MATLAB 5.0 MAT-file, Platform", [], "MAT-file"),
    ],
    ids=lambda each: each if isinstance(each, str) and "\n" not in each else "",
)
def test_what_is_refused_gets_its_true_cause(verify, content, words, cause):
    status, out, err = verify(content, *LAGUERRE, *words)
    assert status == 2
    assert cause in out + err


def test_npy_needs_numpy(verify, monkeypatch):
    content = saved(table())
    monkeypatch.setitem(sys.modules, "numpy", None)
    assert "pip install numpy" in verify(content, *LAGUERRE, LONG).err


def test_an_unknown_family_is_named_first(verify, miopspec):
    assert "'hahn' is not one of" in verify("1", "N=5", "alpha=x", "family=hahn").err
    for command in ("eval", "plot"):
        assert "'hahn' is not one of" in miopspec(f"{command} hahn alpha=1 N=5 n=2 x=1").err


FLAT_LISTS = {
    "NumPy's repr": repr,
    "its print": str,
    "indented JSON": lambda zeros: json.dumps(zeros.tolist(), indent=1),
    "Mathematica's": lambda zeros: "{" + ",\n ".join(map(str, zeros)) + "}",
    "R's": lambda zeros: "\n".join(
        f"[{k + 1}] " + " ".join(f"{z:.7f}" for z in zeros[k : k + 5]) for k in (0, 5, 10)
    ),
}


@pytest.mark.parametrize("kind", FLAT_LISTS)
def test_a_flat_list_may_run_over_several_lines(verify, kind):
    zeros, words = roots_laguerre(12)[0], [*LAGUERRE, "n=12", "--columns=zeros"]
    assert counts(verify(FLAT_LISTS[kind](zeros), *words)) == {"right": 1}
    assert "the list has 11 zeros" in verify(FLAT_LISTS[kind](zeros[1:]), *words).out
    zeros[7] *= 1.0001
    assert counts(verify(FLAT_LISTS[kind](zeros), *words)) == {"wrong": 1}


@pytest.mark.parametrize("text", ["zeros\n0.585786\n3.41421", "zeros,w\n0.585786,1\n3.41421,1"])
def test_zeros_may_be_the_only_field_of_a_header(verify, text):
    assert_only_the_right_file_conforms(verify, text, ["n=2"], 1, "3.41421", "3.41431")


def test_the_op_may_be_an_option_as_in_eval(verify):
    assert verify("n,value\n1,2/3", "family=legendre", "--op", "norm").status == 0
