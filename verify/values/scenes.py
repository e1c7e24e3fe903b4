"""What a picture beside a classical claim is of. Nothing is computed until a report draws it."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from verify.values.model import Model
from verify.values.rounding import PrintedInterval

Boxes = Mapping[str, Mapping[str, PrintedInterval]]  # a printed point's name -> its entries


class Scene(NamedTuple):
    model: Model
    of: str
    """feasible, tolerable or optimal; or robust, for the points that are feasible in every scenario."""
    boxes: Boxes
    refuting: Mapping[str, Fraction] | None = None
