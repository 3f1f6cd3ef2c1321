"""Groups, variations, cross sections and histograms."""
import json
import lzma
import math
import random
import statistics
import xml.etree.ElementTree

from harness import EVENTS, ROOT, Case, rows, sample
from records import Record, at, lhe, lhe_event, listing

NLO = EVENTS / "ee-nlo.hepmc3.xz"
STORED = ROOT / "tests/cli/stored"
NAMES = "W Weight\\|up\\|down\n"


def event(number, pt, weights, sigma=None):
    head = f"W {weights}\n" + (f"A 0 GenCrossSection {sigma} 1 1\n" if sigma else "")
    return Record((5, at(pt))).hepmc3(number, head)


def numbered(*numbers):
    return listing(*(event(number, 30, "1") for number in numbers))


class Histograms(Case):
    def bins(self, *arguments, data=""):
        return rows(self.flavjet("compare", "-q", "-O", "csv", *arguments, data=data).stdout)

    def numbers(self, bins, *keys):
        """Of the bins that hold something."""
        return [tuple(round(float(row[key]), 6) if row[key] else None for key in keys) for row in bins
                if row["count"] != "0"]

    def summary(self, *arguments, data=""):
        result = self.flavjet("--summary", "summary.json", *arguments, data=data)
        return json.loads((self.folder / "summary.json").read_text()), result.stderr


class Groups(Histograms):
    def test_weights_add_in_each_bin_before_they_are_squared(self):
        group = [(30, 5), (35, -4), (60, 2)]
        as_lhe = lhe("<eventgroup>\n", *(lhe_event((5, at(pt)), weight=w) for pt, w in group), "</eventgroup>\n",
                     lhe_event((5, at(30)), weight=3))
        for data in (listing(*(event(1, pt, w) for pt, w in group), event(2, 30, 3)), as_lhe):
            options = ["-a", "ifn", "--hist", "pt(b): 20,40,80"]
            self.assertEqual(self.numbers(self.bins(*options, data=data), "count", "sum", "error"),
                             [(3, 4, round(math.sqrt(1 + 9), 6)), (1, 2, 2)])
            self.assertEqual(self.numbers(self.bins(*options, "--groups", "none", data=data), "error")[0],
                             (round(math.sqrt(50), 6),))
            self.assertEqual(self.summary(data=data)[0]["weights"]["sum_of_squares"], 18)

    def test_a_number_that_never_changes(self):
        for data, words, groups in [(numbered(7, 7, 7), "all 3 events", 3),
                                    (numbered(*[7] * 1001, 8), "more than 1000", 1002),
                                    (numbered(*[7] * 1000, 8), "", 2), (numbered(7), "", 1)]:
            summary, warnings = self.summary(data=data)
            self.assertEqual((summary["groups"], bool(warnings)), (groups, bool(words)))
            self.assertIn(words, warnings)
        self.assertEqual(self.summary("--groups", "none", data=numbered(7, 7))[1], "")

    def test_a_group_ends_with_its_file(self):
        path = self.write("a.hepmc", numbered(1, 2, 2, 1))
        self.assertEqual(self.summary(path, path)[0]["groups"], 6)

    def test_cutting_a_group_earns_a_warning(self):
        path = self.write("a.hepmc", numbered(1, 1, 2, 2, 3))
        for options, words in {"-n 3": "-n cuts a group", "--skip 1": "--skip cuts a group", "-n 2": "",
                               "--skip 2 -n 2": ""}.items():
            warnings = self.summary(*options.split(), path)[1]
            self.assertEqual((words in warnings, bool(warnings)), (True, bool(words)), warnings)

    def test_the_errors_are_the_spread_of_independent_samples(self):
        rng, samples = random.Random(13), []
        for _ in range(120):
            groups = []
            for _ in range(150):
                pt, size = 20 + rng.expovariate(1 / 30), rng.uniform(2, 12)
                # A soft antiquark beside the b hides it from R = 0.8 only.
                soft = [(-5, at(2, 0.6))] * (rng.random() < 0.3)
                groups += ["<eventgroup>\n", lhe_event((5, at(pt + rng.gauss(0, 1))), *soft, weight=size + 1),
                           lhe_event((5, at(pt)), *soft, weight=-size), "</eventgroup>\n"]
            samples.append(self.bins("-a", "antikt", "-a", "antikt:R=0.8", "--hist", "pt(b): 25,90",
                                     data=lhe(*groups))[4])
        for value, error in (("sum", "error"), ("ratio", "ratio_error")):
            spread = statistics.stdev(float(row[value]) for row in samples)
            printed = math.sqrt(statistics.fmean(float(row[error])**2 for row in samples))
            self.assertAlmostEqual(spread / printed, 1, delta=0.2, msg=value)  # 120 samples measure a spread to 6.5%.

    def test_counter_events_give_the_expected_bins_for_any_number_of_threads(self):
        options = ["--ee", "-R", "0.7", "-a", "ifn", "-a", "antikt", "--weights", "MUR*", "--hist",
                   "E(j1): 30,34,38,42,45,47,60",
                   "--hist", "n(j): 0.5,1.5,2.5,3.5", "--hist", "E(b): 5,20,40,45,60", "--hist", "E(g1): 5,10,20,50",
                   NLO]
        bins = self.bins(*options, "-j1")
        self.assertEqual(bins, self.bins(*options, "-j5"))
        golden = ROOT / "tests/golden/expected/ee-nlo.hepmc3__histograms.csv.xz"
        expected = rows(lzma.decompress(golden.read_bytes()).decode())
        found = {(r["algorithm"], r["histogram"], r["weight"], float(r["low"])): r for r in bins}
        self.assertEqual(len(found), len(expected))
        for row in expected:
            own = found[row["algorithm"], row["histogram"], row["weight"], float(row["low"])]
            for key in ("sum", "error", "value"):
                self.assertTrue(math.isclose(float(own[key] or 0), float(row[key] or 0), rel_tol=1e-6), (row, own))


