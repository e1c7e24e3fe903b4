"""A resolved formula in the checker's JSON. What the resolver computed is written out, for the checker to compute."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from verify import proof_checker
from verify.base.exact import fraction_text, literal_text
from verify.language.meaning.folded import AboutWeights, Power
from verify.language.meaning.resolver import BUILT_IN_NAMES
from verify.language.printer import name_text
from verify.language.statements.syntax import Binder, Node
from verify.language.typed.spellings import GREEK
from verify.prover.proofs.effort import NoProof
from verify.values.model import fresh
from verify.values.rounding import Printed

Term = Any  # a formula, as JSON

_MOST_OPERATIONS = 400_000
_IN_ASCII = {ord(letter): command[1:].removeprefix("var") for command, letter in GREEK.items()} | {ord("'"): "p"}
_LONGEST_NAME = 90
_HIGHEST_POWER = 100
_UNFIT = frozenset([*proof_checker.WORDS, *proof_checker.SORTS, *BUILT_IN_NAMES, "if"])


class Statement:
    """`formula` is the JSON. Each binding has a name of its own there, which the language reads back."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.binders: dict[str, Binder] = {}  # by the checker's name
        self.quantifiers: dict[tuple[str, ...], Node] = {}
        self.size = 0
        self._taken: set[str] = set()
        self.formula: Term = self._term(node, {})

    def _bind(self, binder: Binder) -> str:
        name = re.sub("[^A-Za-z0-9_]", "", binder.name.translate(_IN_ASCII))[:_LONGEST_NAME]
        if not name or name_text(name) != name or name.lower() in _UNFIT:
            name = f"v{name}"
        name = fresh(name, self._taken)
        self.binders[name] = binder
        return name

    def _count(self, operations: int) -> None:
        self.size += operations
        if self.size > _MOST_OPERATIONS:
            raise NoProof("the statement is too long")

    def _term(self, node: Node, names: Mapping[str, str]) -> Term:
        self._count(1)
        match node.op:
            case "variable":
                return names[node.value.name]
            case "datum":
                return self._term(node.args[0], names)
            case "constant" | "fact" | "weighted" if isinstance(node.value[-1], AboutWeights):
                return self._about_weights(node, names)
            case "constant" if isinstance(node.value[-1], Power):
                return self._power(node.value[-1])
            case "constant":
                return _number(*node.value)
            case "fact":
                return ["true" if node.value[0] else "false"]
            case "forall" | "exists":
                bound = {binder.name: self._bind(binder) for binder in node.value}
                self.quantifiers[tuple(bound.values())] = node
                listed = [[bound[name], sort] for name, sort in node.value]
                return [node.op, listed, self._term(node.args[0], {**names, **bound})]
            case "series":
                index = self._bind(Binder(node.value[0], "real"))
                term = self._term(node.args[0], {**names, node.value[0]: index})
                return ["series", term, index, node.value[1], self._term(node.args[1], names)]
            case "rounds":
                return self._rounds(node, names)
        args = [self._term(arg, names) for arg in node.args]
        match node.op:
            case "compare":
                return _chain(args, node.value)
            case "call":
                return [node.value, *args]
            case "power":
                return ["power", args[0], node.value]
            case "sum" | "and" | "or":
                return joined(node.op, args)
        return [node.op, *args]

    def _rounds(self, node: Node, names: Mapping[str, str]) -> Term:
        """The checker knows only decimals that are rounded to nearest. Other targets become comparisons."""
        value = node.args[0]
        printed = [node.value] if isinstance(node.value, Printed) else list(node.value)
        if all(map(_is_plainly_rounded, printed)):
            return ["rounds", self._term(value, names), *map(str, printed)]
        if len(printed) == 1:
            return _within(self._term(value, names), printed[0])
        ends = zip(("lo", "hi"), printed, strict=True)
        return ["and", *(_within([end, self._term(value, names)], target) for end, target in ends)]

    def _power(self, power: Power) -> Term:
        if not power.exponent:
            return "1"
        base = self._term(power.base, {})
        if any(each.op in ("interval", "midrad") for each in power.base.walk()):
            base = ["lo", base]  # the resolver has seen that its ends agree
        raised = _raised(base, abs(power.exponent))
        return raised if power.exponent > 0 else ["over", "1", raised]

    def _about_weights(self, node: Node, names: Mapping[str, str]) -> Term:
        function, weights = node.value[-1]
        self._count(4 * len(weights))
        numbers = [literal_text(weight) for weight in weights]
        total = joined("sum", numbers)
        moments = [["times", str(i), weight] for i, weight in enumerate(numbers)]
        alpha = ["over", joined("sum", moments), str(len(weights) - 1)]
        if function == "admissible":
            return ["and", _chain(["0", *numbers], ["<"] * len(numbers)), ["compare", total, "=", "1"]]
        if function == "ind":  # the sum of w_i (lo + i width/n)
            lo, width = ([measure, self._term(node.args[0], names)] for measure in ("lo", "width"))
            return ["sum", ["times", total, lo], ["times", alpha, width]]
        return total if function == "sum" else alpha


def joined(op: str, terms: Sequence[Term]) -> Term:
    return terms[0] if len(terms) == 1 else [op, *terms]


def alpha_text(alpha: Fraction | None) -> str | None:
    return None if alpha is None else fraction_text(alpha)


def _number(value: Fraction, label: str) -> str:
    """As it was typed, if the checker reads that."""
    return label if proof_checker.DECIMAL.fullmatch(label) else literal_text(value)


def _chain(sides: Sequence[Term], relations: Sequence[str]) -> Term:
    links = zip(relations, sides[1:], strict=True)
    return ["compare", sides[0], *(item for link in links for item in link)]


def _raised(base: Term, exponent: int) -> Term:
    if exponent <= _HIGHEST_POWER:
        return ["power", base, exponent]
    many, few = divmod(exponent, _HIGHEST_POWER)
    most = _raised(["power", base, _HIGHEST_POWER], many)
    return ["times", most, ["power", base, few]] if few else most


def _is_plainly_rounded(printed: Printed) -> bool:
    return printed.place is not None and printed.place <= 0 and not printed.truncated and not printed.twice


def _within(value: Term, printed: Printed) -> Term:
    lo, hi, lo_open, hi_open = printed.range
    if lo == hi:
        return ["compare", value, "=", literal_text(lo)]
    return ["compare", literal_text(lo), "<" if lo_open else "<=", value, "<" if hi_open else "<=", literal_text(hi)]
