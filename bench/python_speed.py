#!/usr/bin/env python3
"""Times the Python package against the C interface, and flavjet FILE.root against uproot. See docs/performance.md."""
import argparse
import ctypes
import lzma
import pathlib
import subprocess
import tempfile
import time
import warnings
from typing import Any, Callable

import awkward as ak
import flavjet
import numpy as np
import uproot

ROOT = pathlib.Path(__file__).resolve().parent.parent
PARTICLE = np.dtype([("px", "f8"), ("py", "f8"), ("pz", "f8"), ("E", "f8"), ("pdg", "i4")], align=True)


def best_times(*jobs: Callable[[], object], rounds: int = 7) -> list[float]:
    def seconds(job: Callable[[], object]) -> float:
        start = time.perf_counter()
        job()
        return time.perf_counter() - start
    return [min(times) for times in zip(*([seconds(job) for job in jobs] for _ in range(rounds)))]


def jets_against_c(build: pathlib.Path, sample: pathlib.Path) -> None:
    texts = lzma.decompress(sample.read_bytes()).decode().strip().split("\n\n")
    events = [np.loadtxt(text.splitlines(), PARTICLE) for text in texts] * max(1, 400 // len(texts))
    particles = ak.unflatten(ak.to_packed(ak.Array(np.concatenate(events))), list(map(len, events)))
    library = ctypes.CDLL(str(build / "libflavjet.so"))
    library.flavjet_new.restype = ctypes.c_void_p
    finder, room = ctypes.c_void_p(library.flavjet_new(b"")), ctypes.create_string_buffer(1 << 16)
    calls = [(finder, ctypes.c_void_p(event.ctypes.data), len(event), room, 100, None) for event in events]
    in_c, in_python = best_times(lambda: [library.flavjet_find(*call) for call in calls],
                                 lambda: flavjet.jets(particles, threads=1), rounds=21)
    print(f"flavjet.jets, one thread: {1e3 * in_python / len(events):.3f} ms an event, "
          f"{in_python / in_c:.2f} times the C interface")


def command_against_uproot(build: pathlib.Path, sample: pathlib.Path, folder: pathlib.Path) -> None:
    with uproot.open(sample) as file:
        tree = file["Delphes"]
        names = [f"Particle.{name}" for name in "PID Status IsPU M1 M2 D1 D2 Px Py Pz E".split()] + ["Event.Weight"]
        events = {name: tree[name].array() for name in names}
    # Each basket has the same 100 events.
    basket = {name: values[np.arange(100) % len(values)] for name, values in events.items()}

    def write(name: str, branches: dict[str, Any], baskets: int) -> pathlib.Path:
        with uproot.recreate(folder / name) as file:
            tree = file.mktree("Delphes", {key: values.type.content for key, values in branches.items()})
            for _ in range(baskets):
                tree.extend(branches)
        return folder / name

    def run(*paths: pathlib.Path) -> float:
        """Gives the peak memory of the largest process, in MB."""
        subprocess.run(["time", "-f", "%M", "-o", folder / "peak", build / "flavjet", "-q", *paths], check=True,
                       stdout=subprocess.DEVNULL)
        return int((folder / "peak").read_text()) / 1024

    def read(path: pathlib.Path) -> None:
        with uproot.open(path) as file:
            file["Delphes"].arrays(names, array_cache=None)

    tiny = write("tiny", {name: values[:1] for name, values in basket.items()}, 1)
    usual, large = write("usual", basket, 40), write("large", basket, 200)
    start_up, whole, reading = best_times(lambda: run(tiny), lambda: run(usual), lambda: read(usual), rounds=5)
    print(f"flavjet FILE.root, 4000 events: {start_up:.2f} s to start, then {whole - start_up:.2f} s, "
          f"{(whole - start_up) / reading:.2f} times uproot's reading")
    for count, target in ((2, " (at most 2)"), (100, "")):
        files = [write(f"small{n}", {name: values[:count] for name, values in basket.items()}, 1) for n in range(20)]
        one, twenty = best_times(lambda: run(files[0]), lambda: run(*files), rounds=5)
        print(f"twenty files of {count} events: {twenty / one:.2f} times as long as one{target}")
    print(f"memory: {run(usual):.0f} MB for 4000 events, and {run(large):.0f} MB for 20000")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default=ROOT / "build")
    parser.add_argument("--list", type=pathlib.Path, default=ROOT / "examples/events/ttbar-stable-b.txt.xz")
    parser.add_argument("--delphes", type=pathlib.Path, default=ROOT / "tests/golden/inputs/zb-delphes.root")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    jets_against_c(arguments.build, arguments.list)
    with tempfile.TemporaryDirectory() as folder:
        command_against_uproot(arguments.build, arguments.delphes, pathlib.Path(folder))


if __name__ == "__main__":
    main()
