"""Reading a file of an audit, held to the time limit if it may take long."""

import re
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from verify.base import supervision
from verify.base.budget import Budget
from verify.base.errors import Source
from verify.formats.data_folder import DataFolder
from verify.language.document import Document
from verify.language.meaning.reader import read

_LONG_TEXT = 50_000  # characters; a shorter file is read before a child would have started
_MAY_GROW = re.compile(r"\.\s*\.|dots|[…⋯]|\blet\b", re.IGNORECASE)  # by a range of indices, or by data
_LEAST_TO_GROW = 3.0  # seconds, since a limit that suits each claim of a table may be too short for all of them


class Original(NamedTuple):
    """A file as it was when it was read, with its tables of data."""

    path: str
    data: bytes
    tables: Mapping[str, bytes]


def read_in_time(source: Source, path: str, time_limit: float | None) -> tuple[Document, dict[str, bytes]]:
    """The document and its tables. A long file has as much time as a claim has, after which Stopped is raised."""
    reading = partial(_read, source, DataFolder(path))  # found here, since a child may have another working folder
    if time_limit is None:
        return reading()
    if len(source.text) >= _LONG_TEXT:
        return supervision.apart(reading, Budget(time_limit))
    if _MAY_GROW.search(source.text):
        return supervision.apart(reading, Budget(max(time_limit, _LEAST_TO_GROW)))
    return reading()


def _read(source: Source, folder: DataFolder) -> tuple[Document, dict[str, bytes]]:
    return read(source, folder), folder.read
