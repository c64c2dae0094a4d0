from dataclasses import replace

import numpy as np
import pytest

from benchmarks.common import families
from sector_core import SectorError, analyze, read_alignment, read_structure
from sector_core.family.anchor import find_anchor, find_row
from sector_core.family.experiment import place_scan
from sector_core.family.filters import apply_filters
from sector_core.family.settings import FamilySettings
from sector_core.io.examples import load_example
from sector_core.io.source import Source
from sector_core.structure.residues import Chain

DEFAULT = FamilySettings()


@pytest.fixture(scope="module")
def real(data):
    return list(families())


def test_every_family_maps_to_its_structure_and_scan_unaided(real):
    assert len(real) == 11
    for row, files in real:
        anchor = find_anchor(files.alignment, files.structure)
        sites = apply_filters(files.alignment, anchor, DEFAULT).sites
        # The scan's own letters are independent evidence for the numbering.
        letters = dict(zip(files.scan.positions.tolist(), files.scan.wild_types, strict=True))
        checked = [
            label == f"{letters[n]}{n}"
            for label, n in zip(sites.labels, sites.numbers, strict=True)
            if n in letters
        ]
        assert len(checked) > 0.9 * len(sites), row["family"]
        assert np.mean(checked) > 0.98, row["family"]
        scan = place_scan(files.scan, anchor, sites, DEFAULT)
        assert (scan.offset, scan.damaging) == (0, row["damaging"]), row["family"]


def test_unrelated_structures_are_refused(real):
    for row, files in real:
        for other, theirs in real:
            if other is not row:
                with pytest.raises(SectorError, match="unrelated"):
                    find_anchor(files.alignment, theirs.structure)


def test_the_row_is_found_among_100000():
    files = load_example("dhfr")
    rows = np.append(np.random.default_rng(0).integers(2000, 4000, 99_999), 0)
    names = tuple(map(str, range(len(rows))))
    deep = replace(files.alignment, names=names, states=files.alignment.states[rows], rows=None)
    assert find_anchor(deep, files.structure).row == 99_999


def test_a_homologous_structure_is_used_with_a_warning(data):
    urokinase = read_structure(data / "formats/4ZHL.cif")
    analysis = analyze(load_example("s1a").alignment, urokinase, reference="#1", shuffles=0)
    assert analysis.anchor.chain.name == "U"
    assert "poor match" in analysis.warnings[0]
    assert {"H57", "D102", "S195"} <= set(analysis.sites.labels)


def test_insertion_codes_and_the_right_chain():
    files = load_example("s1a")
    anchor = find_anchor(files.alignment, files.structure)
    assert anchor.chain.name == "E"
    assert {"G184", "F184A", "S195"} <= set(
        apply_filters(files.alignment, anchor, DEFAULT).sites.labels
    )
    with pytest.raises(SectorError, match="unrelated"):
        find_anchor(files.alignment, files.structure, chain="I")


def test_reference_names(data):
    alignment = load_example("pdz").alignment
    assert find_row(alignment, "DLG4_RAT/313-391") == find_row(alignment, "#30001") == 30_000
    with pytest.raises(SectorError, match="3 rows match"):
        find_row(alignment, "DLG4_RAT")
    with pytest.raises(SectorError, match="Did you mean DLG4_RAT/313-391"):
        find_row(alignment, "DLG4_RAT/313-392")


def test_a_misleading_range_is_flagged_and_the_scan_still_lands_right(data):
    files = load_example("pdz")
    settings = {"reference": "DLG4_RAT/313-391", "shuffles": 0}
    bare = analyze(files.alignment, None, files.scan, **settings)
    full = analyze(files.alignment, files.structure, files.scan, **settings)
    assert "may be shifted" in bare.warnings[0]
    np.testing.assert_array_equal(bare.experiment.effects, full.experiment.effects)


def test_a_shifted_and_flipped_scan_is_detected_and_a_foreign_one_refused(real):
    files = real[3][1]
    anchor = find_anchor(files.alignment, files.structure)
    sites = apply_filters(files.alignment, anchor, DEFAULT).sites
    moved = replace(files.scan, positions=files.scan.positions + 37, scores=-files.scan.scores)
    plain, found = (place_scan(scan, anchor, sites, DEFAULT) for scan in (files.scan, moved))
    assert (found.offset, found.damaging) == (-37, "high")
    np.testing.assert_array_equal(found.effects, plain.effects)
    for _, other in real[4:]:
        with pytest.raises(SectorError, match="does not fit"):
            place_scan(other.scan, anchor, sites, DEFAULT)


def a3m(*rows):
    return read_alignment(Source("x.a3m", "".join(f">s/11-17\n{r}\n" for r in rows).encode()))


def test_residues_are_numbered_before_inserts_and_gappy_columns_go():
    alignment = a3m("MKwwLEF", *["MR-EY"] * 6, *["MKLDF"] * 4, "M----")
    filtered = apply_filters(alignment, find_anchor(alignment), DEFAULT)
    assert filtered.sites.labels == ("M11", "K12", "E16", "F17")
    assert filtered.sites.columns.tolist() == [1, 2, 4, 5]
    assert filtered.notes == (
        "Dropped 1 sequence with over 30% gaps.",
        "Dropped 1 column with over 30% gaps.",
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["MKLEF"] * 9, "too few sequences: 9"),
        (["MKLEF"] * 12, "no variation"),
        (["MKLEF"] + ["M----"] * 12, "filters leave too few"),
        (["MKLEF" * 250, "MKLEW" * 250] * 6, "limit is 1,200.*range of sites"),
    ],
)
def test_unusable_alignments_say_why(rows, message):
    with pytest.raises(SectorError, match=message):
        analyze(a3m(*rows))


def test_a_range_and_an_offset_run_through_a_renumbered_structures_missing_loop(real):
    files = real[3][1]
    residues = files.structure.chains[0].residues
    moved = tuple(replace(r, number=r.number + 100) for r in residues if not 31 <= r.number <= 35)
    structure = replace(files.structure, chains=(Chain("A", moved),))
    settings = {
        "site_range": (125, 140),
        "shuffles": 0,
        "scan_offset": 100,
        "scan_damaging": "high",
    }
    analysis = analyze(files.alignment, structure, files.scan, **settings)
    assert analysis.sites.reference_positions.tolist() == list(range(25, 41))
    assert analysis.sites.labels[5:7] == ("H130", "V31*")
    assert analysis.experiment.measured.all()
    assert analysis.experiment.size == 8
    assert "numbered differently" in " ".join(analysis.warnings)
    assert "pattern says low" in " ".join(analysis.warnings)
