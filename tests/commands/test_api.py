import json

import numpy as np
import pandas as pd
import pytest

from sector_core import SectorError, SimulationSettings, analyze, save
from sector_core.io.metadata import sequence_groups
from sector_core.io.source import Source
from sector_core.io.tables import read_table


def test_values_as_a_notebook_gives_them(small, monkeypatch):
    monkeypatch.setenv("HOME", str(small.parent))
    given = {"reference": 119, "site_range": np.array([2, 9]), "sector_size": np.int64(3)}
    result = analyze("~/small.fasta", shuffles=0, **given)
    save(result, "~/results")
    settings = json.loads((small.parent / "results/summary.json").read_text())["settings"]
    assert [settings[name] for name in given] == ["119", [2, 9], 3]
    assert len(repr(result)) < 600
    assert SimulationSettings(gamma=3, strength=[1, 2]).gamma == (3, 3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"sites": "1-5"}, "no setting 'sites'.*site_range"),
        ({"pseudocount": "0.1"}, "wrong type"),
        ({"scan": pd.DataFrame()}, "DataFrame cannot be read"),
    ],
)
def test_mistakes_are_our_own_errors(small, arguments, cause):
    with pytest.raises(SectorError, match=cause):
        analyze(small, **arguments)


def test_metadata_is_matched_by_name_and_measurements_are_binned():
    rows = "".join(f"{'ab'[n % 2]},s{n},{n}\n" for n in range(9))
    table = read_table(Source("meta.csv", f"kind,id,heat\n{rows}".encode()))
    groups = sequence_groups(table, [*(f"s{n}/1-9" for n in range(9)), "stranger"])
    assert groups["kind"] == [*"ababababa", ""]
    assert groups["heat"][::3] == ["0 to 2", "2 to 4", "4 to 6", ""]
    with pytest.raises(SectorError, match="sequence names"):
        sequence_groups(table, ["nobody"])


def test_measurements_are_read_as_spreadsheets_write_them():
    cells = [*(f"{n},000.5" for n in range(1, 10)), "n/a", "#DIV/0!"]
    rows = "".join(f"s{n}\t{cell}\n" for n, cell in enumerate(cells))
    table = read_table(Source("meta.tsv", f"id\tmass\n{rows}".encode()))
    groups = sequence_groups(table, [f"s{n}" for n in range(11)])["mass"]
    assert (groups[0], groups[8:]) == ("1000 to 3000", ["7000 to 9000", "", ""])


def test_metadata_that_contradicts_itself_is_refused():
    table = read_table(Source("meta.csv", b"id,kind\na,x\na,x\nb,x\nb,y\n"))
    assert sequence_groups(table, ["a"]) == {"kind": ["x"]}
    with pytest.raises(SectorError, match="lines 4 and 5"):
        sequence_groups(table, ["a", "b"])


def test_commas_in_a_semicolon_table_of_metadata_are_decimal_marks():
    rows = "".join(f"s{n};{n},125\n" for n in range(1, 9))
    table = read_table(Source("meta.csv", f"id;mass\n{rows}s9;9\n".encode()))
    assert sequence_groups(table, [f"s{n}" for n in range(1, 10)])["mass"][-1] == "7.125 to 9"
