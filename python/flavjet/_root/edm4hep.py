"""EDM4hep, as FCC and the other future colliders write it."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Arrays, Numbers, flat, offsets_from
from flavjet._root.layout import (SAMPLE, STRAY, Chunk, Layout, Reader, Warnings, columns, firsts, present, stated,
                                  without)
from flavjet._root.podio import Links, own_id

MEMBERS = {"pdg": "PDG", "status": "generatorStatus", "px": "momentum.x", "py": "momentum.y", "pz": "momentum.z",
           "mass": "mass", "parents_begin": "parents_begin", "parents_end": "parents_end"}
OVERLAY = 1 << 23  # In simulatorStatus.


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


def link_branches(names: Collection[str], own: str, kind: str, number: int) -> dict[str, str]:
    stem = f"{own}#{number}" if f"{own}#{number}.index" in names else f"_{own}_{kind}"
    return {kind: f"{stem}.index", f"{kind}_begin": f"{own}.{kind}_begin", f"{kind}_end": f"{own}.{kind}_end",
            **present(names, **{f"{kind}_collection": f"{stem}.collectionID"})}


class Edm4hep(Layout):
    name = "EDM4hep"
    trees = ("events",)
    own_id: int | None = None
    weights_were_set = True

    def branches(self, names: Collection[str]) -> dict[str, str]:
        self.own = own = collection(names)
        self.other_collections = {name.split(".")[0] for name in names} - {own}
        daughters = link_branches(names, own, "daughters", 1)
        self.keys = {**{key: f"{own}.{member}" for key, member in MEMBERS.items()},
                     **link_branches(names, own, "parents", 0),
                     **(daughters if all(name in names for name in daughters.values()) else {}),
                     **present(names, simulated=f"{own}.simulatorStatus", weight="EventHeader.weight",
                               number="EventHeader.eventNumber", sigma="_GeneratorEventParameters_crossSections",
                               error="_GeneratorEventParameters_crossSectionErrors")}
        return self.keys

    def survey(self, read: Reader, size: int) -> None:
        if "parents_collection" in self.keys:
            sample = read([key for key in self.keys if key.startswith(("parents", "daughters"))], 0, min(size, SAMPLE))
            self.own_id = own_id(self.own, self.other_collections, *_links(sample))
        if "weight" in self.keys:
            step = 10_000
            parts = (read(["weight"], start, min(start + step, size))["weight"] for start in range(0, size, step))
            self.weights_were_set = any(firsts(part, np.float64, 0).any() for part in parts)

    def convert(self, chunk: Chunk, warnings: Warnings) -> Arrays:
        arrays = columns(chunk, *MEMBERS)
        del arrays["parents_begin"], arrays["parents_end"]
        is_overlay = flat(chunk["simulated"]) & OVERLAY != 0 if "simulated" in chunk else np.zeros(0, bool)
        mothers, begin, end = self._mothers(chunk, arrays["offsets"], is_overlay, warnings)
        arrays = {**without({**arrays, "mothers_begin": begin, "mothers_end": end}, is_overlay), "mothers": mothers}
        if not self.weights_were_set:
            warnings.of_weights.append("EventHeader.weight is 0 in all entries, as DD4hep and k4FWCore leave it, so "
                                       "every event has the weight 1")
        elif "weight" in chunk:
            arrays["weight"] = firsts(chunk["weight"], np.float64, np.nan)
        if "number" in chunk:
            arrays["number"] = firsts(chunk["number"], np.int64, 0)
        if "sigma" in chunk:
            sigmas = firsts(chunk["sigma"], np.float64, 0)
            arrays.update(stated(sigmas, firsts(chunk["error"], np.float64, 0) if "error" in chunk else 0 * sigmas))
        return arrays

    def _mothers(self, chunk: Chunk, offsets: Numbers, is_overlay: Numbers,
                 warnings: Warnings) -> tuple[Numbers, Numbers, Numbers]:
        """A link that leads outside its event stays, so that the event is refused."""
        parents, daughters = _links(chunk)
        is_real = parents.lead_into(self.own_id)
        if not is_real.all():
            warnings.of_particles.append(f"some parents are in another collection than {self.own}, so those links are "
                                         "left out")
        is_broken, index = parents.is_broken, parents.index
        if daughters is not None:
            # k4SimDelphes lists all from the first parent to the last, and so strangers too.
            has_daughters = np.bincount(daughters.event, minlength=len(offsets)) > 0
            is_later = np.diff(parents.source, prepend=-1) == 0
            doubtful = is_real & is_later & parents.fits & has_daughters[parents.event]
            is_real[doubtful] = parents.are_returned(daughters, doubtful, daughters.lead_into(self.own_id))
            is_broken = is_broken | daughters.is_broken
        if is_overlay.any():
            target = np.where(parents.fits, parents.target, 0)
            is_real &= ~(parents.fits & is_overlay[target])
            earlier = offsets_from(~is_overlay)
            index = np.where(parents.fits, earlier[target] - earlier[offsets[parents.event]], index)
        ends = offsets_from(np.bincount(parents.source[is_real], minlength=offsets[-1]))
        return index[is_real].astype(np.int32), np.where(is_broken, STRAY, ends[:-1]), ends[1:]


def _links(chunk: Chunk) -> tuple[Links, Links | None]:
    return Links(chunk, "parents"), Links(chunk, "daughters") if "daughters" in chunk else None
