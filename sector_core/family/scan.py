"""A mutational scan as read from a table."""

from dataclasses import dataclass

from sector_core.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Scan:
    """One entry a single substitution, or one entry a site, in the table's own numbering."""

    positions: Ints
    wild_types: str  # one letter an entry; 'X' where the table does not say
    mutants: str  # one letter an entry; 'X' where the table has one value a site
    scores: Floats  # finite, with the table's own sign
    column: str = "score"  # the column that was read
    columns: tuple[str, ...] = ()  # every column that could be read as scores
    notes: tuple[str, ...] = ()  # the layout found, and what was left out and why
    source: str = "scan"
    sha256: str = ""
