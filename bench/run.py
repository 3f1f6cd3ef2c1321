#!/usr/bin/env python3
"""Measures flavjet's speed, growth and memory, and the speed of its library. See docs/performance.md."""
import argparse
import gzip
import lzma
import os
import pathlib
import random
import shlex
import subprocess
import sys
import tempfile
import time
from typing import Mapping, Sequence

from samples import few_partons, final_particles, of_one_size, tumbled, with_150_weights

ROOT = pathlib.Path(__file__).resolve().parent.parent
SEVEN = "-a antikt -a ifn -a cmp -a flavkt -a ghs -a ghs1 -a sdf"
ALL = "--flavours all"
HEPMC3_TARGETS = {"-j1 -a ifn": 10.5, "-j2 -a ifn": 19, f"-j2 {SEVEN}": 7}
GZIP_TARGETS = {"-j1 -a ifn": 5, "-j2 -a ifn": 9}
TEXT_TARGETS = {
    "-j1 -a ifn": 3.8, "-j1 -a sdf": 3.6, "-j1 -a cmp": 3.2, "-j1 -a ghs1": 2.4, "-j1 -a flavkt": 2.3,
    "-j1 -a ghs": 2.2, f"-j1 -a ifn {ALL}": 1.9, f"-j1 -a cmp {ALL}": 1.1, f"-j1 -a flavkt {ALL}": 1.2,
    f"-j1 -a ghs {ALL}": 0.8,
}
LES_HOUCHES = "compare --config " + shlex.quote(str(ROOT / "examples/les-houches.toml"))
ZB_TARGETS = {f"{LES_HOUCHES} -j1": 3.2}
SHAPES = "--fields +ptg,mg,zg,rg,prong1,prong2,lha,width,thrust"
OPENED = {"tree=ca": "ifn:tree=ca", "every shape": f"ifn:tree=ca {SHAPES}",
          "every shape and splittings": f"ifn:tree=ca {SHAPES},splittings -O jsonl"}
GROWTH_TARGETS = {"ifn": 30, "sdf": 30, "cmp": 30, "ghs1": 30, "flavkt": 25, "ghs": 25,
                  **dict.fromkeys(OPENED, 30),
                  **{f"{name} {ALL}": 35 for name in ("ifn", "cmp", "flavkt", "ghs")}}
MOST_PARTICLES = 200_000
SIZES = (4, 15, 50, 150, 500, 1500, 5000, 15_000, 50_000)
Command = Sequence[object]


