"""Loading CoolProp: late, quickly and in silence."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType
from typing import Any

# Building the superancillaries of every fluid takes about 2 s. Without them CoolProp iterates for
# a saturation state, on the same equation.
_QUICK_START = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_STANDARD_OUTPUT = 1
_CORE = "CoolProp.CoolProp"

_loading = threading.Lock()
_states_of_this_thread = threading.local()


@cache
def library() -> Any:
    """The `CoolProp.CoolProp` module."""
    with _loading, _variable_set(_QUICK_START), _standard_output_muted():
        core = sys.modules.get(_CORE) or _load_core()
        core.get_global_param_string("fluids_list")  # reads the fluids, under these settings
    # Reading them leaves 30 MB free, which the GNU C library would keep to itself.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
    return core


def _load_core() -> ModuleType:
    """Without the package's `__init__`, which also loads incompressibles and humid air."""
    if sys.platform == "win32":  # where that `__init__` also says which folder has the DLLs
        return import_module(_CORE)
    package = find_spec("CoolProp")
    spec = package and PathFinder.find_spec(_CORE, package.submodule_search_locations or [])
    if spec is None or spec.loader is None:
        return import_module(_CORE)
    try:
        core = module_from_spec(spec)
        spec.loader.exec_module(core)
    except ImportError:  # another build that needs its package's start-up
        return import_module(_CORE)
    sys.modules[_CORE] = core  # so that a later `import CoolProp` shares it
    return core


def state_of(coolprop_name: str) -> Any:
    """A fluid's `AbstractState`. It is updated in place, so threads must not share one."""
    states = _states_of_this_thread.__dict__
    if coolprop_name not in states:
        states[coolprop_name] = library().AbstractState("HEOS", coolprop_name)
    return states[coolprop_name]


@contextmanager
def _variable_set(name: str) -> Iterator[None]:
    if name in os.environ:
        yield
        return
    os.environ[name] = "1"
    try:
        yield
    finally:
        del os.environ[name]


@contextmanager
def _standard_output_muted() -> Iterator[None]:
    """CoolProp announces the quick start from C++, which would corrupt JSON on standard output."""
    try:
        original = os.dup(_STANDARD_OUTPUT)
    except OSError:  # there is no standard output to protect
        yield
        return
    _flush_c_streams()
    with open(os.devnull, "wb") as sink:  # noqa: PTH123
        os.dup2(sink.fileno(), _STANDARD_OUTPUT)
    try:
        yield
    finally:
        _flush_c_streams()
        os.dup2(original, _STANDARD_OUTPUT)
        os.close(original)


def _flush_c_streams() -> None:
    ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
