import os
import subprocess
import sys

import numpy
import pytest

from miopspec import Family
from miopspec.harness.figure import draw
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.reading.validation import make_query, make_system

LAGUERRE = "plot laguerre g=7/2 indices=2I"
DEGREES = (0, 3)


@pytest.mark.parametrize(
    ("family", "parameters", "D"),
    [
        ("meixner", "beta=2 c=1/2", "1,2"),
        ("little_q_laguerre", "a=0.1 q=0.8", "1,2"),
        ("little_q_jacobi", "a=0.1 b=-2 q=0.8", "2,3"),
        ("racah", "a=-12 b=25 c=1/2 d=1", "1,3"),
        ("q_racah", "a=1024 b=1e-5 c=0.6 d=0.7 q=1/2", "1,3"),
        ("wilson", "a1=2.3 a2=2.2 a3=1.9 a4=2.4", "1I,2II"),
        ("askey_wilson", "a1=0.03 a2=0.12 a3=0.07 a4=0.04 q=0.4", "1I,1II"),
        ("laguerre", "g=7/2", "2I,2II"),
        ("laguerre", "alpha=3", "2I"),
        ("jacobi", "alpha=3 beta=5", "3I,2II"),
    ],
)
def test_the_curves_are_orthonormal_and_n_zeros_are_regular(family, parameters, D):
    system = make_system(family, dict(word.split("=") for word in parameters.split()))
    queries = [make_query(None, system, indices=D, n=n) for n in DEGREES]
    measure = Measure(system, system.parameters, queries[0].indices)
    left, right = draw("", measure, [*map(Truth, queries)]).axes
    curves = left.get_legend_handles_labels()[0]
    x, rows = curves[0].get_xdata(), numpy.array([curve.get_ydata() for curve in curves])
    assert rows @ rows.T * (x[1] - x[0]) == pytest.approx(numpy.eye(2), abs=1e-3)
    for marker, counts in (("o", [*DEGREES]), ("x", [queries[0].degree] * 2)):
        marked = [line for line in right.lines if line.get_marker() == marker]
        assert [len(line.get_xdata()) for line in marked] == counts


@pytest.mark.parametrize(
    ("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_the_format_follows_the_name(miopspec, tmp_path, name, start):
    assert miopspec(*f"{LAGUERRE} n=0,2..3 -o".split(), str(tmp_path / name)).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (f"{LAGUERRE} -o a.jpg", "must end in"),
        (f"{LAGUERRE} n=3..1", "backwards"),
        (f"{LAGUERRE} n=0..99", "limit of 30"),
        (f"{LAGUERRE} n=1000", "between 0 and 200"),
        (f"{LAGUERRE} eta=1", "does not take it"),
        ("plot laguerre g=1.7 indices=2II", "not admissible"),
        ("plot laguerre g=1e300 n=0", "reach past the limit"),
    ],
)
def test_bad_input_gets_one_sentence_and_no_file(miopspec, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    status, _, err = miopspec(words)
    assert (status, cause in err, [*tmp_path.iterdir()]) == (2, True, [])


def test_without_matplotlib_it_says_how_to_install_it(miopspec, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = miopspec(LAGUERRE)
    assert (status, "pip install matplotlib" in err) == (2, True)


@pytest.mark.parametrize(
    ("name", "parameters", "labels"),
    [
        ("racah", {"a": -5, "b": 12, "c": "1/2", "d": 1}, ["birth rate", "death rate"]),
        ("wilson", {"a1": 4, "a2": 5, "a3": 1, "a4": 2}, ["Re potential", "Im potential"]),
        ("laguerre", {"alpha": 3}, ["potential"]),
    ],
)
def test_the_potential_stands_beside_the_eigenfunctions(name, parameters, labels):
    system, family = make_system(name, parameters), Family(name, **parameters)
    query = make_query(None, system, indices="1I", n=0)
    _, middle, _ = draw(
        "", Measure(system, system.parameters, query.indices), [Truth(query)], True
    ).axes
    (first, *_), found = middle.get_legend_handles_labels()
    function = family.birth_rate if name == "racah" else family.potential
    assert found == labels
    assert [*first.get_ydata()] == [*function("1I", x=first.get_xdata()).real]


@pytest.mark.slow
def test_it_ignores_a_backend_and_a_tex_setting(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nbackend: module://absent\n")
    environment = os.environ | {"MPLBACKEND": "inline_of_a_notebook", "PATH": ""}
    command = [sys.executable, "-m", "miopspec", *f"{LAGUERRE} n=1 --potential".split()]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "laguerre.png").read_bytes().startswith(b"\x89PNG")
