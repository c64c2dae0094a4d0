"""PHYLIP, which declares neither the width of its names nor whether it is interleaved."""

import re
from collections.abc import Callable
from typing import TypeAlias

from sector_core.io.alignments.records import (
    DIGITS,
    SPACE,
    FormatFault,
    Records,
    check_count,
    numbered_lines,
)
from sector_core.io.parts import Parts
from sector_core.io.wording import CUT_OFF, counted

MARK = re.compile(rb"(?m)^[ \t]*(\d{1,9})[ \t]+(\d{1,9})(?:[ \t]+[ISis])?[ \t]*$")

_Lines: TypeAlias = list[tuple[int, bytes]]
_Splitter: TypeAlias = Callable[[bytes], tuple[bytes, bytes]]


def parse(text: bytes, parts: Parts) -> Records:
    header = MARK.search(text)
    if header is None:
        raise FormatFault(
            "PHYLIP begins with the numbers of sequences and columns, and this text does not. "
            "Choose another format."
        )
    count, width = int(header[1]), int(header[2])
    check_count(count)
    lines = [(number, line) for number, line in numbered_lines(text, header.end()) if line]
    if not count or not lines:
        return Records("phylip")

    fitting: dict[str, Records] = {}
    failed = []
    for layout, read in (("interleaved", _interleaved), ("sequential", _sequential)):
        for split in (_relaxed, _strict):
            records = read(lines, count, width, split)
            if len(records.rows) != count or any(len(row) != width for row in records.rows):
                failed.append(records)
                continue
            if all(records.rows != other.rows for other in fitting.values()):
                fitting[layout] = records
            break
    if not fitting:
        raise _misfit(failed, count, width)
    details = [f"{counted(count, 'sequence')}, {counted(width, 'column')}"] * len(fitting)
    return list(fitting.values())[parts.pick("possible layouts", list(fitting), details)]


def _letters(text: bytes) -> bytes:
    return text.translate(None, SPACE + DIGITS)


def _relaxed(line: bytes) -> tuple[bytes, bytes]:
    name, *rest = line.split(None, 1)
    return name, _letters(b"".join(rest))


def _strict(line: bytes) -> tuple[bytes, bytes]:
    text = line.decode(errors="replace")  # ten characters, which may be more than ten bytes
    return "_".join(text[:10].split()).encode(), _letters(text[10:].encode())


def _interleaved(lines: _Lines, count: int, width: int, split: _Splitter) -> Records:
    records = Records("phylip")
    for index, (number, line) in enumerate(lines[:count]):
        name, first = split(line)
        rest = [later for _, later in lines[index + count :: count]]
        if all(later.split()[0] == name for later in rest):  # some programs repeat the names
            rest = [later[len(name) :] for later in rest]
        records.add(name, first + _letters(b"".join(rest)), number)
    return records


def _sequential(lines: _Lines, count: int, width: int, split: _Splitter) -> Records:
    records = Records("phylip")
    remaining = iter(lines)
    for number, line in remaining:
        name, first = split(line)
        row = bytearray(first)
        while len(row) < width and (later := next(remaining, None)):
            row += _letters(later[1])
        records.add(name, bytes(row), number)
    return records


def _misfit(attempts: list[Records], count: int, width: int) -> FormatFault:
    """Blame the reading that came nearest."""
    best = max(attempts, key=lambda records: sum(len(row) == width for row in records.rows))
    remedy = "Mend the row or the first line, or copy the file again if it is cut off."
    for index, row in enumerate(best.rows):
        if len(row) != width:
            return best.fault(index, f"has {len(row)} columns, not the {width} declared. {remedy}")
    return FormatFault(
        f"the first line declares {count} sequences, but there are {len(best.rows)}. "
        + (CUT_OFF if len(best.rows) < count else "Mend it, and keep one alignment in the file."),
        best.lines[-1],
    )
