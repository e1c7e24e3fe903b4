"""The built-in orders, which are written in the language itself."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from verify.errors import Source
from verify.language.document import Definition


@cache
def built_in() -> Mapping[str, Definition]:
    from verify.language.reader import read

    text = (Path(__file__).parent / "orders.txt").read_text(encoding="utf-8")
    return read(Source("<built-in orders>", text)).definitions
