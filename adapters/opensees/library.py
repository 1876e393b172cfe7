"""Importing OpenSeesPy, which does not load on a clean machine as it ships."""

import ctypes
import platform
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from adapters.errors import InputError


def import_opensees() -> ModuleType:
    """Return `openseespy.opensees`, with no need of a system BLAS."""
    try:
        try:
            return import_module("openseespy.opensees")
        except RuntimeError:
            _load_bundled_blas()
            return import_module("openseespy.opensees")
    except (ImportError, RuntimeError) as error:
        cause: BaseException = error
        while cause.__context__:  # OpenSeesPy hides the loader's message behind two of its own
            cause = cause.__context__
        raise InputError(
            f"OpenSeesPy cannot be loaded on {platform.system()} {platform.machine()} with Python "
            f"{platform.python_version()} ({cause}). It has builds for x86-64 Linux and Windows, and for "
            "Apple silicon from Python 3.12; there, install it with `pip install openseespy`. "
            "Where it has no build, force tables and recorder files still work."
        ) from None


def _load_bundled_blas() -> None:
    """The 3.7 Linux wheel holds a BLAS that its own LAPACK has no path to."""
    spec = find_spec("openseespylinux")
    if spec and spec.origin:
        with suppress(OSError):
            ctypes.CDLL(str(Path(spec.origin).parent / "lib" / "libblas.so.3"))
