"""The files that a model's `table("FILE")` may read: those in its own folder, or below it."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from verify.base import files
from verify.base.errors import InputError, brief, did_you_mean
from verify.language.data_tables import DataTable

if TYPE_CHECKING:
    from verify.formats.tables.data_file import DataFile

_COPY_IT = "put the table in the model's folder, or in one below it"
_WITH_SHEET = re.compile(r"(.*?\.xls[xm])#(.+)", re.IGNORECASE)


class DataFolder:
    """A `TableReader`. A model may come from a stranger, so it cannot have any other file read and shown."""

    def __init__(self, model: files.FilePath) -> None:
        self._shown = os.path.dirname(model)  # empty for standard input too
        self._folder = Path(os.path.realpath(self._shown))
        self._files: dict[Path, DataFile] = {}
        self._bytes: dict[Path, bytes] = {}
        self.read: dict[str, bytes] = {}
        """The content of each table that was asked for, by its path within the folder."""

    def __call__(self, written: str, headings: Sequence[str]) -> DataTable:
        from verify.formats.tables.loading import data_file

        file, sheet = match.groups() if (match := _WITH_SHEET.fullmatch(written)) else (written, "")
        path = self._path(file)
        if path not in self._files:
            name = os.path.join(self._shown, file)
            self._bytes[path] = files.read_bytes(path)
            self._files[path] = data_file(self._bytes[path], name, files.extension(file))
        self.read[self._within(file, path)] = self._bytes[path]
        return self._files[path].table(written, sheet, headings)

    def _within(self, file: str, path: Path) -> str:
        """As the model names it, which may be through a link, unless that name starts outside the folder."""
        written = Path(os.path.normpath(file.replace("\\", "/")))
        is_inside = not written.anchor and ".." not in written.parts
        return (written if is_inside else path.relative_to(self._folder)).as_posix()

    def _path(self, file: str) -> Path:
        if not file or "\0" in file:
            raise InputError("this is not the name of a file", help='write it like table("data.csv")')
        path = Path(os.path.realpath(self._folder / file.replace("\\", "/")))
        if not path.is_relative_to(self._folder):
            how = "leads" if os.path.islink(self._folder / file) else "is"
            raise InputError(f"{brief(file, 200)} {how} outside the model's folder", help=_COPY_IT)
        if not os.path.exists(path):
            help = did_you_mean(file, self._neighbours(path), _COPY_IT)
            raise InputError(f"there is no file {brief(file, 200)} in {self._folder}", help=help)
        if not os.path.isfile(path):
            raise InputError(f"{file} is not a regular file", help="name a CSV file or a workbook")
        return path

    def _neighbours(self, path: Path) -> list[str]:
        try:
            return [each.relative_to(self._folder).as_posix() for each in path.parent.iterdir()]
        except OSError:
            return []
