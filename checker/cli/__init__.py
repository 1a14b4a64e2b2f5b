"""The command line. Exit codes 0 and 1 are verdicts, so every mishap ends in 2."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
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
        # Pydantic would search every installed package for plugins, and none is wanted.
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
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


def _run(arguments: Sequence[str] | None) -> int:
    # Imported here, so that a broken installation is caught like any other crash.
    from checker.cli.app import run

    return run(arguments)
