import json
import math
import os
import random
import resource
import unittest

from harness import FLAVJET, HAS_HDF5, SANITIZED, Case, example, rows, sample
from records import Record, at, listing, varied_groups

if HAS_HDF5:
    import h5py
    import numpy

V3 = example("hepmc3")
TWO = ["-a", "antikt", "-a", "ifn:alpha=1"]


def small_events(count):
    """Three jets each, of one to four particles."""
    rng = random.Random(1)
    return "\n".join("".join(f"{pt * math.cos(phi)} {pt * math.sin(phi)} 3 {pt + 1} {rng.choice([21, 4, 5, -5])}\n"
                             for phi in (0, 2, 4) for pt in rng.sample(range(25, 99), rng.randint(1, 4)))
                     for _ in range(count))


@unittest.skipUnless(HAS_HDF5, "this build has no HDF5")
class Hdf5(Case):
    def read(self, data, *arguments):
        self.errors = self.flavjet("-o", "a.h5", *arguments, data=data).stderr
        with h5py.File(self.folder / "a.h5") as file:
            return file["jets"][:], file["particles"][:]

    def test_jets_have_the_values_of_csv(self):
        for data in (sample("ttbar.hepmc3"), small_events(1500)):  # The second fills several chunks.
            options = [*TWO, "--flavours", "bc"]
            jets, _ = self.read(data, *options)
            table = rows(self.flavjet(*options, "--fields", "+eta,label", "--precision", 17, data=data).stdout)
            shared = "event weight jet pt eta phi mass n".split()
            self.assertEqual(list(jets.dtype.names), shared + [f"{field}_{name}" for name in ("antikt", "ifn_alpha_1")
                                                               for field in ("label", "b", "c")])
            for spec, name in (("antikt", "antikt"), ("ifn:alpha=1", "ifn_alpha_1")):
                for field in shared + ["label", "b", "c"]:
                    self.assertEqual(jets[field if field in shared else f"{field}_{name}"].tolist(),
                                     [float(row[field]) for row in table if row["algorithm"] == spec], field)

    def test_particles_are_those_of_json_padded_or_cut_short(self):
        data = sample("ttbar-stable-b.txt")
        lines = self.flavjet("-O", "jsonl", "--fields", "particles", data=data).stdout.splitlines()
        expected = [jet["particles"] for line in lines for jet in json.loads(line)["jets"]]
        for width, options in ((100, []), (12, ["--max-particles", 12]), (20000, ["--max-particles", 20000])):
            _, particles = self.read(data, *options)
            self.assertEqual(particles.shape, (len(expected), width))
            for row, jet in zip(particles, expected):
                kept = [(1, p["pdg"], pt := math.hypot(p["px"], p["py"]), math.asinh(p["pz"] / pt),
                         math.atan2(p["py"], p["px"]) % math.tau, p["E"]) for p in jet[:width]]
                numpy.testing.assert_allclose(row[:len(kept)].tolist(), kept, rtol=1e-6, atol=1e-8)
                self.assertEqual(row[len(kept):].tobytes().strip(b"\0"), b"")
            longer = sum(len(jet) > width for jet in expected)
            self.assertEqual(longer > 0, width == 12)
            giveaway, others = self.errors.split("\n", 1)
            self.assertIn("gives its label away", giveaway)
            self.assertRegex(others, rf"\Aflavjet: warning: {longer} of {len(expected)} jets .*--max-particles "
                                     rf"is 12; the largest has {max(map(len, expected))}\n\Z" if longer else "^$")

    def test_the_layout_and_the_summary_also_without_jets(self):
        for data, options, count in ((V3, [], 6), (V3, ["--ptmin", "1e5"], 0), ("", [], 0)):
            self.flavjet("-O", "hdf5", "-o", "a.out", "--summary", "s.json", *options, data=data)
            with h5py.File(self.folder / "a.out") as file:
                self.assertEqual(file.attrs["summary"], (self.folder / "s.json").read_text())
                self.assertEqual({name: (d.shape, d.compression, d.shuffle) for name, d in file.items()},
                                 {"jets": ((count,), "gzip", True), "particles": ((count, 100), "gzip", True)})
                self.assertEqual(file["jets"].dtype, numpy.dtype(
                    [("event", "i8"), ("weight", "f8"), ("jet", "i4"), ("pt", "f8"), ("eta", "f8"), ("phi", "f8"),
                     ("mass", "f8"), ("n", "i4"), ("label_ifn", "i4"), ("b_ifn", "i4"), ("c_ifn", "i4")]))
                self.assertEqual(file["particles"].dtype, numpy.dtype(
                    [("valid", "?"), ("pdg", "i4"), ("pt", "f4"), ("eta", "f4"), ("phi", "f4"), ("E", "f4")]))

    def test_stable_jets_take_the_labels_of_any_algorithm_and_hold_no_b_hadron(self):
        data = sample("ttbar.hepmc3")
        options = "--jets stable --leptons remove --flavours bc -a cone -a ifn -a cmp:a=0.2:name=cmp-2".split()
        jets, particles = self.read(data, *options)
        table = rows(self.flavjet(*options, "--fields", "algorithm,label", data=data).stdout)
        for name in ("cone", "ifn", "cmp-2"):
            self.assertEqual(jets["label_" + name.replace("-", "_")].tolist(),
                             [int(row["label"]) for row in table if row["algorithm"] == name])
        self.assertIn(5, jets["label_ifn"])
        self.assertFalse({511, 521, 531, 5122} & set(abs(particles["pdg"][particles["valid"]])))
        numpy.testing.assert_allclose(numpy.hypot(*((particles["pt"] * part(particles["phi"])).sum(axis=1)
                                                    for part in (numpy.cos, numpy.sin))), jets["pt"], rtol=1e-5)

    def test_fields_choose_the_members(self):
        jets, _ = self.read(V3, *TWO, "--fields", "s,E,event_number")
        self.assertEqual(jets.dtype.names, ("E", "event_number", "s_antikt", "s_ifn_alpha_1"))

    def test_groups_and_variations(self):
        jets, _ = self.read(varied_groups([4, 4, 5]), "--fields", "jet,group,label", "--weights", "up")
        self.assertEqual((jets.dtype.names, jets.tolist()), (("jet", "group", "label_ifn", "weight:up"),
                                                             [(0, 0, 0, 2), (0, 0, 0, 3), (0, 1, 0, 4)]))

    def test_too_many_variations(self):
        data = listing(Record((211, at(30))).hepmc3(1, "W" + " 1" * 2001 + "\n"),
                       names="W Weight" + "".join(f"\\|PDF{i}" for i in range(2000)) + "\n")
        self.assertIn("narrow --weights", self.flavjet("-o", "a.h5", "--weights", "*", data=data, status=1).stderr)

    def test_the_bytes_do_not_depend_on_the_threads(self):
        data, files = small_events(2000), set()
        for threads in (1, 2, 5):
            self.flavjet("-o", "a.h5", "-j", threads, *TWO, data=data)
            files.add((self.folder / "a.h5").read_bytes())
        self.assertEqual(len(files), 1)

    def test_an_older_file_survives_a_bad_event_and_a_full_disk(self):
        data = small_events(2000)
        self.flavjet("-o", "a.h5", data=data)
        size = (self.folder / "a.h5").stat().st_size
        older = self.write("a.h5", "older")
        self.assertIn("stdin:", self.flavjet("-o", "a.h5", data=data + "1 2\n", status=1).stderr)
        for limit in (0, 500, 5000, size // 2, size - 5000, size - 1):
            result = self.flavjet("-o", "a.h5", "-j3", data=data, status=1,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
            self.assertEqual(result.stderr, "flavjet: error: cannot write a.h5: File too large\n")
        self.assertEqual((os.listdir(self.folder), older.read_text()), (["a.h5"], "older"))

    @unittest.skipIf(SANITIZED, "sanitizers need much memory")
    def test_memory_stays_flat(self):
        self.flavjet("-o", "a.h5", "-j1", data=(small_events(100) + "\n") * 500,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (100 << 20, 100 << 20)))
        with h5py.File(self.folder / "a.h5") as file:
            self.assertGreater(file["particles"].nbytes, 250 << 20)


class AnyBuild(Case):
    def test_mistakes(self):
        os.mkfifo(self.folder / "pipe.h5")
        for line, words in {
            "-O hdf5": "stdout is none",
            "-o pipe.h5": "'pipe.h5' is none",
            "-o a.h5.gz": "compressed inside",
            "-o a.h5 -a ifn -a cmp": "'ifn' and 'cmp' do not. --jets stable",
            "-o a.h5 -a ifn -a cone": "the same jets",
            "-o a.h5 -a ifn -a ifn:R=1": "the same jets",
            "-o a.h5 -a ifn:alpha=1e+0 -a ifn:alpha=1e-0": "'ifn_alpha_1e_0' in the members of HDF5; tell them apart "
                                                           "with name=",
            "-o a.h5 --fields +flavour": "'flavour' does not fit into hdf5",
            "-o a.h5 --max-particles 0": "from 1",
        }.items():
            with self.subTest(line):
                self.assertIn(words, self.flavjet(*line.split(), data=V3, status=2).stderr)
        self.assertEqual(os.listdir(self.folder), ["pipe.h5"])
        self.assert_warns(V3, "--max-particles has no effect", arguments=["--max-particles", 5])

    def test_other_runs_do_not_load_the_library(self):
        libraries = self.execute("ldd", FLAVJET).stdout
        self.assertIn("libc.", libraries)
        self.assertNotIn("hdf5", libraries)

    @unittest.skipIf(HAS_HDF5, "this build has HDF5")
    def test_a_build_without_it_says_how_to_get_it(self):
        self.assertIn("libhdf5-dev", self.flavjet("-o", "a.h5", data=V3, status=2).stderr)
        self.assertEqual(os.listdir(self.folder), [])
