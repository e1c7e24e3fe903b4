"""The trusted core for theorems: checks a filp-verify proof. Run it alone as `python proof_checker.py PROOF`.

Read it beside docs/proofs.md: its numbered sections are those of that page. It uses the standard library only, no
floats and no tolerance.

It evaluates the statement itself, as one would at a point, but over polynomials in the variables' ends and alpha. Each
comparison must be settled by a known fact. A proof is a tree of cases that supplies those facts.

Exit status: 0 verified, 1 rejected, 2 unreadable or no verdict written, 4 a fault of the checker.
"""

import json
import re
import reprlib
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import isqrt, prod
from typing import Any, NamedTuple, TextIO


class Rejected(Exception):
    """The proof does not prove what it states."""


class Unreadable(Exception):
    """The file is not JSON, or is past a limit."""


# ---- 1. The file -----------------------------------------------------------------------------------------------------

MAX_BYTES = 2**24
MAX_ITEMS = 1_000_000  # commas and opening brackets
MAX_DIGITS = 20_000  # of a number; a computed fraction may have twice as many
MAX_OPERATIONS = 400_000  # in formulas; those in the term of a series count again for it
MAX_NAMES = 1_000
MAX_DEPTH = 150  # of a formula
MAX_NODES = 50_000  # of a tree
MAX_SPLITS = 1_000  # above a node of a tree
MAX_DEGREE = 100
MAX_TERMS = 20_000  # of a polynomial
MAX_STEPS = 3_000_000

NUMBER = re.compile(r"(-?)([0-9]+)(?:\.([0-9]+)|/(0*[1-9][0-9]*))?")
DECIMAL = re.compile(r"-?[0-9]+(?:\.([0-9]+))?")


def parse(data: bytes) -> Any:
    require(len(data), MAX_BYTES, "the number of bytes")
    require(data.count(b",") + data.count(b"[") + data.count(b"{"), MAX_ITEMS, "the number of items")
    try:
        return json.loads(data, object_pairs_hook=json_object, parse_int=json_integer)
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"this is not readable JSON: {error}") from None


def json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) != len(pairs):
        raise ValueError("an object has a key twice")
    return result


def json_integer(text: str) -> int:
    if len(text) > 19:
        raise ValueError("an integer outside quotes has more than 19 characters")
    return int(text)


