#!/usr/bin/python3
"""e+e- -> s sbar: how often the two jets are gg, or another wrong pair, against the energy (arXiv:2306.07314, Sec. VI).

Full samples: Pythia 8.3, Beams:idA = 11, Beams:idB = -11, WeakSingleBoson:ffbar2gmZ = on, decays to s sbar only,
PDF:lepton = off, HadronLevel:all = off; one for each Beams:eCM from 100 to 100000 GeV. The paper used tune 4C.
"""
import argparse
import math

from study import Fraction, draw_points, events, figure

FAMILIES = [
    (["antikt", "ifn:alpha=1", "ifn"], ["-R", str(3 * math.pi / 4)]),
    (["ca", "ifn:base=ca:alpha=1", "ifn:base=ca"], ["--exclusive", "2"]),
    (["kt", "flavkt:alpha=1", "flavkt"], ["--exclusive", "2"]),
]


def wrong_pairs(sample: str) -> dict[str, dict[str, Fraction]]:
    rates = {}
    for algorithms, options in FAMILIES:
        rates.update({name: {"gg": Fraction(), "other": Fraction()} for name in algorithms})
        for weight, jets in events(sample, algorithms, "--ee", "--level", "parton", "--emin", "0", *options):
            for name in algorithms:
                pair = sorted(jet["flavour"] for jet in jets[name][:2])
                rates[name]["gg"].add(weight, pair == ["none", "none"])
                rates[name]["other"].add(weight, pair not in (["none", "none"], ["s", "sbar"]))
    return rates


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", nargs="+", metavar="GEV=SAMPLE")
    parser.add_argument("plot")
    arguments = parser.parse_args()

    samples = sorted((float(energy), sample) for energy, sample in (text.split("=", 1) for text in arguments.samples))
    results = {energy: wrong_pairs(sample) for energy, sample in samples}
    for energy, rates in results.items():
        for name, rate in rates.items():
            print(f"{energy:g} GeV, {name}: gg {rate['gg'].value:.1%}, other {rate['other'].value:.1%}")

    drawing, grid = figure(len(FAMILIES), 2, sharex=True)
    for row, (algorithms, _) in zip(grid, FAMILIES):
        for axes, kind in zip(row, ("gg", "other")):
            for series, name in enumerate(algorithms):
                draw_points(axes, list(results), [rates[name][kind] for rates in results.values()], series, name)
            axes.set(xscale="log", xlabel=r"$\sqrt{s}$ [GeV]", ylabel=f'fraction of "{kind}" events', ylim=(0, None))
        row[0].legend()
    drawing.savefig(arguments.plot)


if __name__ == "__main__":
    main()
