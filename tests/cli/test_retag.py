"""flavjet retag."""
import gzip
import json
import lzma
import os
import pty
import random
import re
import subprocess

from harness import FLAVJET, ROOT, Case, rows, sample
from records import Record, at, listing

AS_RETAG = "-q --jets stable --flavours bc --leptons remove --ptmin 10".split()
END = "HepMC::Asciiv3-END_EVENT_LISTING\n"


def crowded_record(rng):
    """Clumps of pions, heavy quarks, and heavy hadrons that are stable or have a chain of decays."""
    record = Record()
    for _ in range(rng.randint(2, 4)):
        eta, phi = rng.uniform(-2, 2), rng.uniform(0, 6.3)

        def near(spread=0.15):
            return at(rng.choice([2, 8, 30]) * rng.uniform(0.5, 2), rng.gauss(eta, spread), rng.gauss(phi, spread), 1)
        record.add(211, at(40, eta, phi))
        for _ in range(rng.randint(0, 3)):
            sign, kind = rng.choice([1, -1]), rng.random()
            if kind < 0.2:
                record.add(sign * rng.choice([4, 5, 521, 431, 541]), near(0.3))
            elif kind < 0.5:
                record.decay(sign * rng.choice([411, 4122, 4222]), (211, near()), (13, near()))
            else:
                p = near(0.3)
                star = record.add(sign * 513, p, 2)
                meson = record.add(sign * 511, p, 2, star)
                record.decay(rng.choice([443, -sign * 411]), (321, near()), (-211, near()), parents=meson)
    return record


def codes(stream):
    return [int(line.split()[3]) for line in stream.splitlines() if line.startswith("P ")][2:]


def b_event(number):
    return Record((5, at(30))).hepmc3(number)


