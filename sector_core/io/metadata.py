"""A table that says something about each sequence, such as its species or specificity."""

from collections.abc import Sequence

import numpy as np

from sector_core.errors import InputError
from sector_core.io.tables import Table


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
    by_name = {row[key]: row for row in table.rows}
    rows = [by_name.get(name) or by_name.get(name.split("/")[0]) for name in names]
    columns = {
        title: _binned([row[index] if row else "" for row in rows])
        for index, title in enumerate(table.header)
        if index != key
    }
    return dict(sorted(columns.items(), key=lambda item: not 2 <= len(set(item[1])) <= 30))


def _binned(cells: list[str]) -> list[str]:
    """A measurement, such as a temperature, by the quartile that it falls in."""
    try:
        values = np.array([float(cell.replace(",", ".") or "nan") for cell in cells])
    except ValueError:
        return cells
    known = values[np.isfinite(values)]
    if len(set(known)) <= 7:
        return cells
    edges = np.percentile(known, [0, 25, 50, 75, 100])
    quarters = np.searchsorted(edges[1:-1], values)
    names = [f"{edges[q]:.4g} to {edges[q + 1]:.4g}" for q in quarters]
    return [name if finite else "" for name, finite in zip(names, np.isfinite(values), strict=True)]
