"""Places a mutational scan on the analysed sites, and scores rankings against it."""

import re
from dataclasses import dataclass

import numpy as np

from sector_core.alphabet import decode
from sector_core.arrays import Bools, Floats, Ints
from sector_core.errors import InputError
from sector_core.family.anchor import Anchor
from sector_core.family.filters import Sites
from sector_core.family.scan import Scan
from sector_core.family.settings import FamilySettings
from sector_core.methods import metrics
from sector_core.structure.mapping import match_sequences, similarity

_MIN_SITES = 5
_MIN_AGREEMENT = 0.7
_HARM_WORDS = re.compile("ddg|δδg|damag|harm|sensitiv|importan", re.IGNORECASE)


@dataclass(frozen=True)
class Agreement:
    hits: int  # among the top sites of both
    pearson: float
    spearman: float
    auc: float


@dataclass(frozen=True, eq=False)
class Experiment:
    effects: Floats  # one a site, higher for more harm; NaN where nothing was measured
    offset: int  # the commonest difference between a site's position and the scan's
    damaging: str  # "low" or "high"
    sector_size: int
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        """How many sites count as the top. Past half, any ranking would score well."""
        return min(self.sector_size, int(self.measured.sum()) // 2)

    @property
    def measured(self) -> Bools:
        return np.isfinite(self.effects)

    @property
    def important(self) -> Bools:
        return metrics.top_sites(self.effects, self.size)

    @property
    def chance(self) -> float:
        """TP rate of a random ranking."""
        return self.size / int(self.measured.sum())

    def predicted(self, scores: Floats) -> Bools:
        """The top sites among those measured."""
        return metrics.top_sites(np.where(self.measured, scores, np.nan), self.size)

    def precision_curve(self, scores: Floats) -> Floats:
        return metrics.precision_curve(scores[self.measured], self.important[self.measured])

    def agreement(self, scores: Floats) -> Agreement:
        ours, theirs = scores[self.measured], self.effects[self.measured]
        return Agreement(
            int((self.predicted(scores) & self.important).sum()),
            metrics.pearson(ours, theirs),
            metrics.spearman(ours, theirs),
            metrics.auc(ours, self.important[self.measured]),
        )


def place_scan(scan: Scan, anchor: Anchor, sites: Sites, settings: FamilySettings) -> Experiment:
    """Find the numbering offset and the damaging end, unless `settings` gives them."""
    letters = dict(zip(scan.positions.tolist(), scan.wild_types, strict=True))
    lettered = any(letter != "X" for letter in letters.values())
    warnings = []
    if settings.scan_offset is not None or not lettered:
        placed = _shifted(sites, settings.scan_offset or 0)
        if settings.scan_offset is None:
            warnings.append(
                "The scan gives no wild-type letters, so its numbering cannot be checked and is "
                "taken to be that of the sites. Set the offset if it is not."
            )
    else:
        options = [_best_shift(letters, sites), _aligned(letters, anchor, sites)]
        placed = max(options, key=lambda option: _merit(letters, sites, option))
    found = {site: position for site, position in placed.items() if position in letters}
    same, different = _tally(letters, sites, found)
    if len(found) < _MIN_SITES or same < _MIN_AGREEMENT * (same + different):
        raise InputError(
            f"{scan.source} does not fit the reference {anchor.name}: it covers {len(found)} "
            f"analysed sites, and its wild-type letter agrees at {same}. Check that it is a scan "
            "of this protein, and the reference row and the offset."
        )
    shifts = [int(sites.numbers[site]) - position for site, position in found.items()]
    offset = max(sorted(set(shifts)), key=shifts.count)
    notes = [f"The scan covers {len(found)} sites. Offset added to its numbers: {offset}."]
    if lettered:
        notes.append(f"The wild-type letter agrees at {same} of {same + different} sites.")
    if len(set(shifts)) > 1:
        notes.append("The offset changes along the protein, so sites were placed by sequence.")
    evident = _damaging_end(scan)
    damaging = settings.scan_damaging or evident
    if evident and damaging != evident:
        warnings.append(
            f"Harm was set to {damaging} scores, but the scan's own pattern says {evident}. If "
            "that setting is wrong, every correlation has the wrong sign."
        )
    if damaging is None:
        damaging = "high" if _HARM_WORDS.search(scan.column) else "low"
        warnings.append(
            f"The scan does not show which end of its scores means harm. {damaging.capitalize()} "
            "is assumed from the column's name; change it if that is wrong (--dms-damaging)."
        )
    notes.append(f"{damaging.capitalize()} values of {scan.column} mean harm.")
    effects = np.full(len(sites), np.nan)
    for site, position in found.items():
        harm = scan.scores[scan.positions == position] * (1 if damaging == "high" else -1)
        effects[site] = np.linalg.norm(harm) if settings.scan_effect == "norm" else harm.mean()
    return Experiment(
        effects, offset, damaging, settings.sector_size, tuple(notes), tuple(warnings)
    )


def _shifted(sites: Sites, offset: int) -> dict[int, int]:
    """Scan position of each site, unless it has an insertion code."""
    return {
        site: int(number) - offset
        for site, number in enumerate(sites.numbers)
        if not sites.positions[site][-1].isalpha()
    }


def _tally(letters: dict[int, str], sites: Sites, placed: dict[int, int]) -> tuple[int, int]:
    wild_type = decode(sites.wild_type)
    pairs = [(wild_type[site], letters.get(position, "X")) for site, position in placed.items()]
    same = sum(ours == theirs for ours, theirs in pairs)
    return same, sum(theirs != "X" for _, theirs in pairs) - same


def _merit(letters: dict[int, str], sites: Sites, placed: dict[int, int]) -> int:
    same, different = _tally(letters, sites, placed)
    return same - different


def _best_shift(letters: dict[int, str], sites: Sites) -> dict[int, int]:
    same = np.array(list(decode(sites.wild_type)))[:, None] == np.array(list(letters.values()))
    shifts: Ints = (sites.numbers[:, None] - np.array(list(letters)))[same]
    values, counts = np.unique(np.append(shifts, 0), return_counts=True)
    return _shifted(sites, int(values[counts.argmax()]))


def _aligned(letters: dict[int, str], anchor: Anchor, sites: Sites) -> dict[int, int]:
    positions = sorted(letters)
    skipped = np.minimum(np.diff(positions, prepend=positions[0] - 1) - 1, 200)
    sequence = "".join(letters[position] for position in positions)
    match = match_sequences(anchor.residues.sequence, sequence, skipped)
    if not match.related():
        return {}
    index = match.index[sites.reference_index]
    return {int(site): positions[index[site]] for site in np.flatnonzero(index >= 0)}


def _damaging_end(scan: Scan) -> str | None:
    """Dissimilar substitutions do more harm. No prediction is consulted: that would be circular."""
    known = [i for i, pair in enumerate(zip(scan.wild_types, scan.mutants, strict=True))
             if "X" not in pair]  # fmt: skip
    if len(known) < 20:
        return None
    likeness = np.array([similarity(scan.wild_types[i], scan.mutants[i]) for i in known])
    likeness -= 3 * np.array([scan.mutants[i] == "P" for i in known])  # it bends the backbone
    correlation = metrics.spearman(likeness, scan.scores[known])
    if abs(correlation) < 2 / np.sqrt(len(known)):
        return None
    return "low" if correlation > 0 else "high"
