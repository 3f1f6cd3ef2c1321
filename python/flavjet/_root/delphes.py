"""Delphes, whose branch Particle holds the generator's record."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Arrays, Numbers, offsets_from
from flavjet._root.layout import STRAY, Chunk, Layout, columns, cross_sections, firsts, present, text, weights

MEMBERS = {"pdg": "PID", "status": "Status", "px": "Px", "py": "Py", "pz": "Pz", "E": "E", "M1": "M1", "D1": "D1"}


def branches(names: Collection[str]) -> dict[str, str]:
    return {**{key: f"Particle.{member}" for key, member in MEMBERS.items()},
            **present(names, pile_up="Particle.IsPU", number="Event.Number", weight="Event.Weight",
                      sigma="Event.CrossSection", error="Event.CrossSectionError", weights="Weight.Weight")}


def vertices(offsets: Numbers, mother: Numbers, daughter: Numbers) -> Arrays:
    """M1 is the first particle that enters a vertex, and names it. Those up to M2 may be strangers, so the others are
    found by their daughters."""
    counts = np.diff(offsets)
    start, size = (np.repeat(values.astype(np.int32), counts) for values in (offsets[:-1], counts))
    is_stray = (mother >= size) | (daughter >= size)
    has_mother, has_daughter = (mother >= 0) & ~is_stray, (daughter >= 0) & ~is_stray
    end = np.where(has_daughter, mother.take(start + daughter, mode="clip"), -1)
    mothers = start + mother
    # A file need not name the daughters too.
    if (unnamed := has_mother & (end.take(mothers, mode="clip") < 0)).any():
        end[mothers[unnamed]] = mother[unnamed]
    production = np.where(has_mother, end.take(mothers, mode="clip"), -1)
    production[is_stray] = STRAY
    return {"production_vertex": production, "end_vertex": np.maximum(end, -1)}


def convert(chunk: Chunk) -> Arrays:
    arrays = columns(chunk, *MEMBERS, *present(chunk, pile_up="pile_up"))
    offsets, mother, daughter = arrays.pop("offsets"), arrays.pop("M1"), arrays.pop("D1")
    is_pile_up = arrays.pop("pile_up", np.zeros(0)) != 0
    if is_pile_up.any():
        arrays.update(vertices(offsets, np.where(is_pile_up, -1, mother), np.where(is_pile_up, -1, daughter)))
        arrays = {key: values[~is_pile_up] for key, values in arrays.items()}
        offsets = offsets_from(~is_pile_up)[offsets]
    else:
        arrays.update(vertices(offsets, mother, daughter))
    arrays["offsets"] = offsets
    if "number" in chunk:
        arrays.update(number=firsts(chunk["number"], np.int64, 0), groups=text("by number"))
    if "weight" in chunk:
        arrays["weight"] = firsts(chunk["weight"], np.float64, np.nan)
    elif "weights" not in chunk:
        arrays["warning"] = text("the file has no branch Event.Weight, so every event has the weight 1")
    if "weights" in chunk:
        arrays.update(weights(chunk["weights"]))
    if "sigma" in chunk:
        sigmas = firsts(chunk["sigma"], np.float64, 0)
        errors = firsts(chunk["error"], np.float64, 0) if "error" in chunk else np.zeros_like(sigmas)
        arrays.update(cross_sections(f"{sigma} {error}" for sigma, error in zip(sigmas.tolist(), errors.tolist())))
    return arrays


LAYOUT = Layout("Delphes", ("Delphes",), branches, convert)
