#!/usr/bin/python3
"""How often each pdg_NAME of an HDF5 file names the Higgs's decay.

usage: higgs-labels.py train.h5 < events.hepmc3
"""
import sys
from typing import Iterable

import h5py
import numpy

CLASSES = {"b": [5], "c": [4], "light": [1, 2, 3], "gluon": [21], "tau": [15]}


def higgs_decays(lines: Iterable[str]) -> list[int]:
    """For each event, the code of the Higgs's daughters, without its sign."""
    decays: list[int] = []
    higgses: set[str] = set()
    for words in map(str.split, lines):
        if words[:1] == ["E"]:
            decays.append(0)
            higgses.clear()
        elif words[:1] == ["V"] and words[3].strip("[]") in higgses or words[:1] == ["P"] and words[3] == "25":
            higgses.add(words[1])
        elif words[:1] == ["P"] and words[2] in higgses and not decays[-1]:
            decays[-1] = abs(int(words[3]))
    return decays


if len(sys.argv) != 2:
    sys.exit(__doc__)
with h5py.File(sys.argv[1]) as file:
    jets = file["jets"][:]
truth = numpy.array(higgs_decays(sys.stdin))[jets["event"]]
labels = [name for name in jets.dtype.names if name.startswith("pdg_")]
print(f"{'decay':6}{'jets':>6}" + "".join(f"{name[4:]:>18}" for name in labels))
for name, codes in CLASSES.items():
    if (chosen := numpy.isin(truth, codes)).any():
        shares = [numpy.mean(abs(jets[label][chosen]) == truth[chosen]) for label in labels]
        print(f"{name:6}{chosen.sum():6}" + "".join(f"{share:18.0%}" for share in shares))
