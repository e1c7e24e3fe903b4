"""Random formulas, and their meaning at a point in a few lines that share nothing with the checker or the prover."""

import operator
from fractions import Fraction
from functools import reduce

ORDERS = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "=": operator.eq, "!=": operator.ne}
MEASURES = ["Ind", "lo", "hi", "mid", "rad", "width"]


class Undefined(Exception):
    pass


class OutOfReach(Exception):
    """An inner quantifier, or an irrational root."""


def need(condition, failure=Undefined):
    if not condition:
        raise failure


def hull(numbers):
    return min(numbers), max(numbers)


def value(term, at):
    """The ends of a term. `at` has the ends of each name, and of alpha."""
    if isinstance(term, str):
        return at[term] if term in at else hull([Fraction(term)])
    match term:
        case ["alpha"]:
            return at["alpha"]
        case ["power", base, k]:
            return hull([value(base, at)[0] ** k])
        case ["series", body, i, first, n]:
            return hull([sum(value(body, at | {i: hull([Fraction(k)])})[0] for k in range(first, int(at[n][0]) + 1))])
    op, args = term[0], [value(arg, at) for arg in term[1:]]
    (a, b), (c, d) = args[0], args[-1]
    match op:
        case "sum":
            return reduce(lambda x, y: (x[0] + y[0], x[1] + y[1]), args)
        case "minus":
            return -b, -a
        case "times":
            return hull([a * c, a * d, b * c, b * d])
        case "over":
            need(c > 0 or d < 0)
            return hull([Fraction(p) / q for p in (a, b) for q in (c, d)])
        case "interval":
            need(a <= c)
            return a, c
        case "midrad":
            need(c >= 0)
            return a - c, a + c
        case "sqrt":
            need(a >= 0)
            root = Fraction(round(a.numerator**0.5), round(a.denominator**0.5))
            need(root * root == a, OutOfReach)
            return root, root
    reals = {"lo": a, "hi": b, "Ind": a + at["alpha"][0] * (b - a), "abs": abs(a), "min": min(args)[0]}
    reals |= {"mid": Fraction(a + b, 2), "rad": Fraction(b - a, 2), "width": b - a, "max": max(args)[0]}
    return hull([reals[op]])


def truth(formula, at):
    match formula:
        case ["true" | "false" as word]:
            return word == "true"
        case ["not", a]:
            return not truth(a, at)
        case ["and" | "or" as word, *parts]:
            return (all if word == "and" else any)(truth(part, at) for part in parts)
        case ["implies", a, b]:
            return not truth(a, at) or truth(b, at)
        case ["iff", a, b]:
            return truth(a, at) == truth(b, at)
        case ["rounds", x, *texts]:
            ends = value(x, at) if len(texts) == 2 else value(["Ind", x], at)[:1]
            errors = [
                abs(end - Fraction(t)) * 10 ** len(t.partition(".")[2]) for end, t in zip(ends, texts, strict=True)
            ]
            return 2 * max(errors) <= 1
        case ["compare", *chain]:
            links = [related(*chain[k : k + 3], at) for k in range(0, len(chain) - 1, 2)]
            return all(links)
    raise OutOfReach


def related(x, relation, y, at):
    if relation in ORDERS:
        return ORDERS[relation](value(["Ind", x], at), value(["Ind", y], at))
    x, y = value(x, at), value(y, at)
    return x == y if relation == "is" else y[0] <= x[0] and x[1] <= y[1]


def random_point(rng, binders, alpha=None):
    at = {"alpha": hull([Fraction(rng.randint(11, 19), 20) if alpha is None else Fraction(alpha)])}
    for name, sort in binders:
        numbers = [Fraction(rng.randint(-4, 4), rng.choice([1, 1, 4])) for _ in range(2 if sort == "interval" else 1)]
        at[name] = hull([Fraction(rng.randint(0, 4))] if sort == "natural" else numbers)
    return at


class Formulas:
    """Over two intervals, a real and a natural. Names that are left over are bound further in."""

    def __init__(self, rng, names="xyan", spare=()):
        self.rng, self.spare = rng, list(spare)
        self.x, self.y, self.a, self.n = names
        self.binders = [[self.x, "interval"], [self.y, "interval"], [self.a, "real"], [self.n, "natural"]]

    def real(self, depth):
        pick = self.rng.choice
        if not depth:
            return pick([self.a, self.a, self.n, ["alpha"], "0", "2", "-1/2", "-3", "0.25", "3/4"])
        match pick(["measure", "measure", "abs", "min", "max", "power", "arithmetic", "series", "leaf"]):
            case "measure":
                return [pick(MEASURES), self.value(depth - 1)]
            case "abs":
                return [pick(["abs", "abs", "minus", "sqrt"]), self.real(depth - 1)]
            case "min" | "max" as op:
                return [op, self.real(depth - 1), self.real(0)]
            case "power":
                return ["power", self.real(depth - 1), pick([1, 2, 3])]
            case "arithmetic":
                return [pick(["sum", "times", "over"]), self.real(depth - 1), self.real(depth - 1)]
            case "series" if self.spare:
                i = self.spare.pop()
                term = ["times", ["power", ["sum", i, self.real(0)], pick([1, 2, 3])], self.real(depth - 1)]
                return ["series", term, i, pick([0, 1]), self.n]
        return self.real(0)

    def value(self, depth):
        pick = self.rng.choice
        if not depth:
            return pick([self.x, self.y, self.x, self.y, self.real(0), ["interval", "-1", "2"]])
        op = pick(["sum", "times", "times", "times", "over", "minus", "interval", "midrad", "real"])
        if op in ("interval", "midrad"):
            return [op, self.real(depth - 1), self.real(0)]
        if op == "real":
            return self.real(depth)
        return [op, *(self.value(depth - 1) for _ in range(1 if op == "minus" else 2))]

    def truth(self, depth):
        pick = self.rng.choice
        if depth:
            op = pick(["not", "and", "or", "implies", "iff"])
            return [op, *(self.truth(self.rng.randrange(depth)) for _ in range(1 if op == "not" else 2))]
        if self.rng.random() < 0.15:
            return ["rounds", self.value(1), *pick([["0"], ["0.5"], ["-1.0"], ["-1", "2.0"]])]
        links = [[pick([*ORDERS, "is", "in"]), self.value(1)] for _ in range(pick([1, 1, 1, 2]))]
        return ["compare", self.value(2), *(item for link in links for item in link)]
