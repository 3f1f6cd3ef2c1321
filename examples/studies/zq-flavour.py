#!/usr/bin/python3
"""Z+q at parton level: the flavour of the leading jet against R (arXiv:2306.07314, Sec. V C).

Full samples: Pythia 8.3, pp at 13.6 TeV, the Monash tune, WeakBosonAndParton:qg2gmZq = on, Z pt above 1 TeV,
HadronLevel:all = off, with the Z's muons removed; once with PartonLevel:MPI = off and once with it on.
"""
import argparse
import json

from study import algorithm_options, figure, output_lines

ALGORITHMS = ["antikt", "flavkt", "ifn:alpha=1", "ifn"]
RADII = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0]
BANDS = {"multi": "#D55E00", "single": "#56B4E9", "flavourless": "#009E73"}


def fractions(sample: str) -> dict[str, dict[str, float]]:
    specs = [f"{name}:R={radius}" for name in ALGORITHMS for radius in RADII]
    summary = json.loads("".join(output_lines("compare", sample, "--leading", "1", "--level", "parton", "-O", "json",
                                              *algorithm_options(specs))))
    return {row["algorithm"]: {band: row["counts"][band]["fraction"] or 0 for band in BANDS}
            for row in summary["algorithms"]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("without_mpi")
    parser.add_argument("with_mpi")
    parser.add_argument("plot")
    arguments = parser.parse_args()

    results = {"without MPI": fractions(arguments.without_mpi), "with MPI": fractions(arguments.with_mpi)}
    for title, result in results.items():
        print(f"multi-flavoured at R = 0.4, {title}:",
              ", ".join(f"{name} {result[f'{name}:R=0.4']['multi']:.1%}" for name in ALGORITHMS))

    drawing, grid = figure(2, len(ALGORITHMS), sharex=True, sharey=True)
    for row, (title, result) in zip(grid, results.items()):
        for axes, name in zip(row, ALGORITHMS):
            axes.stackplot(RADII, [[result[f"{name}:R={radius}"][band] for radius in RADII] for band in BANDS],
                           labels=list(BANDS), colors=list(BANDS.values()))
            axes.set(title=f"{name}, {title}", xlabel="R", xlim=(RADII[0], RADII[-1]), ylim=(0, 1))
        row[0].set_ylabel("fraction of leading jets")
    grid[0][0].legend(loc="center left")
    drawing.savefig(arguments.plot)


if __name__ == "__main__":
    main()
