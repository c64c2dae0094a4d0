"""Find and explore protein sectors.

The names in `__all__` are the public interface; the modules behind them may move.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

from sector_core.version import __version__

# NumPy and SciPy each bring a BLAS whose idle threads spin for a tenth of a second, taking the
# cores from the other. Read only when they load, this lets idle threads sleep instead.
os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")

if TYPE_CHECKING:
    from sector_core.api import analyze, analyze_example, save, view
    from sector_core.errors import SectorError
    from sector_core.family.analysis import Analysis
    from sector_core.io.alignments import read_alignment
    from sector_core.io.scans import read_scan
    from sector_core.io.structures import read_structure
    from sector_core.simulation.assessment import assess
    from sector_core.simulation.run import simulate
    from sector_core.simulation.settings import SimulationSettings

__all__ = [
    "Analysis",
    "SectorError",
    "SimulationSettings",
    "__version__",
    "analyze",
    "analyze_example",
    "assess",
    "read_alignment",
    "read_scan",
    "read_structure",
    "save",
    "simulate",
    "view",
]

# Loaded on first use, so that `sector --help` does not wait for NumPy.
_HOMES = {
    "Analysis": "family.analysis",
    "SectorError": "errors",
    "SimulationSettings": "simulation.settings",
    "assess": "simulation.assessment",
    "read_alignment": "io.alignments",
    "read_scan": "io.scans",
    "read_structure": "io.structures",
    "simulate": "simulation.run",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'sector_core' has no attribute {name!r}")
    return getattr(import_module(f"sector_core.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return __all__
