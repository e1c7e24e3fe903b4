"""Lets pytest collect .filp files, one test a claim.

pytest loads this in every project on the machine, so it imports nothing more until it meets such a file.
"""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from verify.auditor.claims import Auditor


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("filp").addoption("--filp-time-limit", type=float, metavar="SECONDS", help="for each .filp claim")


def pytest_collect_file(parent: pytest.Collector, file_path: Path) -> pytest.Collector | None:
    is_ours = file_path.suffix.lower() == ".filp" and not file_path.name.startswith("._")
    return ClaimFile.from_parent(parent, path=file_path) if is_ours else None


class ClaimFile(pytest.File):
    def collect(self) -> Iterator["ClaimItem"]:
        from verify.auditor.claims import Auditor
        from verify.errors import InputError, printable
        from verify.formats.storage import load

        try:
            auditor = Auditor(load(self.path), self.config.getoption("filp_time_limit"))
        except InputError as error:
            # A failing test, not a collection error, which would keep every other file from running.
            yield ClaimItem.from_parent(self, name="reading the file", subject=f"error: {error}")
            return
        seen: Counter[str] = Counter()
        for index, claim in enumerate(auditor.document.claims):
            name = printable(f"{claim.place}: {claim.name}" if claim.place else claim.name).replace("::", ":")
            seen[name] += 1
            suffix = f" ({seen[name]})" * (seen[name] > 1)
            yield ClaimItem.from_parent(self, name=name + suffix, subject=(auditor, index), line=claim.line)


class ClaimItem(pytest.Item):
    def __init__(self, *, subject: "tuple[Auditor, int] | str", line: int = 1, **options: Any) -> None:
        super().__init__(**options)
        self._subject, self._line = subject, line

    def runtest(self) -> None:
        if isinstance(self._subject, str):
            pytest.fail(self._subject, pytrace=False)
        auditor, index = self._subject
        verdict, error = auditor.outcome(index)
        if error or not verdict.as_expected:
            pytest.fail(f"error: {error}" if error else f"expected {verdict.expected}, but:\n{verdict}", pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._line - 1, self.name
