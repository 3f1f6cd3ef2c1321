#!/usr/bin/python3
"""The angles at which a b quark radiates, beside those of a light quark. A b of energy E avoids angles below m/E.

A full sample: e+e- events with two jets and their whole record, such as ZH with an invisible Z.
"""
import argparse
import math
from typing import Iterator

from study import COLOURS, Json, events, figure

ALGORITHM = "ifn:base=ca:level=parton"
B_MASS = 4.8


def angle(a: Json, b: Json) -> float:
    u, v = ([x / math.hypot(*p) for x in p] for p in ([one["px"], one["py"], one["pz"]] for one in (a, b)))
    return 2 * math.asin(min(1, math.dist(u, v) / 2))


def emissions(tree: list[Json]) -> Iterator[float]:
    """Follows the jet's flavour down its tree, into the harder branch or the softer. Gives angle times energy."""
    branch = tree[0]
    while branch["harder"] is not None:
        quark, other = tree[branch["harder"]], tree[branch["softer"]]
        if quark["flavour"] != branch["flavour"]:
            quark, other = other, quark
        if quark["flavour"] != branch["flavour"]:
            return
        yield angle(quark, other) * branch["E"]
        branch = quark


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample")
    parser.add_argument("plot")
    arguments = parser.parse_args()

    totals = {"b": 0.0, "light": 0.0}
    points: dict[str, list[tuple[float, float]]] = {kind: [] for kind in totals}
    for weight, jets in events(arguments.sample, [ALGORITHM], "--ee", "--exclusive", "2", "--fields", "+pdg,tree"):
        for jet in jets[ALGORITHM]:
            if kind := {1: "light", 2: "light", 3: "light", 5: "b"}.get(abs(jet["pdg"])):
                totals[kind] += weight
                points[kind] += [(math.log(x / B_MASS), weight) for x in emissions(jet["tree"]) if x > 0]

    drawing, ((axes,),) = figure(1, 1)
    for colour, (kind, total) in zip(COLOURS[1:], totals.items()):
        inside = sum(weight for x, weight in points[kind] if x < 0)
        print(f"{kind} jets: {total:g}, with {inside:g} of {sum(w for _, w in points[kind]):g} emissions in the cone")
        x, weights = zip(*points[kind] or [(0, 0)])
        axes.hist(x, bins=10, range=(-2, 3), weights=[weight / (0.5 * (total or 1)) for weight in weights],
                  histtype="step", color=colour, label=f"{kind} quark")
    axes.axvline(0, color="grey", linestyle=":", label="edge of the dead cone")
    axes.set(xlabel=r"$\ln(\theta E / m_b)$", ylabel="emissions per jet and unit")
    axes.margins(y=0.4)
    axes.legend(loc="upper right")
    drawing.savefig(arguments.plot)


if __name__ == "__main__":
    main()
