"""A name stays text, wherever it comes from and wherever it goes."""
import csv
import io
import json
import os
import re
import subprocess
import unittest
import xml.etree.ElementTree

from harness import FLAVJET, HAS_HDF5, Case
from records import Record, at, listing

LATIN_1 = ["\udcb5R=2", "\udcb6R=2"]  # These stand for the bytes b5 and b6.
COMPARE = ["compare", "--hist", "pt(j1): 20,40", "--weights", "*"]
SCAN = ["irc", "--emissions", "IDS", "--lnptmax=-3", "--trials", "200"]
CHECK = ["irc", "--check", "--emissions", "IDS", "--trials", "200"]


class Names(Case):
    def sample(self, *names, file="events"):
        """One event, whose weights after the nominal one are 2, 3, ..."""
        head = f"W {' '.join(str(1 + i) for i in range(1 + len(names)))}\nA 0 GenCrossSection 10 1\n"
        text = listing(Record((5, at(30))).hepmc3(head=head), names="W " + "\\|".join(["Weight", *names]) + "\n")
        return self.write(file, os.fsencode(text))

    def raw(self, *arguments):
        return subprocess.run([FLAVJET, *arguments], capture_output=True, cwd=self.folder, stdin=subprocess.DEVNULL)

    def test_no_cell_is_a_formula(self):
        path = self.sample("=1+1", "+x", "-1", "@a,b", "a=b")
        for form, delimiter in (("csv", ","), ("tsv", "\t")):
            def column(key, *arguments):
                text = self.flavjet(*arguments, "-a", "antikt:name=-x", "-O", form).stdout
                return {row[key] for row in csv.DictReader(io.StringIO(text), delimiter=delimiter)}
            self.assertEqual(column("weight", *COMPARE, path), {"", "'=1+1", "'+x", "'-1", "'@a,b", "a=b"})
            for command in ([path], [*COMPARE, path], SCAN, CHECK):
                self.assertEqual(column("algorithm", *command), {"'-x"})
            self.assertEqual(column("lnptmax", *SCAN), {"-3"})
            self.assertIn("-inf", column("low", *COMPARE, path))

    def test_a_terminal_gets_no_control_character(self):
        path = self.sample("\x1b[31mred", "\x9b31mred", file="red\x1b[31m\n")
        named = ["-a", "antikt:name=red\x9b\x7f", "-a", "ifn:omega=0:name=red\udc9b"]
        self.write("bad\x1b[31mred\n", "1 2 3 x\n")
        for command in (["--list-weights", path], ["-O", "table", "--weights", "*", *named, path],
                        [*COMPARE, "--differences", *named, path], ["explain", *named, path], [*SCAN, *named],
                        [*CHECK, *named], ["--ee", path], ["bad\x1b[31mred\n"], ["--skip-bad", "bad\x1b[31mred\n"],
                        ["-o", "red\x1b/x"], ["--config", "red\x1b"], ["compare", "--merge", "red\x1b"],
                        ["compare", "--hist", "red\x1b: 1,2"]):
            result = self.raw(*command)
            self.assertIn(b"red", result.stdout + result.stderr, command)
            self.assertNotRegex(result.stdout + result.stderr, rb"[\x00-\x09\x0b-\x1f\x7f\x9b]", command)
        self.assertEqual(self.raw("bad\x1b[31mred\n").stderr.count(b"\n"), 1)

    def test_columns_line_up_beside_any_letters(self):
        lines = self.flavjet("compare", "-a", "ifn:name=αβγδεζηθικλμ", "-a", "cmp", self.sample()).stdout.splitlines()
        self.assertEqual(len({len(line) for line in lines[3:6]}), 1, lines)

    def test_json_keeps_every_weight(self):
        path = self.sample(*LATIN_1)
        names = ["\ufffdR=2", "\ufffdR=2_2"]
        event = json.loads(self.flavjet("--weights", "*", "-O", "jsonl", "--summary", "s.json", path).stdout)
        self.assertEqual(event["weights"], dict(zip(names, (2, 3))))
        self.assertEqual(list(json.loads((self.folder / "s.json").read_text())["variations"]), names)
        self.flavjet(*COMPARE, "-o", "part.json", path)
        merged = json.loads(self.flavjet("compare", "--merge", "-O", "json", "part.json").stdout)
        self.assertEqual({name: own["cross_section"]["value"] for name, own in merged["variations"].items()},
                         dict(zip(names, (20, 30))))

    def test_each_path_survives_yoda(self):
        names = {"PDF #1": "PDF_1_2", "PDF_1": "PDF_1", "scale: up": "scale_up", "LEGEND x": "LEGEND_x",
                 "a\x86b": r"a\x86b",
                 "a b#c:d": "a b#c:d", LATIN_1[0]: "\ufffdR=2", LATIN_1[1]: "\ufffdR=2_2"}
        text = self.flavjet(*COMPARE, "-a", "ifn", "-O", "yoda", self.sample(*names)).stdout
        self.assertEqual(re.findall(r"(?m)^Path: /FLAVJET:ALG=ifn/pt_j1_\[(.*)\]$", text), list(names.values()))

    def test_saved_failures_open_again(self):
        self.flavjet(*CHECK, "-a", "antikt:name=\udcb5", "-O", "json", "--failures", "saved.json")
        self.assertIn("antikt:name=\ufffd, IDS", self.flavjet("irc", "--replay", "saved.json").stdout)

    @unittest.skipUnless(HAS_HDF5, "built without HDF5")
    def test_hdf5_keeps_every_weight(self):
        import h5py
        self.flavjet("--weights", "*", "-o", "jets.h5", self.sample(*LATIN_1, file="\udcb5"))
        with h5py.File(self.folder / "jets.h5") as file:
            self.assertEqual([file["jets"][f"weight:\ufffdR=2{end}"][0] for end in ("", "_2")], [2, 3])
            self.assertTrue(json.loads(file.attrs["summary"])["inputs"][0]["path"].endswith("\ufffd"))

    def test_a_plot_shows_a_name_as_it_is(self):
        path = self.sample()
        for command in (["compare", path], ["explain", path], SCAN, CHECK):
            self.raw(*command, "-a", "antikt:name=<\udcb5\uffff&x_{1}>", "-a", "ifn", "--plot", "plot.svg")
            text = "".join(xml.etree.ElementTree.parse(self.folder / "plot.svg").getroot().itertext())
            self.assertIn("<\ufffd\ufffd&x_{1}>", text)
            self.assertNotIn("&x1", text)
