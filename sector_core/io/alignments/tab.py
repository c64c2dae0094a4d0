"""A name and a sequence on each line, as the MATLAB SCA toolbox and spreadsheets write them."""

import re
from collections import Counter

from sector_core.io.alignments.blocks import Blocks
from sector_core.io.alignments.records import SPACE, FormatFault, Records, numbered_lines
from sector_core.io.parts import Parts
from sector_core.io.wording import counted, quoted

_SEQUENCE = re.compile(rb"[A-Za-z.~_*?-]+")
_HEADING = re.compile(rb"(?i)[a-z_]{0,12}(sequences?|alignment)|(aligned_?)?seq")
_PADDING = b" \t,;\"'"


def recognises(head: bytes) -> bool:
    return _layout(head) is not None


def parse(text: bytes, parts: Parts) -> Records:
    separator, column = _layout(text[: 2**16]) or (b"\t", 1)
    blocks, skipped = Blocks("tab"), 0
    for number, line in numbered_lines(text):
        if not line.strip(_PADDING) or line.startswith((b"#", b"//")):
            blocks.blank_line()
            continue
        cells = _cells(line, separator)
        row = cells[column].translate(None, SPACE) if len(cells) > max(column, 1) else b""
        if not len(blocks) and (not row or _HEADING.fullmatch(row)):
            skipped += 1
        elif row:
            blocks.add((cells[0 if column else 1].split() or [b""])[0], row, number)
        else:
            raise FormatFault(
                f"{quoted(line)} is not a name followed by a sequence. "
                "Mend the line, or copy the file again if it is cut off.",
                number,
            )
    records = blocks.join()
    if skipped:
        records.notes.append(f"Skipped {counted(skipped, 'line')} above the first record.")
    return records


def _cells(line: bytes, separator: bytes) -> list[bytes]:
    if separator != b" ":
        return [cell.strip(_PADDING) for cell in line.split(separator) if cell.strip()]
    name, *pieces = line.split()
    # Spaces can part blocks of ten, but not the words of a title.
    is_prose = len(set(map(len, pieces[:-1]))) > 1
    return [name] if is_prose else [name, b"".join(pieces)]


def _layout(head: bytes) -> tuple[bytes, int] | None:
    """The first separator that leaves a sequence on most lines, and the cell that holds it."""
    lines = [line.strip() for line in head.split(b"\n")]
    lines = [line for line in lines if line.strip(_PADDING) and not line.startswith(b"#")][:100]
    for separator, shortest in ((b"\t", 3), (b",", 10), (b";", 10), (b" ", 10)):
        fitting: dict[int, list[int]] = {}
        for line in lines:
            cells = _cells(line, separator)
            for column, cell in enumerate(cells if len(cells) > 1 else ()):
                row = cell.translate(None, SPACE)
                if len(row) >= shortest and _SEQUENCE.fullmatch(row):
                    fitting.setdefault(column, []).append(len(row))
        # Names and remarks can be all letters too, but are seldom as long, and as alike in length.
        ranks = {
            column: max(size * count for size, count in Counter(sizes).items())
            for column, sizes in fitting.items()
            if 2 * len(sizes) >= len(lines) and (column or min(sizes) >= 25)
        }
        if ranks:
            return separator, max(ranks, key=lambda column: (ranks[column], column))
    return None
