"""Joining interleaved blocks, in which every line is a name and a piece of its row."""

from itertools import islice

from sector_core.io.alignments.records import FormatFault, Records, check_count
from sector_core.io.wording import CUT_OFF, quoted


class Blocks:
    """Collects lines, then joins them by their place in the block, as names may repeat."""

    def __init__(self, format: str) -> None:
        self._pieces = Records(format)
        self._breaks: set[int] = set()  # pieces that follow a blank line
        self._seen: set[bytes] = set()

    def __len__(self) -> int:
        return len(self._pieces.names)

    def add(self, name: bytes, piece: bytes, line: int) -> None:
        self._pieces.add(name, piece, line)
        self._seen.add(name)
        check_count(len(self._seen))

    def blank_line(self) -> None:
        self._breaks.add(len(self))

    def join(self, size: int | None = None) -> Records:
        """The whole rows. `size` is the number of sequences, if the file declares it."""
        pieces, total = self._pieces, len(self)
        size = size or self._block_size()
        if size >= total:
            return pieces
        names = pieces.names
        for index in range(size, total):
            if names[index] != names[index - size]:
                raise FormatFault(
                    f"found {quoted(names[index])} where the first block has "
                    f"{quoted(names[index % size])}. Every block must list the same sequences in "
                    "the same order. Mend the line, or copy the file again if it is cut off.",
                    pieces.lines[index],
                )
        if total % size:
            raise FormatFault(
                f"the last block has {total % size} of {size} sequences. {CUT_OFF}",
                pieces.lines[-1],
            )
        rows = [b"".join(pieces.rows[index::size]) for index in range(size)]
        return Records(pieces.format, names[:size], rows, pieces.lines[:size])

    def _block_size(self) -> int:
        """Blank lines alone cannot tell: people add them and editors strip them."""
        names, rows, total = self._pieces.names, self._pieces.rows, len(self)
        if len(self._seen) == total:
            return total
        returns = (index for index in range(1, total) if names[index] == names[0])
        periods = [size for size in islice(returns, 50) if names[size:] == names[:-size]]
        for size in periods:
            if size in self._breaks:
                return size
        for size in periods:
            if size > 1 and total >= 2 * size and rows[size:] != rows[:-size]:
                return size
        # Two known names after a blank line begin a block, though a faulty one that join reports.
        seen: set[bytes] = set()
        for index, name in enumerate(names):
            if index in self._breaks and seen.issuperset(names[index : index + 2]):
                return index
            seen.add(name)
        return total
