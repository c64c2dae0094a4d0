"""GCG's MSF."""

import re

from sector_core.io.alignments.records import FormatFault, Records, check_count, numbered_lines
from sector_core.io.parts import Parts
from sector_core.io.wording import CUT_OFF, counted, quoted

MARK = re.compile(
    rb"(?mi)^[ \t]*(!![AN]A_MULTIPLE_ALIGNMENT|PileUp[ \t]*$|[^>\n]{0,200}\bMSF: *\d+\s+Type:)"
)
_NAME = re.compile(rb"(?i)Name:\s*(\S+).{0,80}?\bLen:\s*(\d{1,9})")


def parse(text: bytes, parts: Parts) -> Records:
    records, lengths = Records("msf"), []
    lines = numbered_lines(text)
    for number, line in lines:
        if line == b"//":
            break
        if entry := _NAME.match(line):
            records.add(entry[1], b"", number)
            lengths.append(int(entry[2]))
            check_count(len(lengths))
    else:
        raise FormatFault(f"the MSF list of names lacks its closing '//'. {CUT_OFF}")

    places: dict[bytes, list[int]] = {}
    for index, name in enumerate(records.names):
        places.setdefault(name, []).append(index)
    pieces: list[list[bytes]] = [[] for _ in lengths]
    for number, line in lines:
        words = line.split()
        if all(word.isdigit() for word in words):  # blank, or the ruler
            continue
        if words[0] not in places:
            raise FormatFault(
                f"{quoted(words[0])} is not in the list of names above '//'. "
                "Mend the line, or copy the file again if it is cut off.",
                number,
            )
        # Rows that share a name take their lines in turn.
        index = min(places[words[0]], key=lambda place: len(pieces[place]))
        pieces[index].append(b"".join(words[1:]))
    records.rows = [b"".join(each) for each in pieces]

    for index, (row, length) in enumerate(zip(records.rows, lengths, strict=True)):
        if len(row) < length:
            raise records.fault(index, f"has {len(row)} of its {length} columns. {CUT_OFF}")
    width = max(map(len, records.rows), default=0)
    if short := sum(len(row) < width for row in records.rows):
        if width * len(lengths) > 20 * len(text):
            raise FormatFault("most rows are far shorter than the longest. Align them first.")
        records.rows = [row.ljust(width, b"-") for row in records.rows]
        records.notes.append(f"Padded {counted(short, 'short row')} with gaps at the end.")
    return records
