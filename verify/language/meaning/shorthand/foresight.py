"""How much formulas will come to, worked out without writing them out, so that a refusal is quick."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress

from verify.base.errors import InputError
from verify.language.meaning.shorthand.arrays import Array
from verify.language.meaning.shorthand.dotted_sums import has_dots
from verify.language.meaning.shorthand.families import Family, family_of, free_names, is_family
from verify.language.meaning.shorthand.ranges import Ranges
from verify.language.meaning.shorthand.scope import Bound, Scope
from verify.language.meaning.shorthand.size import Size
from verify.language.statements.syntax import Node

LENGTHS = ("rows", "columns", "length")
_SMALL = 20  # nodes of a formula that is worth working out beforehand


class Foresight:
    def __init__(self, ranges: Ranges, undotted: Callable[[Node, Scope], Node], size: Size) -> None:
        self._ranges, self._undotted, self._size = ranges, undotted, size
        self.vectors: Mapping[str, int] = {}  # the lengths of those of variables, once they are known

    def check(self, formulas: Iterable[tuple[Node | Family, Scope]]) -> None:
        """Refuse at once what is sure to come to too much."""
        size = 0
        for formula, scope in formulas:
            if isinstance(formula, Family):
                size += self._least_of(formula, 0, scope)
                self._size.foresee(size, formula.bodies[0].span)
            else:
                size += self._least(formula, scope)
                self._size.foresee(size, formula.span)

    def _least_in_turn(self, statements: Sequence[Node], scope: Scope) -> int:
        """A `let` among the statements of a `for each` may set the length of what follows."""
        size = 0
        for node in statements:
            size += self._least(node, scope)
            for binding in node.args if node.op == "let" else ():
                value = None
                with suppress(InputError):
                    value = self._ranges.integer(binding.args[0], scope) if binding.size < _SMALL else None
                scope = scope.giving({binding.value: value})
        return size

    def _least(self, node: Node, scope: Scope) -> int:
        if is_family(node):
            return self._least_of(family_of(node), 0, scope)
        if has_dots(node):
            with suppress(InputError):  # it will be met again, in its turn
                node = self._undotted(node, scope)
        if node.op == "call" and node.value.lower() in LENGTHS:
            return 0
        if node.op == "name" and not node.spelling and isinstance(array := scope[node.value], Array):
            return len(array.entries)
        if node.op == "name" and not scope.has(node.value):
            return self.vectors.get(node.value, 0)
        return sum(self._least(arg, scope) for arg in node.args)

    def _least_of(self, family: Family, depth: int, scope: Scope) -> int:
        """Only an index that changes the length of what is inside it is run through."""
        if depth == len(family.indices):
            inside = self._least_in_turn(family.bodies, scope)
            return family.cost + (inside if inside and self._is_surely_kept(family, scope) else 0)
        index, values = family.indices[depth], None
        with suppress(InputError):  # it will be met again, in its turn
            values = self._lengthy(index, family, scope)
        if not values:
            return 0
        count = values.stop - values.start if isinstance(values, range) else len(values)
        self._size.foresee(count, index.span)
        if index.value not in _shaping_names(family, depth):
            return count * self._least_of(family, depth + 1, scope.giving({index.value: values[0]}))
        self._size.foresee(count * family.cost * (depth + 1 == len(family.indices)), index.span)
        size = 0
        for value in values:
            size += 1 + self._least_of(family, depth + 1, scope.giving({index.value: value}))
            self._size.foresee(size, index.span)
        return size

    def _is_surely_kept(self, family: Family, scope: Scope) -> bool:
        with suppress(InputError):
            return family.condition is None or self._ranges.holds(family.condition, scope)
        return False

    def _lengthy(self, index: Node, family: Family, scope: Scope) -> Sequence[Bound]:
        """As `values`, however many they are."""
        if index.op == "counted":
            return range(self._ranges.integer(index.args[0], scope), self._ranges.integer(index.args[-1], scope) + 1)
        return self._ranges.values(index, family, scope)


def _shaping_names(family: Family, depth: int) -> set[str]:
    """The names on which it depends how much stands inside the index at this depth."""
    inner = [family_of(each) for body in family.bodies for each in body.walk() if is_family(each)]
    shapes = [*family.indices[depth + 1 :], *(index for each in inner for index in each.indices)]
    shapes += [each.condition for each in (family, *inner) if each.condition and inner]
    shapes += [each for body in family.bodies for each in body.walk() if has_dots(each)]
    names = {name for node in shapes for name in free_names(node)}
    for binding in reversed([each for body in family.bodies for each in body.walk() if each.op == "binding"]):
        names |= free_names(binding) if binding.value in names else set()
    return names
