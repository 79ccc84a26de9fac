"""Loading OpenSeesPy. Exported scripts carry this file's code, so it uses no other of ours."""

import ctypes
import importlib.util
from pathlib import Path
from typing import Any


def load_opensees() -> Any:
    """Import OpenSeesPy, whose 3.7 wheel for Linux holds a BLAS that it cannot find itself."""
    wheel = importlib.util.find_spec("openseespylinux")
    if wheel and wheel.origin:
        blas = Path(wheel.origin).parent / "lib" / "libblas.so.3"
        if blas.exists():
            ctypes.CDLL(str(blas), ctypes.RTLD_GLOBAL)
    import openseespy.opensees as ops

    return ops
