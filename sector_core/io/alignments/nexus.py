"""The DATA or CHARACTERS block of a NEXUS file."""

import re

from sector_core.io.alignments.blocks import Blocks
from sector_core.io.alignments.records import SPACE, FormatFault, Records, check_count
from sector_core.io.parts import Parts
from sector_core.io.wording import CUT_OFF, counted

MARK = re.compile(rb"(?mi)^[ \t]*#NEXUS")

_QUOTED = rb"""(?<![^\s=])(?:'(?:[^'\n]|'')*+'|"[^"\n]*+")"""
_BLOCK = re.compile(rb"(?i)\bbegin\s+(?:data|characters)\s*;")
_MATRIX = re.compile(rb"(?i);\s*+matrix\b((?:" + _QUOTED + rb"""|[^;'"]++|['"])*+)(;?)""")
_NAME = re.compile(_QUOTED + rb"|\S+")


def parse(text: bytes, parts: Parts) -> Records:
    text = _without_comments(text)
    blocks = list(_BLOCK.finditer(text))
    if not blocks:
        raise FormatFault(
            "this NEXUS file has no DATA or CHARACTERS block. Export the alignment, not the tree."
        )
    details = [
        counted(_number(text[block.end() : block.end() + 2000], b"nchar"), "column")
        for block in blocks
    ]
    block = blocks[parts.pick("matrices", [f"matrix{k + 1}" for k in range(len(blocks))], details)]
    matrix = _MATRIX.search(text, block.end() - 1)
    if matrix is None or not matrix[2]:
        raise FormatFault(f"the NEXUS matrix is missing or lacks its closing ';'. {CUT_OFF}")
    settings = text[block.end() : matrix.start()]
    _check_datatype(_setting(settings, b"datatype"))
    if re.search(rb"(?i)\b(transpose|nolabels)\b(?!\s*=\s*no)|\blabels\s*=\s*no", settings):
        raise FormatFault("the NEXUS matrix is transposed or has no names. Export it as FASTA.")
    count = _number(settings, b"ntax") or _number(text[: block.start()], b"ntax")
    width = _number(settings, b"nchar")
    check_count(count)

    lines = matrix[1].split(b"\n")
    first_line = text.count(b"\n", 0, matrix.start(1)) + 1
    interleaved = re.search(rb"(?i)\binterleave\b(?!\s*=\s*no)", settings) is not None
    records = _rows(lines, first_line, count, 0 if interleaved else width)
    for index, row in enumerate(records.rows):
        if width and len(row) != width:
            raise records.fault(
                index, f"has {len(row)} columns, but NCHAR is {width}. Mend one or the other."
            )
    if count and len(records.rows) != count:
        raise FormatFault(
            f"the matrix has {counted(len(records.rows), 'sequence')}, but NTAX is {count}. "
            "Mend one or the other.",
            first_line,
        )
    _apply_symbols(records, settings)
    return records


def _without_comments(text: bytes) -> bytes:
    """Comments nest, and a bracket in a quoted name opens none. Line ends are kept."""
    if b"[" not in text:
        return text
    outside, inside = re.compile(_QUOTED + rb"|\["), re.compile(rb"[\[\]]")
    kept, start, at, depth = [], 0, 0, 0
    while token := (inside if depth else outside).search(text, at):
        at = token.end()
        if token[0] == b"[":
            if not depth:
                kept.append(text[start : token.start()])
                start = token.start()
            depth += 1
        elif token[0] == b"]":
            depth -= 1
            if not depth:
                kept.append(b"\n" * text.count(b"\n", start, at))
                start = at
    return b"".join(kept) + (b"" if depth else text[start:])


def _setting(settings: bytes, key: bytes) -> bytes:
    found = re.search(rb"(?i)\b" + key + rb"""\s*=\s*['"]?([^\s;'"]+)""", settings)
    return found[1] if found else b""


def _number(settings: bytes, key: bytes) -> int:
    value = _setting(settings, key)
    return int(value) if value.isdigit() and len(value) < 10 else 0


def _check_datatype(datatype: bytes) -> None:
    name = datatype.decode(errors="replace").lower()[:30]
    if name in ("dna", "rna", "nucleotide"):
        raise FormatFault(
            f"the NEXUS datatype is {name}: nucleotides, not amino acids. "
            "Translate the sequences and align the proteins."
        )
    if name not in ("", "protein"):
        raise FormatFault(f"the NEXUS datatype is {name!r}. Give a protein alignment.")


def _rows(lines: list[bytes], first_line: int, count: int, wrap_until: int) -> Records:
    """Rows of a matrix. Unless it is interleaved, a row runs on until it has its full width."""
    entries: list[tuple[bytes, bytearray, int]] = []
    for number, line in enumerate(lines, first_line):
        if not (name := _NAME.search(line)):
            continue
        if entries and len(entries[-1][1]) < wrap_until:
            entries[-1][1].extend(_letters(line))
            continue
        label = name[0]
        if len(label) > 1 and label[:1] == label[-1:] and label[:1] in b"'\"":
            label = b"_".join(label[1:-1].replace(b"''", b"'").split())
        entries.append((label, bytearray(_letters(line[name.end() :])), number))
    blocks = Blocks("nexus")
    for label, row, number in entries:
        blocks.add(label, bytes(row), number)
    return blocks.join(len(blocks) if wrap_until else count)


def _letters(text: bytes) -> bytes:
    # A set of possible residues, such as {DN}, takes one column.
    return re.sub(rb"\{[^{}]*\}|\([^()]*\)", b"X", text).translate(None, SPACE)


def _apply_symbols(records: Records, settings: bytes) -> None:
    match = _setting(settings, b"matchchar")[:1]
    if match and records.rows:
        first = records.rows[0]
        records.rows = [
            bytes(a if b == match[0] else b for a, b in zip(first, row, strict=False))
            if match in row and len(row) == len(first)
            else row
            for row in records.rows
        ]
    for key, meaning in ((b"gap", b"-"), (b"missing", b"?")):
        symbol = _setting(settings, key)[:1]
        if symbol and symbol.upper() != b"X":  # X is a residue, if an unknown one
            records.rows = [row.replace(symbol, meaning) for row in records.rows]
