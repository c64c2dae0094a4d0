"""Small files of our own making, and the ways in which people save them."""

import gzip
import io
import zipfile

import openpyxl

from sector_core.alphabet import decode
from sector_core.io.source import Source

NAMES = ["one/3-23", "two", "three"]
ROWS = ["MKVLEHWYD-FGPQRSTILMEW", "MRVLDHWFDEFGPQKSTVLMDW", "--VIEHWYDEYGPERSSILL--"]


def pasted(text):
    return Source("pasted text", text if isinstance(text, bytes) else text.encode())


def rows_of(alignment):
    return [decode(row) for row in alignment.states]


def said(result):
    return " ".join(result.notes)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def write_alignment(format, names=NAMES, rows=ROWS, wrap=10):
    pairs, width = list(zip(names, rows, strict=True)), len(rows[0])
    starts = range(0, width, wrap)
    blocks = "\n".join(
        "".join(f"{name:<14} {row[at : at + wrap]}\n" for name, row in pairs) for at in starts
    )
    later = "".join("\n" + "".join(f"{row[at : at + wrap]}\n" for row in rows) for at in starts[1:])
    return {
        "fasta": "".join(
            f">{name} a protein\n" + "".join(f"{row[at : at + wrap]}\n" for at in starts)
            for name, row in pairs
        ),
        "stockholm": f"# STOCKHOLM 1.0\n\n{blocks}//\n",
        "clustal": f"CLUSTAL W (1.83) multiple sequence alignment\n\n{blocks}",
        "phylip": f" {len(rows)} {width}\n"
        + "".join(f"{name:<14} {row[:wrap]}\n" for name, row in pairs)
        + later,
        "nexus": f"#NEXUS\nbegin data;\ndimensions ntax={len(rows)} nchar={width};\n"
        f"format datatype=protein gap=- interleave;\nmatrix\n{blocks};\nend;\n",
        "msf": f"PileUp\n\n MSF: {width} Type: P Check: 0 ..\n\n"
        + "".join(f" Name: {name} Len: {width} Check: 0 Weight: 1.0\n" for name in names)
        + f"\n//\n\n{blocks}",
        "tab": "".join(f"{name}\t{row}\n" for name, row in pairs),
    }[format]


WRITTEN_FORMATS = ("fasta", "stockholm", "clustal", "phylip", "nexus", "msf", "tab")


def atom_lines(residues, chain="A", record="ATOM", b_factor=None, shift=0.0):
    """PDB lines for (name, label) pairs, laid along a line at the spacing of a real chain."""
    lines = []
    for index, (name, label) in enumerate(residues):
        label = str(label)
        number, insertion = (label[:-1], label[-1]) if label[-1].isalpha() else (label, " ")
        for offset, atom in enumerate(("N", "CA", "C", "O")):
            b = b_factor(index) if b_factor else 20 + offset
            lines.append(
                f"{record:<6}{len(lines) + 1:>5}  {atom:<3} {name:<4}{chain}{number:>4}{insertion}"
                f"   {3.8 * index + 0.9 * offset:8.3f}{shift:8.3f}{0:8.3f}{1:6.2f}{b:6.2f}"
                f"           {atom[0]}\n"
            )
    return "".join(lines)


PEPTIDE = [("MET", -1), ("LYS", 0), ("GLY", 1), ("GLY", "1A"), ("TRP", 2), ("LYS", 3)]
PDB = atom_lines(PEPTIDE) + "END\n"
SCAN = "mutant,score\nM1A,-0.5\nM1C,0.25\nK2A,1.5\n"

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le without a mark": lambda text: text.encode("utf-16-le"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "code page and title": lambda text: f"Données de Zoé\n\n{text}".encode("cp1252"),
    "windows line ends": lambda text: text.replace("\n", "\r\n").encode(),
    "old mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "double spacing": lambda text: text.replace("\n", "\n\n").encode(),
    "no blank lines": lambda text: text.replace("\n\n", "\n").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "indented": lambda text: ("  " + text.replace("\n", "\n  ")).encode(),
    "no final line end": lambda text: text.rstrip("\n").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "code fence": lambda text: f"```text\n{text}```\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip twice": lambda text: gzip.compress(gzip.compress(text.encode())),
    "zip from a mac": lambda text: zipped({"x/": "", "x/f": text, "__MACOSX/x/._f": "\0\5"}),
}
