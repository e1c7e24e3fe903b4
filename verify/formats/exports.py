"""The ranked model (3.17) for other solvers: LP, MPS, GAMS, LINGO and SMT-LIB.

Every row is scaled to integers, so no decimal is rounded. The objective is a variable with a row of its own, so its
value needs no scaling back. The choice of cones is an SOS1 set, a product with the lambdas, or a disjunction.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from verify.exact import integer_text
from verify.form import Term
from verify.formats import smtlib
from verify.interval import ONE, ZERO, Interval
from verify.language.printer import signed_pieces, wrapped
from verify.model import Model, fresh, require_ranking
from verify.solver.split import Linear, Piece, SplitModel

OBJECTIVE = "objective"


class Equation(NamedTuple):
    name: str
    terms: Mapping[str, int]
    relation: str
    rhs: int


class Ranked:
    """The ranked model, with names that every one of these tools accepts."""

    def __init__(self, model: Model) -> None:
        require_ranking(model)
        split = SplitModel(model)
        self.sense = model.sense
        self._taken = {OBJECTIVE}
        self._names: dict[Piece, str] = {}
        self.free, self.equations = [OBJECTIVE], list[Equation]()
        for x in model.variables:
            pieces = split.pieces(x.name)
            self._names |= {p: self.name(x.name, f"{'in' if p.is_inner else 'out'}{p.cone}") for p in pieces}
            for side, form in zip(("lo", "hi"), split.ends([Term(ONE, x.name)], ZERO), strict=True):
                self.free.append(self.name(x.name, side))
                self._add(f"{x.name[:15]}_{side}", form, "=", self.free[-1])
            for inner in (piece for piece in pieces if piece.is_inner):
                self._add(
                    f"{x.name[:15]}_order",
                    Linear({inner: Fraction(1), inner._replace(is_inner=False): Fraction(-1)}),
                    "<=",
                )
            for bound in split.bounds(x):
                self._add(*bound)
        self._add(OBJECTIVE, split.objective(), "=", OBJECTIVE)
        for row in split.rows():
            self._add(*row)
        self.nonnegative = list(self._names.values())
        self.choices = [[self._names[p] for p in split.pieces(name) if not p.is_inner] for name in split.choices]

    def name(self, text: str, suffix: str) -> str:
        """Some tools ignore case, and LP reads a leading e as an exponent."""
        stem = re.sub("[^a-z0-9]+", "_", text.lower())[:20]
        return fresh(f"{'v' * (not re.match('[a-df-z]', stem))}{stem}_{suffix}", self._taken)

    def _add(self, name: str, form: Linear, relation: str, minus: str | None = None) -> None:
        scale = lcm(form.constant.denominator, *(a.denominator for a in form.coefficients.values()))
        terms = {self._names[piece]: int(a * scale) for piece, a in form.coefficients.items()}
        terms |= {minus: -scale} if minus else {}
        self.equations.append(
            Equation(self.name(name, "row"), terms or {OBJECTIVE: 0}, relation, int(-form.constant * scale))
        )

    @property
    def fits_doubles(self) -> bool:
        return all(abs(a) <= 2**53 for each in self.equations for a in (*each.terms.values(), each.rhs))

    def lambdas(self) -> list[list[tuple[str, str]]]:
        """For each choice, its outer variables with a lambda each. All lambdas but one are 1."""
        return [[(f"{outer}_lambda", outer) for outer in choice] for choice in self.choices]


def _sum(terms: Mapping[str, int], times: str) -> list[str]:
    pieces = signed_pieces((Interval(a), name) for name, a in terms.items())
    return [re.sub(r"(?<=[0-9]) (?=[a-z])", times, piece) for piece in pieces]


def _lambda_rows(ranked: Ranked) -> Iterator[tuple[str, list[str], int]]:
    for k, pairs in enumerate(ranked.lambdas(), 1):
        yield f"cones{k}", _sum({f"{flag}*{outer}": 1 for flag, outer in pairs}, "*"), 0
        yield f"lambdas{k}", _sum({flag: 1 for flag, _ in pairs}, "*"), len(pairs) - 1


def _text(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"


_ABOUT = "The ranked model (3.17). NAME_lo and NAME_hi are the ends of each interval variable"


def lp_text(ranked: Ranked) -> str:
    lines = [f"\\ {_ABOUT}", ranked.sense.capitalize(), f" value: {OBJECTIVE}", "Subject To"]
    lines += [
        wrapped(f" {n}:", [*_sum(terms, " "), f"{sign} {integer_text(b)}"]) for n, terms, sign, b in ranked.equations
    ]
    lines += ["Bounds", *(f" {name} free" for name in ranked.free), *["SOS"] * bool(ranked.choices)]
    for k, choice in enumerate(ranked.choices, 1):
        lines.append(wrapped(f" cones{k}: S1::", [f"{name}:{i}" for i, name in enumerate(choice, 1)]))
    return _text([*lines, "End"])


def mps_text(ranked: Ranked) -> str:
    columns: dict[str, list[tuple[str, int]]] = {name: [] for name in (*ranked.free, *ranked.nonnegative)}
    columns[OBJECTIVE].append(("value", 1))
    for equation in ranked.equations:
        for name, a in equation.terms.items():
            columns[name].append((equation.name, a))
    types = {"<=": "L", ">=": "G", "=": "E"}
    lines = [f"* {_ABOUT}", "NAME ranked", "OBJSENSE", f"    {ranked.sense[:3].upper()}", "ROWS", " N  value"]
    lines += [*(f" {types[each.relation]}  {each.name}" for each in ranked.equations), "COLUMNS"]
    lines += [f"    {name:12} {row:12} {integer_text(a)}" for name, entries in columns.items() for row, a in entries]
    lines += [
        "RHS",
        *(f"    right_side   {each.name:12} {integer_text(each.rhs)}" for each in ranked.equations if each.rhs),
    ]
    lines += ["BOUNDS", *(f" FR the_bounds   {name}" for name in ranked.free), *["SOS"] * bool(ranked.choices)]
    for k, choice in enumerate(ranked.choices, 1):
        lines += [f" S1 SOS cones{k}", *(f"    {name:12} {i}" for i, name in enumerate(choice, 1))]
    return _text([*lines, "ENDATA"])


def gams_text(ranked: Ranked) -> str:
    def listed(start: str, names: list[str]) -> list[str]:
        return [wrapped(start, [f"{name}," for name in names])[:-1] + ";"] if names else []

    signs = {"<=": "=l=", ">=": "=g=", "=": "=e="}
    rows = [(name, _sum(terms, "*"), signs[sign], b) for name, terms, sign, b in ranked.equations]
    rows += [(name, pieces, "=e=", b) for name, pieces, b in _lambda_rows(ranked)]
    lines = [f"* {_ABOUT}", *listed("Free Variables", ranked.free), *listed("Positive Variables", ranked.nonnegative)]
    lines += listed("Binary Variables", [flag for pairs in ranked.lambdas() for flag, _ in pairs])
    lines += listed("Equations", [name for name, *_ in rows])
    lines += [wrapped(f"{name}..", [*pieces, f"{sign} {integer_text(b)};"]) for name, pieces, sign, b in rows]
    method = "minlp" if ranked.choices else "lp"
    lines += [
        "Model ranked /all/;",
        "Option optcr = 0;",
        f"Solve ranked using {method} {ranked.sense[:-1]}ing {OBJECTIVE};",
    ]
    return _text(lines)


def lingo_text(ranked: Ranked) -> str:
    rows = [(name, _sum(terms, " * "), sign, b) for name, terms, sign, b in ranked.equations]
    rows += [(name, pieces, "=", b) for name, pieces, b in _lambda_rows(ranked)]
    lines = ["MODEL:", f"! {_ABOUT};", f"{ranked.sense[:3].upper()} = {OBJECTIVE};"]
    lines += [wrapped(f"[{name}]", [*pieces, f"{sign} {integer_text(b)};"]) for name, pieces, sign, b in rows]
    lines += [f"@FREE({name});" for name in ranked.free]
    return _text([*lines, *(f"@BIN({flag});" for pairs in ranked.lambdas() for flag, _ in pairs), "END"])


def smt2_text(ranked: Ranked) -> str:
    lines = [f"; {_ABOUT}", *(f"(declare-const {name} Real)" for name in (*ranked.free, *ranked.nonnegative))]
    lines += [f"(assert (>= {name} 0.0))" for name in ranked.nonnegative]
    for _, terms, relation, rhs in ranked.equations:
        lines.append(
            f"(assert ({relation} {smtlib.linear((a, name) for name, a in terms.items())} {smtlib.number(rhs)}))"
        )
    for choice in ranked.choices:
        options = (
            smtlib.joined("and", (f"(= {other} 0.0)" for other in choice if other != kept), "") for kept in choice
        )
        lines.append(f"(assert {smtlib.joined('or', options, '')})")
    return _text([*lines, f"({ranked.sense} {OBJECTIVE})", "(check-sat)", "(get-objectives)"])
