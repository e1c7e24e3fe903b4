"""A model as the rows of a table that `formats.tables` reads back."""

from dataclasses import replace

from verify.base.exact import literal_text
from verify.formats.tables.vocabulary import OTHER, is_special
from verify.language.printer import form_text, kind_text
from verify.values.form import Call, Form
from verify.values.interval import Interval
from verify.values.model import Model


def table_rows(model: Model) -> list[list[str]]:
    """Every value is written as an interval, which no spreadsheet takes for a date or rounds."""
    names = [x.name for x in model.variables]

    def bracketed(x: Interval) -> str:
        return f"[{literal_text(x.lo)}, {literal_text(x.hi)}]"

    def text(form: Form) -> str:
        return bracketed(form.constant) if form.is_constant else f"({form_text(form)})"

    def cells(form: Form) -> list[str]:
        first: dict[str, str] = {}
        others = []
        for term in form.terms:
            if term.variable in first or isinstance(term.variable, Call):
                others.append(term)
            else:
                first[term.variable] = bracketed(term.coefficient)
        rest = replace(form, terms=tuple(others))
        return [*(first.get(name, "") for name in names), "" if rest == Form() else text(rest)]

    # Backticks keep a name from being read as one of a pair, or as a word of the table's own.
    headers = [f"`{name}`" if is_special(name) else name for name in names]
    *costs, other_costs = cells(model.objective)
    filler = "0" if other_costs and not any(costs) else ""  # a row with no number would be taken for a header
    rows = [["name", *headers, OTHER, "relation", "rhs"], [model.sense, *costs, other_costs, "", filler]]
    rows += [[r.name, *cells(r.left), "equals" if r.relation == "=" else r.relation, text(r.right)] for r in model.rows]
    rows.append(["kind", *map(kind_text, model.variables), "", "", ""])
    if not any(row[-3] for row in rows[1:]):
        rows = [row[:-3] + row[-2:] for row in rows]
    if model.ranking is None:
        return rows
    numbers = model.ranking.weights or [model.ranking.alpha]
    texts = [literal_text(x) if "/" not in literal_text(x) else bracketed(Interval(x)) for x in numbers]
    return [*rows, ["weights" if model.ranking.weights else "alpha", *texts]]
