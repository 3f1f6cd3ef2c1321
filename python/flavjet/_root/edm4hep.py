"""EDM4hep, as FCC and the other future colliders write it."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Arrays, flat, offsets_of, owners
from flavjet._root.layout import STRAY, Chunk, Layout, columns, firsts, present

MEMBERS = {"pdg": "PDG", "status": "generatorStatus", "px": "momentum.x", "py": "momentum.y", "pz": "momentum.z",
           "mass": "mass", "begin": "parents_begin", "end": "parents_end"}


def collection(names: Collection[str]) -> str:
    found = [name.removesuffix(".generatorStatus") for name in names if name.endswith(".generatorStatus")]
    found = [name for name in found if name[0] != "n" or name[1:] not in found]  # uproot names its counters so.
    usual = [name for name in ("Particle", "MCParticles") if name in found]
    if not found:
        raise ValueError("its tree 'events' has no branch NAME.generatorStatus, so no generator's particles")
    if not usual and len(found) > 1:
        raise ValueError(f"it has several collections of a generator's particles, {', '.join(found)}, and none is "
                         "named Particle or MCParticles")
    return (usual or found)[0]


def branches(names: Collection[str]) -> dict[str, str]:
    own = collection(names)
    return {**{key: f"{own}.{member}" for key, member in MEMBERS.items()},
            "parents": f"{own}#0.index" if f"{own}#0.index" in names else f"_{own}_parents.index",
            **present(names, weight="EventHeader.weight", number="EventHeader.eventNumber")}


def convert(chunk: Chunk) -> Arrays:
    arrays = columns(chunk, *MEMBERS)
    begin, end = arrays.pop("begin"), arrays.pop("end")
    event, parents = owners(arrays["offsets"]), offsets_of(chunk["parents"])
    fits = (begin >= 0) & (end <= np.diff(parents)[event])
    arrays.update(mothers=flat(chunk["parents"]).astype(np.int32), mothers_end=parents[event] + end,
                  mothers_begin=np.where(fits, parents[event] + begin, STRAY))
    if "weight" in chunk:
        arrays["weight"] = firsts(chunk["weight"], np.float64, np.nan)
    if "number" in chunk:
        arrays["number"] = firsts(chunk["number"], np.int64, 0)
    return arrays


LAYOUT = Layout("EDM4hep", ("events",), branches, convert)
