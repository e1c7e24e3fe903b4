"""The files that a model's `table("FILE")` may read: those in its own folder, or below it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from verify.base import files
from verify.base.errors import InputError, did_you_mean
from verify.language.data_tables import DataTable

if TYPE_CHECKING:
    from verify.formats.tables.data_file import DataFile

_COPY_IT = "put the table in the model's folder, or in one below it"


class DataFolder:
    """A `TableReader`. A model may come from a stranger, so it cannot have any other file read and shown."""

    def __init__(self, model: files.FilePath) -> None:
        self._shown = "" if model == "-" else os.path.dirname(model)
        self._folder = Path(os.path.abspath(self._shown))
        self._files: dict[Path, DataFile] = {}

    def __call__(self, file: str, columns: Sequence[str]) -> DataTable:
        from verify.formats.tables.loading import data_file

        path = self._path(file)
        if path not in self._files:
            name = os.path.join(self._shown, file)
            self._files[path] = data_file(files.read_bytes(path), name, files.extension(file))
        return self._files[path].table(columns)

    def _path(self, file: str) -> Path:
        folder = Path(os.path.realpath(self._folder))
        path = Path(os.path.realpath(folder / file))
        if not path.is_relative_to(folder):
            raise InputError(f"{file} is outside the model's folder", help=_COPY_IT)
        if not os.path.exists(path):
            help = did_you_mean(file, os.listdir(folder), _COPY_IT)
            raise InputError(f"there is no file {file} in {self._folder}", help=help)
        if not os.path.isfile(path):
            raise InputError(f"{file} is not a regular file", help="name a CSV file or a workbook")
        return path
