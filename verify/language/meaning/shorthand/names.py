"""A name to what it stands for: an index's value, data, an entry of an array, or one of a family of variables."""

from collections.abc import Callable, Sequence

from verify.base import limits
from verify.base.errors import InputError, Span
from verify.base.exact import integer_text
from verify.language.meaning.evaluator import Evaluator
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.arrays import Array, Value
from verify.language.meaning.shorthand.scope import Scope
from verify.language.meaning.shorthand.subscripts import Index, Indexed
from verify.language.statements.syntax import Node

Speller = Callable[[str, Sequence[str]], str]


class Names:
    def __init__(self, evaluator: Evaluator, spell: Speller) -> None:
        self._evaluator, self._spell = evaluator, spell
        self._spelled: dict[Indexed, str] = {}
        self.parts: dict[str, Indexed] = {}
        """The stem and indices of each name that was made here."""

    def meaning(self, node: Node, scope: Scope) -> Value | None:
        """None if the name is just itself."""
        return self._meaning(node.value, node.spelling, node.span, scope)

    def _meaning(self, name: str, spelling: str, span: Span, scope: Scope) -> Value | None:
        if scope.has(name):
            value = scope[name]
            return number(value, span) if isinstance(value, int) else value
        if not spelling or (indexed := self.indexed(spelling, span, scope)) is None:
            return None
        if isinstance(array := scope[indexed.stem], Array):
            return _entry(array, indexed)
        name = self.name(indexed)
        return self._meaning(name, "", span, scope) or Node("name", (), name, span)

    def own_name(self, node: Node, scope: Scope) -> str:
        """For what is being named, such as a row or a `let`: its indices get their values, and nothing is looked up."""
        name = node.value if isinstance(node.value, str) else node.value[0]
        indexed = self.indexed(node.spelling, node.span, scope) if node.spelling else None
        return self.name(indexed) if indexed and any(isinstance(each, int) for each in indexed.indices) else name

    def indexed(self, spelling: str, span: Span, scope: Scope) -> Indexed | None:
        """None if its subscript is only part of a name."""

        def lookup(name: str) -> int | None:
            value = scope[name]
            if value is None and "_" in name:
                value = self._meaning(name, name, span, scope)
            return value if value is None or isinstance(value, int) else self._whole(value)

        found = None
        for stem, pieces in subscripts.readings(spelling):
            known = [value for piece in pieces if type(value := scope.bound.get(piece)) is int]
            if len(known) == len(pieces):  # the usual case, and the same as below
                return Indexed(stem, tuple(known))
            indices = tuple(index for piece in pieces for index in subscripts.values(piece, lookup))
            is_word = [isinstance(index, str) and not index.isdigit() for index in indices]
            if isinstance(scope[stem], Array) and all(
                len(str(i)) < 3 for i, w in zip(indices, is_word, strict=True) if w
            ):
                return Indexed(stem, indices)
            if any(isinstance(index, int) for index in indices) and (found is None or not is_word[0]):
                found = Indexed(stem, indices)
                if not is_word[0]:
                    break
        return found

    def _whole(self, value: Value) -> int | None:
        if isinstance(value, Array):
            return None
        constant = self._evaluator.form(value).constant if value.op != "name" else None
        return int(constant.lo) if constant and constant.is_crisp and constant.lo.denominator == 1 else None

    def name(self, indexed: Indexed) -> str:
        if indexed not in self._spelled:
            texts = [integer_text(index) if isinstance(index, int) else index for index in indexed.indices]
            if any(text[0] == "-" for text in texts):
                raise InputError(f"{indexed.stem} has the negative index {', '.join(texts)}", help="narrow the range")
            name = self._spelled[indexed] = self._spell(indexed.stem, texts)
            limits.require(len(name), limits.NAME, "the length of a name")
            self.parts[name] = Indexed(indexed.stem, tuple(int(text) if text.isdigit() else text for text in texts))
        return self._spelled[indexed]


def number(value: int, span: Span) -> Node:
    size = Node("number", (), integer_text(abs(value)), span)
    return size if value >= 0 else Node("minus", (size,), None, span)


def _entry(array: Array, indexed: Indexed) -> Value:
    stem, indices = indexed.stem, _numbers(array, indexed.indices)
    shape = (len(array.entries),) if len(indices) == 1 and array.is_vector else array.shape
    if len(indices) > len(shape):
        help = f"write it like {stem}_{{i,j}}" if shape[1:] else f"write it like {stem}_j"
        raise InputError(f"{stem} is {array}, but has {len(indices)} indices here", help=help)
    if not all(1 <= index <= length for index, length in zip(indices, shape, strict=False)):
        shown = ", ".join(map(integer_text, indices))
        message = f"the index {f'({shown})' if indices[1:] else shown} is out of range: {stem} is {array}"
        raise InputError(message, help="indices start at 1" + ", and the row comes first" * len(shape[1:]))
    if len(indices) < len(shape):
        return array.row(indices[0] - 1)
    return array.entries[(indices[0] - 1) * shape[1] + indices[1] - 1 if shape[1:] else indices[0] - 1]


def _numbers(array: Array, indices: Sequence[Index]) -> list[int]:
    for index in indices:
        if isinstance(index, str) and not index.isdigit():
            raise subscripts.no_value(index)
    first = indices[0]
    if len(indices) == 1 and isinstance(first, str) and len(first) == 2 and len(array.shape) == 2:
        is_one_index = 10 <= int(first) <= (len(array.entries) if array.is_vector else array.shape[0])
        is_pair = all(1 <= int(digit) <= length for digit, length in zip(first, array.shape, strict=True))
        if is_one_index and is_pair and not array.is_vector:
            help = f"write {{{first[0]},{first[1]}}} for the entry; for the row, `let k = {first}` and use k"
            raise InputError(f"is {first} one index, or two?", help=help)
        if not is_one_index:
            return [int(digit) for digit in first]
    return [int(index) for index in indices]
