"""The links between EDM4hep's particles, as podio stores them."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Numbers, flat, offsets_of, owners, places_in
from flavjet._root.layout import Chunk


class Links:
    """Each particle's parents, or its daughters, in one row. Particles are numbered through the whole chunk."""

    def __init__(self, chunk: Chunk, kind: str) -> None:
        offsets, stored = offsets_of(chunk[f"{kind}_begin"]), offsets_of(chunk[kind])
        event = owners(offsets)
        begin, end = (flat(chunk[f"{kind}_{side}"]).astype(np.int64) for side in ("begin", "end"))
        self.is_broken = (begin < 0) | (end < begin) | (end > np.diff(stored)[event])  # For each particle.
        counts = np.where(self.is_broken, 0, end - begin)
        places = places_in(stored[event] + begin, counts)
        self.source = np.repeat(np.arange(len(event)), counts)
        self.event = event[self.source]
        self.index = flat(chunk[kind])[places].astype(np.int64)  # In the event.
        self.target = offsets[self.event] + self.index
        self.fits = (self.index >= 0) & (self.target < offsets[self.event + 1])
        ids = chunk.get(f"{kind}_collection")
        self.collection = None if ids is None else flat(ids)[places].astype(np.uint32)

    def lead_into(self, collection: int | None) -> Numbers:
        """All do, if either id is unknown."""
        if self.collection is None or collection is None:
            return np.ones(len(self.source), bool)
        return np.asarray(self.collection == collection)

    def are_returned(self, others: "Links", among_own: Numbers, among_others: Numbers) -> Numbers:
        """For each link `among_own`, whether one `among_others` leads the opposite way."""
        back = among_others & others.fits
        return np.isin((self.source[among_own] << 32) + self.target[among_own],
                       (others.target[back] << 32) + others.source[back])


def collection_id(name: str) -> int:
    """Since podio 0.17 it is the name's MurmurHash3, of 32 bits and with the seed 0."""
    def times(value: int, factor: int) -> int:
        return value * factor & 0xffffffff

    def rotated(value: int, bits: int) -> int:
        return times(value, 1 << bits) | value >> (32 - bits)

    data, state = name.encode(), 0
    for word in (data[at:at + 4] for at in range(0, len(data), 4)):
        state ^= times(rotated(times(int.from_bytes(word, "little"), 0xcc9e2d51), 15), 0x1b873593)
        if len(word) == 4:
            state = (5 * rotated(state, 13) + 0xe6546b64) & 0xffffffff
    state ^= len(data)
    for shift, factor in ((16, 0x85ebca6b), (13, 0xc2b2ae35), (16, 1)):
        state = times(state ^ state >> shift, factor)
    return state


def own_id(name: str, others: Collection[str], parents: Links, daughters: Links | None) -> int | None:
    """The id by which links name the collection that they start from; None if there is no link to tell by.

    Older files number their collections, in a table that is often stripped. There it is the id under which parents
    and daughters name each other.
    """
    if parents.collection is None or len(parents.source) == 0:
        return None
    candidates = set(parents.collection.tolist()) - set(map(collection_id, others))
    if collection_id(name) in candidates:
        return collection_id(name)

    def support(candidate: int) -> int:
        among = parents.lead_into(candidate)
        if daughters is None or len(daughters.source) == 0:
            return int(among.sum())
        return int(parents.are_returned(daughters, among, daughters.lead_into(candidate)).sum())
    best = max(sorted(candidates), key=support, default=None)
    return best if best is not None and support(best) > 0 else collection_id(name)
