"""Certificates as values: writing a model into one, saving one, and holding one against a model."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from verify import checker
from verify.base import files
from verify.base.errors import brief
from verify.base.exact import fraction_text
from verify.values.form import Form
from verify.values.helper_variables import reduction
from verify.values.interval import Interval
from verify.values.model import Model, needs_ranking

Json = dict[str, Any]


class Certificate:
    """A model, a statement about it, and the evidence. docs/certificates.md gives the format."""

    __slots__ = ("_document",)

    def __init__(self, document: Json) -> None:
        self._document = document

    def to_json(self) -> str:
        """The JSON text, with a line for each variable, row and tree node."""
        return _layout(self._document) + "\n"

    def save(self, path: files.FilePath) -> None:
        files.write(path, self.to_json())

    def __repr__(self) -> str:
        return f"<Certificate: {self._document['status']}>"


def certificate_of(model: Model, status: str, evidence: Json, same_rows: Certificate | None = None) -> Certificate:
    """`same_rows` is a certificate about a model with these very rows. The two then share their memory."""
    if same_rows is None:
        stated = model_json(model)
    else:
        stated = model_json(replace(model, rows=())) | {"rows": same_rows._document["model"]["rows"]}
    header = {"format": "filp-certificate", "version": 1, "status": status}
    values: Json = {key: evidence[key] for key in ("value", "bound") if key in evidence}
    return Certificate({**header, **values, "model": stated, **evidence})


def point_json(point: Mapping[str, Interval]) -> dict[str, list[str]]:
    return {name: [fraction_text(x.lo), fraction_text(x.hi)] for name, x in point.items()}


def number_json(value: Fraction | None) -> str | None:
    return None if value is None else fraction_text(value)


def model_json(model: Model) -> Json:
    def side(form: Form) -> list[Json]:
        return [
            {
                "weight": fraction_text(part.weight),
                "measure": part.measure,
                "terms": [[name, fraction_text(a.lo), fraction_text(a.hi)] for a, name in part.terms],
                "constant": [fraction_text(part.constant.lo), fraction_text(part.constant.hi)],
            }
            for part in form.ranked()
        ]

    return {
        "alpha": number_json(model.alpha),
        "sense": model.sense,
        "variables": [
            {
                "name": x.name,
                "kind": x.kind,
                "crisp": x.crisp,
                "lower": number_json(x.lower),
                "upper": number_json(x.upper),
            }
            for x in model.variables
        ],
        "objective": side(model.objective),
        "rows": [
            {"name": row.name, "left": side(row.left), "relation": row.relation, "right": side(row.right)}
            for row in model.rows
        ],
    }


def differences(stated: Json, model: Model) -> Iterator[str]:
    """Where a checked certificate's model differs. Row names and the order of declarations do not count."""
    ours = model_json(reduction(model).model)
    if model.ranking and needs_ranking(model.forms(), model.variables):
        yield from _compare("alpha", stated["alpha"], ours["alpha"])
    elif not model.ranking and not 0 <= checker.number(stated["alpha"] or "0") <= 1:
        yield f"its alpha {brief(stated['alpha'])} is outside [0, 1]"
    yield from _compare("the sense", stated["sense"], ours["sense"])
    theirs, declared = ({x["name"]: x for x in each["variables"]} for each in (stated, ours))
    yield from _compare(
        "the set of variables", " ".join(map(repr, sorted(theirs))), " ".join(map(repr, sorted(declared)))
    )
    for name, variable in declared.items():
        yield from _compare(f"variable {name}", theirs[name], variable)
    yield from _compare("the objective", stated["objective"], ours["objective"])
    yield from _compare("the number of rows", len(stated["rows"]), len(ours["rows"]))
    for their_row, row in zip(stated["rows"], ours["rows"], strict=True):
        yield from _compare(f"row {row['name']}", {**their_row, "name": row["name"]}, row)


def _compare(where: str, theirs: Any, ours: Any, is_name: bool = False) -> Iterator[str]:
    if theirs == ours:
        return
    if isinstance(ours, dict):
        for key in ours:
            yield from _compare(where, theirs[key], ours[key])
    elif isinstance(ours, list) and len(theirs) == len(ours):
        is_term = len(ours) == 3 and isinstance(ours[0], str)
        for k, pair in enumerate(zip(theirs, ours, strict=True)):
            yield from _compare(f"{where}, at {ours[0]}," if is_term else where, *pair, is_name=is_term and k == 0)
    elif isinstance(ours, list):
        yield f"{where} has other terms"
    elif is_name or not _same_number(theirs, ours):
        yield f"{where} has {brief(checker.show(theirs))} in the certificate and {brief(str(ours))} in the model"


def _same_number(a: object, b: object) -> bool:
    try:
        return checker.number(a) == checker.number(b)
    except checker.Rejected:
        return False


def _layout(value: Any, indent: str = "") -> str:
    inner = indent + " "
    if isinstance(value, dict) and value and len(indent) < 2:
        lines = [f"{inner}{json.dumps(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + json.dumps(item, separators=(",", ":")) for item in value) + f"\n{indent}]"
    return json.dumps(value)
