"""Claims on several processes, with their verdicts in the order of the claims."""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import contextmanager
from functools import cache
from multiprocessing import get_context, parent_process
from multiprocessing.connection import Connection

from verify import budget
from verify.auditor.claims import Auditor
from verify.errors import Source
from verify.language.reader import read
from verify.verdict import Verdict

_MOST_WORKERS = 61  # what Windows allows
_auditor: Callable[[int], Auditor]  # in a worker: for each file


def in_parallel(
    sources: Sequence[Source], tasks: Sequence[tuple[int, int]], time_limit: float | None, jobs: int
) -> Iterator[tuple[Verdict, str]]:
    context = get_context("spawn")  # a fork would copy locks that solver threads hold
    listener, stop = context.Pipe(duplex=False)  # closing it tells every worker to stop
    count = min(jobs, len(tasks), _MOST_WORKERS)
    with ProcessPoolExecutor(count, context, _start, (sources, time_limit, listener)) as pool, stop:
        with _without_interrupts():
            futures = [pool.submit(_work, *task) for task in tasks]
        for future in futures:
            while not wait([future], timeout=0.05).done:
                if budget.interrupted():
                    stop.close()
            yield future.result()


@contextmanager
def _without_interrupts() -> Iterator[None]:
    """Workers that start now inherit a blocked Ctrl-C, so that it cannot break into their start-up."""
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask(signal.SIG_BLOCK, {signal.SIGINT}) if mask else None
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)


def _start(sources: Sequence[Source], time_limit: float | None, listener: Connection) -> None:
    global _auditor
    _auditor = cache(lambda index: Auditor(read(sources[index]), time_limit))
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_listen, args=(listener,), daemon=True).start()


def _listen(listener: Connection) -> None:
    try:
        listener.poll(None)
    finally:
        budget.interrupt()
    if parent := parent_process():
        parent.join()
        os._exit(1)  # an orphan would wait for work for ever


def _work(file: int, claim: int) -> tuple[Verdict, str]:
    return _auditor(file).outcome(claim)
