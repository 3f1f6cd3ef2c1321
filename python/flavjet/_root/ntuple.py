"""The ntuples of NLO calculations: final partons, with counter-events under one id."""
from collections.abc import Collection

import numpy as np

from flavjet._flat import Arrays
from flavjet._root.layout import Chunk, Layout, Warnings, columns, firsts, present, text


class Ntuple(Layout):
    name = "NLO ntuple"
    trees = ("BHSntuples", "t3")

    def branches(self, names: Collection[str]) -> dict[str, str]:
        return {"pdg": "kf", "px": "px", "py": "py", "pz": "pz", "E": "E", "number": "id", "weight": "weight2",
                **present(names, trials="ncount")}

    def convert(self, chunk: Chunk, warnings: Warnings) -> Arrays:
        weight = firsts(chunk["weight"], np.float64, np.nan)
        return {**columns(chunk, "pdg", "px", "py", "pz", "E"), "weight": weight, "groups": text("declared"),
                "number": firsts(chunk["number"], np.int64, 0),
                "trials": firsts(chunk["trials"], np.float64, 1) if "trials" in chunk else np.ones_like(weight)}
