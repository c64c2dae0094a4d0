import io

import pytest
from Bio import AlignIO

from sector_core import limits
from sector_core.errors import AmbiguousInputError, InputError, LimitError
from sector_core.io.alignments import read_alignment
from tests.io.samples import (
    NAMES,
    ROWS,
    SAVED,
    WRITTEN_FORMATS,
    pasted,
    rows_of,
    said,
    write_alignment,
    zipped,
)

COMPLEX = "#3,4\t1,1\n>101\t102\nMKVLEHW\n>p\tq\nMrRVaLDfHW\n>101\nMKV----\n>u\n---LEH-\n"


def read(text, **options):
    return read_alignment(pasted(text), **options)


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("format", WRITTEN_FORMATS)
def test_saved_files_read_like_clean_ones(format, way):
    alignment = read(SAVED[way](write_alignment(format)))
    assert (alignment.format, list(alignment.names), rows_of(alignment)) == (format, NAMES, ROWS)


@pytest.mark.parametrize("change", [str.lower, lambda row: row.replace("-", ".")])
@pytest.mark.parametrize("format", WRITTEN_FORMATS)
def test_lower_case_and_dotted_gaps(format, change):
    assert rows_of(read(write_alignment(format, rows=list(map(change, ROWS))))) == ROWS


@pytest.mark.parametrize("names", [["a", "a", "b"], ["a", "b", "a"], ["a", "a", "a"]])
@pytest.mark.parametrize("format", WRITTEN_FORMATS)
def test_repeated_names_are_separate_rows(format, names):
    alignment = read(write_alignment(format, names))
    assert (list(alignment.names), rows_of(alignment)) == (names, ROWS)
    assert "name of an earlier row" in said(alignment)


@pytest.mark.parametrize(
    "format", ["clustal", "stockholm", "nexus", "phylip", "phylip-sequential", "phylip-relaxed"]
)
def test_files_written_by_biopython(format):
    rows = [row * 60 for row in ROWS]
    text = write_alignment("fasta", ["tenletters", "b", "c"], rows)
    original = AlignIO.read(io.StringIO(text), "fasta")
    for record in original:
        record.annotations["molecule_type"] = "protein"
    alignment = read(original.__format__(format))
    assert (alignment.names, rows_of(alignment)) == (("tenletters", "b", "c"), rows)


@pytest.mark.parametrize(
    "text",
    [
        ">a\n  1 MKVL EH\n>b\n  1 MR-L DH\n",
        ">a\nMKVLEH*\n;a remark\n>b\nMR-LDH\n",
        ">P1;a\nthe first\nMKVLEH*\n>P1;b\nthe second\nMR-LDH*\n",
        "#A3M#\n>ss_pred\nCCHHHC\n>x_consensus\nxkvLxH\n>a\nMKVLEH\n>b\nMR-LDH\n",
        "MUSCLE (3.8) multiple sequence alignment\n\na MKV LEH 6\nb MR- LDH 5\n  *:  *:*\n",
        "2 6\na\nMKV\nLEH\nb\nMR-\nLDH\n",
        "2 6\na MKVLEH\nb .R-.D.\n",
        "2 6\na MKV\nb MR-\n\na LEH\nb LDH\n",
        "#NEXUS [it's [nested]]\nbegin taxa; dimensions ntax=2; end;\nBEGIN CHARACTERS;\n"
        "dimensions nchar=6; format datatype=Protein gap=_ matchchar=.;\n"
        "matrix\n'a' MKV[3]\nLEH\nb .R_.D.;end;",
        "name\tsequence\tremark\na\tMKVLEH\tfine\nb\tMR-LDH\tgood\n",
    ],
)
def test_dialects(text):
    alignment = read(text)
    assert (alignment.names, rows_of(alignment)) == (("a", "b"), ["MKVLEH", "MR-LDH"])


def test_strict_phylip_names_may_hold_spaces():
    assert read("2 3\nHomo sapieMKV\nMus m     MRV\n").names == ("Homo_sapie", "Mus_m")


@pytest.mark.parametrize(
    ("text", "format", "columns"),
    [
        (">a\nMK..VL\n>b/11-15\nM-eaVL\n", "a2m", [1, 2, 5, 6]),
        (">a\nMK--VL\n>b/11-15\nM-eaVL\n", "a2m", [1, 2, 5, 6]),
        (">a\nMKVL\n>b/11-15\nM-eaVL\n", "a3m", [1, 2, 3, 4]),
        ("# STOCKHOLM 1.0\na MK..VL\nb/11-15 M-eaVL\n//", "stockholm", [1, 2, 5, 6]),
        (
            "# STOCKHOLM 1.0\na MK--VL\nb/11-15 M-EAVL\n#=GC RF xx..xx\n//",
            "stockholm",
            [1, 2, 5, 6],
        ),
    ],
)
def test_inserts_are_dropped_but_numbered(text, format, columns):
    alignment = read(text)
    assert (alignment.format, alignment.columns.tolist()) == (format, columns)
    assert rows_of(alignment) == ["MKVL", "M-VL"]
    residues = alignment.residues(1)
    assert (residues.index.tolist(), residues.range_agrees) == ([0, -1, 3, 4], True)


