"""The `filp` command: arguments and exit codes."""

import gc
import io
import os
import sys
import threading
from collections.abc import Sequence
from typing import NoReturn

ANSWERED, REFUTED, BAD_INPUT, UNDECIDED, FAULT = range(5)
_BROKEN_PIPE = 141  # what a shell reports for SIGPIPE


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        from verify.cli.dispatch import dispatch

        return dispatch(arguments)
    except KeyboardInterrupt:
        print("undecided: interrupted", file=sys.stderr)
        return UNDECIDED
    except BrokenPipeError:
        return _BROKEN_PIPE
    except Exception as error:
        if os.environ.get("FILP_TRACEBACK"):
            import traceback

            traceback.print_exc()
        print(f"fault: {type(error).__name__}: {error}", file=sys.stderr)
        print("This is a defect of filp-verify, not a verdict. FILP_TRACEBACK=1 shows where it arose.", file=sys.stderr)
        return FAULT


def run() -> NoReturn:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and idle threads spin
    gc.set_threshold(200_000, 20, 50)  # large models are millions of objects that are never garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    code = main()
    if code == _BROKEN_PIPE or any(thread.name == "z3" for thread in threading.enumerate()):
        os._exit(code)  # output is flushed as it is written, and Z3 does not survive an orderly shutdown
    gc.freeze()
    sys.exit(code)
