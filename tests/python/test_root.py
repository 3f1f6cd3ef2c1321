import json
import lzma
import os
import re
import shutil
import sys
from unittest import mock

import awkward as ak
import numpy as np
import uproot

import flavjet
import root_files
from flavjet._root import files, hepmc3, stream
from harness import ROOT, rows, sample
from records import Record, at, listing
from root_files import Root, delphes, edm4hep, ntuple, records_in

RECORD = sample("ttbar.hepmc3")
RECORDS = records_in(RECORD)
GOLDEN = ROOT / "tests/golden"
B_JET = Record()
B_JET.decay(-521, (211, at(30)), (-211, at(20, phi=0.1)))
LAYOUTS = {"Delphes": delphes, "events": edm4hep, "hepmc3_tree": root_files.hepmc3}


class Layouts(Root):
    def test_each_gives_the_jets_of_the_hepmc_and_so_does_read_root(self):
        for tree, branches in LAYOUTS.items():
            path = self.file(tree, branches(RECORDS), basket=2)
            particles = flavjet.read_root(path)
            for options in ({"flavours": "bc", "leptons": "remove"}, {"level": "parton"}, {"algorithm": "ghost"}):
                words = [word for key, value in options.items() for word in ("--" + key, value)]
                got = rows(self.flavjet(*words, "--precision", 17, path).stdout)
                self.assert_close(got, rows(self.flavjet(*words, data=RECORD).stdout))
                jets = ak.flatten(flavjet.jets(particles, **options))
                self.assertEqual(jets[["pt", "flavour"]].tolist(),
                                 [{"pt": float(row["pt"]), "flavour": row["flavour"]} for row in got])

    def test_what_delphes_itself_wrote(self):
        for options, name in (("-a ifn --level parton", "ifn_level_parton"),
                              ("-a ifn --flavours bc --leptons remove", "ifn_flavours_bc_leptons_remove")):
            got = rows(self.flavjet(*options.split(), GOLDEN / "inputs/zb-delphes.root").stdout)
            with lzma.open(GOLDEN / f"expected/zb-delphes.root__{name}.csv.xz", "rt") as file:
                expected = rows(file.read())
            for table in (got, expected):
                for row in table:
                    row["flavour"] = [row[quark] for quark in "duscbt"]
            self.assert_close(got, expected)

    def test_delphes_without_pile_up_and_with_weights_by_position(self):
        record = Record((211, at(99, phi=2)))
        record.decay(-521, (211, at(30)))
        branches = {**delphes([record] * 2), "Particle.IsPU": [[0, 0, 1, 0, 0]] * 2, "Event.Weight": [[2.0], [4.0]],
                    "Weight.Weight": [[2.0, 3.0], [4.0, 9.0]], "Event.CrossSection": [[5.0], [7.0]],
                    "Event.CrossSectionError": [[0.5], [0.25]]}
        path = self.file("Delphes", branches)
        self.assertEqual(self.flavjet("--fields", "weight,pt,flavour", "--weights", "*", path).stdout,
                         "weight,pt,flavour,weight:1\n2,30,b,3\n4,30,b,9\n")
        summary = self.summary("--weights", "1", path)
        self.assertEqual((summary["cross_section"]["value"], summary["cross_section"]["error"]), (7, 0.25))
        self.assertEqual(summary["variations"]["1"]["cross_section"]["value"], 14)
        del branches["Event.Weight"], branches["Weight.Weight"]
        self.assertIn("has no branch Event.Weight", self.flavjet(self.file("Delphes", branches)).stderr)

    def test_edm4hep_old_and_new_and_its_choice_of_collection(self):
        other = edm4hep([Record((211, at(70)))], "Other")
        for branches, weight in ((edm4hep([B_JET], "Particle", "{}#0"), "1"), (edm4hep([B_JET], "Mine"), "1"),
                                 ({**other, **edm4hep([B_JET]), "EventHeader.weight": [[0.5]]}, "0.5")):
            jet, = rows(self.flavjet(self.file("events", branches)).stdout)
            self.assertEqual((jet["flavour"], jet["weight"]), ("b", weight))
        self.assert_refuses("", "Other, Mine", arguments=[self.file("events", {**other, **edm4hep([B_JET], "Mine")})])

    def test_hepmc3_in_mev_with_groups(self):
        path = self.file("hepmc3_tree", {**root_files.hepmc3([B_JET] * 3), "momentum_unit": [0, 1, 1],
                                         "event_number": [7, 7, 8]})
        self.assertEqual(self.flavjet("--fields", "group,px", "--ptmin", 0, "--precision", 2, path).stdout,
                         "group,px\n0,0.05\n0,50\n1,50\n")
        self.assertEqual(flavjet.read_root(path).px[:, 3].tolist(), [0.03, 30, 30])

    def test_hepmc3_names_and_cross_sections_follow_the_rules_of_its_text(self):
        # uproot cannot write branches of strings, so these join the others after they are read.
        names, weights = ["Weight", "Weight_MERGING=30", "up_MERGING=30"], [[4.0, 0.0, 0.0], [4.0, 2.0, 3.0]]
        path = self.file("hepmc3_tree", {**root_files.hepmc3([B_JET] * 2), "weights": weights})
        strings = {"names": ak.Array([names] * 2), "keys": ak.Array([["GenPdfInfo"], ["a", "GenCrossSection"]]),
                   "attributes": ak.Array([["1 2"], ["3 4", "8.0 0.5 -1 -1"]])}

        class WithStrings(hepmc3.HepMc3):
            def convert(self, chunk, warnings):
                count = len(chunk["weights"])
                return super().convert({**chunk, **{key: one[:count] for key, one in strings.items()}}, warnings)
        with mock.patch.object(files, "LAYOUTS", [WithStrings]), open(self.folder / "stream", "wb") as out:
            stream.write_stream(path, out)
            self.assertEqual(flavjet.read_root(path, 1, 1).tolist(), [])
        text = listing(B_JET.hepmc3(0, "W 4 0 0\n"), B_JET.hepmc3(1, "W 4 2 3\nA 0 GenCrossSection 8.0 0.5 -1 -1\n"),
                       names="W " + "\\|".join(names) + "\n")
        got, expected = (self.summary("--weights", "up*", name) for name in ("stream", self.write("text", text)))
        self.assertEqual(got["cross_section"]["value"], 4)
        self.assertEqual(got["variations"], expected["variations"])

    def test_an_ntuples_groups_and_trials(self):
        events = ntuple((1, 5, 30), (1, -3, 31), (2, 4, 40), (2, 2, 60))
        for tree, more, sigma in (("BHSntuples", {}, 4), ("t3", {"ncount": [3, 3, 5, 5]}, 1)):
            summary = self.summary(self.file(tree, {**events, **more}))
            self.assertEqual((summary["groups"], summary["weights"]["sum_of_squares"]), (2, 40))
            self.assertEqual(summary["cross_section"]["value"], sigma)
        self.assertEqual(self.summary(self.file("t3", ntuple((1, 5, 30), (1, -3, 31))))["groups"], 1)
        self.assertEqual(flavjet.read_root(self.folder / "a.root").fields, ["px", "py", "pz", "E", "pdg"])


