"""The trusted core: checks a filp-verify certificate. Run it alone as `python checker.py CERTIFICATE`.

It uses the standard library only, no floats and no tolerance, and it never sees how the solver
rewrote the model. It relies on one fact: x -> a*x is linear on each cone of a variable's fan.
Exit status: 0 verified, 1 rejected, 2 unreadable, 4 a fault of the checker.
"""

import json
import re
import reprlib
import sys
from collections import defaultdict
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from math import gcd, lcm
from typing import Any

MAX_BYTES, MAX_ITEMS, MAX_DIGITS = 2**28, 12_000_000, 1_000_000
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
ZERO, HALF, CONSTANT = Fraction(0), Fraction(1, 2), -1
MEASURES: dict[str, Any] = {"lo": (1, 0), "hi": (0, 1), "mid": (HALF, HALF), "rad": (-HALF, HALF), "width": (-1, 1)}
EVIDENCE = {"optimal": "value point tree", "infeasible": "tree", "unbounded": "point direction"}

Ray = tuple[int, int]
Ends = tuple[Fraction, Fraction]


class Rejected(Exception):
    """The certificate does not prove what it states."""


class Unreadable(Exception):
    """The file is not JSON, or is past a limit."""


def integer(digits: str) -> int:
    half = len(digits) // 2  # Python's own conversion refuses long numbers
    return int(digits) if half < 300 else integer(digits[:-half]) * 10**half + integer(digits[-half:])


def number(text: object) -> Fraction:
    match = NUMBER.fullmatch(text) if isinstance(text, str) else None
    if not match or not (match[3] or "1").strip("0"):
        raise Rejected(f'{show(text)} is not a number of the form "p" or "p/q"')
    if max(len(match[2]), len(match[3] or "")) > MAX_DIGITS:
        raise Unreadable(f"a number is past the limit of {MAX_DIGITS:,} digits")
    top = -integer(match[2]) if match[1] else integer(match[2])
    return Fraction(top, integer(match[3])) if match[3] else Fraction(top)


def show(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{show(value[0])}, {show(value[1])}]"
    if isinstance(value, Fraction) or type(value) is int:
        if (bits := max(value.numerator.bit_length(), value.denominator.bit_length())) < 2000:
            return str(value)
        size = (value.numerator.bit_length() - value.denominator.bit_length()) * 30103 // 100000 - 12
        return f"about {round(value / Fraction(10) ** size)}e{size} (a fraction of {bits} bits)"
    return value[:80] if isinstance(value, str) and value.isprintable() else reprlib.repr(value)[:80]


def fields(item: object, keys: str, what: str) -> list[Any]:
    """The values of an object with exactly these keys, so that nothing stated goes unchecked."""
    if not isinstance(item, dict) or item.keys() != set(keys.split()):
        raise Rejected(f"{what} must be an object with exactly the keys: {keys}")
    return [item[key] for key in keys.split()]


def items(value: object, what: str, size: int | None = None) -> list[Any]:
    if not isinstance(value, list) or (size is not None and len(value) != size):
        raise Rejected(f"{what} must be a list" + (f" of {size} items" if size else ""))
    return value


def choice(value: object, allowed: Any, what: str) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise Rejected(f"{show(value)} is not {what}")
    return value


