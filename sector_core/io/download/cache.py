"""Where files are looked for before a download, and kept after one."""

import contextlib
import hashlib
import os
import re
import uuid
from collections.abc import Iterator
from pathlib import Path

import platformdirs

from sector_core.io.source import Source

_DEPTH = 3  # of the subfolders searched, in case the data folder is a whole home folder


def cache_folder() -> Path:
    chosen = os.environ.get("SECTOR_CACHE_DIR")
    return Path(chosen).expanduser() if chosen else platformdirs.user_cache_path("sector-explorer")


def is_offline() -> bool:
    return os.environ.get("SECTOR_OFFLINE", "").strip().lower() not in ("", "0", "false", "no")


def find(name: str, pattern: str = "", sha256: str = "") -> Source | None:
    """A file from SECTOR_DATA_DIR, else from the cache.

    `name` is its path in the cache. In the data folder, `pattern` can allow other file names.
    """
    wanted = re.compile(pattern or re.escape(Path(name).name), re.IGNORECASE)
    for path in (*_in_data_folder(wanted), cache_folder() / name):
        if os.access(path, os.R_OK) and path.is_file():
            source = Source.of(path)
            if source.data and sha256 in ("", source.sha256):
                return source
    return None


def store(name: str, data: bytes) -> Path:
    """Write whole or not at all, so that another process never reads half a file."""
    path = cache_folder() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    # Not beside the target, whose folder may be served to browsers.
    partial = cache_folder() / f"{uuid.uuid4().hex}.partial"
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    return path


def keep(name: str, data: bytes) -> Source:
    """Cache a download if that is possible. A full or read-only disk must not lose it."""
    with contextlib.suppress(OSError):
        store(name, data)
    return Source(Path(name).name, data)


def has_digest(data: bytes, sha256: str) -> bool:
    return hashlib.sha256(data).hexdigest() == sha256


def _in_data_folder(wanted: re.Pattern[str]) -> Iterator[Path]:
    if not (chosen := os.environ.get("SECTOR_DATA_DIR")):
        return
    root = Path(chosen).expanduser()
    for folder, subfolders, files in os.walk(root):
        is_deepest = len(Path(folder).relative_to(root).parts) >= _DEPTH
        subfolders[:] = [] if is_deepest else sorted(x for x in subfolders if x[0] != ".")
        yield from (Path(folder, file) for file in sorted(files) if wanted.fullmatch(file))
