"""Files to models and back, each by its extension."""

import os
import re
from dataclasses import replace
from typing import TYPE_CHECKING

from verify import files
from verify.errors import InputError, Source
from verify.interval import Interval
from verify.language.document import Document
from verify.language.printer import document_text
from verify.language.reader import read
from verify.model import Model

if TYPE_CHECKING:
    from verify.formats.grids import Grid

_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm")
_ALIASES = {".gams": ".gms", ".lingo": ".lng", ".smt": ".smt2", ".latex": ".tex"}
WRITABLE = (".filp", ".tex", ".csv", ".xlsx", ".lp", ".mps", ".gms", ".lng", ".smt2")


def extension(path: files.FilePath) -> str:
    suffix = os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1]
    return _ALIASES.get(suffix, suffix)


def load(path: files.FilePath) -> Document:
    data, name, suffix = files.read_bytes(path), files.label(path), extension(path)
    if not data.strip():
        raise InputError("this file is empty", name, "`filp init` writes one to start from")
    if data.startswith((b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            "this is a PDF or an old Office file", name, "paste the model into a text file, or save as .xlsx"
        )
    try:
        if suffix in _TABLES or data.startswith(b"PK\x03\x04"):
            model, warnings = _table(data, name, suffix)
        else:
            source, warnings = files.decode(data, name)
            if suffix in (".mps", ".lp") or (suffix != ".filp" and _is_mps(source)):
                model, more = _linear_program(source, suffix)
                warnings += more
            else:
                document = read(source)
                return replace(document, warnings=(*warnings, *document.warnings))
    except InputError as error:
        raise error.at(name) from None
    return Document(name, model, warnings=tuple(warnings))


def _is_mps(source: Source) -> bool:
    return bool(re.search(r"^ROWS *\n", source.text[:10_000], re.MULTILINE))


def _linear_program(source: Source, suffix: str) -> tuple[Model, list[str]]:
    from verify.formats.lp import read_lp
    from verify.formats.mps import read_mps

    program = read_lp(source) if suffix == ".lp" else read_mps(source)
    return program.model(), program.warnings


def _grids(data: bytes, name: str, suffix: str) -> "tuple[list[Grid], list[str]]":
    from verify.formats.grids import csv_grid, workbook_grids

    if data.startswith(b"PK") or suffix in (".xlsx", ".xlsm"):
        return [grid for grid in workbook_grids(data, name) if grid], []
    source, warnings = files.decode(data, name)
    return [csv_grid(source)], warnings


def _only(grids: "list[Grid]", name: str) -> "Grid":
    if len(grids) > 1:
        raise InputError("more than one sheet could be meant", name, "keep just one, or save that one as CSV")
    return grids[0] if grids else []


def _table(data: bytes, name: str, suffix: str) -> tuple[Model, list[str]]:
    from verify.formats.layout import body_start
    from verify.formats.tables import read_table

    grids, warnings = _grids(data, name, suffix)
    model, more = read_table(_only([grid for grid in grids if body_start(grid)], name), name)
    return model, warnings + more


def load_intervals(path: files.FilePath) -> tuple[dict[str, Interval], list[str]]:
    from verify.formats.cells import intervals_in, is_numeric

    name = files.label(path)
    grids, warnings = _grids(files.read_bytes(path), name, extension(path))
    grids = [grid for grid in grids if any(is_numeric(cell) for line in grid for cell in line.values())]
    return intervals_in(_only(grids, name), name), warnings


def require_writable(path: files.FilePath) -> None:
    if extension(path) not in WRITABLE:
        raise InputError(f"the format of {files.label(path)} is not known", help=f"end it in {', '.join(WRITABLE)}")


def render(document: Document, suffix: str) -> tuple[str | bytes, list[str]]:
    """A file's content, and any warning about it."""
    if suffix == ".filp":
        return document_text(document), []
    model = document.require_model()
    if suffix == ".tex":
        from verify.formats.latex import model_document

        return model_document(model), []
    if suffix in _TABLES:
        from verify.formats.grids import csv_text, workbook_bytes
        from verify.formats.table_export import table_rows

        return (csv_text if suffix == ".csv" else workbook_bytes)(table_rows(model)), []
    from verify.formats import exports

    ranked = exports.Ranked(model)
    writers = {".lp": exports.lp_text, ".mps": exports.mps_text, ".gms": exports.gams_text, ".lng": exports.lingo_text}
    is_rounded = suffix in writers and not ranked.fits_doubles
    warning = "some integers in this file are too long for a double, so a floating-point solver will round them"
    return writers.get(suffix, exports.smt2_text)(ranked), [warning] * is_rounded


def save(document: Document, path: files.FilePath) -> list[str]:
    require_writable(path)
    content, warnings = render(document, extension(path))
    if os.fspath(path).lower().endswith(".gz"):
        import gzip

        content = gzip.compress(content.encode() if isinstance(content, str) else content, mtime=0)
    files.write(path, content)
    return warnings
