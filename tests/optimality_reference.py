"""Small interval programs, and optimality in them straight from the definitions, by trying every basis."""

from fractions import Fraction
from itertools import combinations, product
from math import inf
from typing import NamedTuple

DECLARATIONS = {
    "nonneg": (0, inf),
    "nonpos": (-inf, 0),
    "free": (-inf, inf),
    "nonneg in [0, 3]": (0, 3),
    "free in [-2, 2]": (-2, 2),
    "nonneg in [1, 1]": (1, 1),
}
FAR = 10**9  # beyond every vertex


class Program(NamedTuple):
    """`numbers` has a (lo, hi) for each cost, and then for each row's coefficients and its right side."""

    sense: str
    relations: list[str]
    declarations: list[str]
    numbers: list[tuple[Fraction, Fraction]]

    @property
    def names(self):
        return [f"x{j + 1}" for j in range(len(self.declarations))]

    def split(self, numbers):
        n = len(self.declarations)
        return numbers[:n], [numbers[k : k + n + 1] for k in range(n, len(numbers), n + 1)]

    @property
    def text(self):
        def side(row):
            return " + ".join(f"[{lo}, {hi}] {x}" for (lo, hi), x in zip(row, self.names, strict=False))

        costs, rows = self.split(self.numbers)
        lines = [f"{self.sense} {side(costs)} + [1, 2]", "subject to"]
        lines += [f"{side(row)} {r} [{row[-1][0]}, {row[-1][1]}]" for row, r in zip(rows, self.relations, strict=True)]
        lines += ["variables", *(f"{x} crisp {d}" for x, d in zip(self.names, self.declarations, strict=True))]
        return "\n".join(lines) + "\n"

    def vertices(self):
        return [Scenario(self, numbers) for numbers in product(*(sorted(set(ends)) for ends in self.numbers))]

    def interior(self, rng):
        return Scenario(self, [lo + (hi - lo) * Fraction(rng.randint(0, 6), 6) for lo, hi in self.numbers])

    def scenario_of(self, model):
        """One that the product has named. It must be one of this program's."""

        def coefficients(form):
            assert all(a.is_crisp for a, _ in form.terms)
            return [sum(a.lo for a, name in form.terms if name == x) for x in self.names]

        numbers = coefficients(model.objective)
        for row in model.rows:
            numbers += [*coefficients(row.left), row.right.constant.lo]
        assert (model.sense, [row.relation for row in model.rows]) == (self.sense, self.relations)
        assert all(lo <= a <= hi for a, (lo, hi) in zip(numbers, self.numbers, strict=True))
        return Scenario(self, numbers)


def random_program(rng, variables=2, rows=2, intervals=4):
    """Small whole numbers make ties and degenerate vertices common. Most programs have a feasible point."""
    declarations = rng.choices(list(DECLARATIONS), weights=[8, 2, 2, 3, 3, 1], k=variables)
    relations = rng.choices(["<=", ">=", "="], weights=[4, 3, 1], k=rows)
    inside = [min(max(rng.randint(-2, 2), DECLARATIONS[d][0]), DECLARATIONS[d][1]) for d in declarations]
    numbers = [rng.randint(-3, 3) for _ in range(variables)]
    for relation in relations:
        row = [rng.randint(-3, 3) for _ in range(variables)]
        numbers += [*row, dot(row, inside) + {"<=": 1, ">=": -1, "=": 0}[relation] * rng.randint(0, 3)]
    ends = [(Fraction(a), Fraction(a)) for a in numbers]
    for k in rng.sample(range(len(ends)), intervals):
        radius = Fraction(1, rng.choice([1, 2, 4]))
        ends[k] = (numbers[k] - radius * rng.randint(0, 1), numbers[k] + radius)
    return Program(rng.choice(["minimize", "maximize"]), relations, declarations, ends)


def dot(a, x):
    return sum(p * q for p, q in zip(a, x, strict=False))


