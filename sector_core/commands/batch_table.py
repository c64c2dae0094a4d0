"""The table of families that `sector batch` works through."""

import re
from pathlib import Path

from sector_core.errors import InputError
from sector_core.io.tables import read_table

COLUMNS = ("family", "alignment", "reference", "structure", "chain", "scan", "score_column",
           "damaging", "sites", "part")  # fmt: skip
_OTHER_NAMES = {"name": "family", "dms": "scan", "dms_column": "score_column"}


def read_families(path: Path) -> tuple[list[dict[str, str]], list[str]]:
    """Each row's filled cells by column, and warnings about the table."""
    table = read_table(path)
    header = [re.sub(r"[\s-]+", "_", name.lower()) for name in table.header]
    header = [_OTHER_NAMES.get(name, name) for name in header]
    if "alignment" not in header or not table.rows:
        raise InputError(
            f"{table.source} needs a column named alignment and at least one row. Its columns "
            f"are {', '.join(table.header)}; those understood are {', '.join(COLUMNS)}."
        )
    for name in COLUMNS:
        same = [title for title, known in zip(table.header, header, strict=True) if known == name]
        if len(same) > 1:
            raise InputError(
                f"The columns {' and '.join(same)} of {table.source} mean the same. Keep one."
            )
    families: dict[str, dict[str, str]] = {}
    for line, cells in zip(table.lines, table.rows, strict=True):
        row = {name: cell for name, cell in zip(header, cells, strict=True) if cell}
        name = row.get("family") or Path(row.get("alignment", "")).name.split(".")[0]
        # The name becomes a folder, which must lie inside the output folder on any system.
        row["family"] = re.sub(r"[^\w.-]+", "_", name).strip(".")[:100] or f"line_{line}"
        if row["family"].lower() in (*families, "batch.csv"):
            raise InputError(
                f"Line {line} of {table.source} repeats the name {row['family']}. Give each "
                "row its own name in a column called family."
            )
        families[row["family"].lower()] = {k: v for k, v in row.items() if k in COLUMNS}
    warnings = list(table.notes)
    if unused := [name for name in header if name not in COLUMNS]:
        warnings.append(f"These columns are not used: {', '.join(unused)}.")
    return list(families.values()), warnings
