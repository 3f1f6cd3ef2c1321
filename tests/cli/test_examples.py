import collections
import csv
import json
import lzma
import re
import sys
import unittest

from harness import EVENTS, HAS_HDF5, ROOT, Case, example, needs_from_debian, rows, sample
from records import at, lhe, lhe_event

STUDIES, PIPELINES = ROOT / "examples/studies", ROOT / "examples/pipelines"
TRAINING = ROOT / "examples/training"


def authors_jets(name):
    return list(csv.DictReader(lzma.open(ROOT / f"tests/golden/expected/{name}.csv.xz", "rt")))


class Studies(Case):
    """The figures that the scripts print are checked against the jets of the authors' code."""

    def study(self, script, *samples):
        interpreter = sys.executable if script.endswith(".py") else "sh"
        output = self.execute(interpreter, STUDIES / script, *samples, "plot.svg").stdout
        self.assertIn("</svg>", (self.folder / "plot.svg").read_text())
        return output

    def test_two_parton_decays_follow_the_analytic_curves(self):
        self.assertEqual(self.study("wh-two-partons.py").count("at most 0.00"), 6)

    def test_wh(self):
        output = self.study("wh-boosted.py", EVENTS / "wh-boosted.txt.xz")
        for name in ("ifn", "flavkt"):
            count = sum(jet["b"] != "0" for jet in authors_jets("wh-boosted.txt__" + name))
            self.assertIn(f"{name}: {count} b jets", output)

    def test_ttbar(self):
        output = self.study("ttbar-spectrum.sh", EVENTS / "ttbar-stable-b.txt.xz")
        for name in ("ifn", "cmp", "flavkt", "ghs", "ghs1", "sdf"):
            jets = authors_jets("ttbar-stable-b.txt__" + name)
            self.assertRegex(output, rf"\n  {name} +{len(jets)} +{sum(jet['b'] != '0' for jet in jets)} ")

    def test_zq(self):
        output = self.study("zq-flavour.py", EVENTS / "zq-nompi.txt.xz", EVENTS / "zq-mpi.txt.xz").splitlines()[1]
        for name in ("antikt", "flavkt", "ifn"):
            leading = [jet for jet in authors_jets("zq-mpi.txt__" + name) if jet["jet"] == "0"]
            multi = sum(sum(abs(int(jet[q])) for q in "duscbt") > 1 for jet in leading)
            self.assertIn(f" {name} {multi / len(leading):.1%}", output)

    def test_ee(self):
        output = self.study("ee-flavour.py", *(f"{gev}={EVENTS}/ee-{gev}.txt.xz" for gev in (100, 100000)))
        pairs = collections.defaultdict(list)
        for jet in authors_jets("ee-100.txt__ifn_base-ca_ee_exclusive_2_emin_0"):
            pairs[jet["event"]].append([int(jet[q]) for q in "duscbt"])
        gg = sum(pair == [[0] * 6] * 2 for pair in pairs.values())
        ss = sum(sorted(pair) == [[0, 0, -1, 0, 0, 0], [0, 0, 1, 0, 0, 0]] for pair in pairs.values())
        self.assertIn(f"100 GeV, ifn:base=ca: gg {gg}.0%, other {100 - gg - ss}.0%", output)

    def test_lund_plane(self):
        self.write("events", "pt y phi pdg\n60 0 1 5\n5 0 1.3 21\n9 0 0.9 21\n50 0 3 21\n5 0 3.1 21\n40 0 5 4\n")
        self.assertEqual(self.study("lund-plane.py", "events"),
                         "b jets: 1, with 2 splittings\nflavourless jets: 1, with 1 splittings\n")

    def test_dead_cone(self):
        # The b is the softer branch of the first splitting, and then radiates at 0.05: inside its cone, 4.8 / 21.
        self.write("events", "pt y phi pdg\n20 0 1 5\n1 0 1.05 21\n30 0 1.5 21\n45 0 4.4 -1\n5 0 4.7 21\n")
        self.assertEqual(self.study("dead-cone.py", "events"), "b jets: 1, with 1 of 2 emissions in the cone\n"
                                                               "light jets: 1, with 0 of 1 emissions in the cone\n")

    def test_irc_table(self):
        """The trials and the seed are the page's, so every cell must be the same up to order 2."""
        command = sys.executable, ROOT / "examples/irc-table.py", "irc", "--order", 2
        output = self.execute(*command, "--no-plots").stdout
        [table] = re.findall(r"^\| Algorithm \| pp .*\n(?:\|.*\n)+", (ROOT / "docs/irc-safety.md").read_text(), re.M)
        self.assertEqual(output, re.sub(r"\*\*\w+\*\* at order [3-6], \S+", "passed", table))

        # A second run takes the table from the reports of the first, so only its plots have few trials.
        self.assertEqual(self.execute(*command, "--scale", 0.003).stdout, output)
        for plot in ("irc-example.svg", "irc-rates.svg"):
            self.assertIn("</svg>", (self.folder / "irc" / plot).read_text())


