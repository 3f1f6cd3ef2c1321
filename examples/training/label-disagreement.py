#!/usr/bin/python3
"""How often an experiment's label and a safe one disagree, against the jet's pt.

usage: flavjet --jets stable --leptons remove --flavours bc -a cone -a ifn -o train.h5 FILE...
       label-disagreement.py train.h5
"""
import sys

import h5py
import numpy

EDGES = [0, 30, 50, 100, 200, numpy.inf]

with h5py.File(sys.argv[1]) as file:
    jets = file["jets"][:]

print("pt [GeV]     jets  differ  weighted share")
for low, high in zip(EDGES, EDGES[1:]):
    chosen = jets[(low <= jets["pt"]) & (jets["pt"] < high)]
    differ = chosen[chosen["label_cone"] != chosen["label_ifn"]]
    total = chosen["weight"].sum()
    share = f"{differ['weight'].sum() / total:.1%}" if total else "-"
    print(f"{low:>3} - {high:<3} {len(chosen):>7} {len(differ):>7} {share:>15}")
