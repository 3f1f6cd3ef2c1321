#!/usr/bin/env python3
"""Regenerates the tables and plots of docs/irc-safety.md: Table I of arXiv:2306.07314, and tests beyond it.

At full size it takes about half an hour of one core. Each run leaves NAME.json in the folder, and is not repeated if
that is already there. The tables go to standard output, in Markdown.
"""
import argparse
import json
import os
import pathlib
import subprocess
from typing import Any, NamedTuple

FLAVJET = os.environ.get("FLAVJET", "flavjet")
Row = dict[str, Any]


class Run(NamedTuple):
    name: str
    algorithms: str
    options: str
    trials: int
    plot: bool = False


WIDE = "--hard-pt 1,1000 --hard-y 2.5"
SAFE = "ifn ifn:alpha=1 ifn:base=ca ifn:base=ca:alpha=1 cmp flavkt ghs ifn:base=kt"

# The classes that the paper's table names one by one, for the algorithms that it marks as failing.
TABLE_I = Run("table-1", "antikt flavkt:omega=0 cmp:fix=none ghs1:alpha=2:beta=2 ifn",
              "--order 1,2 --emissions IHC,IDS --emissions FDS,IDS --lnptmax=-30", 200_000)

# Each known failure, beside its repair.
FAILING = [
    Run("antikt", "antikt ifn", "--emissions FDS --emissions IDS --lnptmax=-3,-6,-15,-30,-42.5", 100_000, True),
    Run("flavkt", "flavkt:omega=0 flavkt",
        "--emissions IHC,IDS --particles 3 -R 1.57 --hard-pt 1,10 --lnptmax=-7,-15", 10_000_000),
    Run("cmp", "cmp:fix=none cmp", "--emissions IHC,IHC --emissions IHC,IDS --lnptmax=-6,-15,-30", 200_000, True),
    Run("ghs", "ghs1:alpha=2:beta=2 ghs", "--emissions FHC,FHC --emissions FDS,IDS --lnptmax=-6,-15,-30", 1_000_000),
    Run("omega", "ifn:alpha=1:omega=0.5 ifn:alpha=1:omega=1 ifn:omega=0 ifn:alpha=1 ifn",
        f"--emissions IHC {WIDE} --lnptmax=-3,-6,-15,-30", 300_000, True),
    Run("recursion", "ifn:recursive=no ifn:alpha=1:recursive=no ifn", "--emissions IDS --lnptmax=-6,-15,-30", 100_000),
    Run("sdf-1", "sdf", "--emissions FDS --emissions IDS --particles 1 --lnptmax=-6,-15,-30", 1_000_000),
    Run("sdf-8", "sdf", "--emissions FDS --emissions IDS --lnptmax=-6,-15,-30", 100_000),
    Run("ee-unsafe", "antikt ca kt sdf ifn:recursive=no", "--ee --emissions FDS --lnptmax=-6,-15,-30", 100_000),
    Run("ee-ghs1", "ghs1:alpha=2:beta=2", "--ee --emissions FHC,FHC --lnptmax=-6,-15,-30", 1_000_000),
]

# Every class, summed over in the table.
SURVEYS = [
    Run("pp", SAFE, "--order 1,2,3,4,5,6 --lnptmax=-15,-30", 13_000),
    Run("pp-wide", SAFE + " cmp:fix=fjcontrib", f"--order 1,2,3,4,5,6 {WIDE} --flavours 6 --lnptmax=-15,-42.5", 7_000),
    Run("ee", SAFE + " cmp:fix=none", "--ee --order 1,2,3,4,5,6 --lnptmax=-15,-30", 35_000),
    Run("soft-from-soft", SAFE, "--nesting soft --order 4,5,6 --lnptmax=-15,-30", 20_000),
    Run("both-sides", SAFE, "--nesting sides --order 5,6 --lnptmax=-15,-30", 50_000),
]


def perform(run: Run, arguments: argparse.Namespace) -> Row:
    result = arguments.folder / f"{run.name}.json"
    command = [FLAVJET, "irc", *run.options.split(), "--trials", str(max(1, round(run.trials * arguments.scale)))]
    command += [word for algorithm in run.algorithms.split() for word in ("-a", algorithm)]
    command += ["-j", arguments.threads] if arguments.threads else []
    command += ["--plot", str(result.with_suffix(".svg"))] if run.plot else []
    command += ["--failures", str(result.with_suffix(".failures"))] if run in SURVEYS else []
    if not result.exists():
        subprocess.run([*command, "-o", str(result)], check=True)
    document: Row = json.loads(result.read_text())
    return document


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def print_table_i(arguments: argparse.Namespace) -> None:
    rows = perform(TABLE_I, arguments)["results"]
    print_row("Class", *(f"`{algorithm}`" for algorithm in TABLE_I.algorithms.split()))
    print_row(*["---"] * (len(TABLE_I.algorithms.split()) + 1))
    classes: list[str] = list(dict.fromkeys(row["emissions"] for row in rows))
    for name in sorted(classes, key=lambda name: name.count("HC") + 2 * name.count("DS")):
        print_row(name.replace(",", "×"), *(row["failures"] for row in rows if row["emissions"] == name))


def print_failing(arguments: argparse.Namespace) -> None:
    print_row("Run", "Algorithm", "Class", "Trials a point", "Failures at each lnptmax", "Verdict")
    print_row(*["---"] * 6)
    for run in FAILING:
        document = perform(run, arguments)
        for verdict in document["verdicts"]:
            rows = [row for row in document["results"] if all(row[k] == verdict[k] for k in ("algorithm", "emissions"))]
            counts = ", ".join(f"{row['failures']} ({row['lnptmax']:g})" for row in rows)
            slope = verdict["evidence"].split(" from")[0].replace("+-", "±")
            print_row(run.name, f"`{verdict['algorithm']}`", verdict["emissions"].replace(",", "×"), rows[0]["trials"],
                      counts, verdict["verdict"] + (f", {slope}" if slope.startswith("s =") else ""))


def print_surveys(arguments: argparse.Namespace) -> None:
    results = [perform(run, arguments)["results"] for run in SURVEYS]
    algorithms = list(dict.fromkeys(name for run in SURVEYS for name in run.algorithms.split()))
    print_row("", *(run.name for run in SURVEYS))
    print_row(*["---"] * (len(SURVEYS) + 1))
    print_row("Classes", *(len({row["emissions"] for row in rows}) for rows in results))
    print_row("lnptmax", *(", ".join(dict.fromkeys(f"{row['lnptmax']:g}" for row in rows)) for rows in results))
    print_row("Trials a class and lnptmax", *(rows[0]["trials"] for rows in results))
    print_row("Trials an algorithm", *(sum(r["trials"] for r in rows if r["algorithm"] == "ifn") for rows in results))
    for algorithm in algorithms:
        cells = []
        for rows in results:
            depths = list(dict.fromkeys(row["lnptmax"] for row in rows if row["algorithm"] == algorithm))
            failures = [sum(r["failures"] for r in rows if (r["algorithm"], r["lnptmax"]) == (algorithm, depth))
                        for depth in depths]
            cells.append(", ".join(map(str, failures)) or "not run")
        print_row(f"`{algorithm}`", *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path, help="for the results, plots and failing events")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every number of trials")
    parser.add_argument("-j", "--threads")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for print_table in (print_table_i, print_failing, print_surveys):
        print_table(arguments)
        print()


if __name__ == "__main__":
    main()
