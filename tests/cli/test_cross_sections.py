"""Cross sections as real generators state them. Every expected value is worked out by hand from the few events."""
import json
import lzma

from harness import ROOT, Case, rows
from records import Record, at, lhe, lhe_event, weighted

SOFT, HARD = 30, 50
COMPARE = ["compare", "-a", "antikt", "--hist", "pt(j1): 20,40,80"]


def unshowered(init, strategy, *events, tag="<event>"):
    """LHE from (pt, weight)."""
    return lhe(*(lhe_event((5, at(pt)), weight=weight, tag=tag) for pt, weight in events), init=f"{init} 1 1",
               strategy=strategy)


class CrossSections(Case):
    def pb_in(self, text, weight):
        return [round(float(row["value"]) * (float(row["high"]) - float(row["low"])), 6) for row in rows(text)
                if row["value"] and row["weight"] == weight]

    def assert_pb(self, data, expected, *options, warns="", weight=""):
        """Of the two bins, directly and through a summary. `warns` is a pattern; without it the runs must be silent."""
        self.flavjet(*COMPARE, *options, "-o", "part.json", data=data)
        for command in ([*COMPARE, *options], ["compare", "--merge", "part.json"]):
            result = self.flavjet(*command, "-O", "csv", data=data)
            self.assertEqual(self.pb_in(result.stdout, weight), expected)
            self.assertRegex(result.stderr, warns or r"\A\Z")

    def sigma(self, data, *options):
        self.flavjet("--summary", "summary.json", *options, data=data)
        found = json.loads((self.folder / "summary.json").read_text())["cross_section"]
        return found and round(found["value"], 6)

    def merged(self, *parts, options=()):
        """Each part is a list of arguments."""
        for i, part in enumerate(parts):
            self.flavjet(*COMPARE, *part, "-o", f"{i}.json")
        return self.flavjet("compare", "--merge", "-O", "csv", *options, *(f"{i}.json" for i in range(len(parts))))


class Signs(CrossSections):
    VIRTUAL = weighted((SOFT, 2, "6 6"), *[(HARD, -1, "-10 -0.1")] * 22)

    def test_a_negative_cross_section(self):
        self.assert_pb(self.VIRTUAL, [1, -11])
        self.assert_pb(Record((5, at(SOFT))).hepmc2(weights="1 -2", head="C -7 0.1\n"), [-7, 0])
        self.assert_pb(unshowered("-3 0.1", -3, (SOFT, -1), (HARD, -2)), [-1, -2])
        self.assert_pb(unshowered("2 0.1 1 1\n-5 0.1", -3, (SOFT, -1), (HARD, -2)), [-1, -2])
        self.assertEqual(self.sigma(lhe(lhe_event(), init='1 1 1 1\n<xsecinfo totxsec="-4"/>')), -4)
        self.assert_pb(weighted((SOFT, -1, "1 1")), [-3, 0], "--cross-section", "-3")
        self.flavjet("--cross-section", "0", status=2)

    def test_the_parts_of_a_calculation_stack(self):
        files = self.write("born", weighted((HARD, 1, "30 1"))), self.write("virtual", self.VIRTUAL)
        self.assert_pb("", [1, 19], "--stack", *files)
        self.assert_pb("", [2, 8], "--stack", "--cross-section=30,-20", *files)
        self.assertEqual(self.sigma("", "--stack", *files), 20)
        self.assertEqual(self.pb_in(self.merged(*([file] for file in files), options=["--stack"]).stdout, ""), [1, 19])
        self.assert_pb("", [0, 30], "--stack", files[0], self.write("empty", weighted()),
                       warns="2 of 2: it has no event")

    def test_sherpas_three_parts_add_to_the_sum_of_what_they_state(self):
        parts = [ROOT / f"tests/golden/inputs/dy-sherpa-{part}.hepmc2.xz" for part in ("B", "VI", "RS")]
        stated = [float(lzma.decompress(path.read_bytes()).rsplit(b"\nC ", 1)[1].split()[0]) for path in parts]
        self.assertLess(stated[1], 0)
        result = self.flavjet("compare", "-a", "antikt", "--stack", "--hist", "n(j): 0,10", "-O", "csv", *parts)
        self.assertAlmostEqual(self.pb_in(result.stdout, "")[0], sum(stated), places=4)

    def test_weights_that_do_not_fit_the_cross_section(self):
        self.assert_pb(weighted((SOFT, 3, "8 0.1"), (HARD, -2, "8 0.1")), [24, -16], warns="poorly known")
        self.assert_pb(weighted((SOFT, 2, "8 0.1"), (HARD, -2, "8 0.1")), [], warns=r"\A.*sum to 0.*\n\Z")
        self.assert_pb(weighted((SOFT, -2, "8 0.1")), [8, 0], warns="every bin changes sign")
        self.assert_pb(weighted((SOFT, 1, "-8 0.1")), [-8, 0])


