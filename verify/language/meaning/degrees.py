"""The degrees of a resolved formula, which the prover needs to be low."""

from verify.base import limits
from verify.base.errors import InputError
from verify.language.meaning.given_numbers import is_rounded
from verify.language.statements.syntax import Node


def degree_in(node: Node, index: str) -> int:
    """A bound on the degree of a term as a polynomial in the index; it must be one."""
    degrees = [degree_in(arg, index) for arg in node.args]
    if not any(degrees):
        return int(node.op == "variable" and node.value.name == index)
    if node.op in ("sum", "minus") or (node.op == "over" and not degrees[1]):
        result = max(degrees)
    elif node.op in ("times", "power"):
        result = sum(degrees) * (node.value or 1)
    else:
        raise InputError("a sum up to a natural number must be a polynomial in its index", node.span)
    limits.require(result, 20, "the degree of a sum's term", node.span)
    return result


def highest_power(node: Node) -> int:
    """The greatest product of nested exponents. A power of plain numbers is itself just a number."""
    inner = max(map(highest_power, node.args), default=1)
    return inner * int(node.value) if node.op == "power" and any(map(_is_unknown, node.walk())) else inner


def _is_unknown(node: Node) -> bool:
    return node.op in ("variable", "alpha", "quantity", "call", "weighted") or is_rounded(node)
