"""Which sequences and sites are analysed, and what each site is called."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sector_core import limits
from sector_core.alphabet import GAP, decode
from sector_core.arrays import Bools, Floats, Ints, States
from sector_core.errors import InputError, LimitError
from sector_core.family.alignment import Alignment
from sector_core.family.anchor import Anchor
from sector_core.family.settings import FamilySettings

_POOR_IDENTITY, _POOR_COVERAGE = 0.8, 0.7


@dataclass(frozen=True, eq=False)
class Sites:
    """The analysed sites, under each of their separate numberings."""

    indices: Ints  # into the columns of the alignment's `states`
    columns: Ints  # in the file, from 1
    reference_index: Ints  # into the reference's own residues
    reference_positions: Ints
    chain_index: Ints  # into the chain's residues, or -1
    # The structure's numbering, carried on through the sites it lacks; without one, the
    # reference's. Ranges and offsets are in these numbers.
    numbers: Ints
    positions: tuple[str, ...]  # the structure's own label where there is one, else the reference's
    lacking: Bools  # there is a structure, and it lacks this site
    wild_type: States

    def __len__(self) -> int:
        return len(self.indices)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Such as H372. A star marks a site that the structure lacks."""
        names = zip(decode(self.wild_type), self.positions, self.lacking, strict=True)
        return tuple(f"{letter}{position}{'*' * int(star)}" for letter, position, star in names)


@dataclass(frozen=True, eq=False)
class Filtered:
    sites: Sites
    rows: Ints  # of the alignment
    states: States  # (rows, sites)
    column_gaps: Floats  # share of gaps in every column of the alignment, over the kept rows
    notes: tuple[str, ...]  # what was dropped and why
    warnings: tuple[str, ...]

    @cached_property
    def signature(self) -> str:
        """Equal for two results that keep the same rows and columns."""
        kept = self.rows.tobytes() + b"|" + self.sites.indices.tobytes()
        return hashlib.sha256(kept).hexdigest()


def apply_filters(alignment: Alignment, anchor: Anchor, settings: FamilySettings) -> Filtered:
    """Keep the reference's columns, then drop poor sequences, then gappy columns."""
    depth, width = alignment.states.shape
    if depth < limits.MIN_SEQUENCES:
        raise InputError(
            f"{alignment.source} has too few sequences: {depth}, where the analysis needs at "
            f"least {limits.MIN_SEQUENCES} and is sound with thousands. Collect homologues "
            "with a search tool such as jackhmmer or ColabFold."
        )
    notes = []

    def dropped(count: int, what: str, why: str) -> None:
        if count:
            notes.append(f"Dropped {count:,} {what}{'s' * (count != 1)} {why}.")

    columns = np.flatnonzero(alignment.states[anchor.row] != GAP)
    dropped(width - len(columns), "column", "where the reference has no standard residue")
    if settings.site_range:
        first, last = settings.site_range
        numbers = _name_sites(alignment, anchor, columns).numbers
        inside = (numbers >= first) & (numbers <= last)
        dropped(int((~inside).sum()), "column", f"outside positions {first} to {last}")
        columns = columns[inside]
    _require_sites(len(columns), "Widen the range of sites, or choose a longer reference row.")

    states = alignment.states.take(columns, axis=1)
    gappy = (states == GAP).mean(1) > settings.max_sequence_gap
    distant = ~gappy & ((states == states[anchor.row]).mean(1) < settings.min_identity)
    dropped(int(gappy.sum()), "sequence", f"with over {settings.max_sequence_gap:.0%} gaps")
    dropped(int(distant.sum()), "sequence", f"with under {settings.min_identity:.0%} identity")
    rows = np.flatnonzero(~(gappy | distant))
    if len(rows) < limits.MIN_SEQUENCES:
        raise InputError(
            f"The filters leave too few sequences: {len(rows)} of {depth:,}. Allow more gaps in "
            "a sequence (--max-sequence-gap), lower the least identity, or analyse one domain "
            "(--sites)."
        )

    gaps = (alignment.states == GAP)[rows].mean(0)
    kept = gaps[columns] <= settings.max_gap
    dropped(int((~kept).sum()), "column", f"with over {settings.max_gap:.0%} gaps")
    _require_sites(int(kept.sum()), "Raise the gap cutoff (--max-gap).")
    sites = _name_sites(alignment, anchor, columns[kept])
    if len(sites) > limits.MAX_SITES:
        raise LimitError(
            f"{len(sites):,} sites are left, and the limit is {limits.MAX_SITES:,}. Choose a "
            f"range of sites between {sites.numbers.min()} and {sites.numbers.max()}, such as "
            "one domain (--sites FIRST-LAST)."
        )
    states = states[rows].compress(kept, axis=1)
    if (states == states[0]).all():
        raise InputError(
            "Every sequence is the same at the analysed sites, so there is no variation to "
            "analyse. Use an alignment of different homologues."
        )
    warnings = _warnings(anchor, sites)
    if len(rows) < depth / 2:
        warnings.append(
            f"The filters dropped {1 - len(rows) / depth:.0%} of the sequences. If most cover "
            "only one domain, analyse that range of sites."
        )
    return Filtered(sites, rows, states, gaps, tuple(notes), tuple(warnings))


