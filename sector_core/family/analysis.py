"""The finished analysis of a family."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from sector_core.alphabet import decode
from sector_core.arrays import Bools, Floats, Ints
from sector_core.errors import InputError
from sector_core.family.alignment import Alignment
from sector_core.family.anchor import Anchor
from sector_core.family.bootstrap import Bootstrap
from sector_core.family.experiment import Experiment
from sector_core.family.filters import Filtered, Sites
from sector_core.family.null import DECIDING, Null
from sector_core.family.scan import Scan
from sector_core.family.sectors import Sectors, project_sequences
from sector_core.family.settings import RANKINGS, FamilySettings
from sector_core.family.verdict import Verdict, judge
from sector_core.methods.metrics import top_sites
from sector_core.methods.result import MethodResult
from sector_core.structure.geometry import Contiguity, contiguity
from sector_core.structure.residues import Structure

if TYPE_CHECKING:
    import pandas as pd

_SEQUENCES_PROJECTED = 3000


@dataclass(frozen=True, eq=False)
class Analysis:
    settings: FamilySettings
    alignment: Alignment
    structure: Structure | None
    scan: Scan | None
    anchor: Anchor
    filtered: Filtered
    effective_sequences: float
    profile: Floats  # one-site frequencies, (L, 21)
    emphasis: Floats  # SCA's weight times frequency, (L, 21)
    results: dict[str, MethodResult]
    parts: dict[str, Floats]  # of the predicted importance
    scores: dict[str, Floats]  # every ranking; higher is more important
    experiment: Experiment | None
    null: dict[str, Null] | None
    sectors: Sectors
    bootstrap: Bootstrap | None

    def __repr__(self) -> str:
        return f"<Analysis of {self.alignment.source}. {self.headline()} {self.verdict.text}>"

    @property
    def sector_text(self) -> str:
        """Whether there is covariation, and what became of the components."""
        text, sectors = self.verdict.sector_text, self.sectors
        if sectors.count < sectors.unmixed:
            text += (
                f" Only {sectors.count} of the {sectors.unmixed} components unmixed had two or "
                "more sites past the cutoff; a lower cutoff names more."
            )
        return text

    @property
    def sites(self) -> Sites:
        return self.filtered.sites

    @property
    def verdict(self) -> Verdict:
        return judge(self.effective_sequences, len(self.sites), self.null)

    @property
    def warnings(self) -> tuple[str, ...]:
        warnings = self.filtered.warnings + (self.experiment.warnings if self.experiment else ())
        if self.settings.approximate_weights:
            warnings += ("Sequence weights are approximate: distant pairs were sampled.",)
        if self.sectors.count and self.null:
            modes = self.null[self.settings.sector_matrix].significant_modes
            if modes < self.sectors.unmixed:
                warnings += (
                    f"{self.sectors.unmixed} sectors were asked for, but {modes} modes rise above "
                    "shuffled columns. The rest may be noise.",
                )
        return warnings

    @property
    def notes(self) -> dict[str, tuple[str, ...]]:
        """What was read, assumed and dropped, by subject."""
        depth, width = self.alignment.states.shape
        notes = {
            "Alignment": (
                f"{self.alignment.source}: {depth:,} sequences and {width:,} aligned columns.",
                *self.alignment.notes,
                f"Reference: {self.anchor.name} (row {self.anchor.row + 1:,}).",
                *self.anchor.notes,
                *self.filtered.notes,
                f"Analysed {len(self.filtered.rows):,} sequences at {len(self.sites):,} sites.",
            )
        }
        if self.structure and self.anchor.chain and self.anchor.match:
            notes["Structure"] = (
                f"{self.structure.source}, chain {self.anchor.chain.name}: "
                f"{self.anchor.match.identity:.0%} identical to the reference, covering "
                f"{len(self.sites) - len(self.unmapped)} of {len(self.sites)} sites.",
                *([f"Sites it lacks: {', '.join(self.unmapped)}."] if self.unmapped else []),
                *self.structure.notes,
            )
        if self.scan and self.experiment:
            notes["Scan"] = (f"{self.scan.source}.", *self.scan.notes, *self.experiment.notes)
        return notes

    @cached_property
    def unmapped(self) -> list[str]:
        return [self.sites.labels[site] for site in np.flatnonzero(self.sites.lacking)]

    def resized(self, sector_size: int) -> "Analysis":
        """The same results, with another number of sites counted as the top."""
        settings = replace(self.settings, sector_size=sector_size)
        scan = self.experiment and replace(self.experiment, sector_size=sector_size)
        return replace(self, settings=settings, experiment=scan)

    def top(self, ranking: str = "score") -> Bools:
        """Mask of the highest sites, as many as the sector size."""
        if ranking not in self.scores:
            raise InputError(f"Rank by one of: {', '.join(self.scores)}.")
        return top_sites(self.scores[ranking], self.settings.sector_size)

    def headline(self, ranking: str = "score") -> str:
        best = np.argsort(-self.scores[ranking], stable=True)[:5]
        labels = [self.sites.labels[site] for site in best]
        return (
            f"{RANKINGS[ranking]} puts {', '.join(labels[:-1])} and {labels[-1]} at the top of "
            f"{len(self.sites)} sites."
        )

    @property
    def digest(self) -> str:
        """What was analysed, in one line."""
        text = (
            f"Used {len(self.filtered.rows):,} of {len(self.alignment.names):,} sequences, with "
            f"{self.anchor.name[:40]} as the reference"
        )
        if self.anchor.chain and self.anchor.match:
            text += (
                f" and chain {self.anchor.chain.name} ({self.anchor.match.identity:.0%} identical, "
                f"{self.coverage:.0%} of sites covered)"
            )
        return f"{text}."

    @property
    def coverage(self) -> float:
        """Share of the sites that the structure has."""
        return float((self.sites.chain_index >= 0).mean())

    def caveat(self, ranking: str) -> str | None:
        """Why this ranking should not be read as importance here, if it should not."""
        if ranking in self.verdict.reliable:
            return None
        if ranking in ("mi", "icod_apc"):
            return (
                f"{RANKINGS[ranking]} shows which sites covary. It is a poor guide to importance."
            )
        return f"{RANKINGS[ranking]} is not reliable with so few effective sequences."

    def overlap(self, positions: set[str]) -> tuple[int, int]:
        """The sector that holds the most of these positions, and how many it holds."""
        counts = [
            len(positions & {self.sites.positions[site] for site in self.sectors.sites(number)})
            for number in range(1, self.sectors.count + 1)
        ]
        return int(np.argmax(counts)) + 1, max(counts)

    def contiguity(self, members: Ints) -> Contiguity | None:
        """Whether these sites touch in 3D more than random analysed sites do."""
        mapped = np.flatnonzero(self.sites.chain_index >= 0)
        chosen = np.flatnonzero(np.isin(mapped, members))
        if self.anchor.chain is None or len(chosen) < 2:
            return None
        return contiguity(self.anchor.chain.beta_carbons[self.sites.chain_index[mapped]], chosen)

    @cached_property
    def projection(self) -> tuple[Ints, Floats]:
        """An even sample of the alignment's rows, and their coordinates on the components."""
        step = -(-len(self.filtered.rows) // _SEQUENCES_PROJECTED)
        states, components = self.filtered.states[::step], self.sectors.components
        return self.filtered.rows[::step], project_sequences(states, self.emphasis, components)

    def columns(self) -> dict[str, list[Any]]:
        """The table of sites, column by column."""
        sites = self.sites
        table: dict[str, Any] = {
            "column": sites.columns,
            "position": sites.positions,
            "residue": list(decode(sites.wild_type)),
            **self.scores,
            "rank": np.argsort(np.argsort(-self.scores["score"], stable=True)) + 1,
            "sector": self.sectors.membership,
        }
        if self.experiment:
            table["experiment"] = self.experiment.effects
        if self.null:
            table |= {f"{name}_covariation": self.null[name].covariation for name in DECIDING}
        table |= {f"part_{name}": part for name, part in self.parts.items()}
        table |= {f"component_{k + 1}": c for k, c in enumerate(self.sectors.components.T)}
        if self.bootstrap:
            table["sector_stability"] = self.bootstrap.in_sector
            for name in self.scores:
                table[f"{name}_low"], table[f"{name}_high"] = self.bootstrap.interval(name)
                stability = self.bootstrap.stability(name, self.settings.sector_size)
                table[f"{name}_stability"] = stability
        table["gaps"] = self.filtered.column_gaps[sites.indices]
        table["reference_position"] = sites.reference_positions
        table["numbering"] = np.where(sites.chain_index >= 0, "structure", "reference")
        return {name: np.asarray(values).tolist() for name, values in table.items()}

    def table(self) -> "pd.DataFrame":
        """One row an analysed site, with the columns of sites.csv."""
        import pandas as pd

        return pd.DataFrame(self.columns())
