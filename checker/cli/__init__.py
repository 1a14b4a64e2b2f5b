"""The command line. Exit codes 0 and 1 are verdicts, so every mishap ends in 2."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from checker.cli.streams import INCOMPLETE, complain, write_error

_LARGE_BLOCK = 2**23


def command() -> NoReturn:
    """The whole process. It ends without taking its objects apart, which only costs time."""
    code: int | None = None

    @atexit.register  # the first, so that it runs after those of any library
    def end() -> None:
        if code is not None:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            os._exit(code)

    code = main()
    sys.exit(code)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    # OpenBLAS would reserve memory for a thread on each core, which breaks a memory cap.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if arguments is None:  # the whole process is this one command
        # It builds millions of objects and little garbage, so collecting would search in vain.
        gc.disable()
        atexit.register(gc.freeze)
        _without_pydantic_plugins()
        # Once it has freed a block this large, the GNU C library reuses the memory of smaller
        # ones, such as numpy's columns, and stops asking the system anew for each (mallopt(3)).
        bytes(_LARGE_BLOCK)
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        complain("interrupted before the work was done")
    except BaseException as error:  # SystemExit too: a library's exit code is not a verdict
        complain(
            f"linegate stopped unexpectedly: {type(error).__name__}: {error}",
            "set LINEGATE_DEBUG=1 to see where, and report it with the input that caused it",
        )
        if os.environ.get("LINEGATE_DEBUG"):
            import traceback

            write_error(traceback.format_exc())
    return INCOMPLETE


def _without_pydantic_plugins() -> None:
    """It would search every installed package for them, and none is wanted."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Even so, its module for that imports `importlib.metadata`, with `email`, `socket` and more.
    # A stand-in finds none, and hands over to the real one if it is asked for anything else.
    stand_in = ModuleType("pydantic.plugin._loader")

    def of_real_one(name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(stand_in.__name__) is stand_in:
            del sys.modules[stand_in.__name__]
        return getattr(import_module(stand_in.__name__), name)

    vars(stand_in).update(get_plugins=tuple, __getattr__=of_real_one)
    sys.modules.setdefault(stand_in.__name__, stand_in)


def _run(arguments: Sequence[str] | None) -> int:
    # Imported here, so that a broken installation is caught like any other crash.
    from checker.cli.app import run

    return run(arguments)
