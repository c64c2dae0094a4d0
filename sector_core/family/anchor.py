"""Chooses the reference row, and ties it to a chain of the structure."""

import difflib
from dataclasses import dataclass

import numpy as np

from sector_core.alphabet import GAP, encode
from sector_core.arrays import Ints, States
from sector_core.errors import InputError
from sector_core.family.alignment import Alignment, RowResidues
from sector_core.structure.geometry import missing_residues
from sector_core.structure.mapping import SequenceMatch, local_score, match_sequences
from sector_core.structure.residues import Chain, Structure

_WORD = 4  # rows are short-listed by the words of this length that they share with a chain
_SHORTLIST = 30
_SAME_PROTEIN = 0.95


@dataclass(frozen=True, eq=False)
class Anchor:
    row: int
    name: str
    residues: RowResidues
    chain: Chain | None = None
    match: SequenceMatch | None = None  # from the row's residues to the chain's
    notes: tuple[str, ...] = ()


def find_anchor(
    alignment: Alignment,
    structure: Structure | None = None,
    reference: str | None = None,
    chain: str | None = None,
) -> Anchor:
    """Without a structure or a `reference`, the first row is the reference."""
    row = None if reference is None else find_row(alignment, reference)
    notes = []
    if reference in alignment.names and alignment.names.count(reference) > 1:
        notes.append(f"Several rows are named {reference}; the first is the reference.")
    if structure is None:
        if chain is not None:
            raise InputError("A chain was named but no structure given. Add one, or name none.")
        if row is None:
            row = 0
            notes.append("The first row is the reference, as no other was named.")
        return Anchor(row, alignment.names[row], alignment.residues(row), notes=tuple(notes))

    chains = [structure.chain(chain)] if chain is not None else _distinct(structure.chains)
    if row is None:
        row, found = _best_pair(alignment, chains)
        notes.append("The reference row was chosen as the best match to the structure.")
    else:
        found = _best_chain(alignment.residues(row).sequence, chains)
    residues = alignment.residues(row)
    match = match_sequences(residues.sequence, found.sequence, missing_residues(found))
    # Rows of one family are far from independent tries, so their count is capped.
    if not match.related(len(chains) * (1 if reference else min(len(alignment.names), 1000))):
        subject = f"The row {reference}" if reference else "The alignment"
        target = structure.source + ("" if chain is None else f", chain {chain},")
        raise InputError(
            f"{subject} and {target} look unrelated: their best match is no better than chance. "
            "Give a structure of a protein from this family, choose another chain or reference "
            "row, or leave the structure out."
        )
    return Anchor(row, alignment.names[row], residues, found, match, tuple(notes))


def find_row(alignment: Alignment, reference: str) -> int:
    """The row with this name, or with this number ("#3"), or the only one containing it."""
    names, wanted = alignment.names, reference.strip().removeprefix(">")
    if wanted in names:
        return names.index(wanted)
    if wanted[:1] == "#" and wanted[1:].isdecimal() and 1 <= int(wanted[1:]) <= len(names):
        return int(wanted[1:]) - 1
    rows = [row for row, name in enumerate(names) if wanted.lower() in name.lower()]
    if len(rows) == 1:
        return rows[0]
    if rows:
        listed = ", ".join(names[row] for row in rows[:5])
        raise InputError(f"{len(rows):,} rows match {reference!r} ({listed}). Give a whole name.")
    close = difflib.get_close_matches(wanted, [n for n in names if n[:2] == wanted[:2]][:5000])
    hint = f"Did you mean {' or '.join(close)}?" if close else f"The first row is {names[0]}."
    raise InputError(
        f"No row of {alignment.source} is named {reference!r}. {hint} "
        "Give a row's name, or its number as #1."
    )


def _distinct(chains: tuple[Chain, ...]) -> list[Chain]:
    by_sequence: dict[str, Chain] = {}
    for chain in chains:
        by_sequence.setdefault(chain.sequence, chain)
    return list(by_sequence.values())


def _best_chain(sequence: str, chains: list[Chain]) -> Chain:
    return max(chains, key=lambda chain: local_score(sequence, chain.sequence))


def _best_pair(alignment: Alignment, chains: list[Chain]) -> tuple[int, Chain]:
    # The first row is usually the query. If it is the structure's protein, no other row should
    # displace it, not even a second domain of the same protein.
    first = alignment.residues(0).sequence
    chain = _best_chain(first, chains)
    match = match_sequences(first, chain.sequence, missing_residues(chain))
    covered = (match.index >= 0).sum() / max(min(len(first), len(chain.sequence)), 1)
    if match.related() and match.identity >= _SAME_PROTEIN and covered >= 0.8:
        return 0, chain
    shared = _shared_words(alignment.states, chains)
    pairs = [
        (int(row), chains[column])
        for column in np.argsort(-shared.max(0), stable=True)[:4]
        for row in np.argsort(-shared[:, column], stable=True)[:_SHORTLIST]
    ]
    return max(pairs, key=lambda p: local_score(alignment.residues(p[0]).sequence, p[1].sequence))


def _words(residues: States) -> Ints:
    count = max(len(residues) - _WORD + 1, 0)
    codes = np.zeros(count, dtype=np.int32)
    for offset in range(_WORD):
        codes = codes * (GAP + 1) + residues[offset : offset + count]
    return codes


def _shared_words(states: States, chains: list[Chain]) -> Ints:
    """How many of each row's words occur in each chain, (rows, chains)."""
    known = np.zeros(((GAP + 1) ** _WORD, len(chains)), dtype=bool)
    for column, chain in enumerate(chains):
        known[_words(encode(chain.sequence)), column] = True
    anywhere = known.sum(1) > 0
    shared = np.zeros((len(states), len(chains)), dtype=np.int32)
    for start in range(0, len(states), 4096):
        block = states[start : start + 4096]
        present = block != GAP
        words = _words(block[present])
        hits = np.flatnonzero(anywhere[words])
        rows = np.searchsorted(np.cumsum(present.sum(1)), hits, "right")
        for column in range(len(chains)):
            counts = np.bincount(rows[known[words[hits], column]], minlength=len(block))
            shared[start : start + len(block), column] = counts
    return shared
