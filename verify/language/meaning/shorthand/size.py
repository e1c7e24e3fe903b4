"""The limit on how much is written out."""

from verify.base import limits
from verify.base.errors import Span


class Size:
    """How much a file has come to so far."""

    def __init__(self, spent: int = 0) -> None:
        self.spent = spent

    def spend(self, size: int, span: Span) -> None:
        self.foresee(size, span)
        self.spent += size

    def foresee(self, size: int, span: Span) -> None:
        limits.require(self.spent + size, limits.WRITTEN_OUT, "the size of this file when it is written out", span)
