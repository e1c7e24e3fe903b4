"""`c_1 x_1 + c_2 x_2 + ... + c_n x_n`: the terms between two that differ only in their subscripts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from verify.base.errors import InputError
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.names import Names
from verify.language.meaning.shorthand.scope import Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.statements.syntax import Node

STEP = "ι"  # the index of the sum that the dots stand for
_PAIR = re.compile(r"\D+([1-9])([1-9])")
_HELP = "write it like x_1 + x_2 + ... + x_n, or sum(x_j for j = 1..n)"


class _Unlike(Exception):
    """Two terms differ in more than their subscripts."""


def has_dots(node: Node) -> bool:
    return node.op == "sum" and any(arg.op == "dots" for arg in node.args)


def without_dots(terms: Sequence[Node], names: Names, scope: Scope) -> Iterator[Node]:
    """The dots and the term after them become a `sum`."""
    start = 0
    for k, term in enumerate(terms):
        if term.op == "dots":
            yield _between(terms[start:k], terms[k + 1 : k + 2], term, names, scope)
            start = k + 1
        elif not k or terms[k - 1].op != "dots":
            yield term


def _between(before: Sequence[Node], after: Sequence[Node], dots: Node, names: Names, scope: Scope) -> Node:
    steps: set[int] = set()
    try:
        body = _general(before[-1], after[0], steps, names, scope) if after else dots
    except _Unlike:
        steps.add(-1)
    if len(steps) > 1 or min(steps, default=-1) < 0:
        raise InputError("it is not clear which terms these dots stand for", dots.span, _HELP)
    _require_counting(before, dots, names, scope)
    ends = (Node("number", (), str(end), dots.span) for end in (1, steps.pop()))
    return Node("call", (Node("loop", (body, *ends), STEP, dots.span),), "sum", dots.span)


def _require_counting(before: Sequence[Node], dots: Node, names: Names, scope: Scope) -> None:
    """In `x_1 + y_1 + x_2 + y_2 + ...`, the dots stand for more than the terms like the last."""
    for distance, term in enumerate(reversed(before[:-1]), 1):
        steps: set[int] = set()
        try:
            _general(term, before[-1], steps, names, scope)
        except _Unlike:
            continue
        if distance > 1 and min(steps, default=0) <= 0:
            continue  # it does not lead up to the dots
        if distance > 1:
            raise InputError("it is not clear which terms these dots stand for", dots.span, _HELP)
        if steps - {1}:
            raise InputError("only terms that count up by 1 are understood before dots", dots.span, _HELP)
        return


def _refuse_pairs(first: Node, last: Node) -> None:
    """`x_{11} + ... + x_{31}` more likely has three terms than 21."""
    start, stop = _PAIR.fullmatch(first.value), _PAIR.fullmatch(last.value)
    if start and stop and start[1] != stop[1]:
        help = "write x_{1,1} with its comma, or sum(x_j for j = 11..31)"
        raise InputError(f"is {stop[1]}{stop[2]} one index, or two?", last.span, help)


def _general(first: Node, last: Node, steps: set[int], names: Names, scope: Scope) -> Node:
    """The term that is STEP after the first. How far each subscript goes is added to `steps`."""
    if (first.op, len(first.args)) != (last.op, len(last.args)):
        raise _Unlike
    if first.value == last.value:
        pairs = zip(first.args, last.args, strict=True)
        return replace(first, args=tuple(_general(a, b, steps, names, scope) for a, b in pairs))
    start, stop = (_indexed(node, names, scope) for node in (first, last))
    if first.op != "name" or start.stem != stop.stem or len(start.indices) != len(stop.indices):
        raise _Unlike
    if len(start.indices) == 1:
        _refuse_pairs(first, last)
    pieces = []
    for a, b in zip(start.indices, stop.indices, strict=True):
        if a != b:
            if isinstance(a, str) or isinstance(b, str):
                raise subscripts.no_value(a if isinstance(a, str) else str(b)).at(last.span)
            steps.add(b - a)
        pieces.append(str(a) if a == b else f"{STEP}+{a}")
    return Node("name", (), "…", first.span, f"{start.stem}_{{{','.join(pieces)}}}")


def _indexed(node: Node, names: Names, scope: Scope) -> Indexed:
    found = names.numbers_of(node, scope) if node.op == "name" else None
    if found is None:
        raise _Unlike
    return found
