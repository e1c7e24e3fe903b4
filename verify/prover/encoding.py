"""Statements in Z3's nonlinear real arithmetic, and the questions that are put to it."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

import z3

from verify.base import smt
from verify.base.algebraic import Algebraic, Real, real_roots, value_at
from verify.base.budget import Budget, Stopped
from verify.base.exact import fraction_text, read_integer
from verify.language.statements.syntax import Binder, Node
from verify.prover import naturals
from verify.prover.evaluation import Alphas, Example
from verify.prover.semantics import Pair, Semantics, binders, outer

_STEPS_PER_CUT, _MOST_CUTS = 20_000, 30
_WHOLE_ROUNDS = 4  # more seldom help: a question about whole numbers may have no proof at all
_ONLY_FRACTIONS = "it fails if its natural numbers may be fractions, but no whole ones were found at which it does"


class Root(NamedTuple):
    """A variable for a square root. Its definition gives it exactly one value, which is 0 if there is no root."""

    variable: Any
    definition: Any


class Session:
    """One Z3 context, and the time that its questions may take together."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.context = smt.new_context()
        self.alpha = z3.Real("alpha", self.context)
        self._naturals: dict[str, Any] = {}
        self._roots: dict[int, Root] = {}
        # Z3's complete procedure for quantifiers takes no if-then-else inside a term, so those become cases first.
        quantified = z3.Then("simplify", "blast-term-ite", "nra", ctx=self.context)
        self._complete = z3.Cond(z3.Probe("has-quantifiers", self.context), quantified, "qfnra-nlsat", self.context)

    def number(self, value: Fraction | int) -> Any:
        return z3.RealVal(fraction_text(value), self.context)

    def variables(self, binder: Binder) -> Pair:
        name = "".join(c if c.isascii() and c.isalnum() else f"_{ord(c)}_" for c in binder.name)
        if binder.sort == "interval":
            return z3.Real(f"lo.{name}", self.context), z3.Real(f"hi.{name}", self.context)
        number = z3.Real(f"{binder.sort}.{name}", self.context)
        if binder.sort == "natural":
            self._naturals[name] = number
        return number, number

    def root(self, square: Any) -> Root:
        if square.get_id() not in self._roots:
            root = z3.Real(f"root.{len(self._roots)}", self.context)
            definition = z3.And(root >= 0, z3.Or(root * root == square, z3.And(square < 0, root == 0)))
            self._roots[square.get_id()] = Root(root, definition)
        return self._roots[square.get_id()]

    def _with_roots(self, constraints: Sequence[Any]) -> list[Any]:
        """The constraints, and the definition of each root that is free in them or in another such definition."""
        definitions = {root.variable.get_id(): root.definition for root in self._roots.values()}
        result, terms, seen = list(constraints), list(constraints), set()
        while terms and definitions:
            term = terms.pop()
            if term.get_id() not in seen:
                seen.add(term.get_id())
                terms += term.children()
                if term.get_id() in definitions:
                    result.append(definitions.pop(term.get_id()))
                    terms.append(result[-1])
        return result

    def domain(self, names: Collection[Binder]) -> list[Any]:
        """A natural number is relaxed to a real that is 0 or at least 1. `attempt` sees to it that it is whole."""
        pairs = [(binder.sort, *self.variables(binder)) for binder in names if binder.sort != "real"]
        return [lo <= hi if sort == "interval" else z3.Or(lo == 0, lo >= 1) for sort, lo, hi in pairs]

    def within(self, alphas: Alphas) -> list[Any]:
        above, below = self._above(alphas.lo, 1), self._above(alphas.hi, -1)
        return [z3.Not(above), z3.Not(below)] if alphas.lo == alphas.hi else [above, below]

    def _above(self, x: Real, side: int) -> Any:
        """That side * alpha > side * x."""
        alpha = self.alpha
        if not isinstance(x, Algebraic):
            return alpha > self.number(x) if side > 0 else alpha < self.number(x)
        height = self.number(0)
        for coefficient in reversed(x.polynomial):
            height = height * alpha + self.number(coefficient)
        near, far = (x.lo, x.hi)[::side]
        has_crossed = height > 0 if value_at(x.polynomial, far) > 0 else height < 0
        return z3.Or(self._above(far, side), z3.And(self._above(near, side), has_crossed))

    def encode(self, formula: Node, alphas: Alphas, given: Collection[Binder]) -> "Encoding":
        return Encoding(self, formula, alphas, given)

    def failing(self, formula: Node, alphas: Alphas) -> list[Any]:
        """Constraints whose solutions are counterexamples."""
        given = list(outer(formula, "forall"))
        return [*self.within(alphas), *self.domain(given), z3.Not(self.encode(formula, alphas, given).holds)]

    def holding(self, formula: Node, alphas: Alphas) -> list[Any]:
        """Constraints whose solutions are an alpha at which the formula holds, with its witnesses."""
        given = list(outer(formula, "exists"))
        return [*self.within(alphas), *self.domain(given), self.encode(formula, alphas, given).holds]

    def attempt(self, constraints: Sequence[Any], steps: int, whole_steps: int | None = None) -> Any:
        """A model whose naturals are whole; False if there is none; None if Z3 does not know within so many steps.

        Counting steps rather than seconds gives the same answer on every run. Steps over the integers take longer,
        so a question that may stay open can allow fewer of those.
        """
        if not self._naturals:
            return self.over_reals(constraints, steps)
        narrowed = list(constraints)
        for _ in range(min(1 + steps // _STEPS_PER_CUT, _MOST_CUTS)):
            if (answer := self.over_reals(narrowed, steps)) is None:
                break
            if answer is False or not (cuts := self._cuts(answer)):
                return answer
            narrowed += cuts
        wholes = list(self._naturals.values())
        values = naturals.whole_values(self._with_roots(constraints), wholes, whole_steps or steps, self.budget)
        if not isinstance(values, list):
            return values
        model = self.over_reals([*constraints, *values], steps)
        return model if isinstance(model, z3.ModelRef) and self.is_whole(model) else None

    def is_whole(self, model: Any) -> bool:
        return not self._cuts(model)

    def _cuts(self, model: Any) -> list[Any]:
        """For each natural that is not whole in the model, a true constraint that rules its value out."""
        values = [(natural, self.real(model, natural)) for natural in self._naturals.values()]
        return [naturals.cut(n, value) for n, value in values if isinstance(value, Algebraic) or value.denominator > 1]

    def over_reals(self, constraints: Sequence[Any], steps: int) -> Any:
        """Like `attempt`, but a natural may be a fraction."""
        for make, share in ((self._complete.solver, steps), (lambda: z3.SimpleSolver(ctx=self.context), steps // 4)):
            solver = make()
            solver.set(rlimit=min(share, 2**32 - 1))
            solver.add(*self._with_roots(constraints))
            if (answer := smt.decide(solver, self.budget)) is not None:
                return solver.model() if answer else False
        return None

    def ask(self, constraints: Sequence[Any], rounds: int = 9, whole: bool = True) -> Any:
        """A model, or None if there is none. Each attempt is longer than the last."""
        attempt = self.attempt if whole else self.over_reals
        for turn in range(rounds):
            steps = 200_000 * 4**turn
            if (answer := attempt(constraints, steps)) is not None:
                return None if answer is False else answer
            is_last = whole and self._naturals and turn == _WHOLE_ROUNDS - 1
            if is_last and self.over_reals(constraints, steps) is not None:
                raise Stopped(_ONLY_FRACTIONS)
        raise Stopped("Z3 could not decide it")

    def example(self, model: Any, names: Collection[Binder]) -> Example:
        values = {binder.name: self.variables(binder) for binder in names}
        pairs = {name: (self.real(model, lo), self.real(model, hi)) for name, (lo, hi) in values.items()}
        return Example(self.real(model, self.alpha), pairs)

    def real(self, model: Any, term: Any) -> Real:
        if (value := smt.rational(model, term)) is not None:
            return value
        root = model.eval(term, model_completion=True)
        if not z3.is_algebraic_value(root):
            raise Stopped("Z3's example has no exact value")
        texts = [coefficient.as_string().partition("/") for coefficient in root.poly()]
        coefficients = [Fraction(read_integer(top), read_integer(bottom or "1")) for top, _, bottom in texts]
        scale = lcm(*(coefficient.denominator for coefficient in coefficients))
        found: Real = real_roots([int(coefficient * scale) for coefficient in coefficients])[root.index() - 1]
        return found

    def smt2(self, constraints: Sequence[Any], is_quantified: bool) -> str:
        solver = z3.Solver(ctx=self.context)
        solver.add(*self._with_roots(constraints))
        body = [line for line in solver.to_smt2().splitlines() if not line.startswith((";", "(set-info"))]
        return "\n".join([f"(set-logic {'NRA' if is_quantified else 'QF_NRA'})", *body, ""])


class Encoding(Semantics):
    """A formula as the Z3 term `holds`, with the conditions under which each partial operation is `undefined`."""

    def __init__(self, session: Session, formula: Node, alphas: Alphas, given: Collection[Binder]) -> None:
        super().__init__({binder.name: session.variables(binder) for binder in binders(formula)}, given)
        self._session = session
        self._alpha = session.alpha if alphas.fixed is None else session.number(alphas.fixed)
        self.uses_alpha = False
        self.undefined: list[tuple[Node, Any]] = []
        self._free_roots: list[tuple[Root, set[str]]] = []  # each with the names under it
        self.holds = self.truth(formula)

    def value(self, node: Node, guard: Any) -> Pair:
        self._session.budget.check()
        return super().value(node, guard)

    def alpha(self) -> Any:
        self.uses_alpha = True
        return self._alpha

    def number(self, value: Fraction) -> Any:
        return self._session.number(value)

    def choose(self, condition: Any, yes: Any, no: Any) -> Any:
        return z3.If(condition, yes, no)

    def reciprocal(self, x: Any) -> Any:
        simple = z3.simplify(1 / x)
        return simple if z3.is_rational_value(simple) else 1 / x

    def root(self, x: Any, node: Node) -> Any:
        root = self._session.root(x)
        self._free_roots.append((root, {each.value.name for each in node.walk() if each.op == "variable"}))
        return root.variable

    def for_all(self, variables: Sequence[Any], truth: Any) -> Any:
        """The truth, with its own copy of each root, so that other values can be put for its free variables."""
        roots = list({root.variable.get_id(): root for root, _ in self._free_roots}.values())
        if not roots:
            return z3.ForAll(variables, truth) if variables else truth
        definitions = self.every([root.definition for root in roots])
        if variables:
            return z3.ForAll([*variables, *(root.variable for root in roots)], z3.Implies(definitions, truth))
        copies = [(root.variable, z3.FreshReal("root", self._session.context)) for root in roots]
        return z3.substitute(z3.And(definitions, truth), *copies)

    def every(self, truths: Sequence[Any]) -> Any:
        terms = [z3.BoolVal(truth, self._session.context) if isinstance(truth, bool) else truth for truth in truths]
        return terms[0] if len(terms) == 1 else z3.And(*terms)

    def negation(self, truth: Any) -> Any:
        return z3.Not(truth)

    def quantified(self, node: Node, body: Any) -> Any:
        names = [end for binder in node.value for end in self.values[binder.name][: 1 + (binder.sort == "interval")]]
        # A root of what is bound here is bound with it. It has one value, so either quantifier will do.
        bound = {binder.name for binder in node.value}
        roots = {root.variable.get_id(): root for root, under in self._free_roots if under & bound}.values()
        self._free_roots = [(root, under) for root, under in self._free_roots if not under & bound]
        names += [root.variable for root in roots]
        domain = self.every([True, *self._session.domain(node.value), *(root.definition for root in roots)])
        return (
            z3.ForAll(names, z3.Implies(domain, body))
            if node.op == "forall"
            else z3.Exists(names, z3.And(domain, body))
        )

    def series(self, node: Node, guard: Any) -> Any:
        from verify.prover.sums import sum_weights

        (index, first, degree), last = node.value, self.value(node.args[1], guard)[0]
        total, guard = self.number(Fraction(0)), self.every([guard, last >= first])
        for i, polynomial in enumerate(sum_weights(first, degree)):
            self.values[index] = (self.number(Fraction(i)),) * 2
            weight = self.number(Fraction(0))
            for coefficient in reversed(polynomial):
                weight = weight * last + self.number(coefficient)
            total += weight * self.value(node.args[0], guard)[0]
        return total

    def require(self, condition: Any, guard: Any, node: Node) -> None:
        if not z3.is_true(z3.simplify(condition)):
            self.undefined.append((node, self.every([guard, z3.Not(condition)])))
