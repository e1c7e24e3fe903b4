"""The paper's method (section 3.3), with Z3 deciding the lambda disjunction exactly.

Z3 is asked for a choice of cones with a better point than the best so far, until there is none. A second pass
turns that `unsat` into a tree. Optimize only ever sees one choice of cones: under disjunctions it has been wrong.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import z3

from verify import smt
from verify.budget import Budget, Stopped
from verify.exact import fraction_text
from verify.formats.smtlib import joined, linear, number
from verify.solver.finding import Finding, Leaf, Progress, Split, Watcher, integer_leaf
from verify.solver.program import Program, Spans, Weights


def search(program: Program, budget: Budget, watch: Watcher | None = None) -> Finding:
    engine = _Engine(program, budget, watch)
    try:
        return engine.run()
    except Stopped as stop:
        return Finding("undecided", engine.best, reason=str(stop), nodes=engine.nodes)


class _Engine:
    def __init__(self, program: Program, budget: Budget, watch: Watcher | None) -> None:
        self._program, self._budget, self._watch = program, budget, watch
        self._context = smt.new_context()
        self.best: Weights | None = None
        self.nodes = 0

    def run(self) -> Finding:
        relaxation = self._parse(self._relaxation(homogeneous=False))
        choices = self._solver(relaxation, self._parse(self._disjunction()))
        directions = self._solver(self._parse(self._relaxation(homogeneous=True)), [self._real("cost") < 0])
        while self._satisfiable(choices, self._better()):
            point = self._weights(choices)
            self._improve(point)
            closed = self._closed(self._cones_of(point))
            if self._satisfiable(directions, closed):
                direction = self._weights(directions)
                return Finding("unbounded", self._program.past_zero(point, direction), direction, nodes=self.nodes)
            optimizer = z3.Optimize(ctx=self._context)
            optimizer.add(*relaxation, *closed)
            optimizer.minimize(self._real("cost"))
            if smt.decide(optimizer, self._budget):
                self._improve(self._weights(optimizer))
        tree = list(self._tree(self._solver(relaxation, self._better())))
        return Finding("infeasible" if self.best is None else "optimal", self.best, tree=tree, nodes=self.nodes)

    def _improve(self, point: Weights) -> None:
        if self.best is None or self._program.cost_of(point) < self._program.cost_of(self.best):
            self.best = point

    def _tree(self, better: Any) -> Iterator[Split | Leaf]:
        program = self._program
        duals = self._solver(self._parse(self._dual()))
        pending: list[Spans] = [{}]
        while pending:
            spans = pending.pop()
            if not self._satisfiable(better, self._closed(spans)):
                yield self._leaf(duals, spans)
            elif conflict := program.conflict(self._weights(better)):
                variable, cut = conflict
                first, last = program.span(variable, spans)
                yield (split := Split(variable, first, cut, last))
                pending += [{**spans, variable: half} for half in reversed(split.halves)]
            else:
                raise Stopped("Z3 gave two answers that contradict each other")

    def _leaf(self, duals: Any, spans: Spans) -> Leaf:
        excluded = self._program.excluded(spans)
        columns = (j for j in range(len(self._program.columns)) if j not in excluded)
        if not self._satisfiable(duals, [z3.Bool(f"open{j}", self._context) for j in columns]):
            raise Stopped("Z3 gave two answers that contradict each other")
        values = self._values(duals, "y", len(self._program.model.rows))
        return integer_leaf(self._values(duals, "w", 1).get(0, Fraction(0)), values)

    def _relaxation(self, homogeneous: bool) -> Iterator[str]:
        """The rows and bounds. With their constants at 0, they describe the directions without end."""
        program, factor = self._program, 0 if homogeneous else 1
        yield from self._declare(["cost", *(f"z{j}" for j in range(len(program.columns)))])
        yield f"(assert (= cost {linear((a, f'z{j}') for j, a in program.cost.items())}))"
        for j, column in enumerate(program.columns):
            for relation, bound in ((">=", column.lower), ("<=", column.upper)):
                if bound is not None:
                    yield f"(assert ({relation} z{j} {number(factor * bound)}))"
        for row, relation, rhs in zip(program.rows, program.relations, program.rhs, strict=True):
            self._budget.check()
            yield f"(assert ({relation} {linear((a, f'z{j}') for j, a in row.items())} {number(factor * rhs)}))"

    def _disjunction(self) -> Iterator[str]:
        """The lambdas of (3.17): each variable picks a cone, and what lies outside it is 0."""
        program = self._program
        yield from self._declare(f"z{j}" for j in range(len(program.columns)))
        for v, count in enumerate(program.cones):
            self._budget.check()
            outside = (sorted(program.excluded({v: (k, k)})) for k in range(count))
            options = (joined("and", (f"(<= z{j} 0.0)" for j in columns), "true") for columns in outside)
            yield f"(assert {joined('or', options, 'true')})"

    def _dual(self) -> Iterator[str]:
        """Multipliers y, and a weight w0 of 0 or 1, that bound the columns that are assumed open."""
        program = self._program
        columns: list[list[tuple[int, str]]] = [[(program.cost.get(j, 0), "w0")] for j in range(len(program.columns))]
        yield from self._declare(["w0", *(f"y{i}" for i in range(len(program.rows)))])
        for i, (row, relation) in enumerate(zip(program.rows, program.relations, strict=True)):
            if relation != "=":
                yield f"(assert ({relation} 0.0 y{i}))"
            for j, a in row.items():
                columns[j].append((a, f"y{i}"))
        for j, (column, terms) in enumerate(zip(program.columns, columns, strict=True)):
            self._budget.check()
            ends = (
                f"({relation} d{j} 0.0)" if bound is None else f"(<= least{j} (* {number(bound)} d{j}))"
                for relation, bound in (("<=", column.lower), (">=", column.upper))
            )
            yield from self._declare([f"d{j}", f"least{j}"])
            yield f"(declare-const open{j} Bool) (assert (= d{j} {linear(terms)}))"
            yield f"(assert (ite open{j} (and {' '.join(ends)}) (<= least{j} 0.0)))"
            if column.lower is None and column.upper is None:
                yield f"(assert (<= least{j} 0.0))"
        bound = linear(
            [*((1, f"least{j}") for j in range(len(columns))), *((-b, f"y{i}") for i, b in enumerate(program.rhs))]
        )
        goals = [f"(and (= w0 0.0) (>= {bound} 1.0))"]
        if self.best is not None:
            goals.append(f"(and (= w0 1.0) (>= {bound} {number(program.cost_of(self.best))}))")
        yield f"(assert {joined('or', goals, '')})"

    def _cones_of(self, point: Weights) -> Spans:
        """For each variable, a cone that holds the point."""
        program = self._program
        used = ([program.columns[j].first for j in owned if j in point] for owned in program.owned)
        return {v: (max(firsts, default=0),) * 2 for v, firsts in enumerate(used)}

    def _closed(self, spans: Spans) -> list[Any]:
        return [self._real(f"z{j}") <= 0 for j in sorted(self._program.excluded(spans))]

    def _better(self) -> list[Any]:
        if self.best is None:
            return []
        return [self._real("cost") < z3.RealVal(fraction_text(self._program.cost_of(self.best)), self._context)]

    def _satisfiable(self, solver: Any, assumptions: list[Any]) -> bool:
        self.nodes += 1
        if self._watch:
            best = None if self.best is None else self._program.objective(self._program.cost_of(self.best))
            self._watch(Progress(self.nodes, best, None))
        answer = smt.decide(solver, self._budget, *assumptions)
        if answer is None:
            raise Stopped("Z3 gave up")
        return answer

    def _weights(self, solver: Any) -> Weights:
        return self._values(solver, "z", len(self._program.columns))

    def _values(self, solver: Any, prefix: str, count: int) -> dict[int, Fraction]:
        model = solver.model()
        return {k: value for k in range(count) if (value := smt.rational(model, self._real(f"{prefix}{k}")))}

    def _real(self, name: str) -> Any:
        return z3.Real(name, self._context)

    @staticmethod
    def _declare(names: Iterable[str]) -> Iterator[str]:
        return (f"(declare-const {name} Real)" for name in names)

    def _parse(self, lines: Iterable[str]) -> list[Any]:
        text = "\n".join(lines)
        return smt.within(self._budget, self._context, lambda: list(z3.parse_smt2_string(text, ctx=self._context)))

    def _solver(self, *groups: list[Any]) -> Any:
        solver = z3.SimpleSolver(ctx=self._context)
        for group in groups:
            solver.add(*group)
        return solver
