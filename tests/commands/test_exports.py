import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from sector_core import SectorError, analyze, analyze_example, read_structure, save
from sector_core.io.examples import load_example
from sector_core.io.export.bundle import result_files
from sector_core.io.export.folder import write_folder
from sector_core.io.export.text import csv_text
from sector_core.structure.residues import Chain


@pytest.fixture(scope="module")
def trypsin(tmp_path_factory):
    analysis = analyze_example("s1a", shuffles=0, sectors=3, sector_size=120, site_range=(100, 245))
    folder = tmp_path_factory.mktemp("trypsin")
    save(analysis, folder)
    return analysis, folder, {analysis.sites.positions[i] for i in np.flatnonzero(analysis.top())}


def test_the_zip_holds_exactly_the_folder(trypsin):
    analysis, folder, _ = trypsin
    with zipfile.ZipFile(folder / "results.zip") as archive:
        packed = {name: archive.read(name) for name in archive.namelist()}
    assert packed == result_files(analysis)
    assert all((folder / name).read_bytes() == content for name, content in packed.items())


def test_b_factors_follow_the_score(trypsin):
    analysis, folder, _ = trypsin
    written = read_structure(folder / "structure.pdb")
    by_label = {residue.label: residue.b_factor for residue in written.chain("E").residues}
    values = [by_label[position] for position in analysis.sites.positions]
    assert np.corrcoef(values, analysis.scores["score"])[0, 1] > 0.9999
    assert by_label["57"] == written.chain("I").residues[0].b_factor == 0


def test_scripts_name_the_top_sites_with_their_insertion_codes(trypsin):
    _, folder, top = trypsin
    assert any(label[-1] == "A" for label in top)
    pymol = re.search(
        r"select top_sites.* chain E and resi (\S+)", (folder / "pymol.pml").read_text()
    )
    chimerax = re.search(r"top_sites protein & /E:(\S+)", (folder / "chimerax.cxc").read_text())
    assert set(pymol[1].split("+")) == set(chimerax[1].split(",")) == top


@pytest.mark.skipif(not shutil.which("pymol"), reason="PyMOL is not installed")
def test_real_pymol_colours_the_top_sites(trypsin):
    _, folder, top = trypsin
    ask = 'iterate name CA and color 0xd55e00, print("coloured", chain, resi)'
    # Debian's launcher takes the first python3 on the path, which must be the system's.
    env = {"PATH": "/usr/bin:/bin", "HOME": str(folder)}
    command = [shutil.which("pymol"), "-cq", "pymol.pml", "-d", ask]
    run = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, check=True)
    assert "Error" not in run.stdout
    assert set(re.findall(r"^coloured (\S+) (\S+)", run.stdout, re.M)) == {("E", n) for n in top}


def test_jalview_values_stand_at_the_files_columns(trypsin):
    analysis, folder, _ = trypsin
    cells = (folder / "jalview.txt").read_text().splitlines()[2].split("\t")[3].split("|")
    assert [n for n, cell in enumerate(cells, 1) if cell] == analysis.sites.columns.tolist()


def test_names_from_files_stay_text():
    files, markup = load_example("rhomboid"), "</script><img src=x onerror=alert(1)>"
    names = tuple(f"{markup}{n}" for n in range(len(files.alignment.names)))
    alignment = replace(files.alignment, names=names, source=markup)
    chains = (Chain("A;quit", files.structure.chains[0].residues),)
    structure = replace(files.structure, chains=chains, source=markup)
    written = result_files(analyze(alignment, structure, shuffles=0, sectors=2))
    assert b"<img src=x" not in written["report.html"]
    assert b"&lt;img src=x" in written["report.html"]
    assert b"quit" not in written["pymol.pml"] + written["chimerax.cxc"]
    assert (
        csv_text(["=1+1"], [["@x"], ["-2+3"], ["-3A"], [-1.5]]) == "'=1+1\n'@x\n'-2+3\n-3A\n-1.5\n"
    )


def test_only_force_replaces_results_and_it_keeps_other_files(sector, small, trypsin, tmp_path):
    out = shutil.copytree(trypsin[1], tmp_path / "out")
    (out / "notes.txt").write_text("mine")
    before = (out / "sites.csv").read_bytes()
    refused = sector("analyze", small, "--out", out)
    assert (refused.status, (out / "sites.csv").read_bytes()) == (2, before)
    assert "--force" in refused.err
    assert sector("analyze", small, "--out", out, "--force").status == 0
    assert (out / "sites.csv").read_bytes() != before
    assert (out / "notes.txt").read_text() == "mine"
    assert not (out / "pymol.pml").exists()


@pytest.mark.parametrize(("step", "nth"), [("write_bytes", 2), ("rename", 2), ("rename", 4)])
def test_a_failed_write_changes_nothing(tmp_path, monkeypatch, step, nth):
    write_folder({"a": b"old", "summary.json": b"old"}, tmp_path / "out")
    real, calls = getattr(Path, step), []

    def failing(*arguments):
        calls.append(1)
        if len(calls) == nth:
            raise OSError(28, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(Path, step, failing)
    with pytest.raises(SectorError, match="No space"):
        write_folder({"a": b"new", "summary.json": b"new"}, tmp_path / "out", force=True)
    assert [file.read_bytes() for file in (tmp_path / "out").iterdir()] == [b"old"] * 2
