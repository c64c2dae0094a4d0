"""In-place Cholesky routines that release the GIL.

SciPy's own wrappers hold it, so one visitor's large inverse would stall every other page.
These call the same LAPACK through the function pointers that SciPy publishes for Cython.
All matrices are C-ordered float64 and use their upper triangle, which LAPACK sees as lower.
"""

import ctypes
from collections.abc import Callable
from functools import cache

import numpy as np

from sector_core.arrays import Floats

# OpenBLAS's threaded Cholesky overruns a buffer and kills the process on a large matrix (from
# 16,000 rows with its SkylakeX kernel on two threads). Past this size it is given only corners.
_LARGEST_WHOLE = 8000
_STRIP = 1024

_capsule_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
    ("PyCapsule_GetName", ctypes.pythonapi)
)
_capsule_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


@cache
def _routine(name: str, arguments: int) -> Callable[..., None]:
    from scipy.linalg import cython_lapack

    capsule = vars(cython_lapack)["__pyx_capi__"][name]
    address = _capsule_pointer(capsule, _capsule_name(capsule))
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)(address)


def _call(name: str, flags: tuple[bytes, ...], matrix: Floats) -> None:
    if matrix.dtype != np.float64 or not matrix.flags.c_contiguous:
        raise TypeError("expected a C-ordered float64 matrix")
    size, status = ctypes.byref(ctypes.c_int(len(matrix))), ctypes.c_int(0)
    _routine(name, len(flags) + 4)(*flags, size, matrix.ctypes.data, size, ctypes.byref(status))
    if status.value != 0:
        raise np.linalg.LinAlgError("the matrix is not positive definite")


def factor(matrix: Floats) -> None:
    """Overwrite the upper triangle of A with R, where A = RᵀR."""
    if len(matrix) <= _LARGEST_WHOLE:
        _call("dpotrf", (b"L",), matrix)
    else:
        _factor_in_strips(matrix)


def _factor_in_strips(matrix: Floats) -> None:
    from scipy.linalg import solve_triangular

    for start in range(0, len(matrix), _STRIP):
        strip, above = matrix[start : start + _STRIP, start:], matrix[:start, start:]
        strip -= above[:, :_STRIP].T @ above
        corner = strip[:, :_STRIP].copy()
        _call("dpotrf", (b"L",), corner)
        strip[:, :_STRIP] = corner
        strip[:, _STRIP:] = solve_triangular(corner, strip[:, _STRIP:], "T", check_finite=False)


def inverse_from_factor(matrix: Floats) -> None:
    """Overwrite R with the upper triangle of (RᵀR)⁻¹."""
    _call("dpotri", (b"L",), matrix)


def invert_factor(matrix: Floats) -> None:
    """Overwrite R with R⁻¹."""
    _call("dtrtri", (b"L", b"N"), matrix)
