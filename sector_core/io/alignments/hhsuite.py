"""What HH-suite, MMseqs2 and ColabFold add to A3M: annotation rows, queries and chains."""

import re
from itertools import pairwise

from sector_core.io.alignments.records import LOWER, FormatFault, Records
from sector_core.io.parts import Parts
from sector_core.io.wording import counted, listed, quoted

_INSERTS = LOWER + b"."
_LENGTHS = re.compile(rb"(?m)^#(\d{1,6}(?:,\d{1,6})*)[ \t]+\d+(?:,\d+)*[ \t]*$")
_ANNOTATION = re.compile(rb"(ss|sa|aa)_(pred|conf|dssp|cons)")


def select(records: Records, title: bytes, has_nul: bool, parts: Parts) -> None:
    """Keep one query or one chain. The names must still be whole header lines."""
    declared = _LENGTHS.search(title)
    if declared or b"#A3M#" in title:
        records.format = "a3m"
    starts = _after_nul(records) if has_nul else []
    if declared and b"," in declared[1]:
        _select_chain(records, [int(length) for length in declared[1].split(b",")], parts)
    elif starts := starts or _numbered_queries(records):
        _select_query(records, starts, parts)


def drop_annotation(records: Records) -> None:
    names = records.names
    dropped = [i for i, name in enumerate(names) if name.startswith((b"ss_", b"sa_", b"aa_"))]
    if len(dropped) > min(6, len(names) / 2):
        # So many are somebody's own sequence names.
        dropped = [i for i in dropped if _ANNOTATION.fullmatch(names[i])]
    first = next((i for i in range(len(names)) if i not in dropped), None)
    if first is not None and names[first].endswith(b"_consensus") and first + 1 < len(names):
        dropped.append(first)
    if dropped:
        shown = listed([quoted(names[i]) for i in dropped])
        records.notes.append(f"Dropped {counted(len(dropped), 'annotation row')}: {shown}.")
        records.keep(sorted(set(range(len(names))).difference(dropped)))


def _after_nul(records: Records) -> list[int]:
    starts = [i for i, header in enumerate(records.names) if i and header.startswith(b"\0")]
    records.names = [header.removeprefix(b"\0") for header in records.names]
    return starts


def _numbered_queries(records: Records) -> list[int]:
    """Where later queries begin once the NULs are gone: ColabFold names them 101, 102 and so on."""
    if records.names[0].strip() != b"101":
        return []
    numbered = [i for i, header in enumerate(records.names) if header.strip().isdigit()]
    if len(numbered) > len(records.names) / 2:
        return []
    return [i for i in numbered[1:] if len(records.names[i]) == 3 and records.rows[i].isalpha()]


def _select_query(records: Records, starts: list[int], parts: Parts) -> None:
    by_query: dict[bytes, list[int]] = {}
    for start, end in pairwise([0, *starts, len(records.rows)]):
        block = range(start, end)
        query = next((i for i in block if not _ANNOTATION.match(records.names[i])), start)
        by_query.setdefault(records.rows[query], []).extend(block)
    groups = list(by_query.values())
    names = [(records.names[group[0]].split() or [b""])[0] for group in groups]
    labels = [f"query-{name.decode(errors='replace')[:40]}" for name in names]
    details = [
        f"{counted(len(group), 'sequence')}, {counted(_match_count(query), 'column')}"
        for query, group in by_query.items()
    ]
    choice = parts.pick("alignments with different queries", labels, details)
    if len(groups) > 1:
        records.notes.append(f"Read {labels[choice]}, one of {len(groups)} queries in the file.")
    if blocks := len(set(groups[choice][1:]).intersection(starts)):
        records.notes.append(f"Merged {blocks + 1} blocks with the same query, which repeats.")
    records.keep(groups[choice])


def _select_chain(records: Records, lengths: list[int], parts: Parts) -> None:
    """The gaps that pad a complex's unpaired rows would pass for covariation between chains."""
    if 0 in lengths:
        raise FormatFault("the first line declares a chain of no length. Mend or remove it.", 1)
    matches = [row.translate(None, _INSERTS) for row in records.rows]
    for index, row in enumerate(matches):
        if len(row) != sum(lengths):
            raise records.fault(
                index,
                f"has {len(row)} match columns, but the chains in the first line add up to "
                f"{sum(lengths)}. The file is cut off or was edited. Download it again.",
            )
    spans = [(sum(lengths[:k]), sum(lengths[: k + 1])) for k in range(len(lengths))]
    present = [[i for i, row in enumerate(matches) if row[a:b].strip(b"-")] for a, b in spans]
    chain = parts.pick(
        "chains of a complex",
        [f"chain{k + 1}" for k in range(len(lengths))],
        [
            f"{counted(len(rows), 'sequence')}, {counted(length, 'column')}"
            for rows, length in zip(present, lengths, strict=True)
        ],
    )
    records.notes.append(
        f"Read chain {chain + 1} of a complex of {len(lengths)}, and dropped "
        f"{counted(len(matches) - len(present[chain]), 'row')} with no residue in it."
    )
    records.keep(present[chain])
    column = rb"(?:[a-z.]*+[^a-z.])"
    cut = re.compile(
        rb"%b{%d}+[a-z.]*+(%b{%d}+)" % (column, spans[chain][0], column, lengths[chain])
    )
    for index, (header, row) in enumerate(zip(records.names, records.rows, strict=True)):
        if piece := cut.match(row):
            records.rows[index] = piece[1]
        # A paired row's header names its sequence in each chain.
        if len(fields := header.split(b"\t")) == len(lengths):
            records.names[index] = fields[chain]


def _match_count(row: bytes) -> int:
    return len(row.translate(None, _INSERTS))
