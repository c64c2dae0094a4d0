"""The cells of a delimited text file or of a workbook's sheets, before a header is known."""

import csv
import datetime
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from sector_core.errors import InputError, LimitError, SectorError
from sector_core.io.archives import ZIP_MAGIC, unpack
from sector_core.io.decoding import clean_text, plain
from sector_core.io.parts import Parts
from sector_core.io.source import Source
from sector_core.io.wording import quoted

MAX_CELLS = 20_000_000
_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx")
_SAMPLE_LINES = 200


@dataclass(frozen=True)
class Grid:
    rows: list[list[str]]  # trimmed; none is blank
    lines: list[int]  # of each row in the file or sheet
    separator: str  # "" for a sheet
    notes: list[str]


def read_grids(source: Source, part: str | None) -> Iterator[Grid]:
    """One grid for a text file, and one for each visible sheet with content. At least one."""
    parts = Parts(source.name, part)
    data, notes = unpack(source.data, source.name, parts, _SUFFIXES)
    parts.finish()
    if data.startswith(ZIP_MAGIC):
        grids = _sheets(data, source.name, notes)
    else:
        text, more = clean_text(data, source.name)
        grids = iter([_delimited(text.decode().replace("\0", ""), source.name, notes + more)])
    is_empty = True
    for grid in grids:
        if grid.rows:
            is_empty = False
            yield grid
    if is_empty:
        raise InputError(f"{source.name} has no filled cells. Check that it was saved in full.")


def check_cells(count: int, name: str) -> None:
    if count > MAX_CELLS:
        raise LimitError(
            f"{name} has more cells than the limit of {MAX_CELLS:,}. "
            "Keep only the rows and columns that are needed."
        )


def _delimited(text: str, name: str, notes: list[str]) -> Grid:
    if declared := re.match(r'(?i)"?sep=([,;\t|])"?[,;\t ]*(?=\n)', text):  # Excel's own hint
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    check_cells(text.count("\n") + (0 if separator == " " else text.count(separator)), name)
    if separator == " ":
        text = re.sub(r"(?m)^ | $", "", re.sub(r"[ \t]+", " ", text))
    grid = Grid([], [], separator, notes)
    for line, cells in _records(text, separator, name):
        if any(cells := [cell.strip() for cell in cells]):
            grid.rows.append(cells)
            grid.lines.append(line)
    return grid


def _records(text: str, separator: str, name: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    records, line = [], 1
    try:
        for cells in reader:
            records.append((line, cells))
            line = reader.line_num + 1
    except csv.Error:
        # A stray quote must not swallow the lines below it, so take the rest one at a time.
        for number, rest in enumerate(text.split("\n")[line - 1 :], line):
            try:
                records.append((number, _cells(rest, separator)))
            except csv.Error:
                raise InputError(
                    f"{name}, line {number}: a cell is too long for a table. Give CSV, TSV or xlsx."
                ) from None
    return records


def _cells(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _separator(text: str) -> str:
    """The separator that cuts the most lines into the same number of cells."""
    lines = [line for line in text[:100_000].split("\n") if line.strip()]
    lines = ([line for line in lines if not line.startswith("#")] or lines)[:_SAMPLE_LINES]
    if sum("\t" in line.strip() for line in lines) > 0.6 * len(lines):
        return "\t"

    def agreeing(separator: str) -> int:
        sample = lines
        if separator == ",":  # beside another separator, a comma between digits is decimal
            sample = [re.sub(r"\d,\d", "0", x) if re.search("[;\t]", x) else x for x in lines]
        widths = Counter(len(_cells(line.strip(" "), separator)) for line in sample)
        return max((count for width, count in widths.items() if width > 1), default=0)

    best = max("\t;,", key=agreeing)
    if 2 * agreeing(best) >= len(lines):
        return best
    return next((other for other in "| " if agreeing(other) > 0.8 * len(lines)), best)


def _sheets(data: bytes, name: str, notes: list[str]) -> Iterator[Grid]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            which = f"Read the sheet {quoted(sheet.title)}, one of {len(sheets)}."
            grid = Grid([], [], "", [*notes, which] if len(sheets) > 1 else notes)
            sheet.reset_dimensions()  # some writers declare A1:A1
            count = 0
            for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                count += len(values) + 1
                check_cells(count, name)
                if any(cells := [_cell_text(value) for value in values]):
                    grid.rows.append(cells)
                    grid.lines.append(line)
            yield grid
    except SectorError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise
        raise InputError(
            f"{name} is a damaged Excel workbook. Save it again, as xlsx or CSV."
        ) from None


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else plain(str(value)).strip()