class Pipelines(Case):
    def recipe(self, *command):
        return self.execute(*command, self.write("events", example("hepmc3"))).stdout

    def test_awk(self):
        self.assertEqual(self.recipe(PIPELINES / "count-with-awk.sh"), "b 2\nbbar 2\nnone 2\n")

    def test_jq(self):
        self.assertEqual(self.recipe(PIPELINES / "select-with-jq.sh"),
                         '{"event":0,"b_pt":[82,56]}\n{"event":1,"b_pt":[123,84]}\n')

    def test_pandas(self):
        self.assertRegex(self.recipe(sys.executable, PIPELINES / "group-with-pandas.py"), r"\nifn +4 +86.1\n")

    def test_named_pipe(self):
        self.assertEqual(len(rows(self.recipe(PIPELINES / "named-pipe.sh", "cp"))), 6)
        self.execute(PIPELINES / "named-pipe.sh", "false", status=1)

    def test_by_hand(self):
        self.assertRegex(self.execute(PIPELINES / "by-hand.sh").stdout, r"antikt .* none\n.* ifn .* bbar\n")


class Training(Case):
    @unittest.skipUnless(HAS_HDF5, "this build has no HDF5")
    def test_label_disagreement(self):
        # The experiment tags the jet of a b pair, whose flavours cancel, and the jet of a single b.
        data = "event weight pt y phi pdg\n0 1 30 0 1 5\n0 1 30 0 1.1 -5\n1 3 70 0 1 5\n2 1 25 0 1 21\n"
        self.flavjet(*"--jets stable --leptons remove --flavours bc -a cone -a ifn -o train.h5".split(), data=data)
        lines = self.execute(sys.executable, TRAINING / "label-disagreement.py", "train.h5").stdout.splitlines()
        self.assertEqual([line.split()[3:] for line in lines[1:4]],
                         [["1", "0", "0.0%"], ["0", "0", "-"], ["2", "1", "25.0%"]])

    @unittest.skipUnless(HAS_HDF5, "this build has no HDF5")
    def test_the_higgs_labels_are_those_of_the_docs(self):
        output = self.execute(TRAINING / "higgs-labels.sh", EVENTS / "zh.hepmc3.xz", env={"PYTHON": sys.executable})
        self.assertEqual(len(output.stdout.splitlines()), 6)
        self.assertIn(output.stdout, (ROOT / "docs/experiments.md").read_text())

    def test_jet_width(self):
        # A b jet of two particles 0.1 either side of phi = 0, and a light jet of one.
        data = "pt y phi pdg\n30 0 0.1 5\n30 0 -0.1 21\n40 1 3 21\n"
        events = self.flavjet("-O", "jsonl", "--fields", "weight,label,rap,phi,particles", data=data).stdout
        self.assertEqual(self.execute(sys.executable, TRAINING / "jet-width.py", data=events).stdout,
                         "b: 0.1000\nlight: 0.0000\n")


@needs_from_debian("snakemake")
class Farm(Case):
    def test_the_workflow_resumes_and_equals_one_run(self):
        events = sample("zq-mpi.txt").strip().split("\n\n")
        parts = ["\n\n".join(events[i:i + 10]) + "\n" for i in (0, 10, 20)]
        for i in range(3):
            (self.folder / f"job {i}").mkdir()
        files = [self.write(f"job {i}/events.txt", part) for i, part in enumerate(parts)]
        command = ["snakemake", "-s", ROOT / "examples/farm/Snakefile", "--cores", "2", "--keep-going", "--config",
                   "files=job */events.txt", "options=-a antikt -a ifn", "compare_options=--differences", "fan_in=2"]
        home = {"HOME": str(self.folder)}

        files[1].write_text(parts[1] + "1 2\n")
        self.execute(*command, status=1, env=home)
        finished = {path: path.stat().st_mtime_ns for path in self.folder.glob("results/parts/*")}
        self.assertEqual(len(finished), 2)

        files[1].write_text(parts[1])
        self.execute(*command, env=home)
        self.assertEqual({path: path.stat().st_mtime_ns for path in finished}, finished)
        whole, merged = (json.loads(text) for text in (
            self.flavjet("compare", "-a", "antikt", "-a", "ifn", "--differences", "-O", "json", *files).stdout,
            (self.folder / "results/compare.json").read_text()))
        self.assertEqual(merged, whole)
        self.assertIn("</svg>", (self.folder / "results/compare.svg").read_text())

    def test_processes_add_with_their_own_cross_sections(self):
        for name, sigma in (("a1", 7), ("a2", 7), ("b1", 100)):
            self.write(f"{name}.lhe", lhe(lhe_event((5, at(30 + int(name[1])))), init=f"{sigma} 0.1 1 1"))
        self.execute("snakemake", "-s", ROOT / "examples/farm/Snakefile", "--cores", "2", "--config",
                     "files={a: 'a*.lhe', b: 'b*.lhe'}", env={"HOME": str(self.folder)})
        self.assertEqual(json.loads((self.folder / "results/compare.json").read_text())["cross_section"]["value"], 107)
