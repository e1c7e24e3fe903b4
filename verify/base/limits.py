"""How large input may be. Each limit is far above real use, and exists so that a refusal is quick."""

from verify.base.errors import InputError, Span

FILE_BYTES = 32 * 2**20  # after decompression too
DIGITS = 200_000  # of one number
EXPONENT = 100_000
EXPONENT_TOTAL = 20_000_000  # over a file: `1e99999` is short to write and long to hold
TOKENS = 1_000_000  # of a file; a run of plain terms in a model counts as one
TERMS = 2_000_000  # of a model
CELLS = 1_000_000  # of a table
ORDERS = 250_000  # intervals times changes of their order, when there is no ranking
NAME = 1_000  # characters
NESTING = 100
WEIGHTS = 100_000
EXPANSION = 200_000  # operations in a statement, with every `define` and sum written out
WRITTEN_OUT = 3_000_000  # numbers, names and operations that a file's sums, families and matrices come to
WORK = 5_000_000  # operations in all of a file's statements and weight formulas
BITS = 2_000_000  # of a number that is computed from the user's formula


def require(size: int, limit: int, what: str, place: Span | str | None = None) -> None:
    if size > limit:
        raise InputError(f"{what} is past the limit of {limit:,}", place, "make it smaller, or split it up")
