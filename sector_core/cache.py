"""A cache bounded in bytes, safe to share between threads."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import TypeVar, cast

import numpy as np

Value = TypeVar("Value")


def size_in_bytes(value: object, seen: set[int] | None = None) -> int:
    """Memory that `value` keeps alive. Long sequences are judged from a sample."""
    seen = set() if seen is None else seen
    while isinstance(value, np.ndarray) and isinstance(value.base, np.ndarray):
        value = value.base
    if id(value) in seen:
        return 0
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        return value.nbytes
    if isinstance(value, dict):
        parts = list(value.values())
    elif isinstance(value, tuple | list):
        parts = list(value[:: len(value) // 32 + 1])
    else:
        parts = list(getattr(value, "__dict__", {}).values())
    inside = sum(size_in_bytes(part, seen) for part in parts)
    if isinstance(value, tuple | list) and parts:
        inside = inside * len(value) // len(parts)
    return sys.getsizeof(value) + inside


class ByteCache:
    """Keeps the most recently used values that fit in `capacity` bytes."""

    def __init__(self, capacity: float) -> None:
        self.capacity = capacity
        self.used = 0
        self._entries: OrderedDict[Hashable, tuple[object, int]] = OrderedDict()
        self._lock = threading.Lock()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._entries

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """The value kept for `key`, or else what `compute` returns."""
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                return cast(Value, self._entries[key][0])
        value = compute()
        size = size_in_bytes(value)
        with self._lock:
            if size <= self.capacity and key not in self._entries:
                self._entries[key] = (value, size)
                self.used += size
                while self.used > self.capacity:
                    self.used -= self._entries.popitem(last=False)[1][1]
        return value
