"""Stockholm, as Pfam and HMMER write it."""

import re

from sector_core.io.alignments.blocks import Blocks
from sector_core.io.alignments.records import SPACE, FormatFault, Records, numbered_lines
from sector_core.io.parts import Parts
from sector_core.io.wording import CUT_OFF, counted

MARK = re.compile(rb"(?mi)^[ \t]*#[ \t]*STOCKHOLM[ \t]+1")


def parse(text: bytes, parts: Parts) -> Records:
    found: list[Records] = []
    labels: list[str] = []
    blocks, reference, label, is_open = Blocks("stockholm"), [], b"", False
    header = MARK.search(text)
    number = 0
    for number, line in numbered_lines(text, header.start() if header else 0):
        if not line:
            blocks.blank_line()
        elif line.startswith(b"#"):
            words = line.split(None, 2)
            if words[:2] == [b"#=GC", b"RF"]:
                reference.append(b"".join(words[2:]).translate(None, SPACE))
            elif words[:2] == [b"#=GF", b"ID"]:
                label = b"".join(words[2:])
            elif MARK.match(line):
                if len(blocks):
                    raise _unfinished(number)
                is_open = True
        elif line == b"//":
            if len(blocks):
                found.append(blocks.join())
                found[-1].reference_line = b"".join(reference)
                labels.append(label.decode(errors="replace")[:40] or f"alignment{len(found)}")
            blocks, reference, label, is_open = Blocks("stockholm"), [], b"", False
        elif is_open or not header:
            name, *pieces = line.split()
            blocks.add(name, b"".join(pieces), number)
    if is_open or len(blocks):
        raise _unfinished(number)
    if not found:
        return Records("stockholm")
    details = [
        f"{counted(len(each.rows), 'sequence')}, {counted(len(each.rows[0]), 'column')}"
        for each in found
    ]
    choice = parts.pick("alignments", labels, details)
    if len(found) > 1:
        found[choice].notes.append(f"Read {labels[choice]}, one of {len(found)} in the file.")
    return found[choice]


def _unfinished(line: int) -> FormatFault:
    return FormatFault(f"the Stockholm alignment lacks its closing '//'. {CUT_OFF}", line)
