"""The tree of HepMC3's WriterRootTree."""
from collections.abc import Collection

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, owners
from flavjet._root.layout import STRAY, Chunk, Layout, Warnings, columns, cross_sections, firsts, present, text, weights

MEMBERS = {"pdg": "pid", "status": "status", "px": "momentum.m_v1", "py": "momentum.m_v2", "pz": "momentum.m_v3",
           "E": "momentum.m_v4"}


def vertices(offsets: Numbers, links: Arrays) -> Arrays:
    """A link leads from a particle to a vertex, or the other way. Particles count from 1, and vertices from -1."""
    event = owners(links["offsets"])
    enters = links["from"] > 0
    particle = np.maximum(links["from"], links["to"]) - 1
    vertex = -np.minimum(links["from"], links["to"]) - 1
    fits = (particle >= 0) & (particle < np.diff(offsets)[event]) & (vertex >= 0)
    places = offsets[event] + particle
    production, end = np.full((2, offsets[-1]), -1, np.int32)
    end[places[fits & enters]] = vertex[fits & enters]
    production[places[fits & ~enters]] = vertex[fits & ~enters]
    spoilt = event[~fits]
    production[offsets[spoilt[np.diff(offsets)[spoilt] > 0]]] = STRAY
    return {"production_vertex": production, "end_vertex": end}


class HepMc3(Layout):
    name = "HepMC3"
    trees = ("hepmc3_tree",)

    def branches(self, names: Collection[str]) -> dict[str, str]:
        return {**{key: f"particles.{member}" for key, member in MEMBERS.items()},
                "from": "links1", "to": "links2", "unit": "momentum_unit", "weights": "weights",
                **present(names, number="event_number", names="weight_names", keys="attribute_name",
                          attributes="attribute_string")}

    def convert(self, chunk: Chunk, warnings: Warnings) -> Arrays:
        arrays = columns(chunk, *MEMBERS)
        arrays.update(vertices(arrays["offsets"], columns(chunk, "from", "to")))
        has_names = "names" in chunk and len(chunk["names"]) > 0
        arrays.update(weights(chunk["weights"], chunk["names"][0].tolist() if has_names else ()))
        arrays["gev_per_unit"] = np.where(firsts(chunk["unit"], np.int32, 1) == 0, 1e-3, 1.0)
        if "number" in chunk:
            arrays.update(number=firsts(chunk["number"], np.int64, 0), groups=text("by number"))
        if "keys" in chunk and "attributes" in chunk:
            stated = ak.firsts(chunk["attributes"][chunk["keys"] == "GenCrossSection"])
            arrays.update(cross_sections(line or "" for line in stated.tolist()))
        return arrays
