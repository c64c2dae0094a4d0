import pytest

from sector_core.errors import InputError
from sector_core.io.scans import read_scan
from tests.io.samples import SAVED, SCAN, pasted, said, workbook

EXPECTED = {"M1A": -0.5, "M1C": 0.25, "K2A": 1.5}


def read(text, **options):
    return read_scan(pasted(text), **options)


def entries(scan):
    each = zip(scan.wild_types, scan.positions, scan.mutants, scan.scores, strict=True)
    return {f"{wild_type}{at}{mutant}": score for wild_type, at, mutant, score in each}


@pytest.mark.parametrize(
    "content",
    [
        *(save(SCAN) for save in SAVED.values()),
        SCAN.lower(),
        SCAN.replace(",", ";").replace(".", ","),
        SCAN.replace(",", "\t").replace(".", ","),
        SCAN.replace(",", "  "),
        SCAN.partition("\n")[2],
        "Exported,2024-03-01\nReplicates,3\n\n" + SCAN,
        'mutant,score\nM1A,"−0,5"\nM1C,25%\nK2A,"1,5E0"\n',
        ",mutant,pos,fitness\n0,M1A,1,-0.5\n1,M1C,1,0.25\n2,K2A,2,1.5\n",
        "hgvs_nt,hgvs_pro,sd,score\nc.1A>G,p.Met1Ala,9,-0.5\nNA,p.(Met1Cys),9,.25\n"
        "NA,NP_1.2:p.Lys2Ala,9,1.5\n",
        "wt,pos,mut,effect\nM,1,A,-0.5\nM,1,C,0.25\nK,2,A,1.5\n",
        "chain,to,from,n,effect\nA,Ala,Met,1,-0.5\nA,Cys,Met,1,0.25\nA,Ala,Lys,2,1.5\n",
        "site,aa,effect\nM1,A,-0.5\nM1,C,0.25\nK2,A,1.5\n",
        "position,wt,A,C,D,K,M,*\n1,M,-0.5,0.25,,NA,0,-3\n2,K,1.5,,,0,,-3\n",
        ",Ala,Cys,Asp,Lys,Met\nM1,-0.5,0.25,,,0\nK2,1.5,,,,\n",
        "Heat map\n,1,2\nwt,M,K\nA,-0.5,1.5\nC,0.25,\nD,,\nK,,0\nM,0,\n",
        workbook(
            legend=[["Table S2"], ["Scores of all variants"]],
            scores=[["Title"], [], ["mutant", "score"], *map(list, EXPECTED.items())],
        ),
    ],
    ids=lambda content: "",
)
def test_every_layout_gives_the_same_entries(content):
    assert entries(read(content)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("position,effect\n7,1\n8,2\n", {"X7X": 1, "X8X": 2}),
        ("count,wt,position\n30,K,7\n41,L,8\n", {"K7X": 30, "L8X": 41}),
        ("residue,effect\nLys7,1.5\nLeu8,2\n", {"K7X": 1.5, "L8X": 2}),
        ("7 0.5\n8 1.5\n", {"X7X": 0.5, "X8X": 1.5}),
        ("position;effect\n999;1,5\n1.000;2,5\n", {"X999X": 1.5, "X1000X": 2.5}),
        ("position,effect\n7.000,1.500\n8.000,2.500\n", {"X7X": 1.5, "X8X": 2.5}),
    ],
)
def test_one_value_a_site(text, expected):
    assert entries(read(text)) == expected


def test_what_is_left_out_is_counted():
    extra = [
        "M1A:K2A",
        "p.[Met1Ala;Lys2Ala]",
        "M1*",
        "p.Met1Ter",
        "M1M",
        "p.Met1=",
        "WT",
        "K2del",
        "what",
    ]
    scan = read(SCAN + "".join(f"{name},1\n" for name in extra) + "K2C,\nK2D,NaN\nK2E,<0.1\n")
    assert entries(scan) == EXPECTED
    for words in (
        "2 entries with several substitutions",
        "2 entries with a stop",
        "3 entries synonymous",
        "1 entry with an insertion",
        "'what' on line 13",
        "2 entries without a score",
        "'<0.1' on line 16",
    ):
        assert words in said(scan)


def test_repeats_are_averaged_and_conflicts_reported():
    scan = read(SCAN + "M1A,-1.5\nL2C,0\n")
    assert entries(scan)["M1A"] == -1
    assert "1 repeated entry" in said(scan)
    assert "disagree on the wild type at 2" in said(scan)


def test_choosing_the_score_column():
    text = "mutant,low,high\nM1A,1,2\n"
    first = read(text)
    assert (first.column, first.columns, first.scores[0]) == ("low", ("low", "high"), 1)
    assert "also has 'high'" in said(first)
    assert read(text, column="HIGH").scores[0] == 2
    assert read(text.replace("high", "DMS_score")).column == "DMS_score"
    with pytest.raises(InputError, match="Choose one of: 'low', 'high'"):
        read(text, column="middle")


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1,234", "0.5"], [1234, 0.5]),
        (["1,234", "987"], [1234, 987]),
        (["1.234,5", "(2)"], [1234.5, -2]),
    ],
)
def test_the_column_decides_what_a_comma_means(cells, values):
    assert read("mutant\tscore\nM1A\t{}\nM1C\t{}\n".format(*cells)).scores.tolist() == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("mutant,score\nM1A,-0,5\nM1C,0,25\n", "line 2.*decimal comma"),
        ("mutant;score\nM1A;0.5\nM1C;0,5\nM1D;1,234\n", "line 4.*thousands"),
        ("mutant,score\nM1A:K2A,1\n", "no single substitution"),
        ("name,colour\nfirst,red\n", "no mutations or positions.*'name', 'colour'"),
        ("mutant,score\n", "no mutations or positions"),
    ],
)
def test_faults_are_explained(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
