"""A header and the rows under it, without titles, blank rows or empty columns."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low

from sector_core.errors import InputError
from sector_core.io.source import Source, SourceLike
from sector_core.io.tables.grids import Grid, check_cells, read_grids
from sector_core.io.wording import counted


@dataclass(frozen=True)
class Table:
    """Trimmed text. Every row is as long as the header, whose names are filled and distinct."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]  # of each row in the file or sheet, from 1
    notes: tuple[str, ...] = ()
    source: str = "table"
    sha256: str = ""
    separator: str = ""  # between cells, which hints at the decimal mark

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]


def read_table(source: SourceLike, *, part: str | None = None) -> Table:
    """Read CSV, TSV, semicolon-separated text or a workbook's first filled sheet.

    `part` chooses among several tables in a zip archive.

    >>> read_table(Source("pasted text", b"My runs\\n\\nname;n\\nPDZ;3\\n")).rows
    (('PDZ', '3'),)
    """
    source = Source.of(source)
    grid = next(read_grids(source, part))
    header = _header_row(grid)
    return cut_table(grid, header, header + 1, source)


def filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def cut_table(grid: Grid, header_row: int | None, first_row: int, source: Source) -> Table:
    """The table under one of the grid's rows, or from `first_row` on if there is no header."""
    header = [] if header_row is None else list(grid.rows[header_row])
    body = [
        (line, cells)
        for line, cells in zip(grid.lines[first_row:], grid.rows[first_row:], strict=True)
        if cells != header and not (cells[0].startswith("# ") and filled(cells) == 1)
    ]
    if header and grid.separator:
        header = _check_widths(header, body, grid.separator, source.name)
    width = max([len(header), *(len(cells) for _, cells in body)])
    check_cells(width * len(body), source.name)
    header += [""] * (width - len(header))
    rows = [cells + [""] * (width - len(cells)) for _, cells in body]
    used = [k for k in range(width) if header[k] or any(cells[k] for cells in rows)]

    names: dict[str, None] = {}
    for k in used:
        name = " ".join(header[k].split())
        name = (name.lstrip("# ") or name) if k == 0 else name
        name = name or f"column {k + 1}"
        while name in names:
            name = f"{name} (column {k + 1})"
        names[name] = None
    notes = list(grid.notes)
    if above := first_row if header_row is None else header_row:
        notes.append(f"Skipped {counted(above, 'line')} above the table.")
    return Table(
        tuple(names),
        tuple(tuple(cells[k] for k in used) for cells in rows),
        tuple(line for line, _ in body),
        tuple(notes),
        source.name,
        source.sha256,
        grid.separator,
    )


def _check_widths(
    header: list[str], body: list[tuple[int, list[str]]], separator: str, name: str
) -> list[str]:
    """A cell beyond the header means that the row's cells have shifted."""
    long = [(line, cells) for line, cells in body if any(cells[len(header) :])]
    if not long:
        return header
    if separator != "," and all(len(cells) == len(header) + 1 for _, cells in body):
        return ["", *header]  # R names no column for its row names
    line, cells = long[0]
    raise InputError(
        f"{name}, line {line}: {len(cells)} cells stand under a header of {len(header)}. A decimal "
        "comma or a separator inside a cell may have split it. Put such cells in quotes, or save "
        "the table as xlsx."
    )


def _header_row(grid: Grid) -> int:
    """The first row that is about as full as the rows below. Titles are emptier."""
    rows, lines = grid.rows[:200], grid.lines
    sizes = [filled(cells) for cells in rows]
    usual = median_low(sizes[len(sizes) // 2 :])
    needed = max(min(2, max(sizes)), usual - max(1, usual // 4))
    full = [k for k, size in enumerate(sizes) if size >= needed]
    if usual == 1 and full[0] > 10:  # one column, and a stray note far down
        return 0
    for k, following in pairwise(full[:11]):
        is_comment = rows[k][0].startswith("#") and (
            len(rows[k]) != len(rows[following]) or rows[following][0].startswith("#")
        )
        # A title with a comma in it is narrower than the header, or stands apart from it.
        is_apart = (
            following + 1 < len(rows)
            and lines[following] - lines[k] > lines[following + 1] - lines[following]
            and not any(character.isdigit() for character in "".join(rows[following]))
        )
        if not (is_comment or (is_apart and sizes[k] < sizes[following])):
            return k
    return full[-1] if len(full) <= 10 else full[10]
