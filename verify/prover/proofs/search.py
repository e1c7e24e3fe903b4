"""From a statement and its truth value to a checked proof, or to none."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from verify import proof_checker
from verify.base.budget import Budget, Stopped
from verify.base.errors import Fault
from verify.base.exact import fraction_text
from verify.proof_checker import Polynomial, Reader, Rejected, Unreadable
from verify.prover.proofs.cases import Cases, Split, Tree
from verify.prover.proofs.doubts import Need, WatchedFacts, WatchedTruths
from verify.prover.proofs.effort import Effort, NoProof
from verify.prover.proofs.polynomials import Point, polynomial_json
from verify.prover.proofs.statements import Statement, Term, alpha_text
from verify.prover.proofs.trees import Goal, tree_for
from verify.prover.semantics import binders, uses_alpha
from verify.values.proof import Json, Proof

if TYPE_CHECKING:
    from verify.prover.proofs.witnesses import Witnesses

_MOST_WITNESSES = 16
# The checker cannot be stopped, so it is only started with time to finish: so much for each operation of the
# statement, and for each step of the search.
_SECONDS_PER_OPERATION, _SECONDS_PER_STEP = 1e-4, 4e-7

Choice = Mapping[str, Term]  # a witness: a value for each name of one quantifier


class Task(NamedTuple):
    statement: Statement
    alpha: Fraction | None  # None is every one
    holds: bool
    at: Fraction | None = None  # the alpha that refutes what is stated of them all
    given: Sequence[Choice] = ()  # the only witnesses of their quantifiers
    example: Sequence[Choice] = ()  # witnesses that the proof is to end with, though it has no need of them

    @property
    def is_closed(self) -> bool:
        """Whether it is about given numbers only."""
        return not self.statement.binders and (self.alpha is not None or not uses_alpha(self.statement.node))


def find_proof(task: Task, budget: Budget) -> Proof | None:
    if not _can_be_stated(task):
        return None
    effort = Effort(budget)
    try:
        document = _Search(task, effort).document()
        if budget.remaining < _SECONDS_PER_OPERATION * task.statement.size + _SECONDS_PER_STEP * effort.steps:
            return None
        return Proof(document)
    except (NoProof, Stopped, Unreadable, RecursionError):
        return None
    except Rejected as failure:
        raise Fault(f"the checker rejects a proof of ours: {failure}") from None


def _can_be_stated(task: Task) -> bool:
    """Negative weights can put alpha outside [0, 1], and the `exists` of a rounded input can stand before a natural."""
    inner = task.statement.node
    while inner.op == "forall":
        inner = inner.args[0]
    has_natural = any(binder.sort == "natural" for binder in binders(inner))
    return not has_natural and (task.alpha is None or 0 <= task.alpha <= 1)


class _Search:
    def __init__(self, task: Task, effort: Effort) -> None:
        self._task, self._effort = task, effort
        self._alpha = task.at if task.alpha is None else task.alpha
        self._choices = list(task.given)
        self._table: dict[str, tuple[int, Any]] = {}

    def document(self) -> Json:
        task = self._task
        roots: Sequence[Polynomial] = []
        defined = tree = Tree(None, frozenset())
        has_root = any(node.op == "call" and node.value == "sqrt" for node in task.statement.node.walk())
        if has_root or not task.is_closed:  # plain arithmetic has nothing to seek, and is not evaluated twice
            defined, tree, roots = self._trees()
        nodes = {"defined": list(self._nodes(defined)), "tree": list(self._nodes(tree))}
        return {
            "format": "filp-proof",
            "version": 1,
            "statement": {"formula": task.statement.formula, "alpha": alpha_text(task.alpha), "holds": task.holds},
            "alpha": alpha_text(task.at),
            "witnesses": [*self._choices, *task.example],
            "roots": [polynomial_json(p) for p in roots],
            "polynomials": [listed for _, listed in self._table.values()],
            **nodes,
        }

    def _trees(self) -> tuple[Tree, Tree, Sequence[Polynomial]]:
        task = self._task
        self._reader = Reader()
        formula = self._reader.read(task.statement.formula, "truth", frozenset())
        self._witnesses = proof_checker.read_witnesses(self._choices, self._reader)
        facts = WatchedFacts(self._reader.sorts, self._effort)

        def undefined() -> WatchedTruths | None:
            truths = WatchedTruths(facts, task.alpha, {})
            return None if truths.shows_defined(formula, {}) else truths

        def unshown() -> WatchedTruths | None:
            truths = WatchedTruths(facts, self._alpha, self._witnesses)
            return None if truths.shows(formula, task.holds, {}) else truths

        cases = Cases(facts, task.is_closed)
        defined = tree_for(Goal(undefined, supply=lambda needs, point: False), cases)
        return defined, tree_for(Goal(unshown, self._supply), cases), facts.roots

    @cached_property
    def _finder(self) -> "Witnesses":
        from verify.prover.proofs.witnesses import Witnesses

        return Witnesses(self._task.statement, self._reader.sorts, self._alpha, self._effort)

    def _supply(self, needs: Sequence[Need], point: Point) -> bool:
        if len(self._choices) >= len(self._task.given) + _MOST_WITNESSES:
            return False
        for need in needs:
            if any(need.quantifier.data[0] in choice for choice in self._task.given):
                continue
            choice = self._finder.witness(need, point)
            if choice is not None and choice not in self._choices:
                self._choices.append(choice)
                self._witnesses = proof_checker.read_witnesses(self._choices, self._reader)
                return True
        return False

    def _nodes(self, tree: Tree) -> Iterator[Any]:
        waiting = [tree]
        while waiting:
            node = waiting.pop().node
            if node is None:
                yield "shown"
            elif isinstance(node, Split):
                yield {"split": self._number(node.polynomial)}
                waiting += [node.below, node.at_least]
            else:
                products = [
                    [
                        fraction_text(multiple),
                        [self._number(fact.polynomial) for fact in factors],
                        [self._number(base) for base in squares],
                    ]
                    for multiple, factors, squares in node
                ]
                yield {"absurd": products}

    def _number(self, p: Polynomial) -> int:
        listed = polynomial_json(p)
        return self._table.setdefault(str(listed), (len(self._table), listed))[0]
