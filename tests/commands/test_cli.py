import json
import socket
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import sector_core
from sector_core.io.export.folder import zipped


def test_the_main_job_on_pdz(sector, data, tmp_path):
    pdz, out = data / "pdz", tmp_path / "out"
    run = sector("analyze", pdz / "PF00595_mgap6.fasta.gz", "--reference", "DLG4_RAT/313-391",
                 "--structure", pdz / "1BE9.pdb", "--preset", "paper", "--out", out)  # fmt: skip
    assert run.status == 0
    sites = pd.read_csv(out / "sites.csv").set_index("position")
    assert len(sites) == 71
    assert "".join(sites.residue[[324, 328, 353, 372]]) == "GVLH"
    scan = pd.read_csv(pdz / "DLG4_RAT_Ranganathan2012.csv")
    scan = scan[scan.mutant.str[0] != scan.mutant.str[-1]]
    effects = (scan.CRIPT**2).groupby(scan.mutant.str[1:-1].astype(int)).sum()[sites.index]
    top = set(effects.nlargest(20).index)
    hits = [
        len(top & set(sites[name].nlargest(20).index)) for name in ("icod", "sca", "conservation")
    ]
    assert hits == [16, 12, 15]
    assert sites[["score", "score_structure"]].notna().all().all()


def test_inspect(sector, small):
    found = json.loads(sector("inspect", small, "--json").out)
    assert (found["format"], found["sequences"], found["columns"]) == ("fasta", 120, 14)


@pytest.mark.parametrize(
    "flags", ["", "--exact", "--tilted --form threshold", "--tree 20", "--states 5", "--gamma 0.5"]
)
def test_simulate(sector, flags):
    run = sector(
        "simulate", "--json", "--length", 30, "--sector-size", 20, "--gamma", 1, *flags.split()
    )
    recovery = json.loads(run.out)["recovery"]
    assert set(recovery) == {"pca", "icod", "sca", "ghi", "conservation", "icod_plus"}
    assert recovery["icod_plus"] > 0.95


def test_a_singular_simulation_gives_no_number_and_says_why(sector):
    run = sector("simulate", "--json", "--sequences", 20)
    assert json.loads(run.out)["recovery"]["icod"] is None
    assert "pseudocount" in run.err


@pytest.mark.parametrize("states", [2, 21])
def test_a_simulated_ensemble_goes_back_in_as_an_alignment(sector, tmp_path, states):
    made = tmp_path / "made"
    sector(
        "simulate",
        "--length",
        24,
        "--sector-size",
        6,
        "--states",
        states,
        "--gamma",
        1,
        "--out",
        made,
    )
    archive = tmp_path / "ensemble.zip"
    archive.write_bytes(zipped({file.name: file.read_bytes() for file in made.iterdir()}))
    analysis = sector_core.analyze(archive, scan=made / "true_scan.csv", sector_size=5, shuffles=5)
    assert len(analysis.sites) == 24
    assert analysis.experiment.agreement(analysis.scores["icod"]).hits >= 4


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("inspect missing.fasta", "no file"),
        ("analyze SMALL --out out --reference nobody", "No row"),
        ("analyze SMALL --out out --pseudocount 0", "pseudocount must be above 0"),
        ("analyze SMALL --out out --pseudocount nan", "pseudocount"),
        ("analyze SMALL --out out --max-gap 15", "between 0 and 1"),
        ("analyze SMALL --out out --preset best", "no preset"),
        ("analyze SMALL --out out --sites ten", "FIRST-LAST"),
        ("analyze SMALL --out out --sites 90-99", "Widen"),
        ("analyze SMALL --out out --structure 9ZZZ", "SECTOR_OFFLINE"),
        ("analyze SMALL --out out --structure SMALL", "small.fasta"),
        ("analyze SMALL --out out --chain A", "no structure"),
        ("analyze SMALL --out out --dms-column x", "--dms FILE"),
        ("analyze SMALL --out out --ranking score_structure", "rank by"),
        ("analyze SMALL --out SMALL/out", "is a file"),
        ("simulate --form square", "form must be"),
        ("simulate --sector-size 101", "sector size"),
        ("simulate --exact --form threshold", "tilted"),
        ("simulate --exact --tilted", "only one"),
        ("simulate --form threshold --gamma 9", "None of the"),
        ("simulate --sequences 999999999", "within"),
        ("simulate --pseudocount 1", "pseudocount"),
        ("fetch ../../etc", "not a"),
    ],
)
def test_faults_exit_with_2_and_write_nothing(sector, small, monkeypatch, arguments, cause):
    monkeypatch.chdir(small.parent)
    run = sector(*arguments.replace("SMALL", small.name).split())
    assert run.status == 2
    assert cause in run.err
    assert list(small.parent.iterdir()) == [small]


def test_a_port_in_use_is_named(sector):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = sector("app", "--port", taken.getsockname()[1])
    assert run.status == 2
    assert "--port" in run.err


def test_a_summary_repeats_its_run(sector, small, tmp_path):
    sector(
        "analyze", small, "--out", tmp_path / "out", "--sites", "2-12", "--no-weights", "--seed", 4
    )
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    again = sector_core.analyze(small, **summary["settings"])
    assert again.alignment.sha256 == summary["inputs"]["alignment"]["sha256"]
    first = pd.read_csv(tmp_path / "out/sites.csv")
    for column in ("score", "icod_covariation"):
        np.testing.assert_allclose(again.table()[column], first[column], atol=1e-6)


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "sector_core", "--help"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "analyze" in run.stdout
    assert "numpy" not in run.stderr
