#!/usr/bin/env python3
"""Regenerates the table of verdicts and the plots of docs/irc-safety.md.

Each check leaves its report in the folder, and is not repeated if that is already there. The table goes to standard
output, in Markdown.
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
EXCLUSIVE = ["kt --exclusive 2", "flavkt --exclusive 2", "ifn:base=kt --exclusive 2"]
ONLY_IN_EE = ["kt --ycut 0.01", "flavkt --ycut 0.01", "ifn:base=kt --ycut 0.01", "ca --exclusive 2",
              "ifn:base=ca --exclusive 2", "ifn:base=ca --exclusive 3"]

PLOTS = {
    "irc-example.svg": ("--check -a flavkt:omega=0", TRIALS),
    "irc-rates.svg": ("-a antikt -a ifn --emissions IDS --lnptmax=-3,-6,-9,-15,-30,-42.5", 100_000),
}


def irc(arguments: argparse.Namespace, options: str, trials: int, *more: str) -> None:
    threads = ["-j", arguments.threads] if arguments.threads else []
    scaled = str(max(1, round(trials * arguments.scale)))
    subprocess.run([FLAVJET, "irc", *options.split(), "--trials", scaled, *threads, *more], check=True)


def verdict(arguments: argparse.Namespace, case: str) -> str:
    report = arguments.folder / (re.sub(r"[^\w.]+", "-", case) + ".json")
    if not report.exists():
        irc(arguments, f"--check --order 1,2,3,4,5,6 -a {case}", TRIALS, "-o", str(report))
    row = json.loads(report.read_text())["results"][0]
    if row["verdict"] == "passed":
        return "passed"
    return f"**{row['verdict']}** at order {row['order']}, {row['emissions'].replace(',', '×')}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path, help="for the reports and plots")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every number of trials")
    parser.add_argument("-j", "--threads")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("| Algorithm | pp | e+e- |\n|---|---|---|")
    for case in INCLUSIVE + EXCLUSIVE + ONLY_IN_EE:
        in_pp = "" if case in ONLY_IN_EE else verdict(arguments, case)
        print(f"| `{case}` | {in_pp} | {verdict(arguments, case + ' --ee')} |", flush=True)
    for name, (options, trials) in PLOTS.items():
        irc(arguments, options, trials, "-o", os.devnull, "--plot", str(arguments.folder / name))


if __name__ == "__main__":
    main()
