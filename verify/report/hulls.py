"""A hull as text and JSON."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import ceil, floor

from verify.analysis.hull_results import Box, End, Extended, Hull
from verify.analysis.hull_texts import scenario_lines, where_text
from verify.base.exact import decimal_text, fraction_text, short_text
from verify.report.styled_lines import Line, plain, table
from verify.values.certificate import Json

_MOST_ROWS = 25  # of a scenario
_MOST_FOR_POINTS, _MOST_FOR_SCENARIOS = 8, 2  # the variables up to which these are shown unasked
_HINT = "--verbose shows the point and the scenario that attain each end"
_WHY_EMPTY = {
    "feasible": "no scenario has a feasible point",
    "tolerable": "no point can be made feasible for every choice of the coefficients",
    "optimal": "no scenario has an optimal solution",
}


def hull_lines(hull: Hull, verbose: bool = False, hint: str = _HINT) -> list[Line]:
    if hull.is_empty:
        return [Line("", f"the {hull.of} set is empty: {_WHY_EMPTY[hull.of]} (certified)")]
    if not hull.is_settled:
        return [
            Line("undecided", f": {hull.reason}"),
            *bounds_lines(hull),
            *(_end_lines(hull, True) if verbose else ()),
        ]
    box = hull.box or {}
    lines = [Line("", f"the hull of the {hull.of} set (certified):")]
    lines += table([(name, _exact_text(*ends), _decimals_text(*ends)) for name, ends in box.items()])
    with_scenarios = verbose or (len(box) <= _MOST_FOR_SCENARIOS and len(hull.model.rows) <= 2 * _MOST_FOR_SCENARIOS)
    if verbose or len(box) <= _MOST_FOR_POINTS:
        lines += _end_lines(hull, with_scenarios)
    if not with_scenarios:
        lines += [Line(), Line("", hint)]
    return lines


def bounds_lines(hull: Hull) -> list[Line]:
    """What is certified of a hull that is not settled. Decimals are rounded to the safe side."""
    inner, outer = hull.inner, hull.outer or {}
    rows = [("", "inner", "outer")]
    for name, (lo, hi) in outer.items():
        reached = f"[{_bound_text(inner[name][0], 1)}, {_bound_text(inner[name][1], -1)}]" if inner else "no point yet"
        rows.append((name, reached, f"[{_bound_text(lo, -1)}, {_bound_text(hi, 1)}]"))
    return [Line("", f"the hull of the {hull.of} set is certified to lie between these boxes:"), *table(rows)]


def _bound_text(value: Extended, direction: int) -> str:
    if not isinstance(value, Fraction):
        return str(value)
    text = short_text(value)
    return text if len(text) <= 12 else decimal_text(value, ceil if direction > 0 else floor)


def _exact_text(*ends: Extended) -> str:
    return f"[{', '.join(short_text(end) if isinstance(end, Fraction) else str(end) for end in ends)}]"


def _decimals_text(*ends: Extended) -> str:
    if "/" not in _exact_text(*ends):
        return ""
    return f"([{', '.join(decimal_text(end) if isinstance(end, Fraction) else str(end) for end in ends)}])"


def _end_lines(hull: Hull, with_scenarios: bool) -> Iterator[Line]:
    yield Line()
    for name, ends in hull.ends.items():
        for which, end in zip(("least", "greatest"), ends, strict=True):
            if end.point is None:
                continue
            heading = f"{which} {name}{'' if end.value is not None else ' found'}: {where_text(end, name)}"
            rows = scenario_lines(end.scenario, hull.of, _MOST_ROWS) if with_scenarios and end.scenario else []
            if rows:
                heading += ", starting in the scenario" if end.direction else ", in the scenario"
            yield Line("", heading)
            yield from (Line("", f"    {row}") for row in rows)


def progress_text(hull: Hull) -> str:
    settled = sum(end.value is not None for ends in hull.ends.values() for end in ends)
    return f"{settled} of {2 * len(hull.ends)} ends are settled"


def hull_text(hull: Hull) -> str:
    return plain(hull_lines(hull, hint="`ends` has the point and the scenario that attain each end"))


def undecided_json(hull: Hull) -> Json:
    return {"of": hull.of, "status": "undecided", "inner": _box_json(hull.inner), "outer": _box_json(hull.outer)}


def hull_json(hull: Hull) -> Json:
    """Null under `hull` says that the set is empty, so that key is left out until the hull is settled."""
    ends = {name: {"lo": _end_json(lo), "hi": _end_json(hi)} for name, (lo, hi) in hull.ends.items()}
    if not hull.is_settled:
        return undecided_json(hull) | {"reason": hull.reason, "ends": ends}
    status = "empty" if hull.is_empty else "settled"
    return {"of": hull.of, "status": status, "hull": _box_json(hull.box), "ends": ends}


def _box_json(box: Box | None) -> Json | None:
    return None if box is None else {name: [_number_json(end) for end in ends] for name, ends in box.items()}


def _number_json(value: Extended) -> str:
    return fraction_text(value) if isinstance(value, Fraction) else str(value)


def _end_json(end: End) -> Json:
    def reals(values: Mapping[str, Fraction] | None) -> Json | None:
        return None if values is None else {name: fraction_text(x) for name, x in values.items()}

    return {
        "value": None if end.value is None else _number_json(end.value),
        "point": reals(end.point),
        "direction": reals(end.direction),
        "scenario": None if end.scenario is None else str(end.scenario),
    }