class CrossSections(Histograms):
    A = listing(event(1, 30, "1 2 0.5", "9 1"), event(2, 50, "3 4 0.5", "8 0.1"), names=NAMES)
    B = listing(event(1, 30, "5 5 5", "2 0.1"), names=NAMES)
    OPTIONS = ["-a", "ifn", "--hist", "pt(b1): 20,40,60"]

    def test_a_variation_keeps_its_change_of_rate(self):
        bins = self.bins(*self.OPTIONS, "--weights", "u*", data=self.A)  # 8 pb for Σw = 4.
        self.assertEqual([row["weight"] for row in bins], [""] * 4 + ["up"] * 4)
        self.assertEqual(self.numbers(bins, "value"), [(0.1,), (0.3,), (0.2,), (0.4,)])
        self.assertEqual(self.numbers(self.bins(*self.OPTIONS, "--weight", "up", data=self.A), "value"),
                         [(0.2,), (0.4,)])
        self.assertEqual(self.summary("--weight", "up", data=self.A)[0]["cross_section"]["value"], 12)
        self.assertEqual(self.numbers(self.bins(*self.OPTIONS, "--cross-section", "80", data=self.A), "value"),
                         [(1,), (3,)])

    def test_weights_are_listed_and_matched(self):
        self.assertEqual(self.flavjet("--list-weights", data=self.A).stdout, "Weight\nup\ndown\n")
        self.assertEqual(list(self.summary("--weights", "*", data=self.A)[0]["variations"]), ["up", "down"])
        self.assert_refuses(self.A, "stdin:", "'MUR*' matches no", "--list-weights", arguments=["--weights", "MUR*"])

    def test_a_sample_may_have_no_variation(self):
        data = listing(event(1, 30, "1"), names="W Weight\n")
        self.assertEqual(len(self.assert_warns(data, "matches only the nominal", arguments=["--weights", "*"])), 1)

    def test_files_are_one_process_unless_stacked(self):
        files = self.write("a.hepmc", self.A), self.write("b.hepmc", self.B)
        summary, warnings = self.summary(*files)
        self.assertAlmostEqual(summary["cross_section"]["value"], (2 * 8 + 2) / 3)
        self.assertIn("--stack", warnings)
        summary, warnings = self.summary("--stack", *files)
        self.assertEqual(summary["cross_section"]["value"], 10)
        self.assertRegex(warnings, r"\A.*does not scale the rows' weights.*\n\Z")
        self.assertEqual(self.numbers(self.bins(*self.OPTIONS, "--stack", *files), "value", "value_error"),
                         [(0.2, round(math.sqrt(8) / 20, 6)), (0.3, 0.3)])
        unknown = self.write("c.hepmc", numbered(1))
        self.assertIn("number 2 of 2", self.flavjet("compare", "--stack", files[0], unknown, status=1).stderr)
        self.assertEqual(self.summary("--stack", "--cross-section", "1,2", files[0],
                                      unknown)[0]["cross_section"]["value"], 3)

    def test_merging_is_the_same_as_one_run(self):
        files = self.write("a.hepmc", self.A), self.write("b.hepmc", self.B)
        options = ["compare", "-q", *self.OPTIONS, "-a", "cmp", "--weights", "*", "--differences"]
        for whole, parts, stack in [(files, [[path] for path in files], []),
                                    (files, [[path] for path in files], ["--stack"]),
                                    (files[:1], [["-n", "1", files[0]], ["--skip", "1", files[0]]], [])]:
            for i, part in enumerate(parts):
                self.flavjet(*options, *part, "-o", f"{i}.json")
            self.flavjet("compare", "--merge", *stack, "0.json", "1.json", "-o", "all.json")
            for form in ("json", "csv", "yoda", "table"):
                self.assertEqual(self.flavjet("compare", "--merge", "all.json", "-O", form).stdout,
                                 self.flavjet(*options, *stack, *whole, "-O", form).stdout)

    def test_merging_warns_of_a_twin_and_refuses_other_names(self):
        for name, data in (("a", self.A), ("twin", self.A), ("b", self.B.replace("up", "high"))):
            self.flavjet("compare", "--weights", "*", "-o", f"{name}.json", data=data)
        self.assertIn("count twice", self.flavjet("compare", "--merge", "a.json", "twin.json").stderr)
        self.assertIn("other names", self.flavjet("compare", "--merge", "a.json", "b.json", status=1).stderr)

    def test_a_summary_of_version_1_merges_with_a_new_one(self):
        data = sample("ttbar-stable-b.txt")
        options = ["compare", "-q", "-a", "antikt", "-a", "ifn:scheme=mod2", "--differences"]
        self.flavjet(*options, "--skip", "10", "-o", "new.json", data=data)
        merged = self.flavjet("compare", "--merge", STORED / "compare-1-first-10.json", "new.json").stdout
        # Version 1 did not store what the error of the total's ratio needs.
        whole = self.flavjet(*options, data=data).stdout
        self.assertEqual(merged, whole.replace("9.75  1.000 +- 0.000", "9.75      1.000 +- ?"))

    def test_yoda_has_sums_in_pb(self):
        self.flavjet("compare", "-a", "ifn:name=my ifn", "--hist", "pt(b1): 20,40", "--weights", "up", "-o", "a.yoda",
                     data=self.A)
        self.assert_mentions((self.folder / "a.yoda").read_text().replace("\t", "|"), """\
BEGIN YODA_HISTO1D_V2 /FLAVJET:ALG=my_ifn/pt_b1_
Path: /FLAVJET:ALG=my_ifn/pt_b1_
Title: "pt(b1)"
Type: Histo1D
ScaledBy: 2
XLabel: "$p_T(b_1)$ [GeV]"
YLabel: "$d\\\\sigma/dp_T$ [pb/GeV]"
---
# ID|ID|sumw|sumw2|sumwx|sumwx2|numEntries
Total|Total|8|40|360|16800|2
Underflow|Underflow|0|0|0|0|0
Overflow|Overflow|6|36|300|15000|1
# xlow|xhigh|sumw|sumw2|sumwx|sumwx2|numEntries
20|40|2|4|60|1800|1
END YODA_HISTO1D_V2
""", "/pt_b1_[up]\n", "8|0.1|0.1\nEND YODA_SCATTER1D_V2", "4|10|2\nEND YODA_COUNTER_V2")

    def test_yoda_without_a_cross_section_is_not_scaled(self):
        text = self.flavjet("compare", "--select", "z", "--hist", "dphi(V+l2,j12): 0,1", "-O", "yoda",
                            data=numbered(1)).stdout
        self.assertIn('Histo1D\nXLabel: "$\\\\Delta\\\\phi(V+\\\\ell_2,j_{12})$"\nYLabel: "sum of weights per unit"',
                      text)
        self.assertNotIn("ScaledBy", text)