class Retag(Case):
    def retag(self, data, *arguments, **options):
        return self.flavjet("retag", *arguments, data=data, **options).stdout

    def labels(self, data, *arguments):
        """As a routine has them: a b jet is no c jet."""
        return [(r["event"], r["pt"], int(r["b"]), 0 if int(r["b"]) else int(r["c"]))
                for r in rows(self.flavjet(*AS_RETAG, *arguments, data=data).stdout)]

    def assert_tags_find_the_labels(self, data, algorithm, base="antikt"):
        wanted, stream = self.labels(data, "-a", algorithm), self.retag(data, "-a", algorithm)
        self.assertGreater(sum(b != 0 for _, _, b, _ in wanted), 1)
        scheme = "any" if re.search("any|mod2|ghost|cone", algorithm) else "net"
        for tag in ("ghost", "cone"):
            for reader in ("fast", "library"):
                found = self.labels(stream, "-a", f"{tag}:scheme={scheme}:base={base}", "--reader", reader)
                self.assertEqual(found, wanted, (algorithm, tag, reader))

    def test_tags_find_the_labels_of_every_algorithm(self):
        rng = random.Random(30)
        records = [crowded_record(rng) for _ in range(60)]
        names = re.findall(r"(?m)^([a-z]\w*) ", self.flavjet("--list").stdout)
        self.assertGreaterEqual(len(names), 12)
        for algorithm in [*names, "ifn:scheme=mod2", "antikt:scheme=any"]:
            # Stable jets follow the algorithm's base, and so must the tags'.
            base = {"ca": "ca", "kt": "kt", "flavkt": "kt"}.get(algorithm, "antikt")
            self.assert_tags_find_the_labels(listing(*(r.hepmc3(i) for i, r in enumerate(records))), algorithm, base)
        self.assert_tags_find_the_labels("".join(r.hepmc2(i) for i, r in enumerate(records)), "ifn")

    def test_tags_find_the_labels_in_generators_records(self):
        sherpa = lzma.decompress((ROOT / "tests/golden/inputs/zb-sherpa.hepmc2.xz").read_bytes())
        for data in (sample("ttbar.hepmc3"), sample("ttbar.hepmc2"), sherpa):
            self.assert_tags_find_the_labels(data, "ifn")

    def test_the_hardest_hadrons_with_the_labels_sign_stay(self):
        event = listing(Record((-511, at(20)), (521, at(60, 0.05)), (-521, at(30, 0.1))).hepmc3())
        for algorithm, expected in {"antikt": [9000111, 9000211, -521], "antikt:scheme=mod2": [9000111, 521, -9000211],
                                    "antikt:scheme=any": [-511, 521, -521]}.items():
            self.assertEqual(codes(self.retag(event, "-a", algorithm)), expected)

    def test_untracked_flavours_stay_unless_they_are_from_a_hidden_b(self):
        record = Record((4, at(30, 0, 2)), (4222, at(3, 0, 4)))
        record.decay(521, (-421, at(3)))
        for flavours, expected in {"b": [4, 4222, 9000211, 9000111], "c": [21, 2224, 521, 9000111, 421, 93]}.items():
            self.assertEqual(codes(self.retag(listing(record.hepmc3()), "--flavours", flavours)), expected)

    def test_stand_ins_need_no_beam(self):
        for text in ("E 1 0 1\nP 1 0 5 30 0 0 30 0 1\n",
                     "E 1 0 0 0 0 0 0 1 0 0 0 0\nV -1 0 0 0 0 0 0 1 0\nP 1 5 30 0 0 30 0 1 0 0 0 0\n"):
            self.assertEqual(self.labels(self.retag(text), "-a", "cone"), [("0", "30", 1, 0)])

    def test_a_stream_with_no_heavy_flavour_gains_only_its_tool_line(self):
        data = "\nHepMC::Version 3.02.05\n" + listing(Record((211, at(30))).hepmc3(head="W 2\n"), names="W a\n") + "\n"
        stream = self.retag(data, "-R", 0.7)
        tool, = re.findall(r"T flavjet retag\\\|.*\\\|(.*)\n", stream)
        self.assertEqual(json.loads(tool)["algorithms"][0]["keys"]["R"], 0.7)
        self.assertEqual(re.sub("T flavjet.*\n", "", stream), data)
        self.assert_warns(stream, "retag has edited")

    def test_each_input_gives_a_listing(self):
        whole = listing(b_event(1), b_event(2), names="W a\n")
        inputs = [self.write(name, text) for name, text in
                  {"cut": whole.replace(END, ""), "bare": "W b\n" + b_event(3), "whole": whole}.items()]

        def outline(*arguments):
            lines = re.findall(r"START|END|(?m:^[WE] \w+|^T)", self.retag("", *arguments))
            return ", ".join(lines)
        first = "START, W a, T, E 1, E 2"
        self.assertEqual(outline(*inputs), f"{first}, END, START, W b, T, E 3, END, {first}, END")
        self.assertEqual(outline(inputs[0]), first)
        self.assertEqual(outline("--skip", 1, "-n", 2, *inputs), "START, W a, T, E 2, END, START, W b, T, E 3, END")

    def test_bad_input_ends_it_after_whole_events_with_no_end_line(self):
        data = listing(b_event(1), b_event(2), b_event(2).replace("P 3 -1 5", "P 3 -1 x"), b_event(3))
        result = self.flavjet("retag", data=data, status=1)
        self.assertIn("stdin:19: event 2: the PDG code", result.stderr)
        self.assertEqual(result.stdout, self.retag(listing(b_event(1), b_event(2))).replace(END, ""))
        self.retag(data, "-o", "out.hepmc", status=1)
        self.assertEqual(list(self.folder.iterdir()), [])
        self.assertEqual(self.retag(data, "--skip-bad"), self.retag(listing(b_event(1), b_event(3))))

    def test_the_remains_of_an_event_are_left_out(self):
        data = listing(b_event(1).split("\n", 1)[1], b_event(2))
        self.assertEqual(self.retag(data, "--skip-bad"), self.retag(listing(b_event(2))))

    def test_threads_and_compression_change_no_byte(self):
        path = self.write("in", sample("zb.hepmc3"))
        self.retag("", path, "-j3", "-o", "out.hepmc.gz")
        self.assertTrue(gzip.decompress((self.folder / "out.hepmc.gz").read_bytes()).decode()
                        == self.retag("", path, "-j1"))

    def test_the_summary_counts(self):
        inputs = [ROOT / f"tests/golden/inputs/{name}.hepmc3" for name in ("kept-b", "soft-b", "partons")]
        self.retag("", *inputs, "--summary", "s.json")
        self.assertEqual(json.loads((self.folder / "s.json").read_text())["retag"],
                         {"kept": 2, "hidden": 2, "stand_ins": 3})

    def test_refusals(self):
        for arguments, cause in {"-a ifn -a cmp": "one algorithm", "--ymax 2": "makes the cuts", "--flavours s": "bc",
                                 "--flavours auto": "bc", "--jets own": "stable", "-a ifn:jets=own": "stable",
                                 "--reader library": "own reader"}.items():
            self.assertIn(cause, self.flavjet("retag", *arguments.split(), status=2).stderr)
        for path, name in (("examples/events/ttbar-tree.lhe.xz", "lhe"), ("examples/formats/two-events.txt", "text")):
            self.assert_refuses("", "HepMC3 or HepMC2", f"looks like {name}", arguments=["retag", ROOT / path])

    def test_its_format_is_not_offered_for_fields(self):
        errors = self.flavjet("--fields", "flavour", "-o", "a.h5", status=2).stderr
        self.assertIn("it needs -O csv, tsv, json, jsonl or table\n", errors)

    def test_it_writes_to_no_terminal(self):
        ours, theirs = pty.openpty()
        result = subprocess.run([FLAVJET, "retag"], input=b"", stdout=theirs, stderr=subprocess.PIPE)
        os.close(ours)
        os.close(theirs)
        self.assertEqual(result.returncode, 2)
        self.assertIn(b"terminal", result.stderr)

    def test_a_reader_may_stop_early(self):
        path = self.write("in", sample("ttbar.hepmc3"))
        result = self.execute("sh", "-c", f"'{FLAVJET}' retag '{path}' | head -n 1")
        self.assertEqual((result.stdout[:14], result.stderr), ("HepMC::Version", ""))
