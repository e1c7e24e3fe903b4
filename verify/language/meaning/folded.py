"""What a number or a truth was computed from, as the last item of its node's value. A proof states that instead."""

from fractions import Fraction
from typing import NamedTuple

from verify.language.statements.syntax import Node


class Power(NamedTuple):
    base: Node
    exponent: int


class AboutWeights(NamedTuple):
    function: str  # sum, alpha, admissible or ind
    weights: tuple[Fraction, ...]
