"""What was found about the models, put into a formula in place of its parts. That leaves it for the prover."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from verify.auditor import infinities
from verify.base.budget import Budget
from verify.base.errors import brief
from verify.language.document import Part
from verify.language.printer import formula_text
from verify.language.statements.syntax import Node
from verify.prover.rewriting import fact, rewritten
from verify.prover.semantics import binders


class Infinite(NamedTuple):
    value: float
    reason: str


class Absent(NamedTuple):
    """An optimum that does not exist. Whatever is said of it counts against the claim, under `not` too."""

    reason: str


class Open(NamedTuple):
    """What was not decided."""

    reason: str


Finding = Node | Infinite | Absent | Open


class Substitution:
    """What is open is taken against the claim, or if `is_hopeful` in its favour."""

    def __init__(self, finding: Callable[[Node], Finding], budget: Budget, is_hopeful: bool = False) -> None:
        self._finding, self._budget, self._is_hopeful = finding, budget, is_hopeful
        self.absent: list[str] = []
        self.open: list[str] = []

    def statement(self, node: Node, helps: bool = True) -> Node:
        """`helps` is the truth value of the node that is good for the claim."""
        self._budget.check()
        if node.op in ("about", "compare", "rounds"):
            return self._atom(node, helps)
        if node.op == "iff" and self._has_gap(node):
            return self._equivalence(node, helps)
        flipped = [node.op == "not" or (node.op == "implies" and k == 0) for k in range(len(node.args))]
        args = (self.statement(arg, helps != flips) for arg, flips in zip(node.args, flipped, strict=True))
        return replace(node, args=tuple(args))

    def _findings(self, node: Node) -> list[Finding]:
        return [self._finding(each) for each in node.walk() if isinstance(each.value, Part)]

    def _has_gap(self, node: Node) -> bool:
        trial = Substitution(self._finding, self._budget)
        for atom in (each for each in node.walk() if each.op in ("about", "compare", "rounds")):
            trial.statement(atom)
        return bool(trial.absent or trial.open)

    def _equivalence(self, node: Node, helps: bool) -> Node:
        """Each side is needed both ways, and a quantifier cannot stand twice."""
        if binders(node):
            return self._gap(node, Open("an optimum or a verdict is missing beside a quantifier, under <->"), helps)
        ways = [
            Node("or", (Node("not", (a,), None, a.span), b), None, node.span) for a, b in (node.args, node.args[::-1])
        ]
        return self.statement(Node("and", tuple(ways), None, node.span), helps)

    def _atom(self, node: Node, helps: bool) -> Node:
        findings = self._findings(node)
        for kind in (Absent, Open):
            for finding in findings:
                if isinstance(finding, kind):
                    return self._gap(node, finding, helps)
        infinite = [finding for finding in findings if isinstance(finding, Infinite)]
        if not infinite:
            return self._finite(node)
        why = "; ".join(dict.fromkeys(finding.reason for finding in infinite if finding.reason))
        try:
            parts = infinities.compared(node, self._infinity)
        except infinities.Indeterminate:
            return self._gap(node, Open(f"{_text(node)} has no value, since {why or 'it computes with inf'}"), helps)
        holds = not any(part is False for part in parts)
        reason = ": ".join(filter(None, [f"{_text(node)} {'holds' if holds else 'fails'}", why]))
        finite = [self._finite(part) for part in parts if isinstance(part, Node)]
        if not holds or not finite:
            return fact(holds, _text(node), reason, node)
        return Node("and", (fact(True, "true", why or "inf is no limit", node), *finite), None, node.span)

    def _finite(self, node: Node) -> Node:
        def found(each: Node) -> Node | None:
            finding = self._finding(each) if isinstance(each.value, Part) else None
            return finding if isinstance(finding, Node) else None

        return rewritten(node, found)

    def _infinity(self, node: Node) -> float | None:
        finding = self._finding(node) if node.op == "quantity" else None
        return finding.value if isinstance(finding, Infinite) else None

    def _gap(self, node: Node, gap: Absent | Open, helps: bool) -> Node:
        if isinstance(gap, Absent):
            self.absent.append(gap.reason)
            return fact(not helps, _text(node), f"{_text(node)} is about an optimum that does not exist", node)
        self.open.append(gap.reason)
        return fact(
            helps == self._is_hopeful, _text(node), f"{_text(node)} is not decided, and cannot change that", node
        )


def _text(node: Node) -> str:
    return brief(formula_text(node), 120)
