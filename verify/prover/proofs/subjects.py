"""Which claim a proof is about."""

import json
from fractions import Fraction
from hashlib import sha256
from typing import Any

from verify.language.printer import formula_text
from verify.language.statements.syntax import Node
from verify.proof_checker import NUMBER, number
from verify.prover.proofs.effort import NoProof
from verify.prover.proofs.statements import Statement, alpha_text
from verify.prover.rounded_inputs import Inputs, Values, has_inputs, without_marks
from verify.values.proof import Json, Proof
from verify.values.ranking import Ranking


def key_of(formula: Node, ranking: Ranking | None) -> str:
    """A short name for a claim under a ranking, the same on every run and machine."""
    return key_at(formula, None if ranking is None else ranking.alpha)


def key_at(formula: Node, alpha: Fraction | None) -> str:
    formula = without_marks(formula)
    whole = Inputs(formula).existence() if has_inputs(formula) else formula
    try:
        stated = Statement(whole).formula
    except NoProof:
        stated = formula_text(whole)
    return sha256(json.dumps([stated, alpha_text(alpha)]).encode()).hexdigest()[:16]


def is_about(proof: Proof, formula: Node, ranking: Ranking | None) -> bool:
    """Whether the proof decides this claim under this ranking."""
    return decides(proof._document, formula, None if ranking is None else ranking.alpha)


def decides(document: Json, formula: Node, alpha: Fraction | None) -> bool:
    """For a proof that the checker has accepted."""
    formula, stated = without_marks(formula), document["statement"]
    if stated["alpha"] != alpha_text(alpha):
        return False
    if has_inputs(formula):
        inputs = Inputs(formula)
        values = _values_in(stated["formula"], inputs) if stated["holds"] else {}
        if values is None:
            return False
        formula = inputs.instance(values) if stated["holds"] else inputs.existence()
    try:
        return bool(stated["formula"] == Statement(formula).formula)
    except NoProof:
        return False


def _values_in(stated: Any, inputs: Inputs) -> Values | None:
    """The values that `Inputs.instance` was given, if this formula starts as one of its does."""
    match stated:
        case ["forall", _, body]:
            return _values_in(body, inputs)
        case ["and", *parts] if len(parts) == len(inputs.binders) + 1:
            found = {binder.name: _first_value(part) for binder, part in zip(inputs.binders, parts, strict=False)}
            values = {name: ends for name, ends in found.items() if ends is not None}
            return values if len(values) == len(found) else None
    return None


def _first_value(term: Any) -> tuple[Fraction, Fraction] | None:
    """What is held against a printed number, in any of the ways that `~=` is written."""
    match term:
        case ["interval", lo, hi] if _is_number(lo) and _is_number(hi):
            return number(lo), number(hi)
        case str() if _is_number(term):
            return (number(term),) * 2
        case ["compare", _, _, inner, _, _] | ["rounds" | "compare" | "and" | "lo", inner, *_]:
            return _first_value(inner)
    return None


def _is_number(term: Any) -> bool:
    return isinstance(term, str) and NUMBER.fullmatch(term) is not None