class FromTheWeights(CrossSections):
    def test_placeholders(self):
        for stated in ("0 0", "1 0", "1 1", "-1 -1", "-1 0", "-1 1"):
            for data in (weighted((SOFT, 2, stated)), unshowered(stated, 3, (SOFT, 2))):
                self.assertIsNone(self.sigma(data))
                self.assert_pb(data, [], warns="cross section is unknown")
            self.assertEqual(self.sigma(unshowered(stated, 4, (SOFT, 2))), 2)
        self.assertEqual(self.sigma(weighted((SOFT, 2, "1 0.01"))), 1)
        for form in ("table", "json", "yoda"):
            self.assertIn("is unknown", self.flavjet(*COMPARE, "-O", form, data=weighted((SOFT, 2, "1 0"))).stderr)

    def test_an_interference_term(self):
        self.assert_pb(unshowered("0.5 2", -4, (SOFT, 6), (HARD, -6), (HARD, -6)), [2, -4])
        self.assert_pb(unshowered("0.01 0.2", -4, (SOFT, 6), (HARD, -6)), [3, -3])
        self.assert_pb(unshowered("0.01 0.2", -3, (SOFT, 6), (HARD, -6), tag='<event trials="3">'), [1, -1])

    def test_a_variation_of_weights_that_cancel(self):
        data = weighted((SOFT, "6 1 9", "0.1 2"), (HARD, "-6 2 -3", "0.1 2"), names=["Weight", "NTrials", "up"])
        self.assert_pb(data, [3, -1], "--weights", "up", weight="up")
        self.assertEqual([self.sigma(data), self.sigma(data, "--weight", "up")], [0, 2])

    def test_the_trials_of_several_files_add(self):
        files = [self.write(f"{trials}.lhe", unshowered("1 1", 3, (pt, weight), tag=f'<event trials="{trials}">'))
                 for pt, weight, trials in ((SOFT, 8, 1), (HARD, -8, 3))]
        self.assert_pb("", [2, -2], *files)
        self.assertEqual(self.sigma("", *files), 0)


class JoinedWithCat(CrossSections):
    FIRST, SECOND = weighted(*[(SOFT, 1, "100 1")] * 3), weighted((HARD, 1, "90 9"), (HARD, 1, "110 1"))

    def test_each_listing_is_a_file(self):
        self.assert_pb(self.FIRST + self.SECOND, [62.4, 41.6])
        self.assertEqual(self.sigma(self.FIRST + self.SECOND), 104)
        self.assert_pb(self.FIRST + weighted((HARD, 1, "500 1")), [150, 50], warns="differ, as in 100 and 500 pb")
        first, second = unshowered("100 1", 3, *[(SOFT, 1)] * 3), unshowered("110 1", 3, *[(HARD, 1)] * 2)
        self.assert_pb(first + second, [62.4, 41.6])
        self.assert_pb(first.replace("</LesHouchesEvents>", second[second.index("<init>"):]), [62.4, 41.6])

    def test_a_group_ends_with_its_listing(self):
        result = self.flavjet("--fields", "group",
                              data=self.FIRST + weighted((HARD, 1, "100 1", 2), (HARD, 1, "100 1", 3)))
        self.assertEqual(result.stdout.split(), ["group", "0", "1", "2", "3", "4"])

    def test_parts_that_are_cut_anywhere_merge_into_the_whole(self):
        path = self.write("joined", self.FIRST + self.SECOND + self.FIRST)
        whole = self.flavjet(*COMPARE, "-O", "csv", path).stdout
        for cut in range(1, 8):
            self.assertEqual(self.merged(["-n", cut, path], ["--skip", cut, path]).stdout, whole, cut)


