"""A file as given, and the one way from its bytes to clean text."""

import hashlib
import os
import stat
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from sector_core.errors import InputError
from sector_core.io.archives import check_size, unpack
from sector_core.io.decoding import clean_text
from sector_core.io.parts import Parts


@dataclass(frozen=True)
class Source:
    """An upload, a download, pasted text or a file on disk."""

    name: str  # for messages; it never decides the format
    data: bytes = field(repr=False)  # as given

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @staticmethod
    def of(x: "SourceLike") -> "Source":
        """Read a path, or pass a `Source` through."""
        if isinstance(x, Source):
            return x
        if not isinstance(x, str | os.PathLike):
            raise InputError(f"A {type(x).__name__} cannot be read. Save it, and give the path.")
        path = Path(os.path.expanduser(x))  # noqa: PTH111  (which leaves an unknown ~name alone)
        try:
            status = path.stat()
            if stat.S_ISDIR(status.st_mode):
                raise InputError(f"{path} is a folder. Name a file inside it.")
            check_size(status.st_size, path.name)
            # A pipe reports no size, so the limit is checked again while reading.
            chunks, size = [], 0
            with path.open("rb") as file:
                while chunk := file.read(max(status.st_size, 2**20)):
                    chunks.append(chunk)
                    size += len(chunk)
                    check_size(size, path.name)
        except InputError:
            raise
        except FileNotFoundError:
            raise InputError(f"There is no file {path}. Check the name and the folder.") from None
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(
                f"{path} cannot be read ({reason}). Check the name and its permissions."
            ) from None
        return Source(path.name, b"".join(chunks))


SourceLike: TypeAlias = Source | str | os.PathLike[str]


def read_text(source: Source, parts: Parts, suffixes: Collection[str]) -> tuple[bytes, list[str]]:
    """The content as UTF-8 with Unix line ends, and notes on how it was obtained.

    `suffixes` are the file endings to prefer among the members of a zip archive.
    """
    data, notes = unpack(source.data, source.name, parts, suffixes)
    text, more = clean_text(data, source.name)
    return text, notes + more
