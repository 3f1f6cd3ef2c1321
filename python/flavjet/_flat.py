"""Flat NumPy arrays, which is what the core reads. src/arrays/ says what each name means."""
from typing import Any

import awkward as ak
import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[Any]
Arrays = dict[str, Numbers]


def offsets_from(counts: Numbers) -> Numbers:
    return np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])


def offsets_of(lists: ak.Array) -> Numbers:
    """Where each list begins, and where the last ends. A missing list is empty."""
    return offsets_from(np.ma.filled(ak.to_numpy(ak.num(lists, axis=1)), 0))


def flat(lists: ak.Array) -> Numbers:
    """The items of all the lists; a masked array if any may be missing."""
    items: Numbers = ak.to_numpy(ak.flatten(lists, axis=1))
    return items


def reals(values: Numbers) -> Numbers:
    return np.ascontiguousarray(values, np.float32 if values.dtype == np.float32 else np.float64)


def places_in(begin: Numbers, counts: Numbers) -> Numbers:
    """All the indices of some ranges, one range after another."""
    offsets = offsets_from(counts)
    places: Numbers = np.arange(offsets[-1]) + np.repeat(begin - offsets[:-1], counts)
    return places


def owners(offsets: Numbers) -> Numbers:
    """For each item, the index of its list."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
