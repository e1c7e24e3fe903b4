"""Lets pytest collect .filp files, one test a claim.

pytest loads this in every project on the machine, and a project may have a `verify` of its own. So this module stands
outside the package, and imports nothing of it until it meets such a file.
"""

import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from verify.auditor.kept_proofs import KeptProofs
    from verify.auditor.workers import Panel
    from verify.values.verdict import Verdict

_set_aside: dict[str, ModuleType] = {}  # our modules, while the name `verify` is left to the project


class ReadingWarning(UserWarning):
    """Something in a .filp file was left out or assumed."""


class KeptProofWarning(UserWarning):
    """A proof that is kept beside a .filp file is damaged or stale, and was ignored."""


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("filp")
    group.addoption("--filp-time-limit", type=float, metavar="SECONDS", help="for each .filp claim")
    group.addoption("--filp-certified", action="store_true", help="a claim with no checked evidence is undecided")
    group.addoption("--filp-keep-proofs", action="store_true", help="write or refresh the proofs beside each file")
    group.addoption("--filp-no-kept-proofs", action="store_true", help="use no kept proof: search for each anew")


def pytest_configure(config: pytest.Config) -> None:
    if config.getoption("filp_keep_proofs") and config.getoption("numprocesses", None):
        raise pytest.UsageError("with -n, several processes would write one file: leave out -n or --filp-keep-proofs")


def pytest_collect_file(parent: pytest.Collector, file_path: Path) -> pytest.Collector | None:
    is_ours = file_path.suffix.lower() == ".filp" and not file_path.name.startswith("._")
    return ClaimFile.from_parent(parent, path=file_path) if is_ours else None


class ClaimFile(pytest.File):
    _panel: "Panel | None" = None
    _kept: "KeptProofs"
    _verdicts: "dict[int, Verdict]"

    def teardown(self) -> None:
        if self._panel is None:
            return
        self._panel.close()
        if self.config.getoption("filp_keep_proofs"):
            with _our_package():
                self._keep_proofs()

    def _keep_proofs(self) -> None:
        from verify.base.errors import InputError

        try:
            self._kept.refresh(self._verdicts)
        except InputError as error:
            raise pytest.fail.Exception(f"error: {error}", pytrace=False) from None

    def _warn(self, messages: Iterable[str], category: type[Warning]) -> None:
        for message in messages:
            warnings.warn_explicit(message, category, str(self.path), 0)

    def _run(self, panel: "Panel", index: int) -> None:
        [(verdict, error)] = panel.outcomes([(0, index)])
        self._verdicts[index] = verdict
        self._warn(self._kept.warnings_on(index, verdict), KeptProofWarning)
        if error:
            pytest.fail(f"error: {error}", pytrace=False)
        if not verdict.as_expected:
            pytest.fail(f"expected {verdict.expected}, but:\n{verdict}", pytrace=False)

    def collect(self) -> list["ClaimItem"]:
        with _our_package():
            return list(self._items())

    def _items(self) -> Iterator["ClaimItem"]:
        from verify.auditor.claims import Auditor
        from verify.auditor.kept_proofs import KeptProofs
        from verify.auditor.workers import Panel
        from verify.base.budget import Budget
        from verify.base.errors import InputError, printable
        from verify.formats.loading import load

        time_limit = self.config.getoption("filp_time_limit")
        try:
            Budget(time_limit)  # refuses a senseless limit
            document = load(self.path)
            self._warn(document.warnings, ReadingWarning)
            self._kept, self._verdicts = KeptProofs(document, str(self.path)), {}
            if not self.config.getoption("filp_no_kept_proofs"):
                self._kept.read()
            self._warn(self._kept.warnings, KeptProofWarning)
        except (InputError, ReadingWarning, KeptProofWarning) as error:  # `-W error` raises a warning
            # A failing test, not a collection error, which would keep every other file from running.
            yield ClaimItem.from_parent(self, name="reading the file", subject=f"error: {error}")
            return
        auditor = Auditor(document, time_limit, self.config.getoption("filp_certified"), self._kept.by_key)
        self._panel = Panel([auditor], time_limit)
        seen: Counter[str] = Counter()
        for index, claim in enumerate(document.claims):
            name = printable(f"{claim.place}: {claim.name}" if claim.place else claim.name).replace("::", ":")
            seen[name] += 1
            suffix = f" ({seen[name]})" if seen[name] > 1 else ""
            run = partial(self._run, self._panel, index)
            yield ClaimItem.from_parent(self, name=name + suffix, subject=run, line=claim.line)


class ClaimItem(pytest.Item):
    def __init__(self, *, subject: Callable[[], None] | str, line: int = 1, **options: Any) -> None:
        super().__init__(**options)
        self._subject, self._line = subject, line

    def runtest(self) -> None:
        if isinstance(self._subject, str):
            pytest.fail(self._subject, pytrace=False)
        with _our_package():
            self._subject()

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._line - 1, self.name


@contextmanager
def _our_package() -> Iterator[None]:
    """Let `verify` mean the package beside this file. What it meant before is put back afterwards."""
    ours = PathFinder.find_spec("verify", [str(Path(__file__).parent)])
    if ours is None or ours.loader is None or (not _set_aside and _is_imported(ours)):
        yield
        return
    theirs = _take_modules()
    try:
        sys.modules.update(_set_aside)
        if "verify" not in sys.modules:
            sys.modules["verify"] = module_from_spec(ours)
            ours.loader.exec_module(sys.modules["verify"])
        yield
    finally:
        _set_aside.update(_take_modules())
        sys.modules.update(theirs)


def _is_imported(package: ModuleSpec) -> bool:
    """If the name is still free, it is left free: the project's folder may join the path later."""
    origin = getattr(sys.modules.get("verify"), "__file__", None)
    return origin is not None and Path(origin).resolve() == Path(package.origin or "").resolve()


def _take_modules() -> dict[str, ModuleType]:
    names = [name for name in sys.modules if name.partition(".")[0] == "verify"]
    return {name: sys.modules.pop(name) for name in names}
