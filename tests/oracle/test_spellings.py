"""The parsers, on seeded random input."""

from decimal import Decimal
from fractions import Fraction
from functools import partial

import pytest
from flint import fmpq, fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.numerals import write_decimal, write_number
from miopspec.oracle.reading.spellings import one_word, parse_indices, parse_number, parse_whole
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.system import Index

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
rationals = st.fractions().map(exact_number)


def refusal(read, text):
    try:
        read("field", text)
    except InvalidInput as error:
        return str(error)
    return None


@seeded
@given(rationals, rationals)
def test_what_is_written_is_read_back(real, imaginary):
    number = real + imaginary * I
    assert parse_number("x", one_word(write_number(number))) == number


@seeded
@given(
    st.from_regex(r"[-+]?([0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,9})", fullmatch=True),
    st.sampled_from(["e", "E", "d", "D", "*^", "*10^"]),
    st.integers(-400, 400),
)
def test_a_decimal_is_that_exact_decimal(mantissa, mark, exponent):
    expected = exact_number(Fraction(Decimal(f"{mantissa}e{exponent}")))
    assert parse_number("x", f"{mantissa}{mark}{exponent}") == expected


@seeded
@given(rationals.filter(bool), st.integers(1, 40))
def test_decimals_are_within_half_a_unit_of_their_last_digit(number, digits):
    written = Decimal(write_decimal(number, digits)).as_tuple()
    error = abs(parse_number("x", write_decimal(number, digits)) - number)
    assert len(written.digits) == digits
    assert error <= fmpq(10) ** written.exponent * fmpq(505, 1000)


@seeded
@given(st.text("0123456789.+-/*^eEDijI() ,`−\n\x1b", max_size=10) | st.text(max_size=10))
def test_any_text_is_read_or_refused_in_one_printable_line(text):
    readers = (parse_number, parse_whole, partial(parse_indices, types=["I"]))
    for message in filter(None, (refusal(read, text) for read in readers)):
        assert message.startswith("field: ")
        assert message.isprintable()


@seeded
@given(
    st.lists(st.builds(Index, st.integers(0, 500), st.sampled_from(["I", "II"]))),
    st.sampled_from([",", " ", ", ", ";"]),
    st.sampled_from(["{}", "{{{}}}", "[{}]"]),
    st.sampled_from([str, str.lower]),
)
def test_indices_are_read_in_order(D, separator, brackets, case):
    text = case(brackets.format(separator.join(map(str, D))))
    assert parse_indices("indices", text, ["I", "II"]) == D


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("−5", -5),
        (" 1 / 3 ", fmpq(1, 3)),
        ("1.5`20*^-1", fmpq(3, 20)),
        ("０．５", fmpq(1, 2)),
        ("i", I),
        ("-i", -I),
        ("(2+3j)", 2 + 3 * I),
        ("2 - 3*I", 2 - 3 * I),
        ("2 + 3 I", 2 + 3 * I),
        ("3/5+4i/5", (3 + 4 * I) / 5),
        ("1e-3-1e+3i", fmpq(1, 1000) - 1000 * I),
    ],
)
def test_spellings(text, number):
    assert parse_number("x", text) == number


@pytest.mark.parametrize("text", ["", "1 000", "(5)", "1,5", "10²", "1+2", "2i+3", "nan", "1/0"])
def test_what_is_not_clearly_one_number_is_refused(text):
    with pytest.raises(InvalidInput):
        parse_number("x", text)


def test_long_numbers_pass_in_and_out():
    text = f"{fmpz(7) ** 9000}/{fmpz(3) ** 12000}"
    assert write_number(parse_number("x", text)) == text
