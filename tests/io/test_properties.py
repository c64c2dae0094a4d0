"""Each reader gives back what was written, and damage only ever raises the project's own error."""

import contextlib
import csv
import gzip
import io
import os

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sector_core.alphabet import AMINO_ACIDS, LETTERS
from sector_core.errors import SectorError
from sector_core.io.alignments import FORMATS, read_alignment
from sector_core.io.scans import read_scan
from sector_core.io.structures import read_structure, with_b_factors
from sector_core.io.tables import read_table
from tests.io import samples
from tests.io.samples import SAVED, WRITTEN_FORMATS, pasted, rows_of, write_alignment

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("SECTOR_TEST_EXAMPLES", "60")),
    suppress_health_check=[HealthCheck.too_slow],
)
ways = st.sampled_from(list(SAVED))


@st.composite
def alignments(draw):
    width = draw(st.integers(1, 30))
    # The fixed start keeps a small random alignment from passing for nucleotides.
    row = st.text(LETTERS, min_size=width, max_size=width).map("MKLE".__add__)
    rows = draw(st.lists(row, min_size=2, max_size=6))
    name = st.text("abXY019_|/.", max_size=20).map("n".__add__)
    return draw(st.lists(name, min_size=len(rows), max_size=len(rows), unique=True)), rows


@st.composite
def damaged(draw, originals):
    data = draw(st.sampled_from(originals))
    data = data if isinstance(data, bytes) else data.encode()
    pieces = st.binary(max_size=4) | st.text("\n\t >#/;,'\"[]-.*=019Ax\0", max_size=3).map(
        str.encode
    )
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        removed = draw(st.sampled_from([0, 1, 1, 2, 9, 80, len(data)]))
        data = data[:at] + draw(pieces) + data[at + removed :]
    return data


@pytest.mark.parametrize("format", WRITTEN_FORMATS)
@seeded
@given(alignments(), st.integers(4, 40), ways)
def test_alignments_round_trip(format, written, wrap, way):
    alignment = read_alignment(pasted(SAVED[way](write_alignment(format, *written, wrap))))
    assert (alignment.format, list(alignment.names), rows_of(alignment)) == (format, *written)


@pytest.mark.parametrize("dot", [".", ""], ids=["a2m", "a3m"])
@seeded
@given(alignments(), st.data())
def test_inserts_round_trip(dot, written, data):
    _, rows = written
    at = data.draw(st.integers(0, len(rows[0])))
    inserts = ["", *(data.draw(st.text("acdw", max_size=3)) for _ in rows[1:])]
    whole = [
        row[:at] + insert + dot * (3 - len(insert)) + row[at:]
        for row, insert in zip(rows, inserts, strict=True)
    ]
    alignment = read_alignment(pasted("".join(f">n\n{row}\n" for row in whole)))
    if any(inserts):
        assert rows_of(alignment) == rows
    for index, row in enumerate(whole):
        assert alignment.residues(index).sequence == "".join(filter(str.isalpha, row)).upper()


@seeded
@given(
    st.dictionaries(
        st.tuples(st.integers(-99, 9999), st.sampled_from(["", "A", "B"])),
        st.tuples(st.sampled_from(["ALA", "GLY", "MSE", "HSD"]), st.integers(-9000, 9000)),
        min_size=1,
        max_size=8,
    ),
    ways,
)
def test_structures_round_trip(drawn, way):
    residues = {f"{number}{code}": each for (number, code), each in sorted(drawn.items())}
    text = samples.atom_lines([(name, label) for label, (name, _) in residues.items()]) + "END\n"
    structure = read_structure(pasted(SAVED[way](text)))
    values = {label: value / 4 for label, (_, value) in residues.items()}
    written = read_structure(pasted(with_b_factors(structure, "A", values)[1])).chain("A")
    assert {r.label: (r.name, r.b_factor * 4) for r in written.residues} == residues


@seeded
@given(
    st.dictionaries(
        st.tuples(st.integers(1, 3000), st.sampled_from(AMINO_ACIDS[1:])),
        st.floats(-1e6, 1e6),
        min_size=1,
    ),
    st.sampled_from([",.", ";,", "\t.", "\t,"]),
    ways,
)
def test_scans_round_trip(scores, marks, way):
    separator, decimal = marks
    lines = [f"A{at}{mutant}{separator}{score!r}\n" for (at, mutant), score in scores.items()]
    text = f"mutant{separator}score\n" + "".join(lines).replace(".", decimal)
    scan = read_scan(pasted(SAVED[way](text)))
    assert list(zip(scan.positions, scan.mutants, strict=True)) == list(scores)
    assert scan.scores.tolist() == list(scores.values())


@seeded
@given(
    st.lists(st.tuples(*[st.text('ab1é ,;"', max_size=6).map("x{}y".format)] * 3), min_size=1),
    st.sampled_from(",;\t"),
)
def test_tables_round_trip(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("one", "two", "three"), *rows])
    table = read_table(pasted(text.getvalue()))
    assert (table.header, table.rows) == (("one", "two", "three"), tuple(rows))


ALIGNMENTS = [
    *map(write_alignment, WRITTEN_FORMATS),
    "#3,2\t1,1\n>101\t102\nMKVLE\n>a\tb\nMaKV-E\n",
    ">ss_pred\nCHH\n>101\nMKV\n>a\nMaK-\n\0>102\nMK\n",
    "# STOCKHOLM 1.0\n#=GF ID x\na MK.V\nb MKaV\n#=GC RF xx.x\n//\n" * 2,
    gzip.compress(write_alignment("fasta").encode(), mtime=0),
    samples.zipped({"a.fa": write_alignment("fasta")}),
]
STRUCTURES = [
    samples.PDB,
    samples.atom_lines(samples.PEPTIDE, " "),
    with_b_factors(read_structure(pasted(samples.PDB)), "A", {"1": 5000})[1],
]
TABLES = [
    samples.SCAN,
    "wt;pos;mut;effect\nM;1;A;-0,5\nM;1;C;1.000,5\n",
    "position,wt,A,C,D,K,M\n1,M,-0.5,0.25,,NA,0\n2,K,1.5,,,0,\n",
    ",1,2\nwt,M,K\nA,-0.5,1.5\nC,0.25,\nD,,\nK,,0\nM,0,\n",
    samples.workbook(scan=[["mutant", "score"], ["M1A", 1]]),
]
harder = settings(seeded, max_examples=5 * seeded.max_examples)


@harder
@given(damaged(ALIGNMENTS), st.none() | st.sampled_from(FORMATS), st.sampled_from([None, "1", "2"]))
def test_damaged_alignments(data, format, part):
    with contextlib.suppress(SectorError):
        alignment = read_alignment(pasted(data), format=format, part=part)
        assert alignment.states.shape == (len(alignment.names), len(alignment.columns))
        for row in range(len(alignment.names)):
            assert len(alignment.residues(row).index) == len(alignment.columns)


@harder
@given(damaged(STRUCTURES))
def test_damaged_structures(data):
    with contextlib.suppress(SectorError):
        structure = read_structure(pasted(data))
        chain = structure.chains[0]
        assert chain.alpha_carbons.shape == (len(chain.residues), 3)
        with_b_factors(structure, chain.name, {"1": 1.0})


@harder
@given(damaged(TABLES))
def test_damaged_tables(data):
    with contextlib.suppress(SectorError):
        table = read_table(pasted(data))
        assert all(len(row) == len(table.header) for row in table.rows)
    with contextlib.suppress(SectorError):
        scan = read_scan(pasted(data))
        assert len(scan.positions) == len(scan.wild_types) == len(scan.mutants) == len(scan.scores)
