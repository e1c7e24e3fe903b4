"""Reading a file of an audit, held to the time limit if it may take long."""

import re
from functools import partial

from verify.base import supervision
from verify.base.budget import Budget
from verify.base.errors import Source
from verify.formats.data_folder import DataFolder
from verify.language.document import Document
from verify.language.meaning.reader import read

_LONG_TEXT = 50_000  # characters; a shorter file is read before a child would have started
_MAY_GROW = re.compile(r"\.\s*\.|dots|[…⋯]|\blet\b", re.IGNORECASE)  # by a range of indices, or by data
_LEAST_TO_GROW = 3.0  # seconds, since a limit that suits each claim of a table may be too short for all of them


def read_in_time(source: Source, path: str, time_limit: float | None) -> Document:
    """A long file has as much time to be read as a claim has to be decided. After that, Stopped is raised."""
    reading = partial(read, source, DataFolder(path))  # found here, since a child may have another working folder
    if time_limit is None:
        return reading()
    if len(source.text) >= _LONG_TEXT:
        return supervision.apart(reading, Budget(time_limit))
    if _MAY_GROW.search(source.text):
        return supervision.apart(reading, Budget(max(time_limit, _LEAST_TO_GROW)))
    return reading()
