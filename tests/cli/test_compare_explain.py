import collections
import json
import math
import re
import xml.etree.ElementTree

from harness import EVENTS, ROOT, SEVEN, Case, rows, sample

STORED = ROOT / "tests/cli/stored"


def weighted_events():
    """Parton-level events as CSV rows, a fifth of them with negative weights."""
    return ["".join(f"{i},{math.sqrt(i + 2) * (-1 if i % 5 == 0 else 1)},{line.replace(' ', ',')}\n"
                    for line in event.splitlines())
            for i, event in enumerate(sample("zq-nompi.txt").strip().split("\n\n"))]


HEADER = "event,weight,px,py,pz,E,pdg\n"
DATA = HEADER + "".join(weighted_events())
OPTIONS = ["-a", "antikt", "-a", "ifn", "-a", "flavkt"]


class Compare(Case):
    def summary(self, *arguments, data=""):
        return json.loads(self.flavjet("compare", "-O", "json", *arguments, data=data).stdout)

    def assert_ratio(self, entry, name, jets_above, jets_below):
        """Works the ratio and its error out from the rows, as a weighted mean over events."""
        above, below = collections.Counter(), collections.Counter()
        for sums, jets in ((above, jets_above), (below, jets_below)):
            for jet in jets:
                sums[jet["event"]] += float(jet["weight"])
        ratio = above.total() / below.total()
        error = math.sqrt(sum((above[event] - ratio * below[event])**2 for event in {*above, *below}))
        self.assertEqual(entry["count"], len(jets_above))
        self.assertAlmostEqual(entry[name], ratio, places=7)
        self.assertAlmostEqual(entry[name + "_error"], error / abs(below.total()), places=7)

    def test_the_summary_follows_from_the_rows(self):
        jets = [row for row in rows(self.flavjet(*OPTIONS, data=DATA).stdout) if int(row["jet"]) < 3]
        of = {name: [jet for jet in jets if jet["algorithm"] == name] for name in OPTIONS[1::2]}
        summary = self.summary(*OPTIONS, "--leading=3", "--jet-flavour=u", "--bins=2:0:2000", "--differences",
                               data=DATA)
        for entry in summary["algorithms"]:
            own = of[entry["algorithm"]]
            for category, holds in {"u": lambda jet: jet["u"] != "0", "multi": lambda jet: "+" in jet["flavour"],
                                    "flavourless": lambda jet: jet["flavour"] == "none"}.items():
                self.assert_ratio(entry["counts"][category], "fraction", list(filter(holds, own)), own)
            in_bin = [[jet for jet in some if jet["u"] != "0" and float(jet["pt"]) < 1000]
                      for some in (own, of["antikt"])]
            self.assert_ratio(entry["spectrum"][1], "ratio", *in_bin)
            self.assertEqual(sum(c["count"] for c in entry["confusion"] if c["flavour"] != "no partner"), len(own))

        # IFN keeps anti-kt's jets, so its partners are known.
        pairs = list(zip(of["antikt"], of["ifn"]))
        self.assertEqual({(c["reference"], c["flavour"]): c["count"] for c in summary["algorithms"][1]["confusion"]},
                         collections.Counter((a["flavour"], b["flavour"]) for a, b in pairs))
        self.assertEqual([(d["event"], d["other"]["jet"]) for d in summary["differences"] if d["algorithm"] == "ifn"],
                         [(int(a["event"]), int(a["jet"])) for a, b in pairs if a["flavour"] != b["flavour"]])

    def test_jets_match_by_constituents_not_by_rank(self):
        data = "pt y phi pdg\n60 0 0 g\n50 0 0.6 b\n80 0 3 c\n"
        confusion = self.summary("-a", "antikt", "-a", "antikt:R=1", data=data)["algorithms"][1]["confusion"]
        self.assertEqual({(cell["reference"], cell["flavour"]) for cell in confusion},
                         {("none", "b"), ("b", "no partner"), ("c", "c")})

    def test_merged_parts_equal_the_whole(self):
        events = weighted_events()
        for form in ("json", "table"):
            whole = self.flavjet("compare", "--differences", "-O", form, data=DATA).stdout
            for parts in ([([], HEADER + "".join(events[a:b])) for a, b in ((0, 7), (7, 7), (7, 40))],
                          [(["-n", "13"], DATA), (["--skip", "13"], DATA)]):
                for i, (options, data) in enumerate(parts):
                    self.flavjet("compare", "--differences", *options, "-o", f"{i}.json", data=data)
                merged = self.flavjet("compare", "--merge", "-O", form, *(f"{i}.json" for i in range(len(parts))))
                self.assertEqual(merged.stdout, whole)

    def test_merge_refuses_what_does_not_fit(self):
        good = self.flavjet("compare", "-O", "json", data=DATA).stdout
        self.write("a.json", good)
        for text, cause in {self.flavjet("compare", "-O", "json", "-R", "0.5", data=DATA).stdout: "keys/R is 0.5 here",
                            good[:-50]: "not a whole", "[]": "not a flavjet-compare file",
                            good.replace('"format_version": 2', '"format_version": 99'): "format version is 99",
                            good.replace('"spectrum"', '"x"'): "damaged"}.items():
            self.write("b.json", text)
            result = self.flavjet("compare", "--merge", "a.json", "b.json", status=1)
            self.assert_mentions(result.stderr, "b.json", cause)

    def test_a_summary_of_format_version_1_opens_whole(self):
        stored = STORED / "compare-1.json"
        reopened = self.summary("--merge", stored)
        for key in ("settings", "events", "algorithms", "differences"):
            self.assertEqual(reopened[key], json.loads(stored.read_text())[key])


