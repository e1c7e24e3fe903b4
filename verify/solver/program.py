"""A model as a linear program in integers, in which each variable must keep to one of its cones.

Dropping that rule gives the relaxation. Its dual is exactly the checker's Lagrangian, so the multipliers
of a relaxation's rows are a leaf of the certificate.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from verify.base.budget import Budget
from verify.values.cones import Ray, coefficients, shape
from verify.values.form import Form, Part, end_weights, whole_terms
from verify.values.interval import Interval
from verify.values.model import Model

Spans = Mapping[int, tuple[int, int]]  # variable -> the first and last cone that are left to it
Weights = Mapping[int, Fraction]  # column -> its value, if not 0


class Column(NamedTuple):
    variable: int
    ray: Ray
    lower: Fraction | None
    upper: Fraction | None
    first: int
    last: int


class Program:
    """Minimise cost . z subject to rows[i] . z (relations[i]) rhs[i]. The model's rows come first."""

    def __init__(self, model: Model, budget: Budget) -> None:
        self.model = model
        self.columns: list[Column] = []
        self.cones: list[int] = []  # how many each variable has
        self.owned: list[range] = []  # each variable's columns
        factors = coefficients(model)
        hulls = []
        for v, variable in enumerate(model.variables):
            budget.check()
            cones, generators, hull = shape(variable, factors[variable.name])
            self.owned.append(range(len(self.columns), len(self.columns) + len(generators)))
            self.columns += [Column(v, *generator) for generator in generators]
            self.cones.append(cones)
            hulls.append(hull)
        self._rays = {
            variable.name: [(j, *self.columns[j].ray) for j in owned]
            for variable, owned in zip(model.variables, self.owned, strict=True)
        }
        self.cost, self.offset, self.cost_scale = self._costs()
        self.rows: list[dict[int, int]] = []
        self.relations: list[str] = []
        self.rhs: list[int] = []
        self.scales: list[int] = []  # by what each row was multiplied
        for row in model.rows:
            budget.check()
            entries, constant, scale = self._linear(row.difference())
            self._add(entries, row.relation, -constant, scale)
        for owned, hull in zip(self.owned, hulls, strict=True):
            if hull:
                shares = {j: 1 / upper for j in owned if (upper := self.columns[j].upper)}
                scale = lcm(*(share.denominator for share in shares.values()))
                self._add({j: int(share * scale) for j, share in shares.items()}, hull, scale, scale)

    def with_objective(self, sense: str, name: str) -> "Program":
        """The same rows and columns, with one crisp variable for the objective. That bends nowhere, so they fit it."""
        other = copy(self)
        other.model = replace(self.model, sense=sense, objective=Form.of(name))
        other.cost, other.offset, other.cost_scale = other._costs()
        return other

    def _costs(self) -> tuple[dict[int, int], int, int]:
        model = self.model
        return self._linear([part._replace(weight=model.sign * part.weight) for part in model.objective.ranked()])

    def _add(self, entries: dict[int, int], relation: str, rhs: int, scale: int) -> None:
        self.rows.append(entries)
        self.relations.append(relation)
        self.rhs.append(rhs)
        self.scales.append(scale)

    def _linear(self, parts: Sequence[Part]) -> tuple[dict[int, int], int, int]:
        """The parts' value at each ray, their constant, and the scale that makes these integers."""
        constant = Fraction(0)
        sums = []
        for part in parts:
            lo, hi = (part.weight * end for end in end_weights(part.measure, self.model.ranking))
            constant += lo * part.constant.lo + hi * part.constant.hi
            denominator, terms = whole_terms(part.terms)
            sums.append((lo / denominator, hi / denominator, terms))
        scale = lcm(constant.denominator, *(end.denominator for each in sums for end in each[:2]))
        entries: dict[int, int] = {}
        for lo, hi, terms in sums:
            p, q = int(lo * scale), int(hi * scale)
            for a, b, name in terms:
                for j, x, y in self._rays[name]:
                    if x >= 0:  # Lemma 3.1, which spares the min and max of four products
                        value = p * a * (x if a >= 0 else y) + q * b * (y if b >= 0 else x)
                    elif y <= 0:
                        value = p * b * (x if b >= 0 else y) + q * a * (y if a >= 0 else x)
                    else:
                        value = p * min(a * y, b * x) + q * max(a * x, b * y)
                    entries[j] = entries[j] + value if j in entries else value
        if not all(entries.values()):
            entries = {j: value for j, value in entries.items() if value}
        return entries, int(constant * scale), scale

    def span(self, variable: int, spans: Spans) -> tuple[int, int]:
        return spans.get(variable) or (0, self.cones[variable] - 1)

    def excluded(self, spans: Spans) -> set[int]:
        """The columns that must be 0."""
        columns = self.columns
        return {j for v, (a, b) in spans.items() for j in self.owned[v] if columns[j].last < a or columns[j].first > b}

    def conflict(self, *vectors: Weights) -> tuple[int, int] | None:
        """A variable that the vectors spread over several cones, and the last cone of a lower half that parts them."""
        worst = None
        for v, owned in enumerate(self.owned):
            used = [(self.columns[j], sum(z.get(j, 0) for z in vectors)) for j in owned if any(j in z for z in vectors)]
            if len(used) > 1 and (low := min(c.last for c, _ in used)) < (high := max(c.first for c, _ in used)):
                cut = (low + high - 1) // 2
                size = min(sum(t for c, t in used if c.last <= cut), sum(t for c, t in used if c.first > cut))
                if worst is None or size > worst[0]:
                    worst = size, v, cut
        return worst and worst[1:]

    def intervals(self, z: Weights) -> dict[str, Interval]:
        """The way back: the model's variables."""
        return {
            variable.name: Interval(*(sum(z[j] * self.columns[j].ray[k] for j in owned if j in z) for k in (0, 1)))
            for variable, owned in zip(self.model.variables, self.owned, strict=True)
        }

    def cost_of(self, z: Weights) -> Fraction:
        return sum((self.cost[j] * t for j, t in z.items() if j in self.cost), Fraction(0))

    def objective(self, cost: Fraction) -> Fraction:
        """The model's objective, for a cost of this program."""
        return self.model.sign * (cost + self.offset) / self.cost_scale

    def cost_at(self, objective: Fraction) -> Fraction:
        """The cost of this program, for a value of the model's objective."""
        return self.model.sign * objective * self.cost_scale - self.offset

    def past_zero(self, z: Weights, direction: Weights) -> Weights:
        """A point so far along the direction that no crisp variable has its change of sign still to come."""
        step = max([Fraction(0), *(-z.get(j, 0) / d for j, d in direction.items())])
        return {j: t for j in {*z, *direction} if (t := z.get(j, 0) + step * direction.get(j, 0))}
