r"""The range of an index that has none, as in `\forall j` and `\sum_j`: that of what it is a subscript of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from verify.base.errors import InputError
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.arrays import Array
from verify.language.meaning.shorthand.families import Family, family_of, is_family
from verify.language.meaning.shorthand.scope import Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.statements.syntax import Node


class Slot(NamedTuple):
    """One of the subscripts of a stem."""

    stem: str
    position: int
    of: int


def slots(index: str, nodes: Iterable[Node], scope: Scope) -> Iterator[Slot]:
    """Where the index stands on its own."""
    for node in nodes:
        if is_family(node) and index in family_of(node).names:
            continue
        spellings = [name for _, name in node.value if "_" in name] if node.op == "terms" else [node.spelling]
        for spelling in spellings if node.op in ("name", "call", "terms") else ():
            found = subscripts.readings(spelling)
            # Of `unit_cost_j` the stem is unit_cost, and of `x_i_j` it is x.
            likely = [each for each in found if scope.has(each.stem) or len(each.pieces[0]) < 3 or len(found) == 1]
            for stem, pieces in (likely or list(found[-1:]))[:1]:
                yield from (Slot(stem, *place) for place in subscripts.positions(pieces, index, scope.has))
        yield from slots(index, node.args, scope)


class Source(NamedTuple):
    """Something that has an index as a subscript, and the values that it has there."""

    name: str
    values: Sequence[int]


def from_data(index: Node, family: Family, scope: Scope) -> Sequence[int] | None:
    found = []
    for slot in slots(index.value, family.bodies, scope):
        if isinstance(array := scope[slot.stem], Array):
            shape = (len(array.entries),) if slot.of == 1 and array.is_vector else array.shape
            if slot.position < len(shape):
                found.append(Source(f"{slot.stem}, which is {array},", range(1, shape[slot.position] + 1)))
    return agreed(index, found)


def agreed(index: Node, sources: Sequence[Source]) -> Sequence[int] | None:
    """The one range that all the sources give, if there are any."""
    for other in sources[1:]:
        if list(other.values) != list(sources[0].values):
            says = [f"{name} gives {_range_text(values)}" for name, values in (sources[0], other)]
            message = f"it is not clear what {index.value} runs over: {says[0]}, and {says[1]}"
            raise InputError(message, index.span, f"say so, as in `{index.value} = 1..3`")
    return sources[0].values if sources else None


def _range_text(values: Sequence[int]) -> str:
    if list(values) == list(range(values[0], values[-1] + 1)):
        return f"{values[0]}..{values[-1]}"
    return ", ".join(map(str, values[:6])) + ", ..." * (len(values) > 6)


class Extents:
    """The subscripts that the variables of a model have."""

    def __init__(self, names: Iterable[str], made: Mapping[str, Indexed]) -> None:
        self._values: dict[Slot, set[int]] = {}
        for name in names:
            if (indexed := made.get(name) or subscripts.numbered(name)) is None:
                continue
            self._add(indexed)
            if name not in made and indexed.indices[1:] == () and len(digits := str(indexed.indices[0])) > 1:
                self._add(Indexed(indexed.stem, tuple(map(int, digits))))  # x12 may be x_{1,2}

    def _add(self, indexed: Indexed) -> None:
        for position, value in enumerate(indexed.indices):
            if isinstance(value, int):
                self._values.setdefault(Slot(indexed.stem, position, len(indexed.indices)), set()).add(value)

    def of(self, found: Iterable[Slot]) -> list[Source]:
        return [
            Source(f"the variable {slot.stem}", sorted(self._values[slot])) for slot in found if slot in self._values
        ]
