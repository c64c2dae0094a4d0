"""Clustal, and the aligners that copy its layout."""

import re

from sector_core.io.alignments.blocks import Blocks
from sector_core.io.alignments.records import Records, numbered_lines
from sector_core.io.parts import Parts

MARK = re.compile(
    rb"(?m)^[ \t]*(CLUSTAL(?:[WXO2]|\b)(?!\t)"
    rb"|(?i:(?:CLUSTAL|MUSCLE|PROBCONS|MSAPROBS|Kalign|Biopython|T-COFFEE)\b.{0,80}alignment)).*"
)


def parse(text: bytes, parts: Parts) -> Records:
    blocks = Blocks("clustal")
    header = MARK.search(text)
    for number, line in numbered_lines(text, header.end() if header else 0):
        if not line.strip(b" \t*:."):  # blank, or the conservation line
            blocks.blank_line()
        elif len(blocks) or not MARK.match(line):
            name, *pieces = line.split()
            if pieces and pieces[-1].isdigit():  # the running count of residues
                pieces.pop()
            blocks.add(name, b"".join(pieces), number)
    return blocks.join()
