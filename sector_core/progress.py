"""How long work reports on itself."""

from collections.abc import Callable
from typing import TypeAlias

# Called with what is being done and the share of that step finished (0 to 1).
# Raising from it is how a caller cancels the work.
Progress: TypeAlias = Callable[[str, float], None]


def silent(step: str, fraction: float) -> None:
    """Report nothing."""
