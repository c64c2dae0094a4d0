import pytest

from sector_core.errors import InputError, LimitError
from sector_core.io.tables import grids, read_table
from tests.io.samples import SAVED, pasted, workbook

TEXT = "name,group,size\nfirst one,a,1\nsecond,,2\n"
EXPECTED = (("name", "group", "size"), (("first one", "a", "1"), ("second", "", "2")))


@pytest.mark.parametrize(
    "content",
    [
        *(save(TEXT) for save in SAVED.values()),
        *(TEXT.replace(",", separator) for separator in (";", "\t", " , ", "|")),
        "sep=;\n" + TEXT.replace(",", ";"),
        "Runs, March\n\n" + TEXT + ",,\n",
        "# made by a script, by me, today\n#" + TEXT,
        'Runs,,,\n,,,\nname,group,size,\n"first one","a","1",\n,,,\nsecond,,2,\n',
        workbook(
            empty=[],
            runs=[
                ["Runs"],
                [],
                [None, *EXPECTED[0]],
                [None, "first one ", "a", 1.0],
                [None, "second", None, 2],
            ],
        ),
    ],
    ids=lambda content: "",
)
def test_saved_tables_read_like_clean_ones(content):
    table = read_table(pasted(content))
    assert (table.header, table.rows) == EXPECTED


def test_lines_are_those_of_the_file():
    assert read_table(pasted('Title\n\na,b\n1,"two\nlines"\n\n3,4\n')).lines == (4, 7)


def test_one_column_and_short_rows():
    assert read_table(pasted("file\nmy file.fa\nb.fa\n")).rows == (("my file.fa",), ("b.fa",))
    table = read_table(pasted("alignment,structure\na.fa\nb.fa\nc.fa,c.pdb\nd.fa\n"))
    assert (table.header, table.rows[0]) == (("alignment", "structure"), ("a.fa", ""))


def test_names_are_filled_and_distinct():
    assert read_table(pasted(",x,x\n0,1,2\n")).header == ("column 1", "x", "x (column 3)")


def test_a_stray_quote_swallows_no_rows():
    assert len(read_table(pasted('a,b\n1,"x\n2,y\n3,z\n')).rows) == 3


def test_shifted_cells_are_refused():
    with pytest.raises(InputError, match="line 4: 3 cells"):
        read_table(pasted("a,b\nx,1\ny,2\nz,0,5\n"))


@pytest.mark.parametrize("content", [TEXT, workbook(one=[range(9)])], ids=["text", "xlsx"])
def test_too_many_cells(content, monkeypatch):
    monkeypatch.setattr(grids, "MAX_CELLS", 5)
    with pytest.raises(LimitError):
        read_table(pasted(content))
