"""Explore with nothing to compute: the limit that `benchmarks.slider` measures against.

It is the real page, with the simulation, the methods and the figures remembered for each
position of the controls.
"""

import sys
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1]))

from pages.parts import explore_figures, frame, simulated


def _remember(module: Any, name: str, key: Callable[..., Hashable]) -> None:
    compute = getattr(module, name)
    kept: dict[Hashable, Any] = {}

    def remembered(*arguments: Any) -> Any:
        if (found := key(*arguments)) not in kept:
            kept[found] = compute(*arguments)
        return kept[found]

    if compute.__module__ == module.__name__:
        setattr(module, name, remembered)


_remember(simulated, "run", lambda *arguments: arguments)
_remember(explore_figures, "build", lambda simulation, *_: simulation.settings)
frame.navigation().run()
