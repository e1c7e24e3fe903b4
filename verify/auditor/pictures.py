"""Which picture goes beside a claim about a set of real points."""

from dataclasses import replace
from fractions import Fraction

from verify.language.document import AboutModel
from verify.values.interval import Interval
from verify.values.model import Model
from verify.values.scenes import Scene
from verify.values.verdict import Verdict

_MOST_VARIABLES = 12
_SETS = {
    "some": "feasible",
    "every": "robust",
    "tolerable": "tolerable",
    "optimal some": "optimal",
    "optimal every": "optimal",
}


def with_picture(verdict: Verdict, model: Model, claim: AboutModel) -> Verdict:
    """This only names the picture, so an audit that writes no report pays nothing."""
    of = claim.of or _SETS.get(claim.kind)
    if of is None or claim.point is None or len(model.variables) > _MOST_VARIABLES:
        return verdict
    boxes = {claim.point.name: dict(claim.point.entries)}
    return replace(verdict, _scene=Scene(model.with_ranking(None), of, boxes, _refuting(verdict, model)))


def _refuting(verdict: Verdict, model: Model) -> dict[str, Fraction] | None:
    point = {}
    for x in model.variables:
        value = (verdict.counterexample or {}).get(x.name)
        if isinstance(value, Interval) and value.is_crisp:
            value = value.lo
        if not isinstance(value, Fraction):
            return None
        point[x.name] = value
    return point
