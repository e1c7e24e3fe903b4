"""Arrays of intervals from two arrays of numbers."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from verify.base.errors import InputError
from verify.values.array import Operand, wrapped
from verify.values.array_input import applied, converted, entries
from verify.values.entries import Entry, require_float_rule
from verify.values.interval import Interval


def infsup(lower: Operand, upper: Operand, *, floats: str | None = None) -> Any:
    """The intervals with these lower and upper ends."""
    return _intervals(Interval, {"lower": lower, "upper": upper}, floats)


def midrad(centre: Operand, radius: Operand, *, floats: str | None = None) -> Any:
    """The intervals with these centres and radii. One radius may go for all."""

    def interval(middle: Fraction, reach: Fraction) -> Interval:
        if reach < 0:
            raise InputError("a radius cannot be negative", help="give the centres first, then the radii")
        return Interval(middle - reach, middle + reach)

    return _intervals(interval, {"centre": centre, "radius": radius}, floats)


def _intervals(join: Callable[[Fraction, Fraction], Interval], halves: dict[str, Operand], floats: str | None) -> Any:
    require_float_rule(floats)
    first, second = (converted(entries(half, floats, name), _real, name) for name, half in halves.items())
    if first.ndim and second.ndim and first.shape != second.shape:
        message = f"the shapes {first.shape} and {second.shape} differ"
        raise InputError(message, help="give two arrays of one shape, or an array and a number")
    pairs = applied(lambda *pair: pair, first, second)
    return wrapped(converted(pairs, lambda pair: join(*pair), "entry"))


def _real(entry: Entry) -> Fraction:
    if isinstance(entry, Interval) and entry.is_crisp:
        return entry.lo
    raise InputError(f"a number should stand here, not {entry}")
