"""read_root()."""
import os
import warnings

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, offsets_from, owners, places_in
from flavjet._results import content_of
from flavjet._root.files import open_tree
from flavjet._root.layout import STRAY


def read_root(path: str | os.PathLike[str], entry_start: int | None = None, entry_stop: int | None = None) -> ak.Array:
    """Reads the generator's particles from a ROOT file of EDM4hep, Delphes or HepMC3, or from an NLO ntuple.

    entry_start, entry_stop: which entries, as in a slice. All that are read stay in memory, so read a large file in
        parts.

    Returns events x particles, as flavjet.jets() takes them: px, py, pz, and E or mass, in GeV; pdg; and status
    and mothers, where the file has them. The events' weights are not among them.

    Raises ValueError if the file is damaged, lacks a branch or has another layout.
    """
    try:
        with open_tree(path) as tree:
            start, stop, _ = slice(entry_start, entry_stop).indices(tree.size)
            chunks = tree.chunks(range(start, stop)) if start < stop else [tree.read(0, 0)]
            parts, doubtful = zip(*((_particles(arrays), own.of_particles) for arrays, own in chunks))
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from error
    for text in dict.fromkeys(text for texts in doubtful for text in texts):
        warnings.warn(f"{os.fspath(path)}: {text}", stacklevel=2)
    return parts[0] if len(parts) == 1 else ak.concatenate(parts)


def _particles(arrays: Arrays) -> ak.Array:
    offsets = arrays["offsets"]
    fields: dict[str, object] = {name: arrays[name] for name in ("px", "py", "pz", "E", "mass", "pdg", "status")
                                 if name in arrays}
    if "gev_per_unit" in arrays:
        factor = arrays["gev_per_unit"][owners(offsets)]
        fields.update({name: factor * arrays[name] for name in ("px", "py", "pz", "E")})
    if "end_vertex" in arrays:
        fields["mothers"] = _lists(*_mothers_by_vertex(offsets, arrays["production_vertex"], arrays["end_vertex"]))
    elif "mothers" in arrays:
        fields["mothers"] = _lists(arrays["mothers"], arrays["mothers_begin"], arrays["mothers_end"])
    return ak.Array(content_of(("list", offsets, fields)))


def _mothers_by_vertex(offsets: Numbers, production: Numbers, end: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Sorts the particles by the vertex that they enter, so that each one's mothers are a range."""
    event = owners(offsets)
    entering = np.flatnonzero(end >= 0)
    keys = (event[entering] << 32) + end[entering]
    order = np.argsort(keys, kind="stable")
    wanted = (event << 32) + production
    begin, stop = np.searchsorted(keys[order], wanted), np.searchsorted(keys[order], wanted, "right")
    return (entering - offsets[event[entering]])[order], np.where(production == STRAY, STRAY, begin), stop


def _lists(items: Numbers, begin: Numbers, end: Numbers) -> tuple[str, Numbers, Numbers]:
    """A link that leads nowhere stays one, which jets() refuses."""
    is_stray = (begin < 0) | (end < begin)
    counts = np.where(is_stray, 1, end - begin)
    places = places_in(np.where(is_stray, len(items), begin), counts)
    return "list", offsets_from(counts), np.append(items, STRAY).astype(np.int32)[places]