def whole(values: list[Fraction]) -> tuple[int, list[Any]]:
    """A scale and the values times it: integers, which are quicker, unless that would make them much longer."""
    ratios = [value.as_integer_ratio() for value in values]
    scale, bottoms = 1, sorted({bottom for _, bottom in ratios}, reverse=True)
    for bottom in bottoms:
        if (scale := lcm(scale, bottom)).bit_length() > 3 * bottoms[0].bit_length() + 1000:
            return 1, values
    return scale, [top * (scale // bottom) for top, bottom in ratios]


def through(lo: Fraction, hi: Fraction) -> Ray:
    a, b = lo.numerator * hi.denominator, hi.numerator * lo.denominator
    return a // gcd(a, b), b // gcd(a, b)


class Variable:
    """A set of cones in the half-plane lo <= hi, cut by the bounds lower <= lo and hi <= upper."""

    def __init__(self, item: object) -> None:
        name, kind, self.crisp, *bounds = fields(item, "name kind crisp lower upper", "a variable")
        if not isinstance(name, str) or not isinstance(self.crisp, bool):
            raise Rejected("a variable's name must be a string, and crisp must be true or false")
        self.name, self.kind = name, choice(kind, ("nonneg", "nonpos", "free", "any"), "a kind of variable")
        self.lower, self.upper = (None if bound is None else number(bound) for bound in bounds)
        self.bends: set[Ray] = set()  # a and -a, for each coefficient a with 0 strictly inside
        self.probes: dict[Ray, int] = {}  # the rays at which leaves are evaluated, numbered over the model
        self.region = cache(self._region)

    @cached_property
    def cones(self) -> list[tuple[Ray, Ray]]:
        fan = [(-1, -1), (-1, 0), *sorted(self.bends, key=lambda r: Fraction(r[1], -r[0])), (0, 1), (1, 1)]
        cones = [(fan[0], fan[0]), (fan[-1], fan[-1])] if self.crisp else list(pairwise(fan))
        return {"nonpos": cones[:1], "nonneg": cones[-1:], "free": [cones[0], cones[-1]], "any": cones}[self.kind]

    def holding(self, x: Ends | Ray) -> set[int]:
        """The cones that hold x. A crisp cone, whose two rays are one, is half of a line."""
        lo, hi = x
        between = [(k, a) for k, ((a, b), (c, d)) in enumerate(self.cones) if lo * b >= hi * a and lo * d <= hi * c]
        return {k for k, a in between if not self.crisp or lo * a >= 0}

    def within(self, x: Ends) -> bool:
        return (self.lower is None or self.lower <= x[0]) and (self.upper is None or x[1] <= self.upper)

    def endless(self, x: Ends | Ray) -> bool:
        """Whether the bounds let the variable move along x for ever."""
        return (self.lower is None or x[0] >= 0) and (self.upper is None or x[1] <= 0)

    def rays(self, first: int, last: int) -> set[Ray]:
        """The rays of these cones, and the one through [lower, upper] if that is in one of them."""
        rays = {ray for cone in self.cones[first : last + 1] for ray in cone}
        lo, hi = self.lower or ZERO, self.upper or ZERO
        return rays | {through(lo, hi) for k in (self.holding((lo, hi)) if lo and hi else ()) if first <= k <= last}

    def _region(self, first: int, last: int) -> tuple[list[int], int, list[tuple[int, int]]]:
        """What is left of these cones: its endless rays, and its corners as multiples t/scale of rays."""
        rays = sorted(self.rays(first, last))
        corners = [(self.probes[rays[0]], ZERO)] if self.within((ZERO, ZERO)) else []
        for ray in rays:
            for bound, end in zip((self.lower, self.upper), ray, strict=True):
                if bound and end and (t := bound / end) > 0 and self.within((t * ray[0], t * ray[1])):
                    corners.append((self.probes[ray], t))
        scale, lengths = whole([t for _, t in corners])
        endless = [self.probes[ray] for ray in rays if self.endless(ray)]
        return endless, scale, [(probe, t) for (probe, _), t in zip(corners, lengths, strict=True)]


class Form:
    """constant + (the sum over terms of p * lo(a*x) + q * hi(a*x)) / scale."""

    def __init__(self, model: "Model", *sides: tuple[int, object]) -> None:
        self.constant, sums, factors = ZERO, [], []
        for sign, side in sides:
            for part in items(side, "a side"):
                weight, measure, terms, constant = fields(part, "weight measure terms constant", "a part")
                p, q = model.measures[choice(measure, model.measures, "a measure")]
                p, q = sign * model.number(weight) * p, sign * model.number(weight) * q
                lo, hi = model.interval(constant, "a constant")
                self.constant += p * lo + q * hi
                names = [items(term, "a term", 3)[0] for term in items(terms, "terms")]
                owners = [model.variables[choice(name, model.variables, "a variable")] for name in names]
                scale, ends = whole([model.number(end) for term in terms for end in term[1:]])
                sums.append(list(zip(owners, ends[::2], ends[1::2], strict=True)))
                factors += [p / scale, q / scale]
                is_unranked = measure == "Ind" and model.alpha is None
                if is_unranked and (lo != hi or any(a != b or not x.crisp for x, a, b in sums[-1])):
                    raise Rejected("the model takes Ind of an interval, but states no alpha")
        self.scale, (self.offset, *ps) = whole([self.constant, *factors])
        self.terms = [(x, a, b, ps[2 * k], ps[2 * k + 1]) for k, each in enumerate(sums) for x, a, b in each]
        for x, a, b, _, _ in self.terms:
            if a > b:
                raise Rejected(f"a coefficient of {show(x.name)} has its lower end above its upper end")
            if a < 0 < b and x.kind == "any":
                x.bends |= {through(a, b), through(-b, -a)}

    def change(self, point: dict[Variable, Ends]) -> Fraction:
        """The form without its constant, at a point."""
        total = 0
        scale, ends = whole([end for term in self.terms for end in point[term[0]]])
        for (_, a, b, p, q), lo, hi in zip(self.terms, ends[::2], ends[1::2], strict=True):
            products = (a * lo, a * hi, b * lo, b * hi)
            total += p * min(products) + q * max(products)
        return Fraction(total, scale * self.scale)

    @cached_property
    def table(self) -> list[tuple[int, int]]:
        """For each probe, scale times what its variable adds to the form there; and the constant likewise."""
        table = {CONSTANT: self.offset}
        for x, a, b, p, q in self.terms:
            for (lo, hi), probe in x.probes.items():
                products = (a * lo, a * hi, b * lo, b * hi)
                table[probe] = table.get(probe, 0) + p * min(products) + q * max(products)
        return list(table.items())


class Model:
    def __init__(self, item: object) -> None:
        alpha, sense, variables, objective, rows = fields(item, "alpha sense variables objective rows", "model")
        self.alpha, self.known = None if alpha is None else number(alpha), dict[str, Fraction]()
        self.measures = {**MEASURES, "Ind": (1 - (self.alpha or 0), self.alpha or 0)}
        self.sign = 1 if choice(sense, ("minimize", "maximize"), "a sense") == "minimize" else -1
        self.variables = {x.name: x for x in map(Variable, items(variables, "variables"))}
        self.objective = Form(self, (1, objective))
        self.rows: dict[str, tuple[Form, str, object]] = {}
        for row in items(rows, "rows"):
            name, left, relation, right = fields(row, "name left relation right", "a row")
            relation = choice(relation, ("<=", ">=", "="), "a relation")
            self.rows[choice(name, [name], "a name")] = Form(self, (1, left), (-1, right)), relation, right
        if len(self.variables) != len(variables) or len(self.rows) != len(rows):
            raise Rejected("two variables or two rows have the same name")
        self.probes = [(x, ray) for x in self.variables.values() for ray in sorted(x.rays(0, len(x.cones) - 1))]
        for probe, (x, ray) in enumerate(self.probes):
            x.probes[ray] = probe

    def number(self, text: Any) -> Fraction:
        if type(text) is not str or text not in self.known:
            self.known[text] = number(text)
        return self.known[text]

    def interval(self, item: object, what: str) -> Ends:
        lo, hi = map(self.number, items(item, what, 2))
        if lo > hi:
            raise Rejected(f"{what} has its lower end {show(lo)} above its upper end {show(hi)}")
        return lo, hi

    def vector(self, item: object, what: str) -> dict[Variable, Ends]:
        if not isinstance(item, dict) or item.keys() != self.variables.keys():
            raise Rejected(f"the {what} must give exactly the model's variables")
        return {x: self.interval(item[name], f"the {what}") for name, x in self.variables.items()}


def satisfies(gap: Fraction, relation: str) -> bool:
    return gap <= 0 if relation == "<=" else gap >= 0 if relation == ">=" else gap == 0


def check_point(model: Model, item: object) -> tuple[dict[Variable, Ends], Fraction]:
    """The point, which is feasible, and its objective."""
    point = model.vector(item, "point")
    for x, ends in point.items():
        where = f"the point has {show(x.name)} = {show(ends)}"
        if not x.holding(ends):
            raise Rejected(f"{where}, which is not {'crisp and ' * x.crisp}{x.kind}")
        if not x.within(ends):
            raise Rejected(f"{where}, outside its bounds {show((x.lower, x.upper))}")
    for name, (form, relation, right) in model.rows.items():
        if not satisfies(gap := form.constant + form.change(point), relation):
            limit = (side := Form(model, (1, right))).constant + side.change(point)
            raise Rejected(f"the point breaks row {show(name)}: not {show(limit + gap)} {relation} {show(limit)}")
    return point, model.objective.constant + model.objective.change(point)


def check_direction(model: Model, point: dict[Variable, Ends], item: object) -> None:
    """In one cone everything is linear, so point + t * direction stays feasible and improves for ever."""
    direction = model.vector(item, "direction")
    for x, ends in direction.items():
        where = f"the direction {show(ends)} of {show(x.name)}"
        if not x.holding(ends) & x.holding(point[x]):
            raise Rejected(f"{where} leaves the cone of its point {show(point[x])}")
        if not x.endless(ends):
            raise Rejected(f"{where} leaves its bounds {show((x.lower, x.upper))}")
    for name, (form, relation, _) in model.rows.items():
        if not satisfies(gap := form.change(direction), relation):
            raise Rejected(f"the direction breaks row {show(name)}: not {show(gap)} {relation} 0")
    if model.sign * (gain := model.objective.change(direction)) >= 0:
        raise Rejected(f"the direction changes the objective by {show(gain)}, which is no improvement on 0")


def combine(multiples: list[tuple[Form, Fraction]]) -> tuple[int, dict[int, Any]]:
    """A scale, and times it the table of a sum of multiples of forms."""
    scale, factors = whole([y / form.scale for form, y in multiples])
    totals: dict[int, Any] = defaultdict(int)
    if type(factors[0]) is not int and len(multiples) > 32:  # a few rows at a time may share a denominator
        for unit, part in (combine(multiples[k : k + 32]) for k in range(0, len(multiples), 32)):
            totals.update({probe: totals[probe] + Fraction(entry, unit) for probe, entry in part.items()})
        return 1, totals
    for (form, _), factor in zip(multiples, factors, strict=True):
        for probe, entry in form.table if factor else ():
            totals[probe] += factor * entry
    return scale, totals


def check_leaf(model: Model, cones: dict[Variable, tuple[int, int]], leaf: object, value: Fraction | None) -> None:
    """At a feasible point, L = weight * sign * objective + sum of multiplier * (left - right) is at most
    weight * sign * objective. So the least L on these cones bounds the objective, or shows there is no point."""
    weight, multipliers = fields(leaf, "objective multipliers", "a leaf")
    if (weight := number(weight)) < 0 or (weight and value is None):
        raise Rejected(f"the objective's weight is {show(weight)}; it must be {'at least ' * (value is not None)}0")
    if not isinstance(multipliers, dict):
        raise Rejected("multipliers must be an object")
    multiples = [(model.objective, model.sign * weight)]
    for name, text in multipliers.items():
        (form, relation, _), y = model.rows[choice(name, model.rows, "a row")], number(text)
        if (relation == "<=" and y.numerator < 0) or (relation == ">=" and y.numerator > 0):
            raise Rejected(f"row {show(name)} is {relation}, so its multiplier {show(y)} has the wrong sign")
        multiples.append((form, y))
    (unit, totals), regions = combine(multiples), [x.region(*span) for x, span in cones.items()]
    least = defaultdict(int, {1: totals[CONSTANT]})  # unit times the least L, as denominator -> numerator
    if not all(corners for _, _, corners in regions):
        return  # some variable has no value left
    for x, (endless, bottom, corners) in zip(cones, regions, strict=True):
        for probe in endless:
            if totals[probe] < 0:
                slope, ray = show(Fraction(totals[probe], unit)), show(model.probes[probe][1])
                raise Rejected(f"the Lagrangian falls for ever as {show(x.name)} follows {ray}: {slope} < 0")
        least[bottom] += min([totals[probe] * t for probe, t in corners])
    bound = sum((Fraction(top, bottom) for bottom, top in least.items()), ZERO) / unit
    if not weight and bound <= 0:
        raise Rejected(f"no contradiction: the combined rows can reach {show(bound)}, which is not above 0")
    if weight and value is not None and bound < weight * model.sign * value:
        raise Rejected(f"it bounds the objective by {show(model.sign * bound / weight)}, not by {show(value)}")


def check_tree(model: Model, tree: object, value: Fraction | None) -> None:
    """Nodes come in preorder. Each pending entry restores a variable's cones, or opens a branch on them."""
    cones = {x: (0, len(x.cones) - 1) for x in model.variables.values()}
    pending: list[tuple[Variable, tuple[int, int], bool]] = []
    nodes, is_open = items(tree, "the tree"), True
    for position, node in enumerate(nodes):
        try:
            if not is_open:
                raise Rejected("the tree is complete before this node")
            if isinstance(node, dict) and "split" in node:
                name, halves = fields(node, "split cones", "a split")
                x = model.variables[choice(name, model.variables, "a variable")]
                (a, b), (c, d) = (items(half, "a range of cones", 2) for half in items(halves, "cones", 2))
                if any(type(k) is not int for k in (a, b, c, d)) or (a, d) != cones[x] or not a <= b == c - 1 < d:
                    raise Rejected(f"{show(halves)} does not divide the cones {show(cones[x])} of {show(name)}")
                pending += [(x, (a, d), False), (x, (c, d), True), (x, (a, b), True)]
            else:
                check_leaf(model, cones, node, value)
        except Rejected as failure:
            raise Rejected(f"tree node {position}: {failure}") from None
        is_open = False
        while pending and not is_open:
            x, cones[x], is_open = pending.pop()
    if is_open:
        raise Rejected(f"a branch is missing: the tree ends after {len(nodes)} nodes")


def check(certificate: object) -> str:
    """What the certificate proves, in a sentence. Raises Rejected if it does not."""
    if not isinstance(certificate, dict) or certificate.get("format") != "filp-certificate":
        raise Rejected('this is not a certificate: it lacks "format": "filp-certificate"')
    if type(version := certificate.get("version")) is not int or version != 1:
        raise Rejected(f"the format's version is {show(version)}, and this checker reads 1")
    status = choice(certificate.get("status"), (*EVIDENCE, "undecided"), "a status")
    partial = "value point " * ("point" in certificate) + "bound tree" * ("tree" in certificate)
    fields(certificate, f"format version model status {EVIDENCE.get(status, partial or 'bound tree')}", "it")
    model = Model(certificate["model"])
    value, facts = None, [f"is {status}"] if status in ("infeasible", "unbounded") else []
    if "point" in certificate:
        point, value = check_point(model, certificate["point"])
        if status == "unbounded":
            check_direction(model, point, certificate["direction"])
        elif value != (stated := number(certificate["value"])):
            raise Rejected(f"the point's objective is {show(value)}, not the stated {show(stated)}")
        else:
            facts.append(f"has {'the optimum' if status == 'optimal' else 'a point of value'} {show(value)}")
    if "bound" in certificate:
        value = number(certificate["bound"])
        facts.append(f"has no value {'below' if model.sign > 0 else 'above'} {show(value)}")
    if "tree" in certificate:
        check_tree(model, certificate["tree"], value)
    about = f"{certificate['model']['sense']}, {len(model.variables)} variables, {len(model.rows)} rows"
    return f"the model ({about}{'' if model.alpha is None else ', alpha ' + show(model.alpha)}) {' and '.join(facts)}"


def parse(data: bytes) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(result := dict(pairs)) != len(pairs):
            raise ValueError("an object has a key twice")
        return result

    if len(data) > MAX_BYTES or sum(map(data.count, (b",", b"[", b"{"))) > MAX_ITEMS:
        raise Unreadable(f"the certificate is past the limit of {MAX_BYTES:,} bytes or {MAX_ITEMS:,} items")
    try:
        return json.loads(data, object_pairs_hook=unique, parse_int=lambda n: int(n if len(n) < 20 else "a long one"))
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"this is not readable JSON: {error}") from None


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) != 1:
            raise Unreadable("usage: python checker.py CERTIFICATE")
        with open(0 if arguments[0] == "-" else arguments[0], "rb") as file:
            outcome = 0, f"verified: {check(parse(file.read(MAX_BYTES + 1)))}"
    except Rejected as failure:
        outcome = 1, f"rejected: {failure}"
    except (Unreadable, OSError, MemoryError) as error:
        outcome = 2, f"error: {str(error) or 'out of memory'}"
    except Exception as error:  # a crash must not read as a rejection
        outcome = 4, f"fault in the checker: {error!r}"
    print(outcome[1].encode("ascii", "backslashreplace").decode(), file=sys.stderr if outcome[0] > 1 else sys.stdout)
    return outcome[0]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