class Runs(Root):
    def test_every_subcommand_with_several_files(self):
        first = self.file("t3", ntuple(*((i, 2, 30 + i) for i in range(4))), "-a b:c*.root")
        second = self.file("t3", ntuple((0, 6, 50)), "other")
        self.assertEqual(self.flavjet("--fields", "event,pt", "--skip", 3, "-n", 3, first, second,
                                      self.write("text", "70 0 0 70 5\n")).stdout, "event,pt\n3,33\n4,50\n5,70\n")
        for options, sigma in (([], 2.8), (["--stack"], 8)):
            compared = json.loads(self.flavjet("compare", "-O", "json", "-j4", *options, first, second).stdout)
            self.assertAlmostEqual(compared["cross_section"]["value"], sigma)
        self.assertRegex(self.flavjet("explain", "--event", 2, first).stdout, r"#1 +b +5 +32 ")
        self.assertIn("holds no event", self.flavjet(self.file("t3", {
            name: values[:0] for name, values in ((k, ak.Array(v)) for k, v in ntuple((0, 1, 30)).items())})).stderr)

    def test_one_process_reads_all_files_and_a_failure_names_its_own(self):
        paths = [self.file("t3", ntuple((0, 1, 30 + i)), name) for i, name in enumerate(("a", "b\n", "\udcff"))]
        self.write("flavjet-root", f'#!/bin/sh\necho >>starts; exec {shutil.which("flavjet-root")} "$@"').chmod(0o755)
        env = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        self.assertEqual(self.flavjet("--fields", "pt", "-j8", *paths, env=env).stdout, "pt\n30\n31\n32\n")
        self.assertEqual((self.folder / "starts").read_text(), "\n")
        cut = self.write("cut", paths[0].read_bytes()[:-99])
        self.assertIn(f"error: {cut}: ", self.flavjet(paths[0], cut, paths[1], status=1).stderr)

    def test_chunks_change_nothing(self):
        path = self.file("t3", ntuple(*((i // 3, 1 - i % 3, 30 + i) for i in range(20))), basket=4)
        whole = flavjet.read_root(path)
        with mock.patch.object(files, "CHUNK_BYTES", 1), open(self.folder / "stream", "wb") as out:
            stream.write_stream(path, out)
            for start, stop in ((None, None), (3, 13), (-2, 99), (5, 5)):
                self.assertEqual(flavjet.read_root(path, start, stop).tolist(), whole[start:stop].tolist())
        self.assertEqual((self.folder / "stream").read_bytes().count(b"chunk "), 5)
        got, expected = (self.flavjet("--fields", "+group", "-n", 8, name) for name in ("stream", path))
        self.assertEqual(got.stdout, expected.stdout)
        self.assertIn("entry 6: -n cuts a group", got.stderr)

    def test_a_bad_entry_is_named_and_can_be_skipped(self):
        for tree, branch, value in (("Delphes", "Particle.M1", 99), ("Delphes", "Particle.Px", np.nan),
                                    ("events", "MCParticles.parents_end", 99), ("hepmc3_tree", "links2", 99),
                                    ("events", "_MCParticles_parents.index", 99), ("hepmc3_tree", "weights", np.inf)):
            branches = LAYOUTS[tree]([B_JET] * 3)
            spoilt = ak.Array(branches[branch]).tolist()
            spoilt[1][-1] = value
            path = self.file(tree, {**branches, branch: spoilt})
            self.assert_refuses("", "a.root: entry 1: event 1: ", arguments=[path], events=1)
            self.assertEqual(self.summary("--skip-bad", path)["events"]["read"], 2)
            if branch != "weights":
                with self.assertRaisesRegex(ValueError, "^event 1: "):
                    flavjet.jets(flavjet.read_root(path))

    def test_a_file_that_cannot_be_read_gives_one_line_with_the_cause(self):
        branches = delphes(RECORDS)
        good = self.file("Delphes", branches).read_bytes()
        del branches["Particle.D1"]
        with uproot.open(self.folder / "a.root") as file:
            basket = int(file["Delphes/Particle.Px"].member("fBasketSeek")[0]) + 200
        for path, cause in ((self.write("cut", good[:-999]), "cut short"), (self.write("head", good[:20]), "cut short"),
                            (self.write("bad", good[:basket] + bytes(99) + good[basket + 99:]),
                             "cannot read entries 0"),
                            (self.file("Delphes", branches, "lacking"), "lacks Particle.D1"),
                            (self.file("mine", {"x": [1]}, "unknown"), "Its trees are: mine."),
                            (self.file("events", {"x": [1]}, "reco"), "generatorStatus"),
                            (self.file("Events", {"GenPart_pdgId": [[1]]}, "nano"), "GenPart lacks most hadrons")):
            errors = self.flavjet(path, "-o", "out.csv", status=1).stderr
            self.assertRegex(errors, rf"\Aflavjet: error: {path}: .*{re.escape(cause)}.*\n\Z")
            self.assertFalse((self.folder / "out.csv").exists())
            with self.assertRaisesRegex(ValueError, rf"^{path}: .*{re.escape(cause)}"):
                flavjet.read_root(path)

    def test_without_uproot(self):
        self.write("uproot.py", "raise ImportError('gone')")
        result = self.flavjet(self.file("t3", ntuple((0, 1, 30))), status=1, env={"PYTHONPATH": str(self.folder)})
        self.assertRegex(result.stderr, r"\Aflavjet: error: .*need the Python package uproot.*gone\n\Z")


class Manual(Root):
    def test_the_examples_of_the_page_run(self):
        (self.folder / "events.root").symlink_to(GOLDEN / "inputs/zb-delphes.root")
        first, *others = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
        self.assertLessEqual(first.count("\n"), 10)
        reconstructed = "reco_jets = jets\n"
        check = "print(ak.sum(jets.b != 0), ak.sum(labels.b != 0))"
        output = self.execute(sys.executable, "-c", first + reconstructed + "".join(others) + check,
                              env={"MPLBACKEND": "agg"}).stdout
        count = sum(row["b"] != "0" for row in rows(self.flavjet("--leptons", "remove", "events.root").stdout))
        self.assertEqual(output.split(), [str(count)] * 2)
        self.assertTrue((self.folder / "pt.png").read_bytes().startswith(b"\x89PNG"))
