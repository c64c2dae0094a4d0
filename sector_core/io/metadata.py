"""A table that says something about each sequence, such as its species or specificity."""

from collections.abc import Sequence

import numpy as np

from sector_core.errors import InputError
from sector_core.io.tables import Table
from sector_core.io.tables.numbers import is_missing, is_number, read_numbers
from sector_core.io.wording import quoted


def sequence_groups(table: Table, names: Sequence[str]) -> dict[str, list[str]]:
    """Each other column's value for every one of `names`, or "" where the table has none.

    The column of names is the one that matches the most, with or without `/start-end`. The
    columns that make the most useful groups come first.
    """
    known = set(names) | {name.split("/")[0] for name in names}
    matches = [len(known.intersection(table.column(i))) for i in range(len(table.header))]
    if max(matches) == 0 or len(table.header) < 2:
        raise InputError(
            f"{table.source} needs a column of the alignment's sequence names, such as "
            f"{names[0]}, and at least one other column."
        )
    key = matches.index(max(matches))
    by_name = _row_of_each_name(table, key, known)
    rows = [by_name.get(name, by_name.get(name.split("/")[0])) for name in names]
    columns = {
        title: _groups(table, index, rows)
        for index, title in enumerate(table.header)
        if index != key
    }
    return dict(sorted(columns.items(), key=lambda item: not 2 <= len(set(item[1])) <= 30))


def _row_of_each_name(table: Table, key: int, known: set[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for number, row in enumerate(table.rows):
        if row[key] not in known:
            continue
        first = found.setdefault(row[key], number)
        if table.rows[first] != row:
            raise InputError(
                f"{table.source}, lines {table.lines[first]} and {table.lines[number]} say "
                f"different things of {quoted(row[key])}. Keep one row for each sequence."
            )
    return found


def _groups(table: Table, index: int, rows: list[int | None]) -> list[str]:
    """A label as it stands, and a measurement by the quartile that it falls in."""
    cells = ["" if row is None else table.rows[row][index] for row in rows]
    if not all(is_number(cell) or is_missing(cell) for cell in cells):
        return cells
    try:
        (numbers,), _ = read_numbers(table, [index])
    except InputError:  # its commas have no one meaning
        return cells
    values = np.array([np.nan if row is None else numbers[row] for row in rows])
    known = values[np.isfinite(values)]
    if len(set(known)) <= 7:
        return cells
    edges = np.percentile(known, [0, 25, 50, 75, 100])
    quarters = np.searchsorted(edges[1:-1], values)
    names = [f"{edges[q]:.4g} to {edges[q + 1]:.4g}" for q in quarters]
    return [name if finite else "" for name, finite in zip(names, np.isfinite(values), strict=True)]
