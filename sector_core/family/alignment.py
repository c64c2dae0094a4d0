"""An alignment as read from a file, before any filter."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from sector_core.alphabet import decode
from sector_core.arrays import Bools, Ints, States


@dataclass(frozen=True, eq=False)
class RowResidues:
    """One row's own residues, inserts included, so that they can be numbered."""

    sequence: str  # upper case, no gaps
    index: Ints  # for each aligned column, the index into `sequence`, or -1 at a gap
    start: int  # number of the first residue, from `name/start-end`, else 1
    range_agrees: bool  # False if the name's range and the row differ in length


@dataclass(frozen=True, eq=False)
class Alignment:
    """Aligned protein sequences. Insert columns are left out of `states`."""

    names: tuple[str, ...] = field(repr=False)  # first word of each header; may repeat
    states: States = field(repr=False)  # (sequences, columns), see `sector_core.alphabet`
    columns: Ints = field(repr=False)  # in the file, from 1; in A3M, the match column
    format: str = "fasta"
    # The rows as written, one byte a character, and None where `states` says everything.
    # If they differ in length (A3M), upper case and '-' are the aligned columns.
    rows: tuple[bytes, ...] | None = field(default=None, repr=False)
    # Lower-case columns of an EVcouplings A2M: aligned and analysed, but not match columns.
    low_coverage: Bools | None = None
    notes: tuple[str, ...] = ()  # what was assumed, changed or dropped in reading
    source: str = "alignment"  # file name without its folder
    sha256: str = ""  # of the file as given
    part: str = ""  # which of the file's alignments this is, if it holds several

    @cached_property
    def fingerprint(self) -> str:
        """Tells apart any two alignments, also two readings of one file."""
        digest = hashlib.sha256(np.ascontiguousarray(self.states).data)
        digest.update(repr((self.states.shape, self.format, self.source, self.sha256)).encode())
        digest.update("\n".join(self.names).encode())
        return digest.hexdigest()

    @property
    def match_columns(self) -> int:
        """Columns that the file itself marks as aligned."""
        extra = 0 if self.low_coverage is None else int(self.low_coverage.sum())
        return len(self.columns) - extra

    def residues(self, row: int) -> RowResidues:
        """Number a row's residues as they stood before inserts were removed."""
        aligned: Ints
        if self.rows is None:
            text, aligned = decode(self.states[row]), np.arange(self.states.shape[1])
        else:
            text = self.rows[row].decode("ascii")
            if self.format == "a3m":
                aligned = np.flatnonzero([not (c.islower() or c == ".") for c in text])
            else:
                aligned = self.columns - 1
        is_residue = np.array([c.isalpha() for c in text])
        index = np.where(is_residue, np.cumsum(is_residue) - 1, -1)[aligned]
        sequence = "".join(filter(str.isalpha, text)).upper()
        span = re.search(r"/(\d{1,9})-(\d{1,9})(?:\||$)", self.names[row])
        if span is None:
            return RowResidues(sequence, index, 1, True)
        start, end = int(span[1]), int(span[2])
        return RowResidues(sequence, index, start, end - start + 1 == len(sequence))
