"""From arguments to a command, and from its errors to exit codes."""

import sys
import warnings
from collections.abc import Callable, Sequence
from importlib import import_module

from verify.cli import BAD_INPUT, UNDECIDED
from verify.cli.arguments import Arguments, parse
from verify.errors import InputError
from verify.report.terminal import Terminal

_MODULES = {"audit": "auditing", "init": "auditing", "prove": "proving", "compare": "proving", "rank": "proving"}
_INTERRUPTED: dict[str, dict[str, object]] = {
    "solve": {"status": "undecided", "objective": None, "solution": None, "certified": False},
    "prove": {"verdict": "undecided", "counterexample": None},
}


def dispatch(words: Sequence[str] | None) -> int:
    words = sys.argv[1:] if words is None else words
    terminal = Terminal("--json" in words)
    try:
        arguments = parse(words)
    except SystemExit as stop:
        if stop.code:
            terminal.result(list, lambda: {"error": "bad usage; standard error says how"})
        return int(stop.code or 0)
    module = import_module(f"verify.cli.{_MODULES.get(arguments.command, 'solving')}")
    command: Callable[[Arguments, Terminal], int] = getattr(module, f"run_{arguments.command}")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # those of libraries; ours are values, which the commands print
            return command(arguments, terminal)
    except (InputError, MemoryError) as error:
        message = str(error) if isinstance(error, InputError) else "this input needs more memory than there is"
        terminal.error(message)
        terminal.result(list, lambda: {"error": message} | ({"valid": False} if arguments.command == "check" else {}))
        return BAD_INPUT
    except KeyboardInterrupt:
        terminal.remark("undecided: interrupted")
        terminal.result(list, lambda: {**_INTERRUPTED.get(arguments.command, {}), "reason": "interrupted"})
        return UNDECIDED
