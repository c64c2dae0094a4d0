"""A name and a sequence on each line, as the MATLAB SCA toolbox and spreadsheets write them."""

import re

from sector_core.io.alignments.blocks import Blocks
from sector_core.io.alignments.records import SPACE, FormatFault, Records, numbered_lines
from sector_core.io.parts import Parts
from sector_core.io.wording import counted, quoted

_SEQUENCE = re.compile(rb"[A-Za-z.~_*?-]+")
_HEADING = re.compile(rb"(?i)[a-z_]{0,12}(sequences?|alignment)|(aligned_?)?seq")
_PADDING = b" \t,;\"'"


def recognises(head: bytes) -> bool:
    return _separator(head) is not None


def parse(text: bytes, parts: Parts) -> Records:
    separator = _separator(text[: 2**16]) or b"\t"
    blocks, skipped = Blocks("tab"), 0
    for number, line in numbered_lines(text):
        if not line.strip(_PADDING) or line.startswith((b"#", b"//")):
            blocks.blank_line()
            continue
        name, row = _split(line, separator)
        if not len(blocks) and (not row or _HEADING.fullmatch(row)):
            skipped += 1
        elif row:
            blocks.add(name, row, number)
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


def _split(line: bytes, separator: bytes) -> tuple[bytes, bytes]:
    line = line.strip(_PADDING)
    name, found, row = line.partition(b" ") if separator == b" " else line.rpartition(separator)
    words = name.strip(_PADDING).split()
    # Spaces can part blocks of ten, but not the words of a title.
    is_prose = separator == b" " and len({len(piece) for piece in row.split()[:-1]}) > 1
    if not found or not words or is_prose:
        return b"", b""
    return words[0].strip(_PADDING), row.strip(_PADDING).translate(None, SPACE)


def _separator(head: bytes) -> bytes | None:
    """The first separator that leaves most lines with something like a sequence."""
    lines = [line.strip() for line in head.split(b"\n")]
    lines = [line for line in lines if line.strip(_PADDING) and not line.startswith(b"#")][:100]
    for separator, shortest in ((b"\t", 3), (b",", 10), (b";", 10), (b" ", 10)):
        rows = [_split(line, separator)[1] for line in lines]
        fitting = sum(len(row) >= shortest and bool(_SEQUENCE.fullmatch(row)) for row in rows)
        if fitting and 2 * fitting >= len(lines):
            return separator
    return None
