"""`vector( )` and `matrix( )`, from their entries or from a formula for those."""

from collections.abc import Sequence
from typing import Protocol

from verify.base.errors import InputError
from verify.language.meaning.shorthand.arrays import Array, vector
from verify.language.meaning.shorthand.families import family_of, is_family
from verify.language.meaning.shorthand.ranges import Ranges
from verify.language.meaning.shorthand.scope import Scope
from verify.language.statements.syntax import Node


class Writer(Protocol):
    ranges: Ranges

    def one(self, node: Node, scope: Scope) -> Node: ...


def array_of(writer: Writer, node: Node, lines: Sequence[Node], scope: Scope) -> Array:
    function = node.value.lower()
    if function not in ("vector", "matrix") or (function == "vector" and lines[1:] and lines[0].args[1:]):
        raise InputError("only a matrix has both commas and semicolons", help="write matrix(1, 2; 3, 4)")
    if is_family(lines[0].args[0]):
        return _tabulated(writer, function, lines[0].args[0], scope)
    rows = [[writer.one(arg, scope) for arg in line.args] for line in lines]
    for k, (row, line) in enumerate(zip(rows, lines, strict=True), 1):
        if len(row) != len(rows[0]):
            message = f"row {k} has {len(row)} {'entry' if len(row) == 1 else 'entries'}, and row 1 has {len(rows[0])}"
            raise InputError(message, line.span, "give each row as many; write decimals with a point")
    entries = [entry for row in rows for entry in row]
    return vector(entries) if function == "vector" else Array((len(rows), len(rows[0])), entries)


def _tabulated(writer: Writer, function: str, node: Node, scope: Scope) -> Array:
    family = family_of(node)
    cases = list(writer.ranges.cases(family, scope))
    entries = [writer.one(family.bodies[0], case) for case in cases]
    if not entries:
        raise InputError(f"this {function} has no entries", help="widen the range")
    if function == "vector":
        return vector(entries)
    first = family.names[0]
    starts = [k for k, case in enumerate(cases) if not k or case[first] != cases[k - 1][first]]
    width = len(entries) // len(starts)
    if len(family.indices) != 2 or starts != list(range(0, len(entries), width)) or len(entries) % width:
        raise InputError("these are not the rows and columns of a matrix", help="write `for i = 1..m, j = 1..n`")
    return Array((len(starts), width), entries)
