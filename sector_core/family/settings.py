"""Everything that defines the analysis of an alignment."""

import re
from dataclasses import dataclass, fields, replace
from typing import Any

from sector_core.errors import InputError

# The matrices that a real family is analysed with.
MATRICES = {"icod": "ICOD", "icod_apc": "ICOD with APC", "sca": "SCA", "mi": "Mutual information"}
# Every ranking of sites, by its column in the table.
RANKINGS = {
    "score": "Predicted importance",
    "score_structure": "Importance with structure",
    **MATRICES,
    "conservation": "Conservation",
}


@dataclass(frozen=True)
class FamilySettings:
    """None means that the choice is made from the data."""

    reference: str | None = None  # a row's name, or "#n" for the n-th row
    chain: str | None = None
    site_range: tuple[int, int] | None = None  # first and last position to analyse
    max_gap: float = 0.3  # share of gaps above which a column is dropped
    max_sequence_gap: float = 0.3  # and a sequence
    min_identity: float = 0.0  # to the reference, below which a sequence is dropped
    weighted: bool = True
    identity: float = 0.8  # above which two sequences share their weight
    approximate_weights: bool = False
    pseudocount: float = 0.03
    sector_size: int = 20  # how many sites count as the top
    sector_matrix: str = "sca"  # the matrix that ICA splits into sectors
    sectors: int | None = None
    sector_cutoff: float = 0.95
    shuffles: int | None = None  # 0 skips the null
    bootstrap: int = 0
    scan_offset: int | None = None  # added to the scan's numbers to give the sites' positions
    scan_damaging: str | None = None  # which end of the scan's scores is harm: "low" or "high"
    scan_effect: str = "mean"  # a site's effect: its "mean" damage, or the "norm" of its scores
    seed: int = 0

    def __post_init__(self) -> None:
        shares = {
            "gap cutoff for columns": self.max_gap,
            "gap cutoff for sequences": self.max_sequence_gap,
            "least identity to the reference": self.min_identity,
        }
        rules = [
            *((0 <= v <= 1, f"The {name} must be between 0 and 1.") for name, v in shares.items()),
            (0 < self.identity < 1, "The identity for weights must be above 0 and below 1."),
            (
                1e-6 <= self.pseudocount < 1,
                "The pseudocount must be above 0 and below 1: without one, a residue that is "
                "never seen at a site makes the covariance singular. Try 0.03.",
            ),
            (self.sector_size >= 1, "The sector size must be at least 1."),
            (self.sector_matrix in MATRICES, f"Sectors come from one of: {', '.join(MATRICES)}."),
            (self.sectors is None or 1 <= self.sectors <= 8, "Ask for 1 to 8 sectors."),
            (0.5 <= self.sector_cutoff < 1, "The sector cutoff must be from 0.5 to below 1."),
            (
                self.shuffles in (None, 0) or 5 <= (self.shuffles or 0) <= 1000,
                "Use 5 to 1,000 shuffles, or 0 for none.",
            ),
            (
                self.bootstrap == 0 or 10 <= self.bootstrap <= 1000,
                "Use 10 to 1,000 bootstrap rounds, or 0 for none.",
            ),
            (
                self.site_range is None or self.site_range[0] <= self.site_range[1],
                "A range of sites must give its lower position first.",
            ),
            (self.scan_damaging in (None, "low", "high"), "The damaging end is low or high."),
            (self.scan_effect in ("mean", "norm"), "A site's effect is the mean or the norm."),
            (self.seed >= 0, "The seed must not be negative."),
        ]
        for holds, message in rules:
            if not holds:
                raise InputError(message)


PRESETS = {
    "default": FamilySettings(),
    "paper": FamilySettings(
        max_gap=0.15, max_sequence_gap=1.0, weighted=False, pseudocount=0.02, scan_effect="norm"
    ),
}


def from_preset(preset: str = "default", **changes: Any) -> FamilySettings:
    """A preset, with the `changes` that are not None."""
    if preset not in PRESETS:
        raise InputError(f"There is no preset {preset!r}. Choose from: {', '.join(PRESETS)}.")
    known = [field.name for field in fields(FamilySettings)]
    if unknown := [name for name in changes if name not in known]:
        raise InputError(f"There is no setting {unknown[0]!r}. Choose from: {', '.join(known)}.")
    given = {name: _plain(name, value) for name, value in changes.items() if value is not None}
    try:
        return replace(PRESETS[preset], **given)
    except TypeError as error:
        raise InputError(f"A setting has the wrong type ({error}). Check: {given}.") from None


def _plain(name: str, value: Any) -> Any:
    """A value as a notebook or a JSON file gives it, in the type of its setting."""
    if name in ("reference", "chain"):
        return str(value)
    if name == "site_range":
        return parse_range(value if isinstance(value, str) else "-".join(map(str, value)))
    return value.item() if hasattr(value, "item") else value


def parse_range(text: str | None) -> tuple[int, int] | None:
    if not text:
        return None
    found = re.fullmatch(r"\s*(-?\d{1,9})\s*[-:–]\s*(-?\d{1,9})\s*", text)
    if found is None:
        raise InputError(f"{text!r} is not a range of sites. Write FIRST-LAST, such as 20-180.")
    return int(found[1]), int(found[2])
