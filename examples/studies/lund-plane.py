#!/usr/bin/python3
"""The primary Lund plane (arXiv:1807.04758) of b jets beside that of flavourless jets.

A full sample: any with both kinds of jet, such as top pairs. B hadrons may be stable or decayed.
"""
import argparse
import math

from study import events, figure

ALGORITHM = "ifn:tree=ca"
RADIUS = 0.4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample")
    parser.add_argument("plot")
    arguments = parser.parse_args()

    totals = {"b": 0.0, "flavourless": 0.0}
    points: dict[str, list[tuple[float, float, float]]] = {kind: [] for kind in totals}
    options = ["-R", str(RADIUS), "--ptmin", "30", "--leptons", "remove", "--fields", "+splittings"]
    for weight, jets in events(arguments.sample, [ALGORITHM], *options):
        for jet in jets[ALGORITHM]:
            if jet["b"] == 0 and jet["flavour"] != "none":
                continue
            kind = "b" if jet["b"] != 0 else "flavourless"
            totals[kind] += weight
            points[kind] += [(math.log(RADIUS / one["delta"]), math.log(one["kt"]), weight)
                             for one in jet["splittings"] if one["kt"] > 0]

    drawing, (panels,) = figure(1, 2, sharey=True)
    for axes, (kind, total) in zip(panels, totals.items()):
        print(f"{kind} jets: {total:g}, with {sum(weight for *_, weight in points[kind]):g} splittings")
        x, y, weights = zip(*points[kind] or [(0, 0, 0)])
        # The bins are 0.5 by 0.5.
        *_, image = axes.hist2d(x, y, bins=(9, 14), range=((-0.5, 4), (-4, 3)), vmin=0, vmax=1.6, cmap="Blues",
                                weights=[weight / (0.25 * (total or 1)) for weight in weights])
        axes.set(title=f"{kind} jets", xlabel=r"$\ln(R/\Delta)$")
    panels[0].set(ylabel=r"$\ln(k_t/\mathrm{GeV})$")
    drawing.colorbar(image, ax=panels, label="splittings per jet and unit area", extend="max")
    drawing.savefig(arguments.plot)


if __name__ == "__main__":
    main()