def determinant(matrix):
    if not matrix:
        return Fraction(1)
    minors = ([row[:j] + row[j + 1 :] for row in matrix[1:]] for j in range(len(matrix)))
    return sum((-1) ** j * matrix[0][j] * determinant(minor) for j, minor in enumerate(minors) if matrix[0][j])


def solution(matrix, right):
    """By Cramer's rule."""
    swapped = ([[*row[:j], b, *row[j + 1 :]] for row, b in zip(matrix, right, strict=True)] for j in range(len(right)))
    whole = determinant(matrix)
    return tuple(determinant(each) / whole for each in swapped)


class Scenario:
    """Minimise costs . x subject to a . x (relation) b, for each (a, relation, b) of the constraints."""

    def __init__(self, program, numbers):
        costs, rows = program.split(list(numbers))
        self.costs = costs if program.sense == "minimize" else [-c for c in costs]
        self.constraints = [(row[:-1], r, row[-1]) for row, r in zip(rows, program.relations, strict=True)]
        self.equalities = {k for k, r in enumerate(program.relations) if r == "="}
        self.zeros, self.far = [], []
        for j, declaration in enumerate(program.declarations):
            unit = [int(k == j) for k in range(len(costs))]
            lower, upper = DECLARATIONS[declaration]
            bounds = [(unit, "=", lower)] if lower == upper else [(unit, ">=", lower), (unit, "<=", upper)]
            self.constraints += [bound for bound in bounds if abs(bound[2]) != inf]
            self.far += [(a, r, FAR if b > 0 else -FAR) for a, r, b in bounds if abs(b) == inf]
            if declaration == "free":
                self.zeros.append((unit, "rests", 0))

    def is_feasible(self, x):
        return all({"<=": dot(a, x) <= b, ">=": dot(a, x) >= b, "=": dot(a, x) == b}[r] for a, r, b in self.constraints)

    def _best_vertices(self, scale):
        planes = self.constraints + [(a, r, b * scale) for a, r, b in self.far]
        points = set()
        for chosen in combinations(planes, len(self.costs)):
            matrix = [a for a, _, _ in chosen]
            if determinant(matrix) and self.is_feasible(x := solution(matrix, [b for _, _, b in chosen])):
                points.add(x)
        least = min((dot(self.costs, x) for x in points), default=None)
        return least, sorted(x for x in points if dot(self.costs, x) == least)

    def optima(self):
        """The optimal vertices, with a far one for each optimal ray. None if it is infeasible or unbounded."""
        least, points = self._best_vertices(1)
        is_far = all(max(map(abs, x)) >= FAR for x in points)
        return [] if is_far and self._best_vertices(2)[0] != least else points

    def is_optimal(self, x):
        return self.is_feasible(x) and any(dot(self.costs, x) == dot(self.costs, best) for best in self.optima())

    def bases(self):
        every = combinations(range(len(self.constraints) + len(self.zeros)), len(self.costs))
        return [basis for basis in every if self.equalities <= set(basis)]

    def orientation(self, basis):
        """The sign of the determinant if the basis is optimal, else 0."""
        chosen = [(self.constraints + self.zeros)[k] for k in basis]
        matrix = [a for a, _, _ in chosen]
        if not determinant(matrix) or not self.is_feasible(solution(matrix, [b for _, _, b in chosen])):
            return 0
        prices = solution([list(column) for column in zip(*matrix, strict=True)], self.costs)
        for y, (_, relation, _) in zip(prices, chosen, strict=True):
            if not {"<=": y <= 0, ">=": y >= 0, "=": True, "rests": y == 0}[relation]:
                return 0
        return 1 if determinant(matrix) > 0 else -1


def is_stable(program):
    """The determinant and Cramer's numerators are linear in each number, so the vertex scenarios decide."""
    first, *others = program.vertices()
    signs = ((basis, first.orientation(basis)) for basis in first.bases())
    return any(sign and all(other.orientation(basis) == sign for other in others) for basis, sign in signs)
