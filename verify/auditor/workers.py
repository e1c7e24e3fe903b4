"""Claims in child processes: several at once, and each held to its own time limit."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from math import inf

from verify.auditor.claims import Auditor
from verify.base import processes, supervision
from verify.base.budget import Stopped, stop_on_interrupt
from verify.base.processes import NoChild
from verify.base.supervision import Died, Job, Supervisor
from verify.language.document import Theorem
from verify.prover.decision import DEFAULT_SECONDS
from verify.values.verdict import Verdict

Task = tuple[int, int]  # a file, and a claim in it
Outcome = tuple[Verdict, str]  # and an error, if the claim is bad input

_MOST_WORKERS = 64
_GRACE = 0.6  # seconds; a stopped claim has nothing to hand in, and after Ctrl-C the audit has yet to report


class Panel:
    """Decides the claims of some files. Close it, to end its processes."""

    def __init__(self, auditors: Sequence[Auditor], time_limit: float | None, jobs: int = 1) -> None:
        self._auditors, self._time_limit = auditors, time_limit
        self._is_supervised = supervision.is_wanted(time_limit) or (jobs > 1 and processes.can_start())
        self._decide = partial(_outcome, auditors)
        # A new interpreter would load the solvers again in each audit, and in the first claims' time.
        self._borrows_spare = jobs == 1 and not processes.can_fork()
        self._own = Supervisor(self._decide, min(jobs, _MOST_WORKERS))

    def outcomes(self, tasks: Sequence[Task]) -> Iterator[Outcome]:
        done = 0
        if self._is_supervised:
            with suppress(NoChild):
                for outcome in self._supervised(tasks):
                    yield outcome
                    done += 1
        for file, claim in tasks[done:]:
            yield self._auditors[file].outcome(claim)

    def _supervised(self, tasks: Sequence[Task]) -> Iterator[Outcome]:
        supervisor = supervision.spare(self._decide) if self._borrows_spare else self._own
        jobs = [Job(task, self._seconds(*task), _GRACE) for task in tasks]
        for (file, claim), outcome in zip(tasks, supervisor.map(jobs), strict=True):
            if isinstance(outcome, Stopped | Died):
                yield self._auditors[file].undecided(claim, str(outcome)), ""
            else:
                yield outcome

    def close(self) -> None:
        self._own.close()

    def _seconds(self, file: int, claim: int) -> float:
        if self._time_limit is not None:
            return self._time_limit
        is_theorem = isinstance(self._auditors[file].document.claims[claim].statement, Theorem)
        return DEFAULT_SECONDS if is_theorem else inf


def outcomes(
    auditors: Sequence[Auditor], tasks: Sequence[Task], time_limit: float | None, jobs: int
) -> Iterator[Outcome]:
    """The verdicts, in the order of the tasks."""
    with closing(Panel(auditors, time_limit, max(jobs, 1))) as panel:
        yield from panel.outcomes(tasks)


def _outcome(auditors: Sequence[Auditor], file: int, claim: int) -> Outcome:
    with stop_on_interrupt():
        return auditors[file].outcome(claim)