class Bench:
    def __init__(self, binary: pathlib.Path, folder: pathlib.Path, rounds: int) -> None:
        self.binary, self.folder, self.rounds = binary, folder, rounds
        self.missed = 0

    def best_times(self, *commands: Command) -> list[float]:
        """The commands take turns, so that a busy moment of the machine falls on them all."""
        def seconds(command: Command) -> float:
            start = time.perf_counter()
            subprocess.run(list(map(str, command)), check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            return time.perf_counter() - start
        return [min(times) for times in zip(*([seconds(command) for command in commands] for _ in range(self.rounds)))]

    def peak_megabytes(self, command: Command) -> float:
        """Through GNU time, since the peak of a child of this process would start from that of this one."""
        subprocess.run(list(map(str, ["time", "-f", "%M", "-o", self.folder / "peak", *command])), check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return int((self.folder / "peak").read_text()) / 1024

    def write(self, name: str, data: bytes) -> pathlib.Path:
        (self.folder / name).write_bytes(data)
        return self.folder / name

    def report(self, what: str, figure: str, target: str, met: bool) -> None:
        self.missed += not met
        print(f"{what:50}{figure:34}{target}{'' if met else '   MISSED'}", flush=True)

    def speed(self, usual_program: Command, events: int, samples: dict[pathlib.Path, Mapping[str, float]]) -> None:
        """The samples hold the same events as the usual program's."""
        cases = [(sample, *target) for sample, targets in samples.items() for target in targets.items()]
        commands = ([self.binary, *shlex.split(arguments), sample] for sample, arguments, _ in cases)
        usual, *times = self.best_times(usual_program, *commands)
        self.report(f"{cases[0][0].name}, the usual program", f"{1e3 * usual / events:.2f} ms/event", "", True)
        for (sample, arguments, least), seconds in zip(cases, times):
            self.report(f"{sample.name} {arguments.replace(SEVEN, 'all seven').replace(LES_HOUCHES, 'Les Houches')}",
                        f"{1e3 * seconds / events:.2f} ms/event, {usual / seconds:.3g} times", f"at least {least}",
                        usual / seconds >= least)

    def compiled(self, name: str, peers: pathlib.Path, *libraries: str) -> pathlib.Path:
        paths = [flag for folder in (peers / "lib", self.binary.parent)
                 for flag in (f"-L{folder}", f"-Wl,-rpath,{folder.resolve()}")]
        subprocess.run(["g++", "-O2", "-std=c++17", ROOT / f"bench/{name}.cpp", "-o", self.folder / name,
                        f"-I{peers}/include", f"-I{ROOT}/include", *paths, *libraries, "-lfastjet"], check=True)
        return self.folder / name

    def calls(self, program: pathlib.Path, sample: pathlib.Path) -> None:
        """It fails if flavjet and a plugin find different numbers of b jets."""
        for line in subprocess.check_output([program, sample], text=True).splitlines():
            algorithm, ours, theirs = line.split()
            self.report(f"a call on {sample.name}, {algorithm}", f"{ours} us; the peer's {theirs} us", "", True)

    def whole_events(self, program: pathlib.Path, lists: pathlib.Path, records: pathlib.Path) -> None:
        for line in subprocess.check_output([program, lists, records], text=True).splitlines():
            way, ours, plain = line.split()
            factor, most = float(ours) / float(plain), {"plugin": 0.8, "record": 1.5}[way]
            self.report(f"a {way}, over FastJet's plain anti-kt", f"{ours} us, {factor:.2f} times the time",
                        f"at most {most}", factor <= most)

    def retag(self, records: pathlib.Path) -> None:
        for threads in ("-j1", "-j2"):
            plain, edited = self.best_times(*(
                ["sh", "-c", f'"$0" {words} {threads} "$1" | cat', self.binary, records]
                for words in ("--jets stable --flavours bc", "retag")))
            self.report(f"retag {threads} to a pipe, over stable jets", f"{edited / plain:.2f} times the time",
                        "at most 1.6", edited <= 1.6 * plain)

    def truth(self, records: pathlib.Path) -> None:
        stable = [self.binary, "-j1", "--jets", "stable", records]
        hdf5 = [*stable, "-o", self.folder / "train.h5"]
        hadrons, partons, both, plain, origins = self.best_times(
            stable, [*stable, "-aifn:level=parton"], [*stable, "-aifn", "-aifn:level=parton"],
            hdf5, [*hdf5, "--particle-fields", "origin"])
        for what, factor, most in (("two levels, over two runs", both / (hadrons + partons), 0.8),
                                   ("HDF5 with origin, over without", origins / plain, 1.2)):
            self.report(what, f"{factor:.2f} times the time", f"at most {most}", factor <= most)

    def substructure(self, sample: pathlib.Path) -> None:
        plain, *times = self.best_times(*([self.binary, "-j1", "-a", *options.split(), sample]
                                          for options in ("ifn", *OPENED.values())))
        for name, seconds in zip(OPENED, times):
            self.report(f"{name}, over a plain run", f"{seconds / plain:.2f} times the time", "at most 1.5",
                        seconds <= 1.5 * plain)

    def weights(self, records: bytes) -> None:
        command = [self.binary, *shlex.split(LES_HOUCHES), "-j1", "--weights", "MUR*"]
        files = self.write("few", records), self.write("many", with_150_weights(records))
        few, many = self.best_times(*([*command, "-O", "yoda", *[path] * 10] for path in files))
        self.report("150 weights, over 3", f"{many / few:.2f} times the time", "at most 2", many <= 2 * few)
        summary = self.folder / "many.json"
        for what, job in (("to JSON", [*command, "-o", summary, files[1]]),
                          ("merged", [self.binary, "compare", "--merge", "-O", "json", summary, summary])):
            megabytes = self.peak_megabytes(job)
            self.report(f"memory, 150 weights, {what}", f"{megabytes:.0f} MB", "under 100", megabytes < 100)

    def bad_events(self, records: bytes) -> None:
        sample = self.write("bad", records.replace(b"\nP 1 ", b"\nP x "))
        megabytes = self.peak_megabytes([self.binary, "--weights", "*", "--skip-bad", *[sample] * 10])
        self.report("memory, --weights and only bad events", f"{megabytes:.0f} MB", "under 50", megabytes < 50)

    def merging(self, events: bytes) -> None:
        """Of summaries with many --differences."""
        sample, merges = self.write("differing", events), []
        for copies in (2, 20):
            summary = self.folder / f"{copies}.json"
            options = "compare -q -a antikt -a flavkt --flavours all --ptmin 1 --differences".split()
            subprocess.run([self.binary, *options, "-o", summary, *[sample] * copies], check=True)
            merges.append([self.binary, "compare", "--merge", "-O", "json", summary])
        few, many = self.best_times(*merges)
        self.report("merging ten times the differences", f"{many / few:.1f} times the time", "about 10",
                    many < 15 * few)

    def growth(self, events: list[bytes]) -> None:
        # Distinct events, so that no two particles coincide; the same ones in both files.
        draws = [random.Random(i).sample(events, 10) for i in range(40)]
        single = self.write("single", b"".join(event + b"\n" for draw in draws for event in draw))
        piled = self.write("piled", b"".join(b"".join(draw) + b"\n" for draw in draws))
        for name, most in GROWTH_TARGETS.items():
            command = [self.binary, "-j1", "-a", *OPENED.get(name, name).split()]
            idle, one, ten = self.best_times([*command, os.devnull], [*command, single], [*command, piled])
            factor = 10 * (ten - idle) / (one - idle)
            self.report(f"ten events overlaid, {name}", f"{factor:.0f} times one", f"at most {most}", factor <= most)

    def crowds(self, events: list[bytes]) -> None:
        fewer, more = (self.write(str(size), of_one_size(events, size, 200_000)) for size in (5000, 50_000))
        for options in ("ifn", "ifn -R 1", "ifn:base=ca -R 0.8"):
            command = [self.binary, "-j1", "-a", *options.split()]
            idle, short, long = self.best_times([*command, os.devnull], [*command, fewer], [*command, more])
            factor = 10 * (long - idle) / (short - idle)
            self.report(f"50000 particles over 5000, {options}", f"{factor:.0f} times the time", "at most 20",
                        factor <= 20)
        plain, dressed = self.best_times([self.binary, "-j1", more], [self.binary, "-j1", "--leptons", "remove", more])
        self.report("--leptons remove on 50000, over a plain run", f"{dressed / plain:.2f} times the time",
                    "at most 1.3", dressed <= 1.3 * plain)

    def padding(self, events: list[bytes]) -> None:
        files = (self.write(f"padded{rows}", b"".join(event + b"0 0 0 0 0\n" * rows + b"\n" for event in events))
                 for rows in (0, 1000))
        plain, padded = self.best_times(*([self.binary, "-j1", path] for path in files))
        self.report("1000 rows of zeros, over none", f"{padded / plain:.2f} times the time", "at most 2",
                    padded <= 2 * plain)

    def leads(self, program: pathlib.Path, top_pairs: list[bytes], higgs: list[bytes]) -> None:
        for size in SIZES:
            for collider, events in (("pp", of_one_size(top_pairs, size, 100_000)),
                                     ("ee", of_one_size(higgs, size, 50_000, tumbled))):
                ours, theirs = subprocess.check_output([program, f"--{collider}", self.write("sized", events)]).split()
                self.report(f"a call on {size} particles, {collider}",
                            f"{float(ours):.4g} us, {float(theirs) / float(ours):.3g} times", "", True)

    def largest_event(self, events: list[bytes]) -> None:
        sample = self.write("largest", of_one_size(events, MOST_PARTICLES, MOST_PARTICLES))
        seconds, = self.best_times([self.binary, "-a", "ghs", sample])
        self.report(f"{MOST_PARTICLES} particles, ghs", f"{seconds:.1f} s", "under 20", seconds < 20)

    def stream(self, data: bytes, copies: int) -> tuple[float, float]:
        """Seconds and peak MB, for copies of the data through a pipe."""
        start = time.perf_counter()
        command = [str(self.binary), "-q", "-j8", *SEVEN.split()]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
            assert process.stdin
            for _ in range(copies):
                process.stdin.write(data)
            status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
        if process.returncode != 0:
            sys.exit("flavjet failed on the stream")
        return time.perf_counter() - start, int(status.split("VmHWM:")[1].split()[0]) / 1024

    def memory(self, data: bytes, events: int) -> None:
        (short, _), (long, megabytes) = self.stream(data, 5), self.stream(data, 50)
        self.report("ten times the events", f"{long / short:.1f} times the time", "about 10", long / short < 15)
        self.report(f"memory, {50 * events} events, -j8", f"{megabytes:.0f} MB", "under 100", megabytes < 100)

    def start_up(self) -> None:
        seconds, = self.best_times([self.binary, ROOT / "examples/paper/soft-pair.txt"])
        self.report("one small event, start to exit", f"{1e3 * seconds:.1f} ms", "under 20", seconds < 0.02)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default=ROOT / "build", help="a configured build folder")
    parser.add_argument("--events", type=pathlib.Path, default=ROOT / "examples/events",
                        help="a folder with ttbar.hepmc3.xz, ttbar-stable-b.txt.xz, zb.hepmc3.xz and zh.hepmc3.xz")
    parser.add_argument("--peers", type=pathlib.Path, default=ROOT / "build-peers",
                        help="an environment made from bench/peers.yml")
    parser.add_argument("--rounds", type=int, default=7)
    arguments = parser.parse_args()
    if not (arguments.peers / "include/HepMC3").is_dir():
        parser.error(f"first run: micromamba create -p {arguments.peers} -f bench/peers.yml")
    subprocess.run([ROOT / "scripts/install-packages", "bench"], check=True)
    subprocess.run(["cmake", "--build", arguments.build, "--target", "flavjet"], check=True, stdout=2)

    hepmc = lzma.decompress((arguments.events / "ttbar.hepmc3.xz").read_bytes())
    start, end = hepmc.index(b"\nE ") + 1, hepmc.rindex(b"HepMC::")
    hepmc = hepmc[:start] + hepmc[start:end] * max(1, 400 // hepmc.count(b"\nE ")) + hepmc[end:]
    text = lzma.decompress((arguments.events / "ttbar-stable-b.txt.xz").read_bytes())
    listed = [event + b"\n" for event in text.strip().split(b"\n\n")]
    copies = max(1, 1200 // len(listed))

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.build / "flavjet", pathlib.Path(folder), arguments.rounds)
        baseline = bench.compiled("baseline", arguments.peers, "-lHepMC3")
        records, lists = bench.write("hepmc3", hepmc), bench.write("text", text * copies)
        gzipped = bench.write("hepmc3.gz", gzip.compress(hepmc, 6))
        bench.speed([baseline, "hepmc3", records], hepmc.count(b"\nE "),
                    {records: HEPMC3_TARGETS, gzipped: GZIP_TARGETS})
        bench.speed([baseline, "text", lists], copies * len(listed), {lists: TEXT_TARGETS})
        calls = bench.compiled("calls", arguments.peers, "-lflavjet", "-lfastjetcontribfragile", "-lfastjettools",
                               "-lHepMC3")
        bench.calls(calls, bench.write("partons", few_partons()))
        bench.calls(calls, bench.write("hadrons", text))
        bench.whole_events(calls, lists, records)
        bench.retag(records)
        bench.truth(records)
        bench.substructure(lists)
        zb = lzma.decompress((arguments.events / "zb.hepmc3.xz").read_bytes())
        z_and_b = bench.write("zb", zb)
        bench.speed([baseline, "hepmc3", z_and_b], zb.count(b"\nE "), {z_and_b: ZB_TARGETS})
        bench.weights(zb)
        bench.bad_events(hepmc)
        bench.merging(text)
        bench.growth(listed)
        bench.crowds(listed)
        bench.padding(listed * copies)
        bench.leads(calls, listed, final_particles(lzma.decompress((arguments.events / "zh.hepmc3.xz").read_bytes())))
        bench.largest_event(listed)
        bench.memory(hepmc, hepmc.count(b"\nE "))
        bench.start_up()
    sys.exit(bench.missed > 0)


if __name__ == "__main__":
    main()
