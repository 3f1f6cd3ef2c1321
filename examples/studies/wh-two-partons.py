#!/usr/bin/python3
"""Checks how often H -> b bbar gives two jets against the analytic curves of arXiv:2306.07314, Sec. V A.

It needs no sample: it decays a scalar itself, at evenly spaced cos(theta). It fails if a point is off by over 1%.
"""
import argparse
import math
import sys
import tempfile
from typing import Callable, Iterator

from study import COLOURS, Fraction, draw_points, events, figure

MASS = 125
RADIUS = 0.004  # The curves hold for small R.
DECAYS = 400
XS = [0.5 + 0.3 * i for i in range(16)]


def generalised_kt(x: float) -> float:
    return 1 - math.sqrt(max(0, x * x - 4)) / x


CURVES: dict[str, Callable[[float], float]] = {
    "antikt": generalised_kt, "ca": generalised_kt, "kt": generalised_kt, "ifn": generalised_kt,
    "flavkt:alpha=1": lambda x: min(1, 2 / x**2),
    "flavkt": lambda x: min(1, 2 / (1 + x**2)),
}


def decays(pt: float) -> Iterator[str]:
    energy = math.hypot(pt, MASS)
    for i in range(DECAYS):
        cos = (i + 0.5) / DECAYS
        across = MASS / 2 * math.sqrt(1 - cos**2)
        for sign in (1, -1):
            py, pz = sign * across * math.cos(i), sign * across * math.sin(i)
            yield f"{(pt + sign * cos * energy) / 2} {py} {pz} {(energy + sign * cos * pt) / 2} {5 * sign}\n"
        yield "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plot")
    arguments = parser.parse_args()

    resolved = {name: [Fraction() for _ in XS] for name in CURVES}
    with tempfile.NamedTemporaryFile("w") as sample:
        sample.writelines(line for x in XS for line in decays(x * MASS / RADIUS))
        sample.flush()
        for i, (weight, jets) in enumerate(events(sample.name, list(CURVES), "-R", str(RADIUS), "--ptmin", "0")):
            for name in CURVES:
                resolved[name][i // DECAYS].add(weight, sum(jet["b"] != 0 for jet in jets[name]) == 2)
    off = {name: max(abs(f.value - curve(x)) for x, f in zip(XS, resolved[name])) for name, curve in CURVES.items()}
    for name in CURVES:
        print(f"{name}: at most {off[name]:.4f} from the analytic curve")

    drawing, ((axes,),) = figure(1, 1)
    fine = [0.5 + i / 100 for i in range(451)]
    for series, (name, curve) in enumerate(CURVES.items()):
        axes.plot(fine, [curve(x) for x in fine], color=COLOURS[series], linewidth=1)
        draw_points(axes, XS, resolved[name], series, name, line="none")
    axes.set(xlabel="$x = p_t R / m$", ylabel="decays with two b jets", title="Points: flavjet. Lines: analytic.")
    axes.legend()
    drawing.savefig(arguments.plot)
    sys.exit(max(off.values()) > 0.01)


if __name__ == "__main__":
    main()
