"""The best and the worst optimal value over all scenarios (Tong; Chinneck and Ramadan; Hladik).

The best is one model of ours over crisp variables. The worst is the best of the dual, provided that every scenario
is feasible; and some scenario is not, exactly if Farkas's system holds in some scenario.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf

from verify.analysis.scenarios import Condition, Family, Line, Reals, family
from verify.budget import Budget, Stopped
from verify.certificate import Certificate
from verify.display import Displayed
from verify.errors import Fault
from verify.interval import ONE, ZERO, Interval
from verify.model import Model, Variable
from verify.solver.solution import Solution, answer, certificates_of, solve

Extended = Fraction | float  # a float is inf or -inf


@dataclass(frozen=True, slots=True, eq=False)
class Extreme:
    """One end of the range. It lies between `at_least` and `at_most`, which differ only if the search was stopped."""

    at_least: Extended
    at_most: Extended
    scenario: Solution | None = None
    """The scenario that attains it (`scenario.model`), solved. None if the value is only approached, or unknown."""
    certificates: tuple[Certificate, ...] = ()

    @property
    def value(self) -> Extended | None:
        return self.at_least if self.at_least == self.at_most else None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class ValueRange(Displayed):
    best: Extreme
    worst: Extreme

    def __str__(self) -> str:
        from verify.report.ranges import range_text

        return range_text(self)

    def __repr__(self) -> str:
        return f"<ValueRange: best {self.best.value}, worst {self.worst.value}>"


def value_range(model: Model, budget: Budget) -> ValueRange:
    first = best(model, budget.at_most(budget.remaining / 2))
    second = worst(model, budget)
    if second.value is None:  # the worst is no better than the best
        second = replace(second, certificates=second.certificates + first.certificates)
        if model.sign > 0:
            second = replace(second, at_least=max(second.at_least, first.at_least))
        else:
            second = replace(second, at_most=min(second.at_most, first.at_most))
    return ValueRange(first, second)


def best(model: Model, budget: Budget) -> Extreme:
    scenarios = family(model)
    solution = solve(scenarios.most_favourable(), budget)
    bounds = _bounds(solution)
    if solution.status == "undecided":
        return Extreme(*bounds, None, certificates_of(solution))
    attained = None
    try:
        for candidate in _favourable(scenarios, solution, budget):
            if _bounds(found := answer(candidate.scenario(), budget)) == bounds:
                attained = found
                break
        if attained is None and solution.status != "unbounded":
            raise Fault("the scenario that should attain the best value does not")
    except Stopped:
        pass
    return Extreme(*bounds, attained, certificates_of(solution, attained))


def _favourable(scenarios: Family, solution: Solution, budget: Budget) -> Iterator[Family]:
    point = _reals(solution, scenarios)
    if solution.direction is None:
        yield scenarios.favouring(point)
        return
    # With equality rows the values may fall for ever though no one scenario is unbounded: minimise -x, [0, 1] x = 1.
    ray = {name: x.lo for name, x in solution.direction.items()}
    far = scenarios.favouring({name: x + ray[name] for name, x in point.items()})
    yield far
    conditions = []
    for original, chosen in zip(scenarios.conditions, far.conditions, strict=True):
        line = _along(original.line, point, ray, budget) if original.relation == "=" else chosen.line
        conditions.append(chosen._replace(line=line or chosen.line))
    yield far._replace(conditions=conditions)


def _along(line: Line, point: Reals, ray: Reals, budget: Budget) -> Line | None:
    """A choice of the line that is 0 at the point and stays so along the ray: a small program in its coefficients."""
    names = {name: f"a_{name}" for name in line.coefficients}
    ranges = {**{names[name]: a for name, a in line.coefficients.items()}, "b": line.constant}
    at_point = Line({**{names[name]: Interval(point[name]) for name in names}, "b": ONE})
    on_ray = Line({names[name]: Interval(ray[name]) for name in names})
    variables = tuple(Variable(name, "free", True, a.lo, a.hi) for name, a in ranges.items())
    conditions = [Condition("point", at_point, "="), Condition("ray", on_ray, "=")]
    found = answer(Family("minimize", Line({}), conditions, variables).scenario(), budget).point
    return None if found is None else Line({name: found[names[name]] for name in names}, found["b"])


def worst(model: Model, budget: Budget) -> Extreme:
    scenarios = family(model)
    dual, failure = _dual(scenarios), model.sign * inf
    homogeneous = [c._replace(line=c.line._replace(constant=ZERO)) for c in dual.conditions]
    gain = Condition("gain", dual.objective._replace(constant=Interval(-model.sign)), ">=" if model.sign > 0 else "<=")
    farkas = Family(dual.sense, Line({}), [*homogeneous, gain], dual.variables)
    test = solve(farkas.most_favourable(), budget.at_most(budget.remaining / 2))
    if test.point is not None:
        chosen = farkas.favouring(_reals(test, farkas))
        lines = [c.line for c in chosen.conditions]
        return _attained(scenarios, lines[:-1], lines[-1], failure, (test,), budget, keep_costs=False)
    solution = solve(dual.most_favourable(), budget)
    at_least, at_most = _bounds(solution)
    if test.status == "undecided" and solution.status != "unbounded":
        # Weak duality still holds in every scenario, but one of them may be infeasible.
        at_least, at_most = (at_least, inf) if model.sign > 0 else (-inf, at_most)
    if at_least != at_most:
        return Extreme(at_least, at_most, None, certificates_of(test, solution))
    if solution.status == "unbounded":
        return Extreme(failure, failure, None, certificates_of(solution))
    chosen = dual.favouring(_reals(solution, dual))
    lines = [c.line for c in chosen.conditions]
    return _attained(scenarios, lines, chosen.objective, at_least, (test, solution), budget, keep_costs=True)


def _dual(scenarios: Family) -> Family:
    """Optimise c0 + sum(y_i g0_i) subject to c_j + sum(y_i g_ij) = 0, where row i is g0_i + g_i . x.

    Every coefficient appears once, so the dual's scenarios are exactly the duals of the scenarios.
    """
    rows = [(line, relation) for _, line, relation in scenarios.conditions]
    for x in scenarios.variables:
        bounds = [
            (x.lower, ">="),
            (x.upper, "<="),
            (0 if x.kind == "nonneg" else None, ">="),
            (0 if x.kind == "nonpos" else None, "<="),
        ]
        rows += [(Line({x.name: ONE}, -Interval(bound)), relation) for bound, relation in bounds if bound is not None]
    is_minimum = scenarios.sense == "minimize"
    kinds = {"<=": "nonneg", ">=": "nonpos"} if is_minimum else {"<=": "nonpos", ">=": "nonneg"}
    variables = tuple(Variable(f"y{i}", kinds.get(relation, "free"), True) for i, (_, relation) in enumerate(rows))
    columns: dict[str, dict[str, Interval]] = {x.name: {} for x in scenarios.variables}
    for i, (line, _) in enumerate(rows):
        for name, a in line.coefficients.items():
            columns[name][f"y{i}"] = a
    costs = scenarios.objective.coefficients
    conditions = [Condition(name, Line(column, costs.get(name, ZERO)), "=") for name, column in columns.items()]
    objective = Line({f"y{i}": line.constant for i, (line, _) in enumerate(rows)}, scenarios.objective.constant)
    return Family("maximize" if is_minimum else "minimize", objective, conditions, variables)


def _attained(
    scenarios: Family,
    columns: list[Line],
    constants: Line,
    value: Extended,
    evidence: tuple[Solution, ...],
    budget: Budget,
    keep_costs: bool,
) -> Extreme:
    """The way back from a scenario of the dual. Solving the model's own scenario confirms the value."""
    column = {x.name: line for x, line in zip(scenarios.variables, columns, strict=True)}
    conditions = [
        c._replace(
            line=Line(
                {name: column[name].coefficients[f"y{i}"] for name in c.line.coefficients},
                constants.coefficients[f"y{i}"],
            )
        )
        for i, c in enumerate(scenarios.conditions)
    ]
    costs = scenarios.objective
    if keep_costs:
        costs = Line({name: column[name].constant for name in costs.coefficients}, constants.constant)
    else:
        costs = costs.reaching(Fraction(0), dict.fromkeys(costs.coefficients, Fraction(0)))
    try:
        solution = answer(scenarios._replace(objective=costs, conditions=conditions).scenario(), budget)
    except Stopped:
        return Extreme(value, value, None, certificates_of(*evidence))
    if _bounds(solution) != (value, value):
        raise Fault("the scenario that should attain the worst value does not")
    return Extreme(value, value, solution, certificates_of(*evidence, solution))


def _bounds(solution: Solution) -> tuple[Extended, Extended]:
    """What is certified of a model's optimal value. An infeasible model counts as the worst possible."""
    failure = solution.model.sign * inf
    if solution.status == "unbounded":
        return -failure, -failure
    reached = failure if solution.value is None else solution.value
    proved = reached if solution.status != "undecided" else -failure if solution.bound is None else solution.bound
    return min(reached, proved), max(reached, proved)


def _reals(solution: Solution, scenarios: Family) -> Reals:
    return {x.name: solution.point[x.name].lo if solution.point else Fraction(0) for x in scenarios.variables}
