"""What every format's parser hands on: named rows, not yet checked."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from sector_core import limits
from sector_core.errors import InputError, LimitError
from sector_core.io.wording import quoted

SPACE = b" \t\n\v\f"
DIGITS = b"0123456789"
UPPER = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
LOWER = UPPER.lower()


class FormatFault(Exception):
    """A fault found by code that does not know the file's name."""

    def __init__(self, message: str, line: int = 0, kind: type[InputError] = InputError) -> None:
        super().__init__(message)
        self.line = line
        self.kind = kind

    def in_file(self, name: str) -> InputError:
        return self.kind(f"{name}, line {self.line}: {self}" if self.line else f"{name}: {self}")


@dataclass
class Records:
    format: str
    names: list[bytes] = field(default_factory=list)
    rows: list[bytes] = field(default_factory=list)  # without white space
    lines: list[int] = field(default_factory=list)  # where each record begins
    notes: list[str] = field(default_factory=list)
    reference_line: bytes = b""  # Stockholm's RF

    def add(self, name: bytes, row: bytes, line: int) -> None:
        self.names.append(name)
        self.rows.append(row)
        self.lines.append(line)

    def keep(self, indices: Sequence[int]) -> None:
        self.names = [self.names[index] for index in indices]
        self.rows = [self.rows[index] for index in indices]
        self.lines = [self.lines[index] for index in indices]

    def fault(self, index: int, message: str) -> FormatFault:
        """A fault in one record; `message` continues the sentence that names it."""
        subject = f"sequence {index + 1:,}, {quoted(self.names[index])},"
        return FormatFault(f"{subject} {message}", self.lines[index])


def check_count(sequences: int) -> None:
    if sequences > limits.MAX_SEQUENCES:
        raise FormatFault(
            f"there are more sequences than the limit of {limits.MAX_SEQUENCES:,}. "
            "Remove near-duplicates first (with hhfilter or MMseqs2), or use a subset.",
            kind=LimitError,
        )


def numbered_lines(text: bytes, start: int = 0) -> Iterator[tuple[int, bytes]]:
    """Each trimmed line from the byte `start` on, with its number in the file."""
    stream = io.BytesIO(text)
    stream.seek(start)
    return enumerate(map(bytes.strip, stream), text.count(b"\n", 0, start) + 1)
