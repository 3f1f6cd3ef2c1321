#!/usr/bin/python3
"""Boosted WH: how often both b jets are found, against pt (arXiv:2306.07314, Sec. V A).

A full sample: Pythia 8.3, pp at 13.6 TeV, Tune:pp = 5 (4C), HiggsSM:ffbar2HW = on, W to mu nu, H to b bbar, with the
W's muon removed. PhaseSpace:pTHatMin = 500 fills the boosted end. B hadrons may be stable or decayed.
"""
import argparse
import bisect
import itertools
import math

from study import COLOURS, Fraction, Json, draw_points, events, figure

ALGORITHMS = ["antikt", "ifn", "cmp", "flavkt"]
EVERYTHING = "antikt:R=1000"  # One jet of all visible particles, which recoil against the W.
EDGES = [0, 100, 200, 300, 400, 500, 550, 600, 700, 850, 1100]
CENTRES = [(low + high) / 2 for low, high in itertools.pairwise(EDGES)]
HIGGS_MASS = 125


def bin_of(pt: float) -> int:
    return min(bisect.bisect(EDGES, pt), len(CENTRES)) - 1


def higgs_pt(b_jets: list[Json]) -> float:
    """Of the pair whose mass is nearest to the Higgs boson's."""
    pairs = [[a[k] + b[k] for k in ("px", "py", "pz", "E")] for a, b in itertools.combinations(b_jets, 2)]
    best = min(pairs, key=lambda p: abs(math.sqrt(max(0, p[3]**2 - math.hypot(*p[:3])**2)) - HIGGS_MASS))
    return math.hypot(*best[:2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample")
    parser.add_argument("plot")
    arguments = parser.parse_args()

    counts = dict.fromkeys(ALGORITHMS, 0)
    found = {name: [Fraction() for _ in CENTRES] for name in ALGORITHMS}
    spectra = {name: [0.0 for _ in CENTRES] for name in ALGORITHMS}
    for weight, jets in events(arguments.sample, [*ALGORITHMS, EVERYTHING]):
        recoil = max((jet["pt"] for jet in jets[EVERYTHING]), default=0)
        for name in ALGORITHMS:
            counts[name] += sum(jet["b"] != 0 for jet in jets[name])
            b_jets = [jet for jet in jets[name] if jet["b"] != 0 and jet["pt"] > 25 and abs(jet["rap"]) < 2.5]
            found[name][bin_of(recoil)].add(weight, len(b_jets) >= 2)
            if len(b_jets) >= 2:
                spectra[name][bin_of(higgs_pt(b_jets))] += weight
    for name in ALGORITHMS:
        print(f"{name}: {counts[name]} b jets above 20 GeV; events with two: {sum(spectra[name]):g}")

    drawing, ((efficiency,), (spectrum,), (ratio,)) = figure(3, 1)
    for series, name in enumerate(ALGORITHMS):
        draw_points(efficiency, CENTRES, found[name], series, name)
        style = {"color": COLOURS[series], "linestyle": ["-", "--", ":", "-."][series], "baseline": None}
        spectrum.stairs([n / (b - a) for n, a, b in zip(spectra[name], EDGES, EDGES[1:])], EDGES, **style)
        ratio.stairs([n / (m or math.nan) for n, m in zip(spectra[name], spectra["antikt"])], EDGES, **style)
    ratio.plot(CENTRES, [min(1, 2 / (1 + (pt * 0.4 / HIGGS_MASS)**2)) if pt < 625 else math.nan for pt in CENTRES],
               color="grey", linewidth=1, label="flavour-$k_t$, two partons")
    efficiency.set(xlabel="visible $p_t$, the recoil of the W [GeV]", ylabel="events with two b jets", ylim=(0, 1.05))
    spectrum.set(xlabel="reconstructed Higgs $p_t$ [GeV]", ylabel="weight per GeV")
    ratio.set(xlabel="reconstructed Higgs $p_t$ [GeV]", ylabel="ratio to anti-$k_t$")
    efficiency.legend()
    ratio.legend()
    drawing.savefig(arguments.plot)


if __name__ == "__main__":
    main()
