"""Whether a proof shows that some hypotheses can never hold: it then passes with `false` as their conclusion."""

from collections.abc import Callable, Iterator

from verify.proof_checker import Rejected, Unreadable, check
from verify.prover.proofs.statements import Term
from verify.values.proof import Json

Frame = Callable[[Term], Term]  # the whole formula, with another term for one of its parts


def vacuous_parts(document: Json) -> list[bool]:
    """For each conclusion of a statement that holds. False only says that this proof does not show it vacuous."""

    def passes(formula: Term) -> bool:
        try:
            check({**document, "statement": {**document["statement"], "formula": formula}})
        except (Rejected, Unreadable):
            return False
        return True

    def parts(term: Term, frame: Frame) -> Iterator[bool]:
        match term:
            case ["implies", hypothesis, conclusion] if conclusion != ["false"]:
                if passes(frame(["implies", hypothesis, ["and", ["false"], conclusion]])):  # its names stay bound
                    yield True
                else:
                    yield from parts(conclusion, _inside(term, 2, frame))
            case ["forall", _, body]:
                yield from parts(body, _inside(term, 2, frame))
            case ["and", *operands]:
                for place, operand in enumerate(operands, 1):
                    yield from parts(operand, _inside(term, place, frame))
            case _:
                yield False

    return list(parts(document["statement"]["formula"], lambda whole: whole))


def _inside(term: Term, place: int, frame: Frame) -> Frame:
    return lambda part: frame([*term[:place], part, *term[place + 1 :]])
