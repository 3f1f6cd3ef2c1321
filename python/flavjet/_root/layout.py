"""What the layouts share."""
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, flat, offsets_from, offsets_of, reals

# Some entries in a row, under the layout's own keys for the branches.
Chunk = dict[str, ak.Array]
# A vertex or an index that the core refuses, so that only its event is bad.
STRAY = -2


class Layout(NamedTuple):
    name: str
    trees: tuple[str, ...]
    branches: Callable[[Collection[str]], dict[str, str]]  # Those to read by their keys, given all the tree's names.
    convert: Callable[[Chunk], Arrays]  # To the arrays of src/read/root/chunk.hpp.


def present(names: Collection[str], /, **branches: str) -> dict[str, str]:
    return {key: name for key, name in branches.items() if name in names}


def columns(chunk: Chunk, *keys: str) -> Arrays:
    """The offsets and the items of branches that have one item for each particle, or for each link."""
    arrays = {"offsets": offsets_of(chunk[keys[0]])}
    for key in keys:
        if not np.array_equal(offsets_of(chunk[key]), arrays["offsets"]):
            raise ValueError(f"the branches for {keys[0]} and {key} differ in length")
        values = flat(chunk[key])
        arrays[key] = reals(values) if values.dtype.kind == "f" else values.astype(np.int32, copy=False)
    return arrays


def firsts(lists: ak.Array, dtype: type, otherwise: float) -> Numbers:
    """Of a collection with one item in each entry."""
    values: Numbers = np.ma.filled(ak.to_numpy(ak.firsts(lists) if lists.ndim > 1 else lists).astype(dtype), otherwise)
    return values


def text(words: str) -> Numbers:
    return np.frombuffer(words.encode(errors="surrogateescape"), np.uint8)


def weights(lists: ak.Array, names: Collection[str] = ()) -> Arrays:
    """Without names, they are named by their positions."""
    offsets = offsets_of(lists)
    names = names or list(map(str, range(np.diff(offsets).max(initial=0))))
    return {"weights": flat(lists).astype(np.float64), "weights_offsets": offsets,
            "weight_names": text("".join(name + "\0" for name in names))}


def cross_sections(lines: Iterable[str]) -> Arrays:
    """Each line is an entry's cross section and its error in pb, as in HepMC3's GenCrossSection."""
    encoded = [text(line) for line in lines]
    return {"cross_section": np.concatenate([text(""), *encoded]),
            "cross_section_offsets": offsets_from(np.array(list(map(len, encoded))))}
