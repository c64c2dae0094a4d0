import sys
from types import SimpleNamespace

import pytest

from benchmarks.false_alarms import independent_columns
from sector_core import cli
from sector_core.alphabet import decode


@pytest.fixture
def sector(monkeypatch, capsys):
    """Runs the command in this process. Any exception but an exit fails the test."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["sector", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code, out=out, err=err)

    return run


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "small.fasta"
    rows = independent_columns(120, 14, 0)
    path.write_text("".join(f">row{n}\n{decode(row)}\n" for n, row in enumerate(rows)))
    return path
