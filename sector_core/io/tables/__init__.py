"""Reading tables as spreadsheets save them: CSV, TSV, semicolons or xlsx."""

from sector_core.io.tables.table import Table, read_table

__all__ = ["Table", "read_table"]
