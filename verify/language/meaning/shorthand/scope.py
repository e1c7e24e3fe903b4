"""What the names stand for at one place: the data of the `let`s above it, and the indices around it."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from verify.base.errors import InputError, Span, brief
from verify.language.meaning.shorthand.arrays import Array, Value
from verify.language.printer import formula_text

_UNTYPED = ("`index`", "ι")  # the indices of `let J = 1..n` and of dots in a sum


class Let(NamedTuple):
    time: int
    value: Value
    span: Span


class Data:
    """Every `let` of a file. A model is written out once it is whole, and each row then needs those of its own line."""

    def __init__(self) -> None:
        self.lets: dict[str, list[Let]] = {}
        self.time = 0
        self.used: set[int] = set()  # where those start that were looked up

    def give(self, name: str, value: Value, span: Span) -> None:
        self.time += 1
        self.lets.setdefault(name, []).append(Let(self.time, value, span))

    def at(self, name: str, time: int) -> Value | None:
        lets = self.lets.get(name)
        if not lets or lets[0].time > time:
            return None
        count = len(lets) if lets[-1].time <= time else bisect_right(lets, time, key=lambda let: let.time)
        self.used.add(lets[count - 1].span.start)
        return lets[count - 1].value


Bound = int | Value | None  # None: a quantifier or a define has the name, which so hides any data


@dataclass(frozen=True, slots=True)
class Scope:
    data: Data
    time: int
    bound: Mapping[str, Bound]
    turns: tuple[str, ...] = ()  # of each `for each` that is inside the model; they tell its named rows apart

    def __getitem__(self, name: str) -> Bound:
        return self.bound[name] if name in self.bound else self.data.at(name, self.time)

    def has(self, name: str) -> bool:
        return name in self.bound or self.data.at(name, self.time) is not None

    def giving(self, values: Mapping[str, Bound]) -> "Scope":
        return Scope(self.data, self.time, {**self.bound, **values}, self.turns)

    @property
    def case(self) -> str:
        """The values of the indices, as in `i = 2, j = 3`."""
        shown = ((name, value) for name, value in self.bound.items() if value is not None and name not in _UNTYPED)
        return ", ".join(f"{name} = {brief(value_text(value))}" for name, value in shown)


def value_text(value: int | Value) -> str:
    if isinstance(value, Array):
        return f"({', '.join(map(value_text, value.entries))})"
    if isinstance(value, int):
        return str(value)
    return formula_text(value.args[0] if value.op == "datum" else value)


class CaseError(InputError):
    """An error whose message says at which values of the indices it was met."""

    def at(self, place: Span | str | None) -> "CaseError":
        return CaseError(self.message, self.place or place, self.help)


def in_case(error: InputError, case: str) -> InputError:
    if isinstance(error, CaseError) or not case:
        return error
    return CaseError(f"at {case}: {error.message}", error.place, error.help)