def test_the_format_can_be_overridden():
    assert rows_of(read(">a\nMK.V\n>b\nMKeV\n", format="fasta")) == ["MK-V", "MKEV"]
    assert rows_of(read(">a\nMkEV\n>b\nMEVk\n")) == ["MKEV", "MEVK"]
    assert rows_of(read(">a\nMkEV\n>b\nMEVk\n", format="a3m")) == ["MEV", "MEV"]
    with pytest.raises(InputError, match="Unknown format"):
        read(">a\nMKV\n", format="doc")


def test_low_coverage_columns_stay():
    alignment = read(">a\nmKVl\n>b\n.R-i\n")
    assert rows_of(alignment) == ["MKVL", "-R-I"]
    assert alignment.low_coverage.tolist() == [True, False, False, True]


def test_unusual_letters_are_counted_and_keep_their_place_in_the_numbering():
    alignment = read(">a\nMXBUOV\n>b\nMKVLEX\n")
    assert rows_of(alignment)[0] == "M--CKV"
    assert alignment.residues(0).index.tolist() == list(range(6))
    assert "1 B, 2 X" in said(alignment)
    assert "1 U, 1 O" in said(alignment)


def test_two_letter_alignments_are_protein():
    assert rows_of(read(">a\nLKKL\n>b\nKKLL\n")) == ["LKKL", "KKLL"]


def test_names_like_annotation_are_kept_when_most_rows_have_them():
    assert len(read("".join(f">sa_{k}\nMKV\n" for k in range(9))).names) == 9


def test_a_complex_offers_its_chains_without_the_padding():
    with pytest.raises(AmbiguousInputError, match=r"chain2 \(3 sequences, 4 columns\)"):
        read(COMPLEX)
    assert rows_of(read(COMPLEX, part="chain1")) == ["MKV", "MRV", "MKV"]
    second = read(COMPLEX, part="2")
    assert (second.names, rows_of(second)) == (("102", "q", "u"), ["LEHW", "LDHW", "LEH-"])
    assert second.residues(1).sequence == "LDFHW"


def test_choices_nest():
    archive = zipped({"one.a3m": ">a\nMKV\n", "two.a3m": COMPLEX})
    with pytest.raises(AmbiguousInputError, match="--part 2:1") as raised:
        read(archive, part="2")
    assert raised.value.choices == ("two.a3m:chain1", "two.a3m:chain2")
    for part in ("two.a3m:chain2", "2:2"):
        assert read(archive, part=part).states.shape == (3, 4)


@pytest.mark.parametrize("between", ["\0", "\0\n", ""])
def test_different_queries_are_a_choice_even_at_one_length(between):
    text = between.join([">101\nMKV\n>a\nMRV\n", ">102\nLEH\n>b\nLDH\n", ">101\nMKV\n>c\nM-V\n"])
    with pytest.raises(AmbiguousInputError) as raised:
        read(text)
    assert raised.value.choices == ("query-101", "query-102")
    assert read(text, part="query-101").names == ("101", "a", "101", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (">a\nMKVLE\n>b\nMKV\n>c\nMRVLE\n", r"line 3: sequence 2, 'b', .*not aligned.*MAFFT"),
        (">a\nMKVLE\n>b\nMKaV-E\n>c\nMRaV\n", r"line 5: .*'c', has 3 match columns.*cut off"),
        (">a\nMK-LE\n>b\n", r"line 3: .*'b', is empty.*cut off"),
        (">a\nACGT-ACGTN\n>b\nacguuacgua\n", "nucleotides.*Translate"),
        (">a\nMK-LE\n>b\nMK$LE\n", r"line 3: .*'b', has '\$' at position 3"),
        (">a\nMK—LE\n", "word processor"),
        (">a\nMKVLE>b\nMKVLE\n", "new line"),
        (">a\n0110\n>b\n1010\n", "digits"),
        (">a\n---\n>b\n---\n", "no amino acids"),
        ("MKVLEHWYDEFGPQRSTILMEWMKVL\n>b\nMKV\n", "line 1: .*above the first"),
        ("# STOCKHOLM 1.0\na MKV\nb MKV\n\nb LE\na LE\n//", "line 5: found 'b'"),
        ("# STOCKHOLM 1.0\na MKV\n#=GC RF xx\n//", "RF line"),
        ("# STOCKHOLM 1.0\n//", "no sequences"),
        ("#NEXUS\nbegin data; format datatype=dna; matrix\na ACGT\n;", "nucleotides"),
        ("#NEXUS\nbegin trees; tree t = (a,b); end;", "no DATA"),
        ("3 3\na MKV\nb MRV\n", "declares 3 sequences"),
        ("ATOM      1  N   MET A   1\n", "a structure"),
        ("Dear all,\nhere is the file that you asked for.\n", "no alignment was recognised"),
    ],
)
def test_faults_are_explained(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("format", WRITTEN_FORMATS)
def test_a_cut_off_file_says_so(format):
    text = write_alignment(format, wrap=11)
    with pytest.raises(InputError, match="cut off"):
        read(text[: text.rindex("SILL")])


@pytest.mark.parametrize("format", WRITTEN_FORMATS)
def test_too_many_sequences(format, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SEQUENCES", 2)
    with pytest.raises(LimitError, match="limit of 2"):
        read(write_alignment(format))
