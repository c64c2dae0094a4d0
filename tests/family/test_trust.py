from dataclasses import replace

import numpy as np
import pytest

from benchmarks import accuracy
from benchmarks.false_alarms import as_alignment, detected, independent_columns, planted
from sector_core import analyze, analyze_example
from sector_core.cache import ByteCache
from sector_core.family import pipeline
from sector_core.family.null import shuffled_columns
from sector_core.family.settings import FamilySettings
from sector_core.io.examples import load_example, published_sectors
from sector_core.io.metadata import sequence_groups
from sector_core.statistics.frequencies import site_frequencies


def test_shuffling_keeps_each_columns_residues():
    states = independent_columns(333, 8, 0)
    shuffled = shuffled_columns(
        site_frequencies(states, np.ones(333), 21), 333, states[0], np.random.default_rng(0)
    )
    np.testing.assert_array_equal(np.sort(shuffled, 0), np.sort(states, 0))
    assert (shuffled[0] == states[0]).all()


def test_false_alarms_stay_near_five_percent():
    alarms = sum(detected(independent_columns(300, 10, seed), 8) for seed in range(150))
    assert 1 <= alarms <= 15  # a true rate of 5% falls outside this once in 200 times


def test_near_copies_of_independent_rows_are_no_sector():
    families = (np.repeat(independent_columns(150, 15, seed), 8, axis=0) for seed in range(20))
    assert sum(detected(states, 8) for states in families) <= 4


def test_independent_columns_are_told_so():
    analysis = analyze(as_alignment(independent_columns(1000, 20, 1)))
    assert analysis.verdict.sector_text.startswith("No sector detected")
    assert not analysis.table()["sector"].any()


@pytest.mark.parametrize("seed", range(3))
def test_a_planted_sector_is_found_and_credited_to_covariation(seed):
    analysis = analyze(as_alignment(planted(5000, 20, seed)), sector_size=5)
    assert analysis.verdict.sector_detected
    assert analysis.top("icod")[:5].sum() >= 4
    share = analysis.null["icod"].covariation
    assert share[:5].mean() > 3 * share[5:].mean()


def test_two_planted_blocks_become_two_sectors():
    rng, states = np.random.default_rng(0), independent_columns(1500, 60, 0)
    for block in (slice(0, 6), slice(30, 36)):
        kind = rng.integers(2, size=(1500, 1))
        states[:, block] = np.where(rng.random((1500, 6)) < 0.8, 18 - 17 * kind, states[:, block])
    analysis = analyze(as_alignment(states), shuffles=5)
    assert analysis.sectors.count == 2
    found = sorted((set(analysis.sectors.sites(n).tolist()) for n in (1, 2)), key=min)
    for ours, truth in zip(found, (set(range(6)), set(range(30, 36))), strict=True):
        assert truth <= ours
        assert len(ours) <= 8


def test_bootstrap_intervals_narrow_with_depth_and_the_sector_is_stable():
    widths = []
    for depth in (400, 6400):
        analysis = analyze(
            as_alignment(planted(depth, 12, 0, 2)), shuffles=0, bootstrap=30, sector_size=3
        )
        table = analysis.table()
        widths.append((table["conservation_high"] - table["conservation_low"])[:3].mean())
    assert widths[0] / widths[1] == pytest.approx(4, rel=0.4)  # as the square root of the depth
    assert table["conservation_stability"].tolist() == [1] * 3 + [0] * 9


def test_the_recommended_scores_meet_their_targets(data):
    found = accuracy.analyses()
    for name, target in (("score", 0.68), ("score_structure", 0.74)):
        values = [accuracy.spearman(a, a.scores[name]) for a in found.values()]
        assert np.mean(values) >= target
        assert min(values) > 0
    conservation = [accuracy.spearman(a, a.scores["conservation"]) for a in found.values()]
    assert np.mean(conservation) == pytest.approx(0.62, abs=0.01)
    assert found["PDZ"].experiment.agreement(found["PDZ"].scores["score"]).hits >= 16
    assert "Do not use ICOD" in found["PTEN_HUMAN"].verdict.text
    assert "icod" in found["PDZ"].verdict.reliable


def test_s1a_sectors_beat_cocoatrees_overlap_and_touch_in_3d():
    analysis = analyze_example("s1a", shuffles=5)
    matched = [analysis.overlap(positions) for positions in published_sectors("s1a")]
    assert {sector for sector, _ in matched} == {1, 2, 3}
    assert sum(count for _, count in matched) > 48
    assert (analysis.sectors.membership > 0).sum() <= 75
    assert analysis.contiguity(analysis.sectors.sites(1)).p_value < 0.01
    # Halabi et al. found that their first sector sorts proteases by specificity.
    rows, points = analysis.projection
    groups = sequence_groups(load_example("s1a").metadata, analysis.alignment.names)
    kinds, along = np.array(groups["Protein_type"])[rows], points[:, matched[0][0] - 1]
    assert along[kinds == "Trypsin"].mean() > along[kinds == "Chymotrypsin"].mean() + 1


def test_a_changed_setting_redoes_only_what_depends_on_it(monkeypatch):
    calls = []
    for name in ("sequence_weights", "protein_frequencies", "run_methods"):
        real = getattr(pipeline, name)
        monkeypatch.setattr(pipeline, name, lambda *a, n=name, f=real: calls.append(n) or f(*a))
    alignment, cache = as_alignment(independent_columns(200, 12, 0)), ByteCache(1e8)

    def redone(**changes):
        calls.clear()
        settings = replace(FamilySettings(shuffles=0), **changes)
        pipeline.analyze_family(alignment, settings=settings, cache=cache)
        return calls

    assert len(redone()) == 3
    assert redone(pseudocount=0.1) == ["run_methods"]
    assert redone(sector_size=4, sector_matrix="mi", sectors=2, max_gap=0.5) == []
    assert redone(weighted=False) == ["protein_frequencies", "run_methods"]