def _require_sites(count: int, remedy: str) -> None:
    if count < limits.MIN_SITES:
        raise InputError(
            f"Only {count} sites are left, and {limits.MIN_SITES} are needed. {remedy}"
        )


def _name_sites(alignment: Alignment, anchor: Anchor, indices: Ints) -> Sites:
    own = anchor.residues.index[indices]
    numbers = counted = own + anchor.residues.start
    positions, in_chain = [str(number) for number in counted], np.full(len(own), -1)
    if anchor.chain and anchor.match:
        residues, in_chain = anchor.chain.residues, anchor.match.index[own]
        mapped = np.flatnonzero(anchor.match.index >= 0)
        shifts = np.array([residues[i].number for i in anchor.match.index[mapped]]) - mapped
        numbers = own + shifts[np.maximum(np.searchsorted(mapped, own, "right") - 1, 0)]
        for site in np.flatnonzero(in_chain >= 0):
            positions[site] = residues[in_chain[site]].label
    return Sites(
        indices=indices,
        columns=alignment.columns[indices],
        reference_index=own,
        reference_positions=counted,
        chain_index=in_chain,
        numbers=numbers,
        positions=tuple(positions),
        lacking=(in_chain < 0) & (anchor.chain is not None),
        wild_type=alignment.states[anchor.row, indices],
    )


def _warnings(anchor: Anchor, sites: Sites) -> list[str]:
    warnings = []
    coverage = float((sites.chain_index >= 0).mean())
    if anchor.match and anchor.match.identity < _POOR_IDENTITY:
        warnings.append(
            f"The structure is a poor match: only {anchor.match.identity:.0%} identical to the "
            "reference row. Sites near gaps may be placed on the wrong residue."
        )
    if anchor.match and coverage < _POOR_COVERAGE:
        warnings.append(
            f"The structure covers only {coverage:.0%} of the analysed sites. The others keep "
            "the reference's numbers and are marked with a star."
        )
    if (sites.numbers != sites.reference_positions)[sites.lacking].any():
        warnings.append(
            "The structure is numbered differently from the reference. Sites that it lacks keep "
            "the reference's numbers, so a position may be out of order or occur twice; a star, "
            "or the table's numbering column, tells them apart."
        )
    if coverage < 1 and not anchor.residues.range_agrees:
        warnings.append(
            f"The range in the name {anchor.name} does not fit its "
            f"{len(anchor.residues.sequence)} residues, so positions counted from it may be "
            "shifted. A structure gives reliable numbers."
        )
    return warnings
