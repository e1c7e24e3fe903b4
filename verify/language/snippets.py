"""Pieces of the language that are given on their own, on the command line or from Python."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from verify.errors import InputError
from verify.exact import Numbers
from verify.files import source_of
from verify.interval import Interval
from verify.language.document import Definition
from verify.language.linear import Evaluator
from verify.language.parser import parse_formula
from verify.language.reader import read
from verify.language.resolver import Context, resolve
from verify.language.syntax import Node
from verify.ranking import Ranking


def statement(text: str, ranking: Ranking | None, definitions: Mapping[str, Definition]) -> Node:
    return resolve(parse_formula(source_of(text, "<statement>")), Context(definitions=definitions, ranking=ranking))


def definitions(texts: Iterable[str]) -> Mapping[str, Definition]:
    """Each text is like `lr(x, y) = ...`, with or without `define` before it."""
    lines = [text if text.lower().split()[:1] == ["define"] else f"define {text}" for text in texts]
    return read(source_of("\n".join(lines), "<definitions>")).definitions


def number(text: str, name: str) -> Fraction:
    return Evaluator(Numbers()).real(parse_formula(source_of(text, name)))


def weights(text: str, name: str) -> tuple[Fraction, ...]:
    return Evaluator(Numbers()).series(parse_formula(source_of(text, name), "weights").args[0])


def named_interval(text: str) -> tuple[str, Interval]:
    """`[1, 2]`, or `a = [1, 2]`."""
    node = parse_formula(source_of(text, "<interval>"))
    is_named = node.op == "compare" and node.value == ("=",) and node.args[0].op == "name"
    x = Evaluator(Numbers()).interval(node.args[1] if is_named else node)
    if not is_named and node.op == "sum":
        raise InputError("this is not an interval", node.span, "write it like [1, 2], in quotes")
    return node.args[0].value if is_named else str(x), x
