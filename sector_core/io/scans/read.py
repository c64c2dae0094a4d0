"""From a table to one score for each substitution or site."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sector_core.errors import InputError, LimitError
from sector_core.family.scan import Scan
from sector_core.io.scans.layout import Layout, find_layout, scan_table, simplified
from sector_core.io.scans.variants import UNREADABLE, Variant, substitution
from sector_core.io.source import Source, SourceLike
from sector_core.io.tables import Table
from sector_core.io.tables.grids import Grid, read_grids
from sector_core.io.tables.numbers import is_missing, is_number, read_numbers
from sector_core.io.wording import counted, listed, quoted

_USUAL_NAMES = ("dmsscore", "score")  # ProteinGym's and MaveDB's
_NO_SCORE = "without a score"
_BAD_SCORE = "whose score is not a number"


class _Entry(NamedTuple):
    key: Variant | str
    score: float
    line: int
    label: str  # what the row calls itself
    cell: str  # the score as written


def read_scan(source: SourceLike, *, column: str | None = None, part: str | None = None) -> Scan:
    """Read a mutational scan from CSV, TSV or xlsx, in its own numbering and with its own sign.

    `column` names the scores where there are several. Of a workbook, the first sheet that holds
    a scan is read. `part` chooses among several tables in a zip archive.

    >>> read_scan(Source("pasted text", b"mutant;score\\nA23G;-0,5\\n")).scores
    array([-0.5])
    """
    source = Source.of(source)
    faults = []
    for grid in read_grids(source, part):
        try:
            return _read_grid(grid, source, column)
        except LimitError:
            raise
        except InputError as fault:
            faults.append((len(grid.rows), fault))
    # The longest sheet is the likeliest to have been meant.
    raise max(faults, key=lambda each: each[0])[1]


def _read_grid(grid: Grid, source: Source, column: str | None) -> Scan:
    table = scan_table(grid, source)
    layout = find_layout(table)
    notes = [f"Read as {layout.description}.", *table.notes]
    if layout.mutant_columns:
        indices, names = list(layout.mutant_columns), ["score"]
        chosen = names[_choose(names, column, table.source)]
    else:
        numeric = _score_columns(table, layout)
        names = [table.header[index] for index in numeric]
        choice = _choose(names, column, table.source)
        indices, chosen = [numeric[choice]], names[choice]
        if column is None and len(names) > 1:
            others = listed([quoted(name) for name in names if name != chosen])
            notes.append(f"Took the scores from {quoted(chosen)}. The table also has {others}.")
    values, more = read_numbers(table, indices)
    scores, left_out = _collect(_entries(table, layout, indices, values))
    if not scores:
        raise InputError(
            f"{table.source} has no single substitution with a score in {quoted(chosen)}. "
            f"{' '.join(left_out)} Give single substitutions, or choose another column."
        )
    notes += more + left_out + _inconsistencies(scores)
    return Scan(
        positions=np.array([key.position for key in scores]),
        wild_types="".join(key.wild_type for key in scores),
        mutants="".join(key.mutant for key in scores),
        scores=np.array([sum(x / len(each) for x in each) for each in scores.values()]),
        column=chosen,
        columns=tuple(names),
        notes=tuple(notes),
        source=table.source,
        sha256=table.sha256,
    )


def _score_columns(table: Table, layout: Layout) -> list[int]:
    found = []
    counters = [list(map(str, range(start, start + len(table.rows)))) for start in (0, 1)]
    for index, name in enumerate(table.header):
        cells = table.column(index)
        is_unnamed = name.startswith(("column ", "Unnamed")) or simplified(name) in ("index", "id")
        if index in layout.key_columns or (index == 0 and is_unnamed and cells in counters):
            continue
        given = [cell for cell in cells if not is_missing(cell)]
        sample = given[:: max(1, len(given) // 500)]
        if sample and 2 * sum(map(is_number, sample)) >= len(sample):
            found.append(index)
    if not found:
        raise InputError(
            f"{table.source} has no column of numbers to use as scores among "
            f"{listed([quoted(name) for name in table.header])}. Add one. If the scores are "
            "formulas, open the file in a spreadsheet and save it again."
        )
    return found


def _choose(names: list[str], column: str | None, source: str) -> int:
    simple = [simplified(name) for name in names]
    if column is None:
        return next((simple.index(name) for name in _USUAL_NAMES if name in simple), 0)
    if column in names:
        return names.index(column)
    if simple.count(simplified(column)) == 1:
        return simple.index(simplified(column))
    raise InputError(
        f"{source} has no column of scores named {quoted(column)}. "
        f"Choose one of: {listed([quoted(name) for name in names], 30)}."
    )


def _entries(
    table: Table, layout: Layout, indices: list[int], values: list[list[float]]
) -> Iterator[_Entry]:
    for number, (row, key) in enumerate(zip(table.rows, layout.keys, strict=True)):
        label = " ".join(row[index] for index in layout.key_columns)
        for index, scores in zip(indices, values, strict=True):
            each = key
            if layout.mutant_columns and isinstance(key, Variant):
                each = substitution(key.position, key.wild_type, layout.mutant_columns[index])
            yield _Entry(each, scores[number], table.lines[number], label, row[index])


def _collect(entries: Iterator[_Entry]) -> tuple[dict[Variant, list[float]], list[str]]:
    """Each variant's scores, and a note for each reason that left entries out."""
    scores: dict[Variant, list[float]] = {}
    left_out: dict[str, list[_Entry]] = {}
    for entry in entries:
        if isinstance(entry.key, str):
            left_out.setdefault(entry.key, []).append(entry)
        elif math.isfinite(entry.score):
            scores.setdefault(entry.key, []).append(entry.score)
        else:
            reason = _NO_SCORE if is_missing(entry.cell) else _BAD_SCORE
            left_out.setdefault(reason, []).append(entry)
    notes = []
    for reason, dropped in left_out.items():
        first = dropped[0]
        example = {UNREADABLE: first.label, _BAD_SCORE: first.cell}.get(reason)
        such_as = "" if example is None else f", such as {quoted(example)} on line {first.line}"
        notes.append(f"Left out {counted(len(dropped), 'entry', 'entries')} {reason}{such_as}.")
    return scores, notes


def _inconsistencies(scores: dict[Variant, list[float]]) -> list[str]:
    notes = []
    if repeated := sum(len(each) > 1 for each in scores.values()):
        notes.append(
            f"Averaged the scores of {counted(repeated, 'repeated entry', 'repeated entries')}."
        )
    letters: dict[int, set[str]] = {}
    for key in scores:
        letters.setdefault(key.position, set()).add(key.wild_type)
    if mixed := [str(at) for at, found in letters.items() if len(found - {"X"}) > 1]:
        notes.append(
            f"The rows disagree on the wild type at {listed(mixed)}. "
            "Check that the table holds one protein in one numbering."
        )
    return notes
