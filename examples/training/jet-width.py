#!/usr/bin/python3
"""The mean width of b, c and light jets: their particles' distance from the axis, weighted by pt.

usage: flavjet -O jsonl --fields weight,label,rap,phi,particles FILE... | jet-width.py
"""
import collections
import json
import math
import sys
from typing import Any


def width(jet: dict[str, Any]) -> float:
    moment = total = 0.0
    for particle in jet["particles"]:
        pt = math.hypot(particle["px"], particle["py"])
        dy = math.atanh(particle["pz"] / particle["E"]) - jet["rap"]
        dphi = math.remainder(math.atan2(particle["py"], particle["px"]) - jet["phi"], math.tau)
        moment += pt * math.hypot(dy, dphi)
        total += pt
    return moment / total


weights: dict[int, float] = collections.defaultdict(float)
widths: dict[int, float] = collections.defaultdict(float)
for line in sys.stdin:
    event = json.loads(line)
    for jet in event["jets"]:
        weights[jet["label"]] += event["weight"]
        widths[jet["label"]] += event["weight"] * width(jet)
for label, name in {5: "b", 4: "c", 0: "light"}.items():
    if weights[label]:
        print(f"{name}: {widths[label] / weights[label]:.4f}")