def madgraph(*kept, scales=(45,), sigma=12):
    """For each event, whether each merging scale keeps it. Its jet is soft and hard in turn."""
    share = sigma / len(kept)
    names = [f"MUR=0.5_MERGING={scales[0]:.3f}", "Weight", *(f"Weight_MERGING={q:.3f}" for q in scales)]
    return weighted(*(((SOFT, HARD)[n % 2],
                       " ".join(map(str, [1.5 * share * keeps[0], sigma, *(share * k for k in keeps)])),
                       f"{share * (n + 1)} 0") for n, keeps in enumerate(kept)), names=names)


class MadGraph(CrossSections):
    UP = "MUR=0.5_MERGING=45.000"
    VETOED = madgraph([0], [1], [1], [1])

    def test_the_variations_are_on_the_nominal_scale(self):
        data = madgraph([1], [1], [1], scales=[0])
        self.assert_pb(data, [8, 4])
        self.assert_pb(data, [12, 6], "--weights", "MUR*", weight="MUR=0.5_MERGING=0.000")
        self.assert_pb(data, [8, 4], "--weight", "Weight_MERGING=0.000")
        self.assertEqual(self.flavjet("--fields", "weight", "--weights", "MUR*", "--no-header", "-n", "1",
                                      data=data).stdout, "12,18\n")

    def test_a_vetoed_event_weighs_nothing(self):
        self.assert_pb(self.VETOED, [3, 6])
        self.assert_pb(self.VETOED, [4.5, 9], "--weights", "*", weight=self.UP)
        self.assert_pb(self.VETOED, [], "--weights", "*", weight="Weight")
        self.assert_pb(self.VETOED, [6, 6], "--weight", "Weight")
        self.assert_pb(self.VETOED, [10, 20], "--cross-section", "30")
        self.assert_pb(madgraph([0], [0]), [0, 0])
        self.assertEqual(self.sigma(self.VETOED), 9)

    def test_hepmc2(self):
        head = 'N 2 "Weight" "Weight_MERGING=30.000"\nC {} 0\n'
        data = "".join(Record((5, at(pt))).hepmc2(n, f"2 10 {weight}", head.format(5 * n))
                       for n, pt, weight in ((1, SOFT, 0), (2, HARD, 5)))
        for reader in ("fast", "library"):
            self.assert_pb(data, [0, 5], "--reader", reader)

    def test_several_merging_scales(self):
        data = madgraph([0, 1], [1, 1], scales=[45, 60])
        self.assert_pb(data, [6, 6], "--weight", "Weight_MERGING=60.000")
        result = self.flavjet(*COMPARE, "-O", "csv", data=data)
        self.assertEqual(self.pb_in(result.stdout, ""), [0, 6])
        self.assertIn("2 merging scales, and the first, 'Weight_MERGING=45.000'", result.stderr)

    def test_each_file_has_its_own_factor(self):
        self.assert_pb(self.VETOED + madgraph([1], [1]), [6, 9], "--weights", "*", weight=self.UP)

    def test_a_weight_that_cannot_be_scaled_earns_a_warning(self):
        data = weighted((SOFT, "10 2", "10 0"), names=["Weight", self.UP])
        self.assertIn("another scale", self.flavjet("--weights", "*", data=data).stderr)
        self.assertEqual(self.flavjet(data=data).stderr, "")

    def test_the_cross_section_is_a_running_sum(self):
        path = self.write("events", self.VETOED)
        self.assert_pb("", [0, 3], "-n", "2", path, warns="running sum")
        self.assert_pb("", [6, 6], "--skip", "2", path, warns="running sum")
        self.assert_pb("", [3, 6], "-n", "4", path)
        self.assert_pb("", [0, 9], "-n", "2", "--cross-section", "9", path)
        merged = self.merged(["-n", "1", path], ["--skip", "1", path])
        self.assertEqual((self.pb_in(merged.stdout, ""), merged.stderr), ([3, 6], ""))


