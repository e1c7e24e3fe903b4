"""Small classical models, and their scenarios straight from the definitions."""

from dataclasses import replace
from itertools import product

import verify
from verify import Interval
from verify.values.form import Form, Term


def small_model(rng, variables=2, rows=2, relations=("<=", "<=", ">=", "="), bound=None):
    """A model with so few intervals in a row that its vertex scenarios can be listed."""

    def interval(chance):
        lo = rng.randint(-4, 4)
        return f"[{lo}, {lo + (rng.randint(1, 3) if rng.random() < chance else 0)}]"

    def side(chance):
        return " + ".join(f"{interval(chance)} x{j}" for j in range(1, variables + 1))

    lines = [f"{rng.choice(['minimize', 'maximize'])} {side(0.5)}", "subject to"]
    for _ in range(rows):
        relation = rng.choice(relations)
        if relation == "chain":
            lines.append(f"{interval(0.3)} <= {side(0.5)} <= {interval(0.3)} + 4")
        else:
            lines.append(f"{side(0.5)} {relation} {interval(0.5)}")
    within = f" in [-{bound}, {bound}]" if bound else ""
    kinds = [f"x{j} crisp {rng.choice(['free', 'free', 'nonneg', 'nonpos'])}{within}" for j in range(1, variables + 1)]
    return verify.parse("\n".join([*lines, "variables", *kinds]))


def vertex_forms(form):
    ends = [sorted({a.lo, a.hi}) for a in (*(term.coefficient for term in form.terms), form.constant)]
    for *coefficients, constant in product(*ends):
        terms = tuple(Term(Interval(a), term.variable) for a, term in zip(coefficients, form.terms, strict=True))
        yield Form(terms, Interval(constant))


def vertex_rows(row):
    for left, right in product(vertex_forms(row.left), vertex_forms(row.right)):
        yield replace(row, left=left, right=right, shares=None)


def vertex_scenarios(model):
    """With no objective. A side that two rows share is chosen once."""
    for rows in product(*map(vertex_rows, model.rows)):
        pairs = zip(model.rows[1:], rows[1:], rows, strict=False)
        if all(not written.shares or row.left == getattr(before, written.shares) for written, row, before in pairs):
            yield replace(model, objective=Form(), rows=rows)
