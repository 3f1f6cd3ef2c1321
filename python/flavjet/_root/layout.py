"""What the layouts share."""
import abc
import dataclasses
from collections.abc import Callable, Collection, Iterable
from typing import ClassVar

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, flat, offsets_from, offsets_of, reals

# Some entries in a row, under the layout's own keys for the branches.
Chunk = dict[str, ak.Array]
# A vertex or an index that the core refuses, so that only its event is bad.
STRAY = -2
# Gives the branches of some keys, from one entry to before another.
Reader = Callable[[Iterable[str], int, int], Chunk]
# How many entries show a writer's habits.
SAMPLE = 20


@dataclasses.dataclass
class Warnings:
    of_particles: list[str] = dataclasses.field(default_factory=list)
    of_weights: list[str] = dataclasses.field(default_factory=list)


class Layout(abc.ABC):
    """How to read one file."""

    name: ClassVar[str]
    trees: ClassVar[tuple[str, ...]]

    @abc.abstractmethod
    def branches(self, names: Collection[str]) -> dict[str, str]:
        """Those to read by their keys, given all the tree's names."""

    def survey(self, read: Reader, size: int) -> None:
        """Settles what must hold for the whole file, whichever entries are read. May raise ValueError."""

    @abc.abstractmethod
    def convert(self, chunk: Chunk, warnings: Warnings) -> Arrays:
        """To the arrays of src/read/root/chunk.hpp."""


def present(names: Collection[str], /, **branches: str) -> dict[str, str]:
    return {key: name for key, name in branches.items() if name in names}


def _offsets_and_items(lists: ak.Array) -> tuple[Numbers, Numbers]:
    """Awkward's operations would cost a fifth of a small file's time, and plain lists need none."""
    layout = lists.layout
    if not isinstance(layout, ak.contents.ListOffsetArray) or not isinstance(layout.content, ak.contents.NumpyArray):
        return offsets_of(lists), flat(lists)
    offsets = layout.offsets.data.astype(np.int64)
    return offsets - offsets[0], layout.content.data[offsets[0]:offsets[-1]]


def columns(chunk: Chunk, *keys: str) -> Arrays:
    """The offsets and the items of branches that have one item for each particle, or for each link."""
    arrays: Arrays = {}
    for key in keys:
        offsets, values = _offsets_and_items(chunk[key])
        if not np.array_equal(offsets, arrays.setdefault("offsets", offsets)):
            raise ValueError(f"the branches for {keys[0]} and {key} differ in length")
        arrays[key] = reals(values) if values.dtype.kind == "f" else values.astype(np.int32, copy=False)
    return arrays


def without(arrays: Arrays, unwanted: Numbers) -> Arrays:
    """`arrays` are offsets, and columns with one item for each particle."""
    if not unwanted.any():
        return arrays
    return {key: offsets_from(~unwanted)[values] if key == "offsets" else values[~unwanted]
            for key, values in arrays.items()}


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
            "cross_section_offsets": offsets_from(np.array(list(map(len, encoded)), np.int64))}


def stated(sigmas: Numbers, errors: Numbers) -> Arrays:
    """A cross section of 0 is none."""
    return cross_sections(f"{sigma} {error}" for sigma, error in zip(sigmas.tolist(), errors.tolist()))
