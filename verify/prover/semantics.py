"""What a statement means, written once for exact evaluation and for Z3.

A value is a pair of ends. A real number is a pair whose ends are one object.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

from verify.language.statements.syntax import Binder, Node
from verify.values.form import MEASURES
from verify.values.rounding import Printed, Range

Pair = tuple[Any, Any]


def binders(formula: Node) -> list[Binder]:
    return [binder for node in formula.walk() if node.op in ("forall", "exists") for binder in node.value]


def outer(formula: Node, quantifier: str) -> Iterator[Binder]:
    """The binders that could be moved to the front of the formula as `quantifier`.

    Values for the outer `forall`s that make the rest false refute the formula; dually for `exists`.
    """
    opposite = "exists" if quantifier == "forall" else "forall"
    if formula.op == quantifier:
        yield from formula.value
    if formula.op in (quantifier, "and", "or", "not", "implies"):
        for k, arg in enumerate(formula.args):
            flips = formula.op == "not" or (formula.op == "implies" and k == 0)
            yield from outer(arg, opposite if flips else quantifier)


def is_existential(formula: Node) -> bool:
    """Whether it has quantifiers, and they could all move to the front as `exists`."""
    return 0 < len(binders(formula)) == len(list(outer(formula, "exists")))


def uses_alpha(formula: Node) -> bool:
    """Whether it names alpha, or ranks an interval."""

    def ranked(node: Node) -> Sequence[Node]:
        if node.op == "compare":
            links = zip(node.value, pairwise(node.args), strict=True)
            return [side for relation, sides in links if relation not in ("is", "in") for side in sides]
        is_index = (node.op == "call" and node.value == "Ind") or (
            node.op == "rounds" and isinstance(node.value, Printed)
        )
        return node.args if is_index else ()

    return any(node.op == "alpha" or any(map(_is_interval, ranked(node))) for node in formula.walk())


def _is_interval(node: Node) -> bool:
    if node.op in ("sum", "minus", "times", "over", "datum"):
        return any(map(_is_interval, node.args))
    return node.op in ("interval", "midrad") or (node.op == "variable" and node.value.sort == "interval")


def hypotheses(formula: Node, above: tuple[Node, ...] = ()) -> Iterator[tuple[Node, ...]]:
    """For each conclusion of the formula, the hypotheses that it stands under."""
    # `H -> false` has no conclusion: it says on purpose that H cannot hold.
    if formula.op == "implies" and formula.args[1].value != (False, "false", ""):
        yield from hypotheses(formula.args[1], (*above, formula.args[0]))
    elif formula.op in ("forall", "and"):
        for arg in formula.args:
            yield from hypotheses(arg, above)
    else:
        yield above


class Semantics(ABC):
    """The quantifiers of the binders in `given` are dropped: their values stand for them."""

    def __init__(self, values: Mapping[str, Pair], given: Collection[Binder]) -> None:
        self.values = dict(values)
        self._given = given

    @abstractmethod
    def alpha(self) -> Any: ...
    @abstractmethod
    def number(self, value: Fraction) -> Any: ...
    @abstractmethod
    def choose(self, condition: Any, yes: Any, no: Any) -> Any: ...
    @abstractmethod
    def reciprocal(self, x: Any) -> Any: ...
    @abstractmethod
    def root(self, x: Any, node: Node) -> Any: ...
    @abstractmethod
    def every(self, truths: Sequence[Any]) -> Any: ...
    @abstractmethod
    def negation(self, truth: Any) -> Any: ...
    @abstractmethod
    def quantified(self, node: Node, body: Any) -> Any: ...
    @abstractmethod
    def series(self, node: Node, guard: Any) -> Any: ...

    @abstractmethod
    def require(self, condition: Any, guard: Any, node: Node) -> None:
        """The node is undefined where the guard holds and the condition does not."""

    def some(self, truths: Sequence[Any]) -> Any:
        return self.negation(self.every([self.negation(truth) for truth in truths]))

    def truth(self, node: Node, guard: Any = True) -> Any:
        """`and`, `or` and `->` read from left to right: what comes first guards what follows."""
        match node.op:
            case "and" | "or" | "implies":
                parts = []
                for k, arg in enumerate(node.args):
                    truth = self.truth(arg, guard)
                    is_kept = node.op == "and" or (node.op == "implies" and k == 0)
                    parts.append(truth if is_kept else self.negation(truth))
                    guard = self.every([guard, parts[-1]])
                return self.every(parts) if node.op == "and" else self.negation(self.every(parts))
            case "not":
                return self.negation(self.truth(node.args[0], guard))
            case "iff":
                a, b = (self.truth(arg, guard) for arg in node.args)
                return self.every([self.some([self.negation(a), b]), self.some([a, self.negation(b)])])
            case "forall" | "exists":
                body = self.truth(node.args[0], guard)
                return body if node.value[0] in self._given else self.quantified(node, body)
            case "compare":
                sides = pairwise([self.value(arg, guard) for arg in node.args])
                return self.every([self.compare(x, sign, y) for sign, (x, y) in zip(node.value, sides, strict=True)])
            case "rounds":
                x = self.value(node.args[0], guard)
                if isinstance(node.value, Printed):
                    return self._within(self.index(x), node.value.range)
                return self.every(
                    [self._within(end, printed.range) for end, printed in zip(x, node.value, strict=True)]
                )
        return self.every([node.value[0]])

    def compare(self, x: Pair, relation: str, y: Pair) -> Any:
        if relation == "is":
            return self.every([x[0] == y[0], x[1] == y[1]])
        if relation == "in":
            return self.every([y[0] <= x[0], x[1] <= y[1]])
        a, b = (self.index(y), self.index(x)) if ">" in relation else (self.index(x), self.index(y))
        if relation in ("=", "!="):
            return a == b if relation == "=" else self.negation(a == b)
        return a <= b if "=" in relation else a < b

    def _within(self, x: Any, allowed: Range) -> Any:
        lo, hi = self.number(allowed.lo), self.number(allowed.hi)
        return self.every([lo < x if allowed.lo_open else lo <= x, x < hi if allowed.hi_open else x <= hi])

    def index(self, x: Pair) -> Any:
        return x[0] if x[0] is x[1] else x[0] + self.alpha() * (x[1] - x[0])

    def value(self, node: Node, guard: Any) -> Pair:
        if node.op == "variable":
            return self.values[node.value.name]
        if node.op == "series":
            return _real(self.series(node, guard))
        args = [self.value(arg, guard) for arg in node.args]
        match node.op:
            case "constant":
                return _real(self.number(node.value[0]))
            case "datum":
                return args[0]
            case "call" if node.value == "sqrt":
                self.require(args[0][0] >= 0, guard, node)
                return _real(self.root(args[0][0], node))
            case "alpha":
                return _real(self.alpha())
            case "sum":
                return reduce(self._add, args)
            case "minus":
                return _real(-args[0][0]) if _is_real(args[0]) else (-args[0][1], -args[0][0])
            case "times":
                return self.product(*args)
            case "power":
                return reduce(self.product, args * int(node.value))
            case "over":
                lo, hi = args[1]
                self.require(self.some([lo > 0, hi < 0]), guard, node)
                inverse = _real(self.reciprocal(lo)) if lo is hi else (self.reciprocal(hi), self.reciprocal(lo))
                return self.product(args[0], inverse)
            case "interval":
                self.require(args[0][0] <= args[1][0], guard, node)
                return args[0][0], args[1][0]
            case "midrad":
                self.require(args[1][0] >= 0, guard, node)
                return args[0][0] - args[1][0], args[0][0] + args[1][0]
            case "weighted":
                return _real(self.number(node.value[0]) * args[0][0] + self.number(node.value[1]) * args[0][1])
        return _real(self._function(node.value, args))

    def _function(self, name: str, args: list[Pair]) -> Any:
        lo, hi = args[0]
        if name in MEASURES:
            p, q = MEASURES[name]
            return lo if not q else hi if not p else self.number(p) * lo + self.number(q) * hi
        if name == "Ind":
            return self.index(args[0])
        numbers = [lo, -lo] if name == "abs" else [x for x, _ in args]
        return self._least(numbers) if name == "min" else self._greatest(numbers)

    def _add(self, x: Pair, y: Pair) -> Pair:
        return _real(x[0] + y[0]) if _is_real(x) and _is_real(y) else (x[0] + y[0], x[1] + y[1])

    def product(self, x: Pair, y: Pair) -> Pair:
        """Definition 2.3. The products of each end with a whole interval are sorted by that end's sign."""
        if _is_real(x) and _is_real(y):
            return _real(x[0] * y[0])
        x, y = (y, x) if _is_real(y) else (x, y)
        ends = x[:1] if _is_real(x) else x
        lows = [self.choose(k >= 0, k * y[0], k * y[1]) for k in ends]
        highs = [self.choose(k >= 0, k * y[1], k * y[0]) for k in ends]
        return self._least(lows), self._greatest(highs)

    def _least(self, numbers: list[Any]) -> Any:
        return reduce(lambda a, b: self.choose(a <= b, a, b), numbers)

    def _greatest(self, numbers: list[Any]) -> Any:
        return reduce(lambda a, b: self.choose(a >= b, a, b), numbers)


def _real(x: Any) -> Pair:
    return x, x


def _is_real(x: Pair) -> bool:
    return x[0] is x[1]
