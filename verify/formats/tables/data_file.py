"""The numbers of a table that a `let` names."""

from collections.abc import Sequence

from verify.base.errors import InputError
from verify.formats.tables.placed_cells import Page
from verify.language.data_tables import DataTable


class DataFile:
    def __init__(self, page: Page, name: str, warnings: list[str]) -> None:
        self._name = name

    def table(self, headings: Sequence[str]) -> DataTable:
        raise InputError("tables of data cannot be read yet", self._name)
