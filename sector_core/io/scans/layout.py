"""Finding a scan's header, and which of its columns say what was mutated."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from sector_core.errors import InputError
from sector_core.io.scans import variants
from sector_core.io.scans.variants import UNREADABLE, Variant, is_amino_acid, letter, site, variant
from sector_core.io.source import Source
from sector_core.io.tables import Table
from sector_core.io.tables.grids import Grid, check_cells
from sector_core.io.tables.numbers import is_missing, is_number
from sector_core.io.tables.table import cut_table, filled
from sector_core.io.wording import listed, quoted

_POSITION = re.compile(
    r"(aa|seq|protein|uniprot|pdb)?(pos|position|site|res|residue|resi|resid|resn?um|resseq|codon)"
    r"(no|nr|num|number|id|index)?"
)
_WILD_TYPE = re.compile(r"wt|wild|ref|orig|native|from")
_MUTANT = re.compile(r"mut|^mt|sub|alt|var|new|^to")
_FEWEST_WIDE = 5  # amino-acid columns that make a table wide
_SAMPLE = 2000


@dataclass(frozen=True)
class Layout:
    keys: list[Variant | str]  # for each row, what was mutated or why the row is left out
    key_columns: list[int]
    description: str
    mutant_columns: dict[int, str]  # in a wide table, the letter that heads each column


def simplified(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def scan_table(grid: Grid, source: Source) -> Table:
    """The table in a grid. Its header is found from below, as the data are easier to recognise."""
    grid = _upright(grid, source)
    first = next((k for k, cells in enumerate(grid.rows[:_SAMPLE]) if _is_data(cells)), None)
    if first is None:
        raise _no_layout(source.name, max(grid.rows[:20], key=filled))
    above = [k for k in range(first) if _may_be_header(grid.rows[k], grid.rows[first])]
    if not above:
        return cut_table(grid, None, first, source)
    enough = filled(grid.rows[first])
    header = max(above, key=lambda k: (min(filled(grid.rows[k]), enough), k))
    return cut_table(grid, header, header + 1, source)


def find_layout(table: Table) -> Layout:
    step = max(1, len(table.rows) // _SAMPLE)
    samples = [
        [cell for row in table.rows[::step] if not is_missing(cell := row[k])]
        for k in range(len(table.header))
    ]

    def columns_of(test: Callable[[str], object], share: float) -> list[int]:
        return [
            k
            for k, cells in enumerate(samples)
            if cells and sum(bool(test(cell)) for cell in cells) >= share * len(cells)
        ]

    if named := columns_of(lambda cell: variant(cell) != UNREADABLE, 0.5):
        keys = {k: [variant(cell) for cell in table.column(k)] for k in named}
        best = max(named, key=lambda k: len({x for x in keys[k] if isinstance(x, Variant)}))
        if any(key not in (UNREADABLE, variants.UNCHANGED) for key in keys[best]):
            positions = [k for k in columns_of(site, 0.5) if _is_position(table.header[k])]
            description = f"one row a substitution, named in {quoted(table.header[best])}"
            return Layout(keys[best], [best, *positions], description, {})

    wide = {k: code for k, name in enumerate(table.header) if (code := letter(name))}
    wide = {k: code for k, code in wide.items() if code != "="}
    if sum(map(is_amino_acid, wide.values())) < _FEWEST_WIDE:
        wide = {}
    numbered = {*columns_of(site, 0.6)}
    numbered |= {k for k in columns_of(is_number, 0.6) if _is_position(table.header[k])}
    position = _position_column(table, sorted(numbered.difference(wide)))
    sites = variants.sites(table.column(position))
    letters = [k for k in columns_of(letter, 0.9) if k not in wide]
    wild_type, mutant = _letter_columns(table, letters, sites)
    mutant = None if wide else mutant

    rows: list[Variant | str] = []
    for row, at in zip(table.rows, sites, strict=True):
        if at is None:
            rows.append(UNREADABLE)
            continue
        native = at.wild_type if wild_type is None else letter(row[wild_type]) or "X"
        if mutant is not None:
            rows.append(variants.substitution(at.position, native, letter(row[mutant])))
        elif native == "*":
            rows.append(variants.STOP)
        else:
            rows.append(Variant(at.position, native if native.isalpha() else "X", "X"))

    roles = {"positions": position, "wild types": wild_type, "mutants": mutant}
    used = {role: k for role, k in roles.items() if k is not None}
    shape = "one value a site" if mutant is None else "one row a substitution"
    shape = "one row a site and one column an amino acid" if wide else shape
    where = ", ".join(f"{role} in {quoted(table.header[k])}" for role, k in used.items())
    return Layout(rows, list(used.values()), f"{shape}, with {where}", wide)


def _is_position(name: str) -> bool:
    return _POSITION.fullmatch(simplified(name)) is not None


def _position_column(table: Table, candidates: list[int]) -> int:
    if not candidates:
        raise _no_layout(table.source, list(table.header))

    def rank(k: int) -> tuple[bool, ...]:
        name = simplified(table.header[k])
        # A column that only counts the rows is the last resort.
        is_counter = re.fullmatch(r"column\d+|unnamed\d+|index|id|row|no|", name) is not None
        is_counter = is_counter and table.column(k)[:3] in (["0", "1", "2"], ["1", "2", "3"])
        return _is_position(name), "pos" in name or "site" in name, not is_counter

    return max(candidates, key=rank)


def _letter_columns(
    table: Table, candidates: list[int], sites: list[Variant | None]
) -> tuple[int | None, int | None]:
    """The wild-type and mutant columns. Only the wild type is the same all over a site."""
    positions = {at.position for at in sites if at}
    fixed: list[int] = []
    varying: list[int] = []
    for k in candidates:
        cells = table.column(k)
        pairs = {(at.position, cell) for at, cell in zip(sites, cells, strict=True) if at and cell}
        name = simplified(table.header[k])
        if "chain" in name:
            continue
        varies = len(pairs) > 1.2 * len(positions) and not _WILD_TYPE.match(name)
        # In an alanine scan, only the name tells.
        if varies or (_MUTANT.search(name) and not _WILD_TYPE.search(name)):
            varying.append(k)
        elif _WILD_TYPE.search(name):
            fixed.insert(0, k)
        elif len(set(cells)) > 4 or name in ("aa", "aminoacid", "residue", "resname", "res"):
            fixed.append(k)  # with few letters it could be a chain or secondary structure
    varying.sort(key=lambda k: not _MUTANT.search(simplified(table.header[k])))
    return next(iter(fixed), None), next(iter(varying), None)


def _is_data(cells: list[str]) -> bool:
    numbers = [cell for cell in cells if is_number(cell)]
    if not numbers or filled(cells) < 2:
        return False
    if any(variant(cell) != UNREADABLE for cell in cells):
        return True
    sites = [cell for cell in cells if site(cell) or re.fullmatch(r"\d\d?[.,' ]\d{3}", cell)]
    return bool(sites) and (len(numbers) > 1 or sites != numbers)


def _may_be_header(cells: list[str], data: list[str]) -> bool:
    """Not a title, and not a first row of data that happens to lack its score."""
    if filled(cells) < 2:
        return False
    return not any(
        (variant(cell) != UNREADABLE and variant(below) != UNREADABLE)
        or (site(cell) and site(below))
        for cell, below in zip(cells, data, strict=False)
    )


def _upright(grid: Grid, source: Source) -> Grid:
    """Turn a heat map with one column a site into one row a site."""
    if len(grid.rows) > 40:
        return grid
    start = min(next(k for k, cell in enumerate(cells) if cell) for cells in grid.rows)
    rows = [cells[start:] for cells in grid.rows]
    lettered = [k for k, cells in enumerate(rows) if is_amino_acid(cells[0])]
    if len({letter(rows[k][0]) for k in lettered}) < max(_FEWEST_WIDE, len(lettered)):
        return grid
    tops = [
        k
        for k, cells in enumerate(rows[: lettered[0]])
        if filled(cells[1:]) and all(site(cell) for cell in cells[1:] if cell)
    ]
    if not tops:
        return grid
    rows = [cells for cells in rows if filled(cells[1:]) or is_amino_acid(cells[0])]
    top = rows.index(grid.rows[tops[0]][start:])
    letters_above = [cells for cells in rows[:top] if all(map(letter, filter(None, cells[1:])))]
    rows = [["position", *rows[top][1:]], *letters_above, *rows[top + 1 :]]
    width = max(map(len, rows))
    check_cells(width * len(rows), source.name)
    turned = [[cells[k] if k < len(cells) else "" for cells in rows] for k in range(width)]
    turned = [cells for cells in turned if any(cells)]
    notes = [*grid.notes, "The table has one column a site, and was turned on its side."]
    lines = [grid.lines[tops[0]]] * len(turned)
    return replace(grid, rows=turned, lines=lines, notes=notes)


def _no_layout(name: str, cells: list[str]) -> InputError:
    return InputError(
        f"{name}: found no mutations or positions with scores beside them among "
        f"{listed([quoted(cell, 30) for cell in cells if cell])}. Give a column of substitutions "
        "such as A23G or p.Ala23Gly, or of position numbers, and a column of scores."
    )
