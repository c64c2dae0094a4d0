"""From an alignment to its analysis, in stages that are each computed only when they must be."""

from collections.abc import Hashable

import numpy as np

from sector_core.arrays import Floats, Ints, States
from sector_core.cache import ByteCache
from sector_core.family import importance
from sector_core.family.alignment import Alignment
from sector_core.family.analysis import Analysis
from sector_core.family.anchor import Anchor, find_anchor
from sector_core.family.bootstrap import bootstrap
from sector_core.family.couplings import protein_frequencies, run_methods
from sector_core.family.experiment import place_scan
from sector_core.family.filters import Filtered, apply_filters
from sector_core.family.null import DECIDING, Null, shuffled_null
from sector_core.family.scan import Scan
from sector_core.family.sectors import find_sectors
from sector_core.family.settings import RANKINGS, FamilySettings
from sector_core.methods.result import MethodResult
from sector_core.methods.sca import positional_weights
from sector_core.progress import Progress, silent
from sector_core.statistics.weights import sequence_weights
from sector_core.structure.residues import Structure

# Real families have many significant modes, most of them from ancestry, so unless asked for
# more only this many are unmixed.
_DEFAULT_SECTORS = 3


def prepare(
    alignment: Alignment, structure: Structure | None, settings: FamilySettings, cache: ByteCache
) -> tuple[Anchor, Filtered]:
    """The quick first stages, which say how large the work is."""
    s = settings
    key = (alignment.fingerprint, structure and structure.sha256, s.reference, s.chain)
    anchor = cache.get(key, lambda: find_anchor(alignment, structure, s.reference, s.chain))
    filters = (s.site_range, s.max_gap, s.max_sequence_gap, s.min_identity)
    return anchor, cache.get((key, filters), lambda: apply_filters(alignment, anchor, s))


def analyze_family(
    alignment: Alignment,
    structure: Structure | None = None,
    scan: Scan | None = None,
    settings: FamilySettings | None = None,
    progress: Progress = silent,
    cache: ByteCache | None = None,
) -> Analysis:
    """With a `cache` kept between calls, a changed setting redoes only what depends on it."""
    s = settings or FamilySettings()
    cache = cache or ByteCache(0)
    anchor, filtered = prepare(alignment, structure, s, cache)
    experiment = place_scan(scan, anchor, filtered.sites, s) if scan else None
    states, wild_type = filtered.states, filtered.sites.wild_type

    # Keyed by what the filters kept, so a cutoff that changes nothing recomputes nothing.
    key: Hashable = (alignment.fingerprint, anchor.row, filtered.signature)
    key = (key, s.identity, s.approximate_weights)
    weights = cache.get(
        key, lambda: sequence_weights(states, s.identity, s.approximate_weights, progress)
    )
    depth = float(weights.sum()) / len(wild_type)
    counted = weights if s.weighted else np.ones(len(weights))
    counts_key = (key, s.weighted)
    burial = {}
    if anchor.chain:
        burial["burial"] = importance.burial_part(anchor.chain, filtered.sites.chain_index)

    def parts_of(rows: States, by: Floats, results: dict[str, MethodResult]) -> dict[str, Floats]:
        return importance.alignment_parts(rows, by, wild_type, results["icod"].site_scores, depth)

    def score() -> tuple[dict[str, MethodResult], dict[str, Floats], Floats, Floats]:
        frequencies = cache.get(
            counts_key, lambda: protein_frequencies(states, counted, wild_type, progress)
        )
        results = run_methods(frequencies, s.pseudocount, progress)
        emphasis = positional_weights(frequencies, s.pseudocount) * frequencies.single
        return results, parts_of(states, weights, results), frequencies.single, emphasis

    key = (counts_key, s.pseudocount)
    results, parts, profile, emphasis = cache.get(key, score)

    null = None
    if s.shuffles != 0:
        null = cache.get(
            (key, "null", s.shuffles, s.seed),
            lambda: shuffled_null(results, filtered, counted, s, progress),
        )
    count = s.sectors or _sector_count(null, s.sector_matrix)
    key = (key, "sectors", s.sector_matrix, count, s.sector_cutoff)
    sectors = cache.get(
        key, lambda: find_sectors(results[s.sector_matrix], count, s.sector_cutoff, progress)
    )

    def rerun(drawn: Ints, times: Ints) -> tuple[dict[str, Floats], Ints]:
        frequencies = protein_frequencies(states[drawn], counted[drawn] * times, wild_type)
        again = run_methods(frequencies, s.pseudocount)
        scores = _rankings(again, parts_of(states[drawn], weights[drawn] * times, again) | burial)
        return scores, find_sectors(again[s.sector_matrix], count, s.sector_cutoff).membership

    redrawn = None
    if s.bootstrap:
        redrawn = cache.get(
            (key, s.bootstrap, s.seed, structure and structure.sha256, s.chain),
            lambda: bootstrap(rerun, len(states), s.bootstrap, s.seed, progress),
        )
    return Analysis(
        settings=s,
        alignment=alignment,
        structure=structure,
        scan=scan,
        anchor=anchor,
        filtered=filtered,
        effective_sequences=float(weights.sum()),
        profile=profile,
        emphasis=emphasis,
        results=results,
        parts=parts | burial,
        scores=_rankings(results, parts | burial),
        experiment=experiment,
        null=null,
        sectors=sectors,
        bootstrap=redrawn,
    )


def _rankings(results: dict[str, MethodResult], parts: dict[str, Floats]) -> dict[str, Floats]:
    scores = importance.importance(parts) | {n: r.site_scores for n, r in results.items()}
    return {name: scores[name] for name in RANKINGS if name in scores}


def _sector_count(null: dict[str, Null] | None, matrix: str) -> int:
    if null is None or not any(null[name].significant_modes for name in DECIDING):
        return 0
    return min(null[matrix].significant_modes, _DEFAULT_SECTORS)
