"""Numbers as spreadsheets write them. A whole column decides what its commas mean."""

import math
import re

from sector_core.errors import InputError
from sector_core.io.tables.table import Table
from sector_core.io.wording import quoted

_MISSING = re.compile(r"(?i)|na|n/a|nan|none|null|nd|n\.[ad]\.|[.?–—-]+|#.*|[+-]?inf(inity)?")
_NUMBER = re.compile(r"(?i)[+-]?(\d[\d.,]{0,60}|[.,]\d{1,60})(e[+-]?\d{1,3})?%?", re.ASCII)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+%?") for mark in ".,"}


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell) is not None


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(_plain(cell)) is not None


def read_numbers(table: Table, indices: list[int]) -> tuple[list[list[float]], list[str]]:
    """The values of columns that share one style, NaN where there is none, and notes."""
    columns = [
        [text if _NUMBER.fullmatch(text := _plain(cell)) else "" for cell in table.column(index)]
        for index in indices
    ]
    written = [cell for cells in columns for cell in cells if cell]
    decimal, notes = _decimal_mark(written, table.separator)
    values = []
    for index, cells in zip(indices, columns, strict=True):
        values.append([_value(cell, decimal) if cell else math.nan for cell in cells])
        for cell, line in zip(cells, table.lines, strict=True):
            if decimal == "?" and any(grouped.fullmatch(cell) for grouped in _GROUPED.values()):
                raise InputError(
                    f"{table.source}, line {line}: {quoted(cell)} may be a fraction or thousands, "
                    f"because {quoted(table.header[index])} mixes decimal points and decimal "
                    "commas. Use one of them throughout."
                )
    return values, notes


def _plain(cell: str) -> str:
    """Without Excel's text marks, grouping spaces, or an accountant's way with the sign."""
    if cell[-1:].isdigit() and cell[:1] in "-0123456789" and not re.search("[ '’]", cell):
        return cell
    cell = re.sub(r"(?<=\d)[ '’](?=\d{3}\b)| (?=%)", "", cell.strip("'=\" "))
    return re.sub(r"^\((.+)\)$|^([\d.,]+)-$|^[–-] ?(.+)", r"-\1\2\3", cell)


def _decimal_mark(cells: list[str], separator: str) -> tuple[str, list[str]]:
    """A point, a comma, or "?" if both are in use."""
    certain = set()
    for cell in cells:
        last = max(".,", key=cell.rfind)
        if last in cell and not _GROUPED[last].fullmatch(cell):
            certain.add(last)
    if len(certain) == 2:
        return "?", ["Both points and commas were read as decimal marks."]
    if certain == {","}:
        return ",", ["Commas were read as decimal marks."]
    example = next((cell for cell in cells if "," in cell), None)
    if certain or example is None:
        return ".", []
    # Every comma has three digits after it, so only the file's habits can tell.
    is_decimal = separator == ";" or all("," in cell for cell in cells)
    mark = "," if is_decimal and all(cell.count(",") < 2 for cell in cells) else "."
    return mark, [f"{example} was read as {_value(example, mark):g}; check that this is meant."]


def _value(cell: str, decimal: str) -> float:
    if decimal == "?":
        decimal = max(".,", key=cell.rfind)
    grouping = "," if decimal == "." else "."
    whole, _, fraction = cell.removesuffix("%").partition(decimal)
    if grouping in whole and not _GROUPED[grouping].fullmatch(whole):
        return math.nan
    try:
        value = float(whole.replace(grouping, "") + (f".{fraction}" if fraction else ""))
    except ValueError:
        return math.nan
    return value / 100 if cell.endswith("%") else value
