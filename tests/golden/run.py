#!/usr/bin/env python3
"""Runs each case of cases.tsv through a flavjet binary and compares the output with expected/. See docs/testing.md."""
import argparse
import csv
import io
import json
import lzma
import math
import pathlib
import re
import subprocess
import sys

HERE = pathlib.Path(__file__).resolve().parent
NUMBER = re.compile(r"(-?\d+\.?\d*(?:e[-+]?\d+)?)")
MOMENTUM = ("px", "py", "pz", "E")
SUBSTRUCTURE = ["-O", "jsonl", "--fields", "+ptg,mg,zg,rg,prong1,prong2,lha,width,thrust,splittings"]
PLUGIN_KEYS = {"antikt": [], "ca": [], "kt": [], "ifn": ["base", "alpha", "omega", "recursive"],
               "cmp": ["a", "fix", "ptmax"], "ghs": ["base", "alpha", "omega"], "sdf": ["base", "beta", "zcut"]}


def same_jet(expected, got):
    """Only the columns of the expected file count. Its momenta have eight digits."""
    return all(abs(float(value) - float(got[key])) <= 1e-6 * float(expected["E"]) if key in MOMENTUM
               else value == got[key] for key, value in expected.items())


def hardness(jet):
    return math.hypot(float(jet["px"]), float(jet["py"])), float(jet["E"])


def jets_difference(expected_text, got_text):
    expected, got = (list(csv.DictReader(io.StringIO(text))) for text in (expected_text, got_text))
    if len(expected) != len(got) or not expected:
        return f"{len(got)} jets for {len(expected)}"
    for i, row in enumerate(expected):
        if same_jet(row, got[i]):
            continue
        # Two jets of equal hardness may come in either order.
        tied = [other for other in got[max(i - 1, 0):i + 2]
                if any(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(hardness(other), hardness(got[i])))]
        if "E" not in row or not any(same_jet(row, {**other, "jet": row["jet"]}) for other in tied):
            return f"expected {row}, got {got[i]}"
    return None


def holds(expected, got, noise=1e-6):
    """Whether a piece of JSON has all the expected values. A mass near 0 is rounding, which grows with the energy."""
    if isinstance(expected, dict):
        return all(holds(value, got[key], noise * expected["E"] if key == "mg" else noise)
                   for key, value in expected.items())
    if isinstance(expected, list):
        return len(expected) == len(got) and all(map(holds, expected, got))
    if isinstance(expected, (int, float)) and got is not None:
        return math.isclose(expected, got, rel_tol=1e-5, abs_tol=noise)
    return expected == got


def substructure_difference(expected_text, got_text):
    expected, got = ([json.loads(line)["jets"] for line in text.splitlines()] for text in (expected_text, got_text))
    if list(map(len, expected)) != list(map(len, got)) or not any(expected):
        return "the numbers of events or jets differ"
    for event, jets in enumerate(expected):
        for jet in jets:
            if not any(holds(jet, other) for other in got[event]):
                return f"event {event}: expected {jet}, got {got[event]}"
    return None


def text_difference(expected_text, got_text):
    """The last digits of a number may depend on the maths library."""
    expected, got = NUMBER.split(expected_text), NUMBER.split(got_text)
    for i, (a, b) in enumerate(zip(expected, got)):
        if a != b and not (i % 2 and math.isclose(float(a), float(b), rel_tol=1e-9, abs_tol=1e-12)):
            return f"after {''.join(expected[:i])[-60:]!r}: expected {a!r}, got {b!r}"
    return None if len(expected) == len(got) else "the lengths differ"


def run_case(binary, case, regenerate):
    opens_jets = case["expected"].endswith(".jsonl.xz")
    result = subprocess.run([binary, *case["arguments"].split(), *SUBSTRUCTURE * opens_jets, "-q",
                             HERE.parent.parent / case["input"]], capture_output=True, text=True)
    if result.returncode != 0:
        return result.stderr
    path = HERE / "expected" / case["expected"]
    if regenerate and case["source"] == "locked":
        path.write_text(result.stdout)
    expected = lzma.decompress(path.read_bytes()).decode() if path.suffix == ".xz" else path.read_text()
    if path.suffix.startswith(".hepmc"):
        return text_difference(expected, re.sub(r"(?m)^T .*\n", "", result.stdout))
    if opens_jets:
        return substructure_difference(expected, result.stdout)
    return (text_difference if case["source"] == "locked" else jets_difference)(expected, result.stdout)


def keys_for_authors(case):
    """The arguments of authors.cpp, or None if the case is beyond it."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    for option in ("-a", "-R", "--ptmin", "--emin", "--exclusive", "--scheme", "--flavours"):
        parser.add_argument(option)
    parser.add_argument("--ee", action="store_const", const="yes")
    given, others = parser.parse_known_args(case["arguments"].split())
    options = {key: value for key, value in vars(given).items() if value}
    name, *keys = options.pop("a", "ifn").split(":")
    if (case["source"] != "authors" or not case["input"].endswith(".txt.xz") or others or name not in PLUGIN_KEYS
            or any(key.split("=")[0] not in PLUGIN_KEYS[name] or key == "omega=0" for key in keys)):
        return None
    return [f"algorithm={name}", *(f"{key}={value}" for key, value in options.items()), *keys]


def run_authors(program, case, regenerate):
    result = subprocess.run([program, *keys_for_authors(case)], capture_output=True,
                            input=lzma.decompress((HERE.parent.parent / case["input"]).read_bytes()))
    if result.returncode != 0:
        return result.stderr.decode()
    path = HERE / "expected" / case["expected"]
    if regenerate and not path.exists():
        path.write_bytes(lzma.compress(result.stdout))
    return jets_difference(lzma.decompress(path.read_bytes()).decode(), result.stdout.decode())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--regenerate", action="store_true", help="rewrite the files whose source is 'locked'")
    parser.add_argument("--authors", action="store_true",
                        help="the binary is that of authors.cpp; --regenerate then writes the files that are missing")
    arguments = parser.parse_args()
    cases = list(csv.DictReader((HERE / "cases.tsv").read_text().splitlines(), delimiter="\t"))
    cases = [case for case in cases if not arguments.authors or keys_for_authors(case)]
    failed = 0
    for case in cases:
        if problem := (run_authors if arguments.authors else run_case)(arguments.binary, case, arguments.regenerate):
            failed += 1
            print(f"FAIL {case['expected']}: {problem}")
    print(f"{len(cases) - failed} passed, {failed} failed")
    return 1 if failed or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