class PartsWithOnlyBadEvents(CrossSections):
    GOOD = weighted((SOFT, "1 2", "10 1"), names=["Weight", "up"])
    OPTIONS = ["--weights", "up", "--skip-bad"]

    def setUp(self):
        super().setUp()
        self.good, self.bad = self.write("good", self.GOOD), self.write("bad", self.GOOD.replace(" 5 3", " 5 x"))

    def test_they_count_as_in_one_run(self):
        for files in ((self.good, self.bad), (self.bad, self.good), (self.bad, self.bad, self.good)):
            for stack in ([], ["--stack"]):
                merged = self.merged(*([*self.OPTIONS, file] for file in files), options=["-O", "json", *stack]).stdout
                self.assertEqual(merged, self.flavjet(*COMPARE, *self.OPTIONS, *stack, "-O", "json", *files).stdout)
                self.assertEqual(json.loads(merged)["events"]["bad"], len(files) - 1)

    def test_their_settings_are_checked(self):
        self.flavjet(*COMPARE, *self.OPTIONS, "-o", "good.json", self.good)
        self.flavjet(*COMPARE, *self.OPTIONS, "--ptmin", "25", "-o", "bad.json", self.bad)
        for files in (["good.json", "bad.json"], ["bad.json", "good.json"]):
            self.assertIn("ptmin is", self.flavjet("compare", "--merge", *files, status=1).stderr)


class Counters(CrossSections):
    def test_they_enter_no_band(self):
        counters = ["NTrials", "MEWeight", "WeightNormalisation", "UserHook", "Reweight_Type", "EXTRA__x", "IRREG__x"]
        data = weighted((SOFT, "2 3" + " 70" * 7, "10 1"), names=["Weight", "up", *counters])
        for name, pattern in (("all", "*"), ("up", "up")):
            self.flavjet(*COMPARE, "--weights", pattern, "--plot", f"{name}.svg", "-o", f"{name}.json", data=data)
        self.flavjet("compare", "--merge", "all.json", "--plot", "merged.svg")
        self.assertEqual(len({(self.folder / f"{name}.svg").read_text() for name in ("all", "up", "merged")}), 1)
        self.assertIn("bands span 1 variation.", (self.folder / "all.svg").read_text())
        self.assertIn("weight:NTrials", self.flavjet("--weights", "*", data=data).stdout)


class ManyWeights(CrossSections):
    def test_too_many_are_refused_and_leave_no_file(self):
        data = weighted((SOFT, "1" + " 2" * 5000, "10 1"), names=["Weight", *(f"v{i}" for i in range(5000))])
        result = self.flavjet("compare", "--config", ROOT / "examples/les-houches.toml", "--weights", "*", "-o",
                              "big.json",
                              data=data, status=1)
        self.assert_mentions(result.stderr, "5001 weights", "limit of 2000000", "narrow --weights")
        self.assertEqual(list(self.folder.iterdir()), [])


class ReleasedSummaries(CrossSections):
    def test_version_2_opens_and_follows_the_same_rules(self):
        result = self.flavjet("compare", "--merge", "-O", "csv", ROOT / "tests/cli/stored/compare-2-placeholder.json")
        self.assertEqual([row["sum"] for row in rows(result.stdout)], ["0", "2", "0", "0"])
        self.assertEqual(self.pb_in(result.stdout, ""), [])
        self.assertIn("is unknown", result.stderr)

    def test_one_with_madgraph_weights_on_their_own_scale_earns_a_warning(self):
        result = self.flavjet("compare", "--merge", ROOT / "tests/cli/stored/compare-2-madgraph.json")
        self.assertIn("MERGING= weights too small", result.stderr)

    def test_version_2_merges_with_a_new_part(self):
        self.flavjet(*COMPARE, "--bins", "20,100", "-o", "new.json", data=weighted((HARD, 3, "10 1")))
        result = self.flavjet("compare", "--merge", "-O", "csv", ROOT / "tests/cli/stored/compare-2-placeholder.json",
                              "new.json")
        self.assertEqual(self.pb_in(result.stdout, ""), [4, 6])
