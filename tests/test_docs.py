"""Runs the examples in the README and the docs, on small files with the names that they use."""

import gzip
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from typer.main import get_command

from sector_core.alphabet import decode
from sector_core.cli import cli
from sector_core.io.examples import EXAMPLES, load_example

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These serve for ever, take minutes or need a network, and have tests of their own.
ONLY_PARSED = re.compile(r"sector (app|reproduce|fetch)|--scheduler")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    rhomboid = EXAMPLES["rhomboid"]
    rows = [decode(row[:30]) for row in load_example("rhomboid").alignment.states[:400]]
    (tmp_path / "family.a3m").write_text("".join(f">s{n}\n{row}\n" for n, row in enumerate(rows)))
    stockholm = "".join(f"s{n} {row}\n" for n, row in enumerate(rows))
    (tmp_path / "family.sto.gz").write_bytes(
        gzip.compress(f"# STOCKHOLM 1.0\n{stockholm}//\n".encode())
    )
    for name in ("model.pdb", "1BE9.pdb"):
        shutil.copy(rhomboid.path(rhomboid.structure), tmp_path / name)
    mutants = [f"{letter}{n}C" for n, letter in enumerate(rows[0], 1)]
    scan = pd.DataFrame({"mutant": mutants, "fitness": np.linspace(-1, 0, len(mutants))})
    scan.to_excel(tmp_path / "scan.xlsx", index=False)
    (tmp_path / "families.csv").write_text(blocks(ROOT / "docs/command-line.md", "csv")[0])
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SECTOR_DATA_DIR", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_run(page, folder):
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)
    assert set(names) - {"__builtins__"}


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "sector " in "".join(blocks(p, "sh"))], ids=lambda p: p.name
)
def test_commands_run(page, folder):
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("sector "):
            words = shlex.split(line, comments=True)[1:] + ["--help"] * bool(
                ONLY_PARSED.search(line)
            )
            run = subprocess.run([sys.executable, "-m", "sector_core", *words], capture_output=True)
            assert run.returncode == 0, (line, run.stderr)


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_every_option_is_documented():
    text = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    options = {o for c in get_command(cli).commands.values() for p in c.params for o in p.opts}
    assert [option for option in options if option.startswith("--") and option not in text] == []
