"""The words after the family in `eval` and `plot`. argparse would take -1/3 for an option."""

import argparse
from collections.abc import Collection, Iterable, Mapping

from miopspec.harness.files.formats import COORDINATES, PARAMETERS, TEXTBOOK_PARAMETERS
from miopspec.oracle.reading.special_cases import FAMILY_NAMES, parse_family
from miopspec.oracle.reading.spellings import folded, quoted
from miopspec.reference.errors import InvalidInput

FIELDS = ("op", "n", "index", "indices", "form", *COORDINATES)
SWITCHES = ("json", "latex", "monic", "potential")


def add_words(parser: argparse.ArgumentParser, meaning: str, examples: str) -> None:
    parser.formatter_class, parser.epilog = argparse.RawDescriptionHelpFormatter, examples
    parser.allow_abbrev = False
    parser.add_argument("family", metavar="FAMILY", help=", ".join(FAMILY_NAMES))
    meaning += ". `--NAME VALUE` works too"
    parser.add_argument("words", nargs=argparse.REMAINDER, metavar="NAME=VALUE", help=meaning)
    parser.set_defaults(print_help=parser.print_help)


def asks_for_help(arguments: argparse.Namespace) -> bool:
    if asks := bool({"-h", "--help"} & set(arguments.words)):
        arguments.print_help()
    return asks


def gathered(
    arguments: argparse.Namespace, options: Collection[str], ops: Collection[str] = ()
) -> dict[str, str]:
    """Each word by its name, with the `options` that came before the family. An op may be bare."""
    parse_family(arguments.family)  # with an unknown family, no other fault is worth telling
    before = {name: getattr(arguments, name) for name in options}
    fields = {name: str(value) for name, value in before.items() if value not in (None, False)}
    for name, text in _pairs(arguments.words, options, ops):
        if name in fields:
            raise InvalidInput(f"{name} is given twice")
        fields[name] = text
    return fields


def parameters_among(fields: Mapping[str, str], options: Collection[str]) -> dict[str, str]:
    return {name: text for name, text in fields.items() if name not in (*FIELDS, *options)}


def _pairs(
    words: Iterable[str], options: Collection[str], ops: Collection[str]
) -> Iterable[tuple[str, str]]:
    rest = iter(words)
    for word in rest:
        typed, equals, text = word.partition("=")
        name = "indices" if typed.lstrip("-") == "D" else folded(typed)  # the paper's D is not d
        name = "output" if typed == "-o" else name
        if typed.lstrip("-") == "N":
            raise InvalidInput("N is not a field: the degree is n, and N follows from a")
        if name in SWITCHES and name in options:
            if equals:
                raise InvalidInput(f"--{name} takes no value")
            yield name, ""
        elif not equals and name in map(folded, ops) and not word.startswith("-"):
            yield "op", word
        elif not name.isascii() or not name.isalnum() or not (equals or word.startswith("-")):
            raise InvalidInput(f"{quoted(word)} is not of the form NAME=VALUE, such as c=1/2")
        elif name not in (*FIELDS, *PARAMETERS, *TEXTBOOK_PARAMETERS, *options) and not equals:
            raise InvalidInput(f"{quoted(word)} is not an option; see --help")
        else:
            yield name[:40], text if equals else next(rest, "")
