"""The measures, `maximum` and `minimum`: of expressions, or of each entry of arrays."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, overload

from verify.values.entries import ArrayLike
from verify.values.expression import Expression, Side, broadcast, made

if TYPE_CHECKING:
    from verify.values.array import Array


@dataclass(frozen=True, slots=True)
class _Measure:
    name: str

    @overload
    def __call__(self, value: Side) -> Expression: ...
    @overload
    def __call__(self, value: ArrayLike) -> "Array": ...
    def __call__(self, value: Any) -> Any:
        return broadcast(partial(made, lambda form: form.measured(self.name)), value)


Ind, lo, hi, mid, rad, width = map(_Measure, ("Ind", "lo", "hi", "mid", "rad", "width"))


def maximum(*values: "Side | ArrayLike") -> Any:
    """The greatest of two or more real values; of arrays, entry by entry."""
    return _extreme("max", values)


def minimum(*values: "Side | ArrayLike") -> Any:
    """The least of two or more real values; of arrays, entry by entry."""
    return _extreme("min", values)


def _extreme(function: str, values: tuple[Any, ...]) -> Any:
    if len(values) < 2:
        raise TypeError(
            f"{function}imum takes two or more values: for those in a list write {function}imum(*values), "
            f"and for those in an array x.{function}()"
        )
    return broadcast(partial(Expression._call, function), *values)
