"""Delphes, whose branch Particle holds the generator's record."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Arrays, Numbers
from flavjet._root.layout import (SAMPLE, STRAY, Chunk, Layout, Reader, Warnings, columns, firsts, present, stated,
                                  text, weights, without)

MEMBERS = {"pdg": "PID", "status": "Status", "px": "Px", "py": "Py", "pz": "Pz", "E": "E", "M1": "M1", "D1": "D1"}
# ROOT fills new objects with the byte 0x99, which stays in a member that is never set.
NEVER_SET = float(np.frombuffer(b"\x99" * 4, np.float32)[0])
WHOLE_SYSTEM = 90
DECAYS_ARE_LOST = ("only the stable particles are there, as from Delphes's converter_card, so decays cannot be undone "
                   "and decayed b and c hadrons are lost; write Delphes/allParticles to keep them")


def vertices(offsets: Numbers, pdg: Numbers, mother: Numbers, daughter: Numbers) -> Arrays:
    """M1 is the first particle that enters a vertex, and names it. Those up to M2 may be strangers, so the others are
    found by their daughters."""
    counts = np.diff(offsets)
    start, size = (np.repeat(values.astype(np.int32), counts) for values in (offsets[:-1], counts))
    first_link = pdg[start] == WHOLE_SYSTEM  # Where Pythia's line 0 is kept, a link of 0 means none.
    is_stray = (mother >= size) | (daughter >= size)
    has_mother, has_daughter = (mother >= first_link) & ~is_stray, (daughter >= first_link) & ~is_stray
    end = np.where(has_daughter, mother.take(start + daughter, mode="clip"), -1)
    end[end < first_link] = -1
    mothers = start + mother
    # A file need not name the daughters too.
    if (unnamed := has_mother & (end.take(mothers, mode="clip") < 0)).any():
        end[mothers[unnamed]] = mother[unnamed]
    production = np.where(has_mother, end.take(mothers, mode="clip"), -1)
    production[is_stray] = STRAY
    return {"production_vertex": production, "end_vertex": end}


class Delphes(Layout):
    name = "Delphes"
    trees = ("Delphes",)
    has_only_stable_particles = False

    def branches(self, names: Collection[str]) -> dict[str, str]:
        return {**{key: f"Particle.{member}" for key, member in MEMBERS.items()},
                **present(names, pile_up="Particle.IsPU", number="Event.Number", weight="Event.Weight",
                          sigma="Event.CrossSection", error="Event.CrossSectionError", weights="Weight.Weight")}

    def survey(self, read: Reader, size: int) -> None:
        """A card may write some of the particles, with the links of them all."""
        keys = ("status", "M1", "D1")
        sample = columns(read(keys, 0, min(size, SAMPLE)), *keys)
        counts = np.diff(sample["offsets"])
        entries, last_links = np.repeat(np.arange(len(counts)), counts), np.maximum(sample["M1"], sample["D1"])
        linked, leading_outside = (np.count_nonzero(np.bincount(entries[last_links >= least]))
                                   for least in (0, counts[entries]))
        self.has_only_stable_particles = bool(linked > 0 and (sample["status"] == 1).all())
        if not self.has_only_stable_particles and 2 * leading_outside > linked:
            raise ValueError("its branch Particle is a filtered record with the links of the whole one, as Delphes's "
                             "Phase-II and pile-up cards write, so jets made from it would be wrong; write "
                             "Delphes/allParticles, or give the generator's own file")

    def convert(self, chunk: Chunk, warnings: Warnings) -> Arrays:
        arrays = columns(chunk, *MEMBERS, *present(chunk, pile_up="pile_up"))
        links = [arrays.pop("M1"), arrays.pop("D1")]
        is_pile_up = arrays.pop("pile_up", np.zeros(0)) != 0
        if is_pile_up.any():
            links = [np.where(is_pile_up, -1, link) for link in links]
        if self.has_only_stable_particles:
            warnings.of_particles.append(DECAYS_ARE_LOST)
        else:
            arrays.update(vertices(arrays["offsets"], arrays["pdg"], *links))
        return {**without(arrays, is_pile_up), **_of_events(chunk, warnings)}


def _of_events(chunk: Chunk, warnings: Warnings) -> Arrays:
    arrays = weights(chunk["weights"]) if "weights" in chunk else {}
    if "number" in chunk:
        arrays.update(number=firsts(chunk["number"], np.int64, 0), groups=text("by number"))
    if "weight" in chunk:
        weight = firsts(chunk["weight"], np.float64, np.nan)
        arrays["weight"] = np.where(weight == NEVER_SET, 1, weight)
        if (weight == NEVER_SET).any():
            warnings.of_weights.append("Event.Weight was never set, so the weight is 1")
    elif "weights" not in chunk:
        warnings.of_weights.append("the file has no branch Event.Weight, so every event has the weight 1")
    if "sigma" in chunk:
        sigmas = firsts(chunk["sigma"], np.float64, 0)
        errors = firsts(chunk["error"], np.float64, 0) if "error" in chunk else np.zeros_like(sigmas)
        arrays.update(stated(*(np.where(values == NEVER_SET, 0, values) for values in (sigmas, errors))))
    return arrays
