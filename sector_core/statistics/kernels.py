"""Compiled inner loops. Import this module where it is used: loading numba takes a moment."""

from collections.abc import Callable
from typing import Any, ParamSpec, cast

import numba
import numpy as np
from numba.extending import intrinsic

from sector_core.arrays import Floats, Ints, States

Arguments = ParamSpec("Arguments")


def _compiled(function: Callable[Arguments, None]) -> Callable[Arguments, None]:
    try:
        kernel = numba.njit(nogil=True, cache=True)(function)
    except RuntimeError:  # no writable folder for the cache
        kernel = numba.njit(nogil=True)(function)
    return cast(Callable[Arguments, None], kernel)


def _popcount_signature(context, word):  # type: ignore[no-untyped-def]
    """numba compares these parameters, annotations included, with those of the call."""
    return numba.uint64(numba.uint64), lambda _, builder, __, words: builder.ctpop(words[0])


_popcount: Any = intrinsic(_popcount_signature)


@_compiled
def count_pairs(
    columns: States, weights: Floats, sites: Ints, offsets: Ints, states: int, out: Floats
) -> None:
    """Add the weighted counts of each of `sites` with every later site to `out`, (pairs, q²)."""
    length, depth = columns.shape
    block = 8192  # weights and codes of a block stay in cache while the later sites pass
    codes = np.empty(block, dtype=np.uint16)
    for start in range(0, depth, block):
        stop = min(start + block, depth)
        weight = weights[start:stop]
        for i in sites:
            for n in range(stop - start):
                codes[n] = columns[i, start + n] * states
            base = offsets[i] - i - 1
            j = i + 1
            # Four tables at once: a conserved pair adds to one cell over and over, and a
            # single table would wait on that cell.
            while j + 4 <= length:
                a, b = columns[j, start:stop], columns[j + 1, start:stop]
                c, d = columns[j + 2, start:stop], columns[j + 3, start:stop]
                ta, tb = out[base + j], out[base + j + 1]
                tc, td = out[base + j + 2], out[base + j + 3]
                for n in range(stop - start):
                    code, w = codes[n], weight[n]
                    ta[code + a[n]] += w
                    tb[code + b[n]] += w
                    tc[code + c[n]] += w
                    td[code + d[n]] += w
                j += 4
            for k in range(j, length):
                a, ta = columns[k, start:stop], out[base + k]
                for n in range(stop - start):
                    ta[codes[n] + a[n]] += weight[n]


@_compiled
def count_neighbours(
    planes: Ints, copies: Ints, tile: int, others: Ints, scales: Ints, allowed: int, out: Ints
) -> None:
    """Count pairs of rows, between `tile` and each of `others`, that differ at few sites.

    `planes` is (tiles, words, 5, rows a tile): bit b of the states of 64 sites a word. Two
    rows differ at a site if any of its five bits does, so one popcount compares 64 sites.
    Both rows of a pair are credited in `out`, `scales` times the other's `copies`.
    """
    _, words, _, size = planes.shape
    distance = np.empty(size, dtype=np.uint64)
    limit = np.uint64(allowed)
    for index in range(len(others)):
        other, scale = others[index], scales[index]
        for i in range(size):
            mine = copies[tile, i]
            if mine == 0:
                break
            distance[:] = 0
            near = 0
            for word in range(words):
                a, b = planes[tile, word], planes[other, word]
                a0, a1, a2, a3, a4 = a[0, i], a[1, i], a[2, i], a[3, i], a[4, i]
                b0, b1, b2, b3, b4 = b[0], b[1], b[2], b[3], b[4]
                near = 0
                for j in range(size):
                    differ = (a0 ^ b0[j]) | (a1 ^ b1[j]) | (a2 ^ b2[j])
                    total = distance[j] + _popcount(differ | (a3 ^ b3[j]) | (a4 ^ b4[j]))
                    distance[j] = total
                    near += total <= limit
                if near == 0:  # the remaining sites can only add to the distances
                    break
            if near == 0:
                continue
            found = 0
            theirs, credit = copies[other], out[other]
            given = 0 if other == tile else mine * scale
            for j in range(size):
                close = distance[j] <= limit
                found += theirs[j] * close
                credit[j] += given * close
            out[tile, i] += found * scale
