"""The records of FASTA, A2M and A3M. Which of the three it is shows only in the columns."""

import re

from sector_core.io.alignments import hhsuite
from sector_core.io.alignments.records import SPACE, FormatFault, Records, check_count
from sector_core.io.parts import Parts
from sector_core.io.wording import counted, quoted

MARK = re.compile(rb"(?m)^[ \t]*>")


def parse(text: bytes, parts: Parts) -> Records:
    text = b"\n" + text
    if b"\n " in text or b"\n\t" in text:
        text = re.sub(rb"\n[ \t]+", b"\n", text)
    has_nul = b"\0" in text
    if has_nul:
        # MMseqs2 ends each query's block with a NUL. Moved past the '>', it marks the next query.
        text = re.sub(rb"\0[\0\s]*(>?)", _move_nul, text)
    check_count(text.count(b"\n>"))
    chunks = text.split(b"\n>")
    title = chunks.pop(0)
    if not chunks:
        raise FormatFault("no line begins with '>', so this is not FASTA. Choose another format.")

    records = Records("fasta")
    _check_title(title, records)
    line = title.count(b"\n") + 1
    has_comments = b"\n;" in text or b"\n#" in text
    for chunk in chunks:
        header, _, body = chunk.partition(b"\n")
        if has_comments:
            body = re.sub(rb"(?m)^[;#].*", b"", body)
        if header.startswith(b"P1;") and body.rstrip().endswith(b"*"):
            # PIR puts a line of description under the name.
            header, body = header[3:], body.partition(b"\n")[2]
        records.add(header, body.translate(None, SPACE), line)
        line += chunk.count(b"\n") + 1

    hhsuite.select(records, title, has_nul, parts)
    records.names = [(header.split(None, 1) or [b""])[0] for header in records.names]
    hhsuite.drop_annotation(records)
    return records


def _move_nul(match: re.Match[bytes]) -> bytes:
    line_ends = b"\n" * match[0].count(b"\n")
    if not match[1]:
        return line_ends
    at_line_start = line_ends or match.string[match.start() - 1] == ord("\n")
    return (line_ends if at_line_start else b"\n") + b">\0"


def _check_title(title: bytes, records: Records) -> None:
    lines = [line.strip() for line in title.split(b"\n")]
    for number, line in enumerate(lines):
        if re.fullmatch(rb"[A-Za-z.-]{25,}", line) and re.search(rb"[A-Za-z]", line):
            raise FormatFault(
                f"the sequence {quoted(line, 30)} stands above the first '>' line. "
                "Put a line '>name' above it, or remove it.",
                number,
            )
    if skipped := sum(1 for line in lines if line and not line.startswith(b"#")):
        records.notes.append(f"Skipped {counted(skipped, 'line')} above the first record.")