def require(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise Unreadable(f"{what} is past the limit of {limit:,}")


def show(item: object) -> str:
    return reprlib.repr(item)


def fields(item: object, keys: str, what: str) -> list[Any]:
    """The values of an object with exactly these keys, so that nothing stated goes unchecked."""
    names = keys.split()
    if not isinstance(item, dict) or item.keys() != set(names):
        raise Rejected(f"{what} must be an object with exactly the keys: {keys}")
    return [item[name] for name in names]


def items(item: object, what: str, size: int | None = None) -> list[Any]:
    """The items of a list, of this size if one is given."""
    if isinstance(item, list) and (size is None or len(item) == size):
        return item
    raise Rejected(f"{what} must be a list" if size is None else f"{what} must be a list of {size} items")


def whole(item: object, least: int, most: int, what: str) -> int:
    if type(item) is not int or not least <= item <= most:
        raise Rejected(f"{show(item)} is not {what}")
    return item


def number(item: object) -> Fraction:
    match = NUMBER.fullmatch(item) if isinstance(item, str) else None
    if match is None:
        raise Rejected(f'{show(item)} is not a number such as "12", "-0.5" or "7/10"')
    require(len(match[0]), MAX_DIGITS, "the length of a number")
    minus, digits, decimals, denominator = match.groups(default="")
    size = Fraction(integer(digits + decimals), integer(denominator or "1") * 10 ** len(decimals))
    return -size if minus else size


def integer(digits: str) -> int:
    """Python's own conversion refuses long numbers, so those are read in two halves."""
    if len(digits) < 600:
        return int(digits)
    half = len(digits) // 2
    power: int = 10**half
    return integer(digits[:-half]) * power + integer(digits[-half:])


# ---- 2. Formulas -----------------------------------------------------------------------------------------------------

NAME = re.compile("[A-Za-z][A-Za-z0-9_]{0,99}")
WORDS = ("and", "or", "not", "iff", "forall", "exists", "is", "in", "for", "alpha", "true", "false", "sqrt")
RELATIONS = ("<=", "<", ">=", ">", "=", "!=", "is", "in")
SORTS = ("interval", "real", "natural")


class Shape(NamedTuple):
    """What an operation takes and gives. A `value` is a real or an interval; it gives an interval if it takes one."""

    takes: str
    size: int | None  # None is two or more
    gives: str


SHAPES = {
    **dict.fromkeys(("true", "false"), Shape("truth", 0, "truth")),
    "not": Shape("truth", 1, "truth"),
    **dict.fromkeys(("and", "or"), Shape("truth", None, "truth")),
    **dict.fromkeys(("implies", "iff"), Shape("truth", 2, "truth")),
    "alpha": Shape("real", 0, "real"),
    "sum": Shape("value", None, "value"),
    "minus": Shape("value", 1, "value"),
    **dict.fromkeys(("times", "over"), Shape("value", 2, "value")),
    **dict.fromkeys(("interval", "midrad"), Shape("real", 2, "interval")),
    **dict.fromkeys(("Ind", "lo", "hi", "mid", "rad", "width"), Shape("value", 1, "real")),
    **dict.fromkeys(("abs", "sqrt"), Shape("real", 1, "real")),
    **dict.fromkeys(("min", "max"), Shape("real", None, "real")),
}


class Formula(NamedTuple):
    op: str
    args: tuple["Formula", ...]
    data: Any  # whatever else the operation has: a name, relations, an exponent
    sort: str  # truth, real or interval


class Reader:
    """JSON to formulas that are well sorted. No name is bound twice, so a name is all that a variable needs."""

    def __init__(self) -> None:
        self.sorts: dict[str, str] = {}  # of every name that is bound anywhere
        self.quantifiers: dict[tuple[str, ...], int] = {}  # the names of each, and its depth
        self.is_witness = False
        self.operations = 0

    def count(self) -> None:
        self.operations += 1
        require(self.operations, MAX_OPERATIONS, "the number of operations")

    def read(self, item: object, wanted: str, known: frozenset[str], depth: int = 0) -> Formula:
        require(depth, MAX_DEPTH, "the depth of a formula")
        self.count()
        formula = self.any_formula(item, known, depth + 1)
        if formula.sort not in (("real", "interval") if wanted == "value" else (wanted,)):
            raise Rejected(f"{show(item)} has the sort {formula.sort}, where a {wanted} should stand")
        return formula

    def any_formula(self, item: object, known: frozenset[str], depth: int) -> Formula:
        if isinstance(item, str) and item in known:
            return Formula("name", (), item, "interval" if self.sorts[item] == "interval" else "real")
        if isinstance(item, str):
            if NAME.fullmatch(item):
                raise Rejected(f"{item} is not quantified here")
            return Formula("number", (), (number(item), item), "real")
        op, *rest = items(item, "a formula") or [None]
        match op, rest:
            case "forall" | "exists", [binders, body]:
                names = self.bind(binders)
                self.quantifiers[names] = depth
                return Formula(op, (self.read(body, "truth", known | set(names), depth),), names, "truth")
            case "compare", [_, _, _, *more] if len(more) % 2 == 0 and all(each in RELATIONS for each in rest[1::2]):
                sides = tuple(self.read(side, "value", known, depth) for side in rest[::2])
                return Formula(op, sides, rest[1::2], "truth")
            case "rounds", [value, *printed] if len(printed) in (1, 2):
                return Formula(op, (self.read(value, "value", known, depth),), rounded_ends(printed), "truth")
            case "power", [base, exponent]:
                times = whole(exponent, 1, MAX_DEGREE, f"an exponent from 1 to {MAX_DEGREE}")
                return Formula(op, (self.read(base, "real", known, depth),), times, "real")
            case "series", [term, index, first, last] if not self.is_witness:
                return self.series(term, index, first, last, known, depth)
            case str(), _ if op in SHAPES:
                return self.operation(op, rest, known, depth)
        raise Rejected(f"{show(item)} is not a formula")

    def operation(self, op: str, operands: list[Any], known: frozenset[str], depth: int) -> Formula:
        takes, size, gives = SHAPES[op]
        if len(operands) < 2 if size is None else len(operands) != size:
            raise Rejected(f"{op} takes {'2 or more' if size is None else size} operands, not {len(operands)}")
        args = tuple([self.read(operand, takes, known, depth) for operand in operands])
        if gives == "value":
            gives = "interval" if any(arg.sort == "interval" for arg in args) else "real"
        return Formula(op, args, None, gives)

    def bind(self, binders: object) -> tuple[str, ...]:
        names = tuple(self.new_name(*items(binder, "a name with its sort", 2)) for binder in items(binders, "binders"))
        if not names:
            raise Rejected("a quantifier needs a name")
        return names

    def new_name(self, name: object, sort: object) -> str:
        if not isinstance(name, str) or not NAME.fullmatch(name) or name.lower() in WORDS:
            raise Rejected(f"{show(name)} cannot be a name")
        if name in self.sorts:
            raise Rejected(f"{name} is bound twice")
        if sort not in SORTS:
            raise Rejected(f"{show(sort)} is not a sort")
        self.sorts[name] = str(sort)
        require(len(self.sorts), MAX_NAMES, "the number of names")
        return name

    def series(self, term: Any, index: Any, first: Any, last: Any, known: frozenset[str], depth: int) -> Formula:
        end = self.read(last, "real", known, depth)
        if end.op != "name" or self.sorts[end.data] != "natural":
            raise Rejected("a series must end at a natural variable")
        name = self.new_name(index, "real")
        body = self.read(term, "real", known | {name}, depth)
        highest = self.degree(body, name)
        require(highest, MAX_DEGREE, "the degree of a series")
        return Formula("series", (body, end), (name, whole(first, 0, 1, "0 or 1"), highest), "real")

    def degree(self, term: Formula, index: str) -> int:
        """A bound on the degree of a term as a polynomial in the index. It must be one."""
        self.count()
        degrees = [self.degree(arg, index) for arg in term.args]
        if not any(degrees):
            return int(term.op == "name" and term.data == index)
        if term.op in ("sum", "minus") or (term.op == "over" and degrees[1] == 0):
            return max(degrees)
        if term.op == "times":
            return sum(degrees)
        if term.op == "power":
            return degrees[0] * int(term.data)
        raise Rejected(f"the term of a series is not a polynomial in {index}")


class Rounded(NamedTuple):
    """A printed decimal, and the least and the greatest number that round to it."""

    text: str
    least: Fraction
    greatest: Fraction


def rounded(item: object) -> Rounded:
    value = number(item)
    match = DECIMAL.fullmatch(str(item))
    if match is None:
        raise Rejected(f"{show(item)} is not a decimal")
    half_unit = Fraction(1, 2 * 10 ** len(match[1] or ""))
    return Rounded(match[0], value - half_unit, value + half_unit)


def rounded_ends(printed: Sequence[object]) -> list[Rounded]:
    if number(printed[0]) > number(printed[-1]):
        raise Rejected(f"the ends of {show(printed)} are not in order")
    return [rounded(item) for item in printed]


# ---- 3. The statement in words ---------------------------------------------------------------------------------------

LOOSEST, IMPLIES, OR, AND, NOT, SUM, PRODUCT, SIGNED, POWER, ATOM = range(10)
CONNECTIVES = {"iff": ("<->", LOOSEST), "implies": ("->", IMPLIES), "or": ("or", OR), "and": ("and", AND)}
PLAIN_NAME = re.compile("[A-Za-z][0-9]*(_[0-9]+)?")


def name_text(name: str) -> str:
    """Backticks keep the language from taking a name for a word of its own, or x_i for an entry of x."""
    return name if PLAIN_NAME.fullmatch(name) else f"`{name}`"


class Printer(NamedTuple):
    sorts: Mapping[str, str]

    def text(self, formula: Formula, least: int = LOOSEST) -> str:
        """The formula in the language, in brackets if it binds less tightly than `least`."""
        text, level = self.bare(formula)
        return text if level >= least else f"({text})"

    def bare(self, formula: Formula) -> tuple[str, int]:
        op, args, data, _ = formula
        match op:
            case "iff" | "implies" | "or" | "and":
                word, level = CONNECTIVES[op]
                return f" {word} ".join([self.text(arg, level + 1) for arg in args]), level
            case "not":
                return f"not {self.text(args[0], NOT)}", NOT
            case "forall" | "exists":
                return f"{op} {', '.join(self.binders(data))}: {self.text(args[0])}", LOOSEST
            case "compare":
                rest = [f" {relation} {self.text(side)}" for relation, side in zip(data, args[1:], strict=True)]
                return self.text(args[0]) + "".join(rest), NOT
            case "rounds":
                printed = ", ".join(each.text for each in data)
                return f"{self.text(args[0])} ~= {printed if len(data) == 1 else f'[{printed}]'}", NOT
            case "sum":
                return self.text(args[0], PRODUCT) + "".join([self.summand(arg) for arg in args[1:]]), SUM
            case "times" | "over":
                sign = "*" if op == "times" else "/"
                return f"{self.text(args[0], PRODUCT)}{sign}{self.text(args[1], POWER)}", PRODUCT
            case "minus":
                return f"-{self.text(args[0], POWER)}", SIGNED
            case "power":
                return f"{self.text(args[0], ATOM)}^{data}", POWER
            case "number":
                return data[1], PRODUCT if "/" in data[1] else SIGNED if data[1][0] == "-" else ATOM
            case "name":
                return name_text(data), ATOM
            case "series":
                return f"sum({self.text(args[0])} for {name_text(data[0])} = {data[1]}..{self.text(args[1])})", ATOM
        listed = ", ".join([self.text(arg) for arg in args])
        return f"[{listed}]" if op == "interval" else f"{op}({listed})" if args else op, ATOM

    def binders(self, names: Sequence[str]) -> Iterator[str]:
        """An interval is marked only after another sort, since a reader would take the b of `real a, b` for a real."""
        is_marked = False
        for name in names:
            is_marked = is_marked or self.sorts[name] != "interval"
            yield f"{self.sorts[name]} {name_text(name)}" if is_marked else name_text(name)

    def values(self, names: Sequence[str], choice: Sequence[Formula]) -> str:
        return ", ".join([f"{name_text(name)} = {self.text(x)}" for name, x in zip(names, choice, strict=True)])

    def summand(self, term: Formula) -> str:
        if term.op == "minus":
            return f" - {self.text(term.args[0], PRODUCT)}"
        return f" + {self.text(term, PRODUCT)}"


# ---- 4. Polynomials --------------------------------------------------------------------------------------------------

Monomial = tuple[str, ...]  # its unknowns in order, each as often as its power
Polynomial = dict[Monomial, Fraction]  # with no coefficient 0
Direction = frozenset[tuple[Monomial, Fraction]]


def constant(value: Fraction | int) -> Polynomial:
    return {(): Fraction(value)} if value else {}


def unknown(name: str) -> Polynomial:
    return {(name,): Fraction(1)}


def as_number(p: Polynomial) -> Fraction | None:
    return p.get((), Fraction(0)) if p.keys() <= {()} else None


def degree(p: Polynomial) -> int:
    return max(map(len, p), default=0)


def negative(p: Polynomial) -> Polynomial:
    return {monomial: -a for monomial, a in p.items()}


def direction(p: Polynomial) -> Direction:
    """The same for p and its positive multiples, and for nothing else."""
    scale = abs(p[min(p)]) if p else 1
    return frozenset((monomial, a / scale) for monomial, a in p.items())


ONE = constant(1)


class Arithmetic:
    """Sums and products of polynomials, within the limits."""

    def __init__(self) -> None:
        self.steps = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        self.foresee(0)

    def foresee(self, steps: int) -> None:
        require(self.steps + steps, MAX_STEPS, "the number of steps to check this")

    def plus(self, p: Polynomial, q: Polynomial) -> Polynomial:
        self.spend(1 + len(p) + len(q))
        total = dict(p)
        for monomial, a in q.items():
            self.add_term(total, monomial, a)
        return total

    def times(self, p: Polynomial, q: Polynomial) -> Polynomial:
        if p is ONE or q is ONE:
            return q if p is ONE else p
        require(degree(p) + degree(q), MAX_DEGREE, "the degree of a polynomial")
        self.spend(size(p) * size(q) or len(p) + len(q))
        product: Polynomial = {}
        for first, a in p.items():
            for second, b in q.items():
                self.add_term(product, tuple(sorted(first + second)), a * b)
        return product

    def product(self, factors: Sequence[Polynomial]) -> Polynomial:
        """It is refused as soon as the factors that are left would take too long, even if it grew no more."""
        require(sum(map(degree, factors)), MAX_DEGREE, "the degree of a polynomial")
        product, left = ONE, sum(map(size, factors))
        for p in factors:
            self.foresee(size(product) * left)
            product, left = self.times(product, p), left - size(p)
        return product

    def add_term(self, total: Polynomial, monomial: Monomial, a: Fraction) -> None:
        if monomial in total:
            b = total.pop(monomial)
            self.spend(weight(a) * weight(b))
            a += b
        if a:
            total[monomial] = a
            require(len(total), MAX_TERMS, "the number of terms of a polynomial")

    def direction(self, p: Polynomial) -> Direction:
        self.spend(size(p) * weight(p[min(p)]) if p else 1)
        return direction(p)


def weight(a: Fraction) -> int:
    """An operation on two numbers counts for the product of their weights, in steps."""
    bits = a.numerator.bit_length() + a.denominator.bit_length()
    if bits < 1000:
        return 1
    require(bits * 3 // 10, 2 * MAX_DIGITS, "the length of a computed fraction")
    return 1 + bits // 1000


def size(p: Polynomial) -> int:
    return sum([weight(a) + len(monomial) // 20 for monomial, a in p.items()])


def tidied(p: Polynomial) -> Polynomial:
    return {monomial: a for monomial, a in p.items() if a}


# ---- 5. Facts --------------------------------------------------------------------------------------------------------

UNKNOWN = re.compile(r"(?:(?P<end>lo|hi)\()?(?P<variable>(?P<name>\w+)(?:@[-0-9.]{1,2000})?)(?(end)\))", re.ASCII)
ROOT = re.compile(r"root#(0|[1-9][0-9]{0,8})")


class Facts(Arithmetic):
    """What is known at one node of a tree: that some polynomials are at least 0, and that some are above it."""

    def __init__(self, sorts: Mapping[str, str]) -> None:
        super().__init__()
        self.sorts = sorts
        self.always: dict[Direction, bool] = {}  # whether it is above 0
        self.path: dict[Direction, bool] = {}
        self.roots: list[Polynomial] = []  # root#k is the root of the kth, or 0 where that is negative
        self.declared = {"alpha"}
        self.naturals: set[str] = set()
        self.assume(self.plus(unknown("alpha"), constant(Fraction(-1, 2))), is_strict=True)
        self.assume(self.plus(ONE, negative(unknown("alpha"))), is_strict=True)

    def assume(self, p: Polynomial, is_strict: bool = False) -> None:
        self.always[self.direction(p)] = is_strict

    def declare(self, name: str) -> None:
        """Check that there is such an unknown, and learn what always holds of it."""
        if name in self.declared:
            return
        match = UNKNOWN.fullmatch(name)
        sort = self.sorts.get(match["name"]) if match else None
        if match is None or sort is None or (sort == "interval") != bool(match["end"]):
            raise Rejected(f"there is no unknown {show(name)} here")
        self.declared.add(name)
        if sort == "interval":
            self.assume(self.plus(unknown(f"hi({match['variable']})"), negative(unknown(f"lo({match['variable']})"))))
        elif sort == "natural":
            self.assume(unknown(name))
            self.naturals.add(name)

    def add_root(self, p: Polynomial) -> None:
        """Its polynomial may only have the roots before it, so that each has one value."""
        name = f"root#{len(self.roots)}"
        self.declared.add(name)
        self.roots.append(p)
        self.assume(unknown(name))
        self.assume(self.plus({(name, name): Fraction(1)}, negative(p)))

    def cases(self, p: Polynomial) -> tuple[dict[Direction, bool], dict[Direction, bool]]:
        """The path with p >= 0, and the path with -p > 0. A whole number that is below 0 is at most -1."""
        self.spend(len(self.path) // 10)
        first, second = dict(self.path), dict(self.path)
        first.setdefault(self.direction(p), False)
        second[self.direction(negative(p))] = True
        if all(a.denominator == 1 and self.naturals.issuperset(monomial) for monomial, a in p.items()):
            second.setdefault(self.direction(negative(self.plus(p, ONE))), False)
        return first, second

    def knows(self, p: Polynomial, is_strict: bool = False) -> bool:
        """Whether p >= 0 is known, or with `is_strict` p > 0."""
        return self.is_fact(p, is_strict) or (not is_strict and self.is_exact_root(p))

    def is_fact(self, p: Polynomial, is_strict: bool = False) -> bool:
        if (value := as_number(p)) is not None:
            return value > 0 if is_strict else value >= 0
        key = self.direction(p)
        if is_strict:
            return self.always.get(key, False) or self.path.get(key, False)
        return key in self.always or key in self.path

    def is_exact_root(self, p: Polynomial) -> bool:
        """Whether it is a positive multiple of q - root^2, where q >= 0 is a fact and that is its root."""
        for monomial, a in p.items():
            match = ROOT.fullmatch(monomial[0]) if len(monomial) == 2 and monomial[0] == monomial[1] else None
            if match and a < 0:
                q = self.roots[int(match[1])]
                if self.plus(p, {monomial: -a}) == self.times(constant(-a), q) and self.is_fact(q):
                    return True
        return False


# ---- 6. Values -------------------------------------------------------------------------------------------------------


class Unsettled(Exception):
    """The facts do not show what a value is, or that it is defined."""


class Real(NamedTuple):
    """A quotient whose denominator is above 0 wherever the facts hold."""

    top: Polynomial
    bottom: Polynomial = ONE


class Ends(NamedTuple):
    """lo <= hi wherever the facts hold. A real number has equal ends."""

    lo: Real
    hi: Real


Scope = Mapping[str, Ends]
ZERO = Real({})


def crisp(x: Real) -> Ends:
    return Ends(x, x)


def exactly(value: Fraction | int) -> Real:
    return Real(constant(value))


def opposite(x: Real) -> Real:
    return Real(negative(x.top), x.bottom)


def reflected(x: Ends) -> Ends:
    return Ends(opposite(x.hi), opposite(x.lo))


class Values:
    def __init__(self, facts: Facts, alpha: Fraction | None) -> None:
        self.facts = facts
        self.alpha = Real(unknown("alpha")) if alpha is None else exactly(alpha)

    def add(self, x: Real, y: Real) -> Real:
        plus, times = self.facts.plus, self.facts.times
        self.facts.spend(len(x.bottom) // 2)
        if x.bottom == y.bottom:
            return Real(plus(x.top, y.top), x.bottom)
        return Real(plus(times(x.top, y.bottom), times(y.top, x.bottom)), times(x.bottom, y.bottom))

    def subtract(self, x: Real, y: Real) -> Real:
        return self.add(x, opposite(y))

    def multiply(self, x: Real, y: Real) -> Real:
        return Real(self.facts.times(x.top, y.top), self.facts.times(x.bottom, y.bottom))

    def is_below(self, x: Real, y: Real, is_strict: bool = False) -> bool:
        """Whether x <= y is known, or with `is_strict` x < y."""
        return self.facts.knows(self.subtract(y, x).top, is_strict)

    def ordered(self, x: Real, y: Real) -> Ends:
        if self.is_below(x, y):
            return Ends(x, y)
        if self.is_below(y, x):
            return Ends(y, x)
        raise Unsettled

    def is_up(self, x: Real) -> bool:
        """True if x >= 0 is known, and False if x <= 0 is."""
        return self.ordered(ZERO, x).lo is ZERO

    def index(self, x: Ends) -> Real:
        return self.add(x.lo, self.multiply(self.alpha, self.subtract(x.hi, x.lo))) if x.lo != x.hi else x.lo

    def product(self, x: Ends, y: Ends) -> Ends:
        """From the least to the greatest of the four products of ends. The signs tell which those are."""
        if x.lo == x.hi and y.lo == y.hi:
            return crisp(self.multiply(x.lo, y.lo))
        for a, b in ((y, x), (x, y)) if y.lo == y.hi else ((x, y), (y, x)):
            if self.is_up(a.lo):
                return self.scaled(a, b)
            if not self.is_up(a.hi):
                return reflected(self.scaled(reflected(a), b))
        # Each holds 0.
        least = self.ordered(self.multiply(x.lo, y.hi), self.multiply(x.hi, y.lo)).lo
        greatest = self.ordered(self.multiply(x.lo, y.lo), self.multiply(x.hi, y.hi)).hi
        return Ends(least, greatest)

    def scaled(self, a: Ends, b: Ends) -> Ends:
        """The product, where a >= 0."""
        for_lo = a.lo if a.lo == a.hi or self.is_up(b.lo) else a.hi
        for_hi = a.hi if a.lo == a.hi or self.is_up(b.hi) else a.lo
        return Ends(self.multiply(for_lo, b.lo), self.multiply(for_hi, b.hi))

    def inverse(self, x: Ends) -> Ends:
        if self.is_below(ZERO, x.lo, is_strict=True):
            return Ends(self.reciprocal(x.hi), self.reciprocal(x.lo))
        if self.is_below(x.hi, ZERO, is_strict=True):
            return reflected(Ends(self.reciprocal(opposite(x.lo)), self.reciprocal(opposite(x.hi))))
        raise Unsettled

    def reciprocal(self, x: Real) -> Real:
        """Of a positive x."""
        value = as_number(x.top)
        return Real(self.facts.times(constant(1 / value), x.bottom)) if value else Real(x.bottom, x.top)

    def root(self, x: Real) -> Real:
        """The root of p/q is that of p*q, over q."""
        if not self.is_below(ZERO, x):
            raise Unsettled
        p = self.facts.times(x.top, x.bottom)
        if (value := as_number(p)) is not None:
            root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
            if root * root == value:
                return Real(constant(root), x.bottom)
        self.facts.spend(len(self.facts.roots) * len(p) // 2)
        if p not in self.facts.roots:
            raise Unsettled
        return Real(unknown(f"root#{self.facts.roots.index(p)}"), x.bottom)

    def power(self, formula: Formula, scope: Scope) -> Real:
        """The degree of a power of powers is known before any of them is worked out."""
        exponents = []
        while formula.op == "power":
            exponents.append(formula.data)
            formula = formula.args[0]
        top, bottom = self.value(formula, scope).lo
        require(max(degree(top), degree(bottom)) * prod(exponents), MAX_DEGREE, "the degree of a polynomial")
        for exponent in reversed(exponents):
            self.facts.spend(exponent + (len(top) + len(bottom)) // 2)
            top, bottom = self.facts.product([top] * exponent), self.facts.product([bottom] * exponent)
        return Real(top, bottom)

    def series(self, formula: Formula, scope: Scope) -> Real:
        """The sum of m terms of a polynomial is that of its kth difference at the start times (m choose k + 1)."""
        index, first, highest = formula.data
        count = self.add(self.value(formula.args[1], scope).lo, exactly(1 - first))
        places = ({**scope, index: crisp(exactly(first + k))} for k in range(highest + 1))
        differences = [self.value(formula.args[0], place).lo for place in places]
        total, choose = ZERO, Real(ONE)
        for k in range(highest + 1):
            choose = self.multiply(choose, self.multiply(self.add(count, exactly(-k)), exactly(Fraction(1, k + 1))))
            total = self.add(total, self.multiply(choose, differences[0]))
            differences = [self.subtract(b, a) for a, b in pairwise(differences)]
        return total

    def value(self, formula: Formula, scope: Scope) -> Ends:
        self.facts.spend(1)
        match formula.op:
            case "name":
                return scope[formula.data]
            case "number":
                return crisp(exactly(formula.data[0]))
            case "alpha":
                return crisp(self.alpha)
            case "power":
                return crisp(self.power(formula, scope))
            case "series":
                return crisp(self.series(formula, scope))
        args = [self.value(arg, scope) for arg in formula.args]
        self.facts.spend(sum([len(end.top) + len(end.bottom) for x in args for end in x]) // 10)
        match formula.op:
            case "sum" if formula.sort == "real":
                return crisp(reduce(self.add, [x.lo for x in args]))
            case "sum":
                return Ends(reduce(self.add, [x.lo for x in args]), reduce(self.add, [x.hi for x in args]))
            case "minus":
                return reflected(args[0])
            case "times":
                return self.product(args[0], args[1])
            case "over":
                return self.product(args[0], self.inverse(args[1]))
            case "interval":
                return self.interval(args[0].lo, args[1].lo)
            case "midrad":
                return self.interval(self.subtract(args[0].lo, args[1].lo), self.add(args[0].lo, args[1].lo))
        return crisp(self.real(formula, args))

    def interval(self, lo: Real, hi: Real) -> Ends:
        if not self.is_below(lo, hi):
            raise Unsettled
        return Ends(lo, hi)

    def real(self, formula: Formula, args: Sequence[Ends]) -> Real:
        lo, hi = args[0]
        match formula.op:
            case "lo":
                return lo
            case "hi":
                return hi
            case "Ind":
                return self.index(args[0])
            case "mid":
                return self.multiply(self.add(lo, hi), exactly(Fraction(1, 2)))
            case "rad":
                return self.multiply(self.subtract(hi, lo), exactly(Fraction(1, 2)))
            case "width":
                return self.subtract(hi, lo)
            case "abs":
                return lo if self.is_up(lo) else opposite(lo)
            case "sqrt":
                return self.root(lo)
            case "min":
                return reduce(lambda a, b: self.ordered(a, b).lo, [x.lo for x in args])
            case "max":
                return reduce(lambda a, b: self.ordered(a, b).hi, [x.lo for x in args])
        raise ValueError(f"{formula.op} has no meaning")


# ---- 7. Truth --------------------------------------------------------------------------------------------------------

Witnesses = Mapping[tuple[str, ...], Sequence[Sequence[Formula]]]  # for a quantifier's names, each choice of values


class Inequality(NamedTuple):
    low: Real
    high: Real
    is_strict: bool = False


class Truths(Values):
    """What the facts show. To be not shown is no truth value: a proof must go on until its statement is shown."""

    def __init__(self, facts: Facts, alpha: Fraction | None, witnesses: Witnesses) -> None:
        super().__init__(facts, alpha)
        self.witnesses = witnesses

    def shows(self, formula: Formula, wanted: bool, scope: Scope, route: tuple[str, ...] = ()) -> bool:
        """Whether the formula is shown to have this truth value. `route` has an item for each quantifier around it."""
        self.facts.spend(1)
        op, args = formula.op, formula.args

        def part(k: int, truth: bool) -> bool:
            return self.shows(args[k], truth, scope, route)

        match op:
            case "true" | "false":
                return (op == "true") == wanted
            case "not":
                return part(0, not wanted)
            case "and" | "or":
                needs_all = (op == "and") == wanted
                parts = (part(k, wanted) for k in range(len(args)))
                return all(parts) if needs_all else any(parts)
            case "implies":
                return part(0, False) or part(1, True) if wanted else part(0, True) and part(1, False)
            case "iff":
                return (part(0, True) and part(1, wanted)) or (part(0, False) and part(1, not wanted))
            case "forall" | "exists" if (op == "forall") == wanted:
                inner = self.arbitrary(formula.data, (*route, "-"))
                return self.shows(args[0], wanted, {**scope, **inner}, (*route, "-"))
            case "forall" | "exists":
                choices = self.chosen(formula.data, scope)
                return any(self.shows(args[0], wanted, {**scope, **each}, (*route, k)) for k, each in choices)
        try:
            return self.shows_comparison(formula, wanted, [self.value(arg, scope) for arg in args])
        except Unsettled:
            return False

    def arbitrary(self, names: Iterable[str], route: Sequence[str] = ()) -> Scope:
        """Unknowns for these names. Below a witness they may depend on it, so each witness has unknowns of its own."""
        suffix = f"@{'.'.join(route)}" if set(route) - {"-"} else ""
        scope = {}
        for name in names:
            is_interval = self.facts.sorts[name] == "interval"
            lo, hi = (f"lo({name}{suffix})", f"hi({name}{suffix})") if is_interval else (name + suffix, name + suffix)
            self.facts.spend(1 + len(route) // 10)
            self.facts.declare(lo)
            scope[name] = Ends(Real(unknown(lo)), Real(unknown(hi)))
        return scope

    def chosen(self, names: tuple[str, ...], scope: Scope) -> Iterator[tuple[str, Scope]]:
        """The witnesses whose values are settled. A name that is not in scope has the unknowns with no route."""
        for k, choice in enumerate(self.witnesses.get(names, ())):
            known = {**self.arbitrary(self.facts.sorts), **scope}
            try:
                values = [self.value(formula, known) for formula in choice]
            except Unsettled:
                continue
            yield str(k), dict(zip(names, values, strict=True))

    def shows_comparison(self, formula: Formula, wanted: bool, sides: Sequence[Ends]) -> bool:
        if formula.op == "rounds":
            numbers = [self.index(sides[0])] if len(formula.data) == 1 else list(sides[0])
            links = [
                ([Inequality(exactly(printed.least), x), Inequality(x, exactly(printed.greatest))], True)
                for x, printed in zip(numbers, formula.data, strict=True)
            ]
        else:
            pairs = zip(pairwise(sides), formula.data, strict=True)
            links = [(self.inequalities(x, relation, y), relation != "!=") for (x, y), relation in pairs]
        shown = (self.shows_all(inequalities, wanted == is_asserted) for inequalities, is_asserted in links)
        return all(shown) if wanted else any(shown)

    def inequalities(self, x: Ends, relation: str, y: Ends) -> list[Inequality]:
        """The relation holds if all of these do; `!=` holds if they do not."""
        if relation in ("in", "is"):
            inside = [Inequality(y.lo, x.lo), Inequality(x.hi, y.hi)]
            return inside if relation == "in" else [*inside, Inequality(x.lo, y.lo), Inequality(y.hi, x.hi)]
        a, b = self.index(x), self.index(y)
        if relation in ("=", "!="):
            return [Inequality(a, b), Inequality(b, a)]
        is_strict = relation in ("<", ">")
        return [Inequality(a, b, is_strict) if relation in ("<", "<=") else Inequality(b, a, is_strict)]

    def shows_all(self, inequalities: Sequence[Inequality], wanted: bool) -> bool:
        if wanted:
            return all(self.is_below(low, high, is_strict) for low, high, is_strict in inequalities)
        return any(self.is_below(high, low, not is_strict) for low, high, is_strict in inequalities)

    def shows_defined(self, formula: Formula, scope: Scope) -> bool:
        """Whether no undefined operation is reached. `and`, `or` and `->` stop at an operand that settles them."""
        self.facts.spend(1)
        op, args = formula.op, formula.args
        if op in ("forall", "exists"):
            return self.shows_defined(args[0], {**scope, **self.arbitrary(formula.data)})
        for k, arg in enumerate(args):
            if not self.shows_defined(arg, scope):
                guards = args[:k] if op in ("and", "or", "implies") else ()
                return any(self.shows(guard, op == "or", scope) for guard in guards)
        try:
            if op == "over":
                self.inverse(self.value(args[1], scope))
            elif op == "sqrt":
                self.interval(ZERO, self.value(args[0], scope).lo)
            elif op in ("interval", "midrad"):
                self.value(formula, scope)
        except Unsettled:
            return False
        return True


# ---- 8. Trees --------------------------------------------------------------------------------------------------------


def read_polynomial(item: object, facts: Facts) -> Polynomial:
    p: Polynomial = {}
    for term in items(item, "a polynomial"):
        coefficient, *names = items(term, "a term") or [None]
        require(len(names), MAX_DEGREE, "the degree of a polynomial")
        for name in names:
            facts.declare(name if isinstance(name, str) else "")
        monomial = tuple(sorted(names))
        if monomial in p:
            raise Rejected(f"a polynomial has the term {show(monomial)} twice")
        p[monomial] = number(coefficient)
        require(len(p), MAX_TERMS, "the number of terms of a polynomial")
    return tidied(p)


class Trees(NamedTuple):
    facts: Facts
    polynomials: Sequence[Polynomial]

    def polynomial(self, item: object) -> Polynomial:
        return self.polynomials[whole(item, 0, len(self.polynomials) - 1, "the number of a polynomial")]

    def leaves(self, tree: object, what: str) -> Iterator[int]:
        """Check the tree, and stop at each leaf that says "shown", with `facts` as they are there."""
        waiting: list[tuple[dict[Direction, bool], int]] = [({}, 0)]  # each path, with its number of splits
        nodes = items(tree, what)
        require(len(nodes), MAX_NODES, "the number of nodes of a tree")
        for position, node in enumerate(nodes):
            if not waiting:
                raise Rejected(f"{what} goes on after its last leaf")
            self.facts.path, splits = waiting.pop()
            require(splits, MAX_SPLITS, "the number of splits above a node")
            try:
                if isinstance(node, dict) and "split" in node:
                    (item,) = fields(node, "split", "a split")
                    first, second = self.facts.cases(self.polynomial(item))
                    waiting += [(second, splits + 1), (first, splits + 1)]
                elif node != "shown":
                    (products,) = fields(node, "absurd", 'a node that is no split and not "shown"')
                    self.check_absurd(items(products, "absurd"))
            except Rejected as failure:
                raise Rejected(f"at node {position} of {what}: {failure}") from None
            if node == "shown":
                yield position
        if waiting:
            raise Rejected(f"{what} ends before each case has its leaf")

    def check_absurd(self, products: Sequence[object]) -> None:
        """Numbers that are at least 0, and one of them above it, cannot add up to 0."""
        total: Polynomial = {}
        has_positive = False
        for item in products:
            multiple, factors, squares = items(item, "a product", 3)
            if number(multiple) <= 0:
                raise Rejected(f"the multiple {show(multiple)} is not positive")
            parts, is_positive = [constant(number(multiple))], not items(squares, "squares")
            for factor in items(factors, "factors"):
                p = self.polynomial(factor)
                if not self.facts.knows(p):
                    raise Rejected(f"polynomial {factor} is not known to be at least 0")
                parts.append(p)
                is_positive = is_positive and self.facts.knows(p, is_strict=True)
            parts += [self.facts.times(p, p) for p in map(self.polynomial, squares)]
            for monomial, a in self.facts.product(parts).items():
                self.facts.add_term(total, monomial, a)
            has_positive = has_positive or is_positive
        if total:
            raise Rejected(f"the products do not add up to 0: a term in {show(min(total))} is left")
        if not has_positive:
            raise Rejected("none of the products is known to be above 0")


# ---- 9. What is proved -----------------------------------------------------------------------------------------------


class Statement(NamedTuple):
    formula: Formula
    alpha: Fraction | None  # None is every alpha in (1/2, 1)
    holds: bool


def read_statement(item: object, reader: Reader) -> Statement:
    formula, alpha, holds = fields(item, "formula alpha holds", "the statement")
    if not isinstance(holds, bool):
        raise Rejected("holds must be true or false")
    if alpha is not None and not 0 <= number(alpha) <= 1:
        raise Rejected(f"the alpha {show(alpha)} is not in [0, 1]")
    statement = Statement(reader.read(formula, "truth", frozenset()), None if alpha is None else number(alpha), holds)
    first = {name for names in opening(statement.formula, "forall") for name in names}
    if any(sort == "natural" and name not in first for name, sort in reader.sorts.items()):
        raise Rejected("only a forall that opens the statement can take a natural")
    return statement


def opening(formula: Formula, quantifier: str) -> Iterator[tuple[str, ...]]:
    """The names of each quantifier in the run of this kind that the formula starts with."""
    while formula.op == quantifier:
        yield formula.data
        formula = formula.args[0]


def read_witnesses(item: object, reader: Reader) -> Witnesses:
    reader.is_witness = True
    quantifiers = {frozenset(names): names for names in reader.quantifiers}
    known = frozenset(reader.sorts)
    witnesses: dict[tuple[str, ...], list[list[Formula]]] = {}
    for choice in items(item, "witnesses"):
        names = quantifiers.get(frozenset(choice)) if isinstance(choice, dict) else None
        if names is None:
            raise Rejected("a witness must give a value to just the names of one quantifier")
        values = []
        for name in names:
            sort, item = reader.sorts[name], choice[name]
            if sort == "natural" and not (isinstance(item, str) and re.fullmatch("[0-9]+", item)):
                raise Rejected(f"the witness for the natural {name} must be digits")
            values.append(
                reader.read(item, "value" if sort == "interval" else "real", known, reader.quantifiers[names])
            )
        witnesses.setdefault(names, []).append(values)
    return witnesses


def alpha_to_check(statement: Statement, item: object) -> Fraction | None:
    """One alpha is enough to refute what is stated of them all."""
    if statement.holds or statement.alpha is not None:
        if item is not None:
            raise Rejected("only the refutation of a statement about every alpha has an alpha of its own")
        return statement.alpha
    if not Fraction(1, 2) < number(item) < 1:
        raise Rejected(f"the alpha {show(item)} is not in (1/2, 1)")
    return number(item)


def witness_lines(statement: Statement, witnesses: Witnesses, printer: Printer) -> Iterator[str]:
    """The proof cannot do without the sole witness of an opening quantifier. Any other may have gone unused."""
    quantifier, label = ("exists", "witness") if statement.holds else ("forall", "counterexample")
    needed = []
    for names in opening(statement.formula, quantifier):
        choices = witnesses.get(names, ())
        if len(choices) != 1 or any(map(has_name, choices[0])):
            break
        needed.append(names)
    if needed:
        yield f"{label}: " + ", ".join([printer.values(names, witnesses[names][0]) for names in needed])
    for names, choices in witnesses.items():
        if names not in needed:
            yield from (f"tried: {printer.values(names, choice)}" for choice in choices)


def has_name(term: Formula) -> bool:
    return term.op == "name" or any(map(has_name, term.args))


def check(proof: object) -> str:
    """What the proof shows, in words. Raises Rejected if it shows nothing, and Unreadable past a limit."""
    keys = "format version statement alpha witnesses roots polynomials defined tree"
    name, version, stated, at, chosen, roots, listed, defined, tree = fields(proof, keys, "a proof")
    if name != "filp-proof":
        raise Rejected(f"the format is {show(name)}, not filp-proof")
    whole(version, 1, 1, "a version that this checker reads")
    reader = Reader()
    statement = read_statement(stated, reader)
    witnesses, alpha = read_witnesses(chosen, reader), alpha_to_check(statement, at)
    facts = Facts(reader.sorts)
    for item in items(roots, "roots"):
        facts.add_root(read_polynomial(item, facts))
    trees = Trees(facts, [read_polynomial(item, facts) for item in items(listed, "polynomials")])
    for position in trees.leaves(defined, "the tree `defined`"):
        if not Truths(facts, statement.alpha, {}).shows_defined(statement.formula, {}):
            raise Rejected(f"at node {position} of the tree `defined`, the facts do not show the statement defined")
    for position in trees.leaves(tree, "the tree"):
        if not Truths(facts, alpha, witnesses).shows(statement.formula, statement.holds, {}):
            truth = "true" if statement.holds else "false"
            raise Rejected(f"at node {position} of the tree, the facts do not show the statement {truth}")
    printer = Printer(reader.sorts)
    where = "for every alpha in (1/2, 1)" if alpha is None else f"at alpha = {at or stated['alpha']}"
    conclusion = f"{where}, this {'holds' if statement.holds else 'is false'}: {printer.text(statement.formula)}"
    return "\n".join([conclusion, *witness_lines(statement, witnesses, printer)])


# ---- The command line ------------------------------------------------------------------------------------------------


def check_file(arguments: Sequence[str]) -> str:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        raise Unreadable("usage: python proof_checker.py PROOF, with - for standard input")
    standard_input = 0
    with open(standard_input if arguments[0] == "-" else arguments[0], "rb") as file:
        return check(parse(file.read(MAX_BYTES + 1)))


def say(message: str, stream: TextIO) -> None:
    try:
        print(message.encode("ascii", "backslashreplace").decode(), file=stream, flush=True)
    except OSError:
        stream.close()  # or Python would try again as it exits
        raise


def main(arguments: list[str]) -> int:
    try:
        status, message = 0, f"verified: {check_file(arguments)}"
    except Rejected as failure:
        status, message = 1, f"rejected: {failure}"
    except (Unreadable, OSError) as error:
        status, message = 2, f"error: {error}"
    except (MemoryError, RecursionError):
        status, message = 2, "error: out of memory"
    except Exception as error:  # a crash must not read as a rejection
        status, message = 4, f"fault in the checker: {error!r}"
    try:
        say(message, sys.stdout if status <= 1 else sys.stderr)
    except OSError as error:  # nor must a full disk or a closed pipe
        if status <= 1:
            status = 2
            with suppress(OSError):
                say(f"error: the verdict could not be written: {error}", sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
