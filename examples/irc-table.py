#!/usr/bin/env python3
"""Regenerates the table of verdicts and the plots of docs/irc-safety.md.

Algorithms with the same options are checked in one run. Each run leaves its report in the folder, and is not repeated
if that is already there. The table goes to standard output, in Markdown.
"""
import argparse
import json
import os
import pathlib
import re
import subprocess

FLAVJET = os.environ.get("FLAVJET", "flavjet")
TRIALS = 20_000

INCLUSIVE = """antikt antikt:scheme=any ca kt wta sdf ifn ifn:alpha=1 ifn:base=ca ifn:base=kt ifn:tree=ca
ifn:recursive=no ifn:alpha=1:omega=1 ifn:omega=0 cmp cmp:fix=fjcontrib cmp:omega=1 cmp:fix=none flavkt flavkt:alpha=1
flavkt:omega=0 ghs ghs:omega=0 ghs1""".split()
LIKE_KT = ["kt", "flavkt", "ifn:base=kt"]

# The algorithms, their further options, and whether those suit pp as well as e+e-.
GROUPS = [(INCLUSIVE, "", True), (LIKE_KT, " --exclusive 2", True), (LIKE_KT, " --ycut 0.01", False),
          (["ca", "ifn:base=ca"], " --exclusive 2", False), (["ifn:base=ca"], " --exclusive 3", False)]

PLOTS = {
    "irc-example.svg": ("--check -a flavkt:omega=0", TRIALS),
    "irc-rates.svg": ("-a antikt -a ifn --emissions IDS --lnptmax=-3,-6,-9,-15,-30,-42.5", 100_000),
}


def irc(arguments: argparse.Namespace, options: str, trials: int, *more: str) -> None:
    threads = ["-j", arguments.threads] if arguments.threads else []
    scaled = str(max(1, round(trials * arguments.scale)))
    subprocess.run([FLAVJET, "irc", *options.split(), "--trials", scaled, *threads, *more], check=True)


def cell(row: dict[str, str]) -> str:
    if row["verdict"] == "passed":
        return "passed"
    return f"**{row['verdict']}** at order {row['order']}, {row['emissions'].replace(',', '×')}"


def verdicts(arguments: argparse.Namespace, algorithms: list[str], options: str) -> list[str]:
    name = re.sub(r"[^\w.]+", "-", f"{algorithms[0]}{options} to order {arguments.order}")
    report = arguments.folder / f"{name}.json"
    if not report.exists():
        orders = ",".join(map(str, range(1, arguments.order + 1)))
        irc(arguments, f"--check --order {orders} -a {' -a '.join(algorithms)}{options}", TRIALS, "-o", str(report))
    results = {row["algorithm"]: row for row in json.loads(report.read_text())["results"]}
    return [cell(results[algorithm]) for algorithm in algorithms]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path, help="for the reports and plots")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every number of trials")
    parser.add_argument("--order", type=int, choices=range(1, 7), default=6, help="the highest order in the table")
    parser.add_argument("--no-plots", action="store_true", help="make only the table")
    parser.add_argument("-j", "--threads")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("| Algorithm | pp | e+e- |\n|---|---|---|")
    for algorithms, options, suits_pp in GROUPS:
        in_pp = verdicts(arguments, algorithms, options) if suits_pp else [""] * len(algorithms)
        in_ee = verdicts(arguments, algorithms, options + " --ee")
        for algorithm, pp, ee in zip(algorithms, in_pp, in_ee):
            print(f"| `{algorithm}{options}` | {pp} | {ee} |", flush=True)
    if arguments.no_plots:
        return
    for name, (options, trials) in PLOTS.items():
        irc(arguments, options, trials, "-o", os.devnull, "--plot", str(arguments.folder / name))


if __name__ == "__main__":
    main()