class Observables(Histograms):
    def test_each_on_one_event(self):
        data = Record((5, at(60, -1, 1)), (21, at(50, 2, 4)), (-5, at(30, -1, 2)), (13, at(50)),
                      (-13, at(40, 0, math.pi))).hepmc3()
        for name, values in {"pt(j2)": [50], "pt(b)": [30, 60], "E(g1)": [50 * math.cosh(2)], "y(b2)": [-1],
                             "eta(j1)": [-1],
                             "absy(b1)": [1], "abseta(g)": [2], "m(b1+b2)": [math.sqrt(3600 * (1 - math.cos(1)))],
                             "m(V)": [math.sqrt(8000)], "pt(l2)": [40], "pt(l1+l2) if b2": [10], "pt(V) if b3": [],
                             "pt(c1)": [],
                             "dphi(V,j)": [1, 2, 2 * math.pi - 4], "dr(b1,j)": [1, math.sqrt(18)], "n(b)": [2],
                             "n(c)": [0],
                             "ht(j)": [140]}.items():
            edges = [x + step for x in values or [0] for step in (-1e-6, 1e-6)]
            bins = self.bins("-a", "ifn", "--select", "z", "--hist", f"{name}: {','.join(map(str, edges))}", data=data)
            self.assertEqual([row["count"] for row in bins], ["0", "1"] * len(values) + ["0"] * (1 if values else 3),
                             name)

    def test_a_bin_holds_its_lower_edge(self):
        self.assertEqual(self.numbers(self.bins("-a", "ifn", "--hist", "pt(j): 3:10:40", data=numbered(1)), "low"),
                         [(30,)])

    def test_a_mistake_is_pointed_at(self):
        for text, column, cause in [("ptt(b1): 1,2", 0, "Did you mean 'pt'"), ("pt(x1): 1,2", 3, "an object is"),
                                    ("dphi(b1): 1,2", 7, "second object"), ("pt(b1) when b2: 1,2", 7, "if TEST"),
                                    ("pt(V): 1,2", 3, "--select"), ("n(b1): 1,2", 2, "class"),
                                    ("m(b+b): 1,2", 4, "only one"),
                                    ("pt(b0): 1,2", 3, "an object is"), ("pt(b1): 2,1", 8, "rising"),
                                    ("pt(b1)", 6, "BINS")]:
            self.assert_mentions(self.flavjet("compare", "--hist", text, status=2).stderr, cause,
                                 f"  {text}\n  {' ' * column}^\n")


class LesHouches(Histograms):
    def test_the_example_runs_and_its_plot_says_what_it_shows(self):
        self.flavjet("compare", "--config", ROOT / "examples/les-houches.toml", "--weights", "MUR*", "-n", "60", "-o",
                     "zb.yoda",
                     "--plot", "zb.svg", EVENTS / "zb.hepmc3.xz")
        self.assertEqual((self.folder / "zb.yoda").read_text().count("BEGIN YODA_HISTO1D_V2"), 8 * 16 * 3)
        self.assert_mentions("".join(xml.etree.ElementTree.parse(self.folder / "zb.svg").getroot().itertext()),
                             "R = 0.5", "30 GeV", "hadron level", "[pb/GeV]", "the reference's 2 variations",
                             "outside the bins", "OTAG", "scaled by 0.5")
        self.assertNotRegex((self.folder / "zb.svg").read_text(), r"\b(nan|inf)\b")