class Explain(Case):
    def explain(self, *arguments, data=""):
        return json.loads(self.flavjet("explain", "-O", "json", *arguments, data=data).stdout)

    def test_recursion_has_the_distances_worked_out_in_the_example(self):
        steps = self.explain(ROOT / "examples/paper/recursion.txt")["algorithms"][0]["steps"]
        found = [(s["step"], s["depth"], s["a"]["particle"], float(f"{s['distance']:.3g}")) for s in steps[:6]]
        self.assertEqual(found,
                         [("search", 0, 3, 1210), ("candidate", 1, 3, 559), ("search", 1, 2, 559),
                          ("candidate", 2, 2, 0.245), ("search", 2, 1, 0.245), ("neutralise", 2, 2, 0.245)])

    def test_the_jets_are_those_of_the_main_command(self):
        for event in (0, 17):
            explained = self.explain(*SEVEN, "--event", event, data=DATA)
            jets = [row for row in rows(self.flavjet(*SEVEN, data=DATA).stdout) if row["event"] == str(event)]
            self.assertEqual([(a["algorithm"], jet["flavour"]) for a in explained["algorithms"] for jet in a["jets"]],
                             [(jet["algorithm"], jet["flavour"]) for jet in jets])
            plain, ifn = (algorithm["jets"] for algorithm in explained["algorithms"][:2])
            self.assertEqual([jet["plain_sum"] for jet in ifn], [jet["flavour"] for jet in plain])

    def test_an_event_that_is_not_there(self):
        self.assertIn("the input has 40", self.flavjet("explain", "--event", "40", data=DATA, status=1).stderr)


class Plots(Case):
    def test_an_event_display_says_its_settings(self):
        for options, words in [
            (["-a", "ifn", "-a", "cone:R=0.7", "--level", "final", "--ymax", "2.5", EVENTS / "ttbar.hepmc3.xz"],
             ["R = 0.4", "R = 0.7, stable jets", "final level", "\u2265 20 GeV", "|y| \u2264 2.5"]),
            (["--ee", "--exclusive", "2", "-a", "kt", EVENTS / "ee-100.txt.xz"], ["parton level", "exclusive N = 2"]),
        ]:
            self.flavjet("explain", *options, "--plot", "plot.svg", data=DATA)
            self.assert_mentions((self.folder / "plot.svg").read_text(), *words)

    def test_a_jet_across_phi_zero_is_drawn_in_one_piece(self):
        for collider in ([], ["--ee"]):
            for phi in (0, 0.2, 6.1, 3):
                data = f"pt y phi pdg\n30 0 {phi - 0.1} 5\n30 0 {phi + 0.1} 21\n" + f"1e-9 9 {phi} 21\n" * 11
                self.flavjet("explain", *collider, "--plot", "plot.svg", data=data)
                picture = (self.folder / "plot.svg").read_text()
                lines = {float(y) for y in re.findall(r"M[\d.]+ ([\d.]+)h\d+v1h", picture)}
                # The 400 pixels of the axis are 2 pi, and the jet is 0.8 across.
                self.assertAlmostEqual(max(lines) - min(lines), 400 * 0.8 / 6.283, delta=2)
                self.assertEqual("modulo" in picture, phi != 3)

    def test_the_axes_fit_a_few_particles_which_have_their_symbols(self):
        data = "pt y phi pdg\n30 2 1 5122\n30 2 1.1 -4122\n3 2.2 1 -531\n"
        self.flavjet("explain", "--flavours", "bc", "--plot", "plot.svg", data=data)
        root = xml.etree.ElementTree.parse(self.folder / "plot.svg").getroot()
        texts = ["".join(element.itertext()) for element in root.iter("{http://www.w3.org/2000/svg}text")]
        self.assertLessEqual({"\u039bb\u2070", "\u039b\u0305c\u2212", "B\u0305s\u2070"}, set(texts))
        ticks = [float(text) for text in texts if re.fullmatch(r"[\d.]+", text)]
        self.assertEqual((min(ticks), max(ticks)), (0.4, 2.6))

    def test_explain_accepts_the_options_of_samples_but_does_not_offer_them(self):
        self.assertNotRegex(self.flavjet("explain", "--help").stdout, "--stack|--cross-section|--groups")
        self.assertEqual(self.flavjet("explain", "--stack", "--cross-section", 3, data=DATA).stdout,
                         self.flavjet("explain", data=DATA).stdout)

    def test_plots_are_well_formed_and_labelled(self):
        ee = ["--ee", "--exclusive", "2", "-a", "kt", EVENTS / "ee-100.txt.xz"]
        for command, options, words in [
            ("compare", SEVEN, ["[GeV]", "ratio to reference", "ghs1", "matched jets differ"]),
            ("compare", ["-a", "ifn"], ["[1/GeV]"]),
            ("compare", ["--ptmin", "1e5"], ["no b jets"]),
            ("compare", ee, ["jet energy"]),
            ("explain", SEVEN, ["rapidity y", "[rad]", "sdf", "0: "]),
            ("explain", ["--ptmin", "1e5"], ["no jet passes"]),
            ("explain", ee, ["polar angle"]),
        ]:
            self.flavjet(command, *options, "--plot", "plot.svg", data=DATA)
            self.assert_mentions("".join(xml.etree.ElementTree.parse(self.folder / "plot.svg").getroot().itertext()),
                                 *words)
            self.assertNotRegex((self.folder / "plot.svg").read_text(), r"\b(nan|inf)\b")
