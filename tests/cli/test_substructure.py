import json
import math
import re
import resource
import unittest

from harness import EVENTS, HAS_HDF5, ROOT, SANITIZED, Case, rows, sample

NUMBERS = "ptg mg zg rg lha width thrust".split()
ALL = ",".join([*NUMBERS, "prong1", "prong2"])
# One jet at y = 0. C/A joins the b and the bbar, 0.2 apart, and then the gluon, which soft drop takes off again.
JET = "pt y phi pdg\n60 0 1 5\n40 0 1.2 -5\n2 0 0.75 21\n"
PAIR_PHI = 1 + math.atan2(40 * math.sin(0.2), 60 + 40 * math.cos(0.2))
PAIR_PT = math.sqrt(60**2 + 40**2 + 2 * 60 * 40 * math.cos(0.2))
SINGLE = "pt y phi pdg\n50 0 1 5\n"
HIGGS = ["-R", 1, "--ptmin", 200, "-a", "ifn:tree=ca"]


class Fields(Case):
    def jet(self, data, *arguments):
        result = self.flavjet("-O", "jsonl", "--fields", f"+{ALL},splittings", *arguments, data=data)
        self.errors = result.stderr
        return json.loads(result.stdout)["jets"][0]

    def assert_near(self, jet, **expected):
        for name, value in expected.items():
            self.assertAlmostEqual(jet[name], value, places=6, msg=name)

    def test_a_jet_worked_out_on_paper(self):
        jet = self.jet(JET, "-a", "ifn:tree=ca")
        particles = ((60, 1), (40, 1.2), (2, 0.75))

        def angularity(a, axis):
            return sum(pt * (abs(phi - axis) / 0.4)**a for pt, phi in particles) / 102
        self.assert_near(jet, ptg=PAIR_PT, mg=math.sqrt(100**2 - PAIR_PT**2), zg=0.4, rg=0.2, lha=angularity(0.5, 1),
                         width=angularity(1, 1), thrust=angularity(2, jet["phi"]))
        self.assertEqual((jet["flavour"], jet["prong1"], jet["prong2"], self.errors), ("none", "b", "bbar", ""))
        first, second = jet["splittings"]
        self.assert_near(first, z=2 / (2 + PAIR_PT), delta=PAIR_PHI - 0.75, kt=2 * (PAIR_PHI - 0.75))
        self.assert_near(second["softer"], px=40 * math.cos(1.2), py=40 * math.sin(1.2), pz=0, E=40)

    def test_soft_drop_follows_its_keys_and_the_radius(self):
        # The gluon has z = 0.0197 at Delta = 0.33.
        for options, z in (("zcut=0.01", 2 / (2 + PAIR_PT)), ("zcut=0.1:beta=2", 0.4), ("zcut=0.45", None),
                           ("beta=1:zcut=0.45", 0.4), ("beta=2 -R 1", 2 / (2 + PAIR_PT))):
            got = self.jet(JET, "-a", "antikt", "--softdrop", *options.split())["zg"]
            self.assertEqual(got and round(got, 8), z and round(z, 8), options)

    def test_in_ee_hardness_is_energy_and_exclusive_jets_have_radius_1(self):
        data = f"0 0 30 30 5\n{10 * math.sin(0.5)} 0 {10 * math.cos(0.5)} 10 21\n0 0 -20 20 -5\n"
        for options, radius in (("--exclusive 2", 1), ("--ycut 0.1", 1), ("-R 0.8", 0.8)):
            jet = self.jet(data, "--ee", "-a", "kt", *options.split())
            self.assert_near(jet, zg=0.25, rg=0.5, width=0.25 * 0.5 / radius)
            self.assert_near(jet["splittings"][0], kt=5)

    def test_half_a_soft_pair_outside_the_jet_is_cancelled_inside(self):
        data = "pt y phi pdg\n60 0 1 21\n40 0 1.1 21\n1 0 1.4 5\n1.1 0 1.6 -5\n"
        for spec, flavour in (("antikt", "b"), ("ifn:tree=ca", "none"), ("ifn:base=ca:R=0.15", "none")):
            self.assertEqual(self.jet(data, "-a", spec)["splittings"][0]["softer"]["flavour"], flavour)

    def test_no_value_in_every_format(self):
        options = ["-a", "antikt", "--fields", "zg,prong1,mg,n"]
        for form, text in (("csv", ",,0,1\n"), ("tsv", "\t\t0\t1\n"), ("table", " 0.000    1\n"),
                           ("jsonl", '{"zg":null,"prong1":null,"mg":0,"n":1}]}\n')):
            output = self.flavjet(*options, "-O", form, "--no-header", data="50 0 0 50 5\n").stdout
            self.assertEqual(output.lstrip(" ").removeprefix('{"jets":['), text.lstrip(" "))
        self.assertEqual(rows(self.flavjet("--fields", "zg", data=SINGLE).stdout), [{"zg": ""}])

    @unittest.skipUnless(HAS_HDF5, "this build has no HDF5")
    def test_hdf5_has_the_numbers_of_csv(self):
        import h5py
        options = ["--fields", "+" + ",".join(NUMBERS), EVENTS / "ttbar-stable-b.txt.xz"]
        self.flavjet("-o", "a.h5", "-a", "ifn", "-a", "sdf", *options)
        table = rows(self.flavjet("--precision", 17, *options).stdout)
        self.assertIn("", [row["zg"] for row in table])
        with h5py.File(self.folder / "a.h5") as file:
            for name in NUMBERS:
                self.assertEqual(list(map(str, file["jets"][name].tolist())),
                                 [str(float(row[name] or "nan")) for row in table])

    def test_branches_without_flavour_earn_one_warning(self):
        for options in ("-a ifn", "-a cmp -a ghs", "-a ifn:tree=ca --jets stable", "-a antikt:jets=stable", "-a ghost"):
            jet = self.jet(JET, *options.split())
            self.assertEqual((jet["prong1"], jet["splittings"][0]["harder"]["flavour"]), (None, None))
            self.assertRegex(self.errors, r"\Aflavjet: warning: .*-a ifn:tree=ca does.*\n\Z")
        self.assertEqual(self.flavjet("--fields", "+mg,zg", data=JET).stderr, "")

    def test_an_idle_softdrop_earns_a_warning(self):
        for command in (["--fields", "+lha"], ["compare", "--cross-section", 1, "--hist", "width(j1): 0,1"]):
            self.assertIn("--softdrop changes none", self.flavjet(*command, "--softdrop", "beta=1", data=JET).stderr)

    def test_mistakes_say_what_is_allowed(self):
        for arguments, cause in (("--softdrop z=1", "zcut or beta"), ("--softdrop zcut=2", ">= 0 and <= 1"),
                                 ("--softdrop beta", "--softdrop beta=VALUE"), ("--softdrop beta=x", "a number"),
                                 ("--softdrop beta=1:beta=2", "twice"), ("-a ifn:tree=kt", "own or ca"),
                                 ("--fields splittings", "json or jsonl"), ("--fields prong1 -o a.h5", "csv")):
            self.assertIn(cause, self.flavjet(*arguments.split(), data=JET, status=2).stderr)

    @unittest.skipIf(SANITIZED, "a sanitizer needs a larger stack")
    def test_a_jet_of_thousands_needs_little_stack(self):
        def small_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (128 << 10, 128 << 10))
        # Particles in one place can merge one after the other, which gives the deepest trees.
        pile = "1e-3 0 0 21\n" * 5000
        cloud = "".join(f"1e-3 {0.3 * math.sin(i)} {0.2 * math.sin(i * i)} {5 - i % 2 * 10}\n" for i in range(5000))
        for rest, depth in ((pile, 1000), (cloud, 5)):
            result = self.flavjet("-j1", "-a", "ifn:tree=ca", "-O", "jsonl", "--fields", f"{ALL},splittings",
                                  data="pt y phi pdg\n100 0 0 5\n" + rest, preexec_fn=small_stack)
            self.assertGreater(len(json.loads(result.stdout)["jets"][0]["splittings"]), depth)


class Histograms(Case):
    def counts(self, spec, *arguments):
        output = self.flavjet("compare", "-O", "csv", "--hist", spec, *arguments).stdout
        return [float(row["sum"]) for row in rows(output)]

    def test_every_shape_and_class_counts_as_the_rows_do(self):
        options = ["-a", "ifn:tree=ca", "-R", 1, "--softdrop", "beta=0.5", EVENTS / "wh-boosted.txt.xz"]
        table = rows(self.flavjet("--fields", f"+{ALL}", *options).stdout)
        is_of = {"j": lambda row: True, "b": lambda row: row["b"] != "0",
                 "bb": lambda row: "b" in row["prong1"] and "b" in row["prong2"]}
        for name in [*NUMBERS, "pt"]:
            edge = {"ptg": 50, "mg": 100, "pt": 550}.get(name, 0.2)
            for jets, rank in (("j", ""), ("j", "2"), ("b", "1"), ("bb", ""), ("bb", "1")):
                by_event = [[row for row in table if row["event"] == str(i) and is_of[jets](row)] for i in range(20)]
                chosen = [row for own in by_event for row in (own[int(rank) - 1:int(rank)] if rank else own)]
                values = [float(row[name]) for row in chosen if row[name]]
                self.assertGreater(len(values), 0)
                self.assertEqual(self.counts(f"{name}({jets}{rank}): -1e9,{edge},1e9", *options)[1:3],
                                 [sum(x < edge for x in values), sum(x >= edge for x in values)], (name, jets, rank))

    def test_prong_classes_are_classes_like_any_other(self):
        path = self.write("events", JET + "\n" + JET.replace(" 5\n", " 4\n") + "\n" + JET.replace("5\n", "4\n"))
        for spec, counts in (("n(bb): 0,1,2", [0, 2, 1, 0]), ("n(cc): 0,1,2", [0, 2, 1, 0]),
                             ("pt(j1) if cc1: 0,200", [0, 1, 0]), ("ht(bb): 0,1,200", [0, 2, 1, 0])):
            self.assertEqual(self.counts(spec, "-a", "antikt", path), counts, spec)

    def test_mistakes(self):
        for arguments, cause in ((["mg(j1+j2): 0,1"], "takes no sum\n  mg(j1+j2): 0,1\n       ^"),
                                 (["zg(l1): 0,1", "--select", "z"], "l1 is none"), (["mg(ss1): 0,1"], "bb1, cc1"),
                                 (["mg(bb1): 0,1"], "ifn:tree=ca"),
                                 (["pt(j1) if cc1: 0,1", "-a", "cmp"], "'cmp' gives"),
                                 (["n(bb): 0,1", "-a", "antikt", "--jets", "stable"], "not on stable ones")):
            self.assertIn(cause, self.flavjet("compare", "--hist", *arguments, data=JET, status=2).stderr)

    def test_the_higgs_peak_with_its_axis(self):
        options = ["--hist", "mg(bb1): 50,110,140,200", *HIGGS, EVENTS / "wh-boosted.txt.xz"]
        counts = self.counts(*options[1:])
        self.assertGreater(counts[2], 0.7 * sum(counts))
        yoda = self.flavjet("compare", *options, "-O", "yoda", "--plot", "higgs.svg").stdout
        self.assertIn('XLabel: "$m_g(bb_1)$ [GeV]"', yoda)
        self.assert_mentions(re.sub("<.*?>", "", (self.folder / "higgs.svg").read_text()), "mg(bb1) [GeV]",
                             "= 0.1 and \u03b2 = 0")

    def test_parts_merge_exactly_unless_soft_drop_differs(self):
        options = ["compare", *HIGGS, "--hist", "mg(bb1): 20:50:200", "--hist", "zg(j): 5:0:0.5", "-O", "json"]
        data = sample("wh-boosted.txt")
        for name, more in (("a", ["-n", 7]), ("b", ["--skip", 7, "--softdrop", "zcut=0.1"]),
                           ("c", ["--skip", 7, "--softdrop", "beta=1"])):
            self.flavjet(*options, *more, "-o", name, data=data)
        merged, whole = (json.loads(self.flavjet(*words, data=data).stdout)
                         for words in (["compare", "--merge", "-O", "json", "a", "b"], options))
        self.assertEqual(merged["algorithms"], whole["algorithms"])
        self.assertIn("softdrop/beta is 1.0 here", self.flavjet("compare", "--merge", "a", "c", status=1).stderr)

    def test_a_summary_from_before_soft_drop_merges_with_a_new_one(self):
        old = ROOT / "tests/cli/stored/compare-2-first-10.json"
        data = sample("zq-mpi.txt")
        options = ["compare", "-O", "json", "--hist", "pt(j1): 4:0:2000"]
        self.flavjet(*options, "--skip", 10, "-o", "rest", data=data)
        merged, whole = (json.loads(self.flavjet(*words, data=data).stdout)
                         for words in (["compare", "--merge", "-O", "json", old, "rest"], options))
        # The old one has no error for a total, so neither has the sum.
        for old_one, new_one in zip(merged["algorithms"], whole["algorithms"]):
            unknown, known = (one["histograms"][0]["weights"][0].pop("total") for one in (old_one, new_one))
            self.assertEqual((unknown["sum"], unknown["error"]), (known["sum"], None))
        self.assertEqual((merged["settings"], merged["algorithms"]), (whole["settings"], whole["algorithms"]))
        self.assertRegex(self.flavjet("compare", "--merge", old, "rest").stdout, r"total +30 \+- \? ")


class Explain(Case):
    def test_splittings_have_their_flavours_and_the_stop(self):
        text = self.flavjet("explain", "-a", "ifn:tree=ca", "-a", "ifn", data=JET).stdout
        self.assertRegex(text, r"kt +ifn:tree=ca\n +0 +0.020 +0.330 +0.660 +none, none\n"
                               r" +0.400 +0.200 +8.000 +b, bbar +<- soft drop stops\n")
        self.assertIn("'ifn' gives no flavour to the branches", text)
        self.assertIn("<- soft drop leaves one particle",
                      self.flavjet("explain", "--softdrop", "zcut=0.45", data=JET).stdout)
        self.assertRegex(self.flavjet("explain", data=SINGLE).stdout, r"\n +0 +one particle\n")

    def test_json_has_the_splittings_of_the_main_command(self):
        options = ["-a", "ifn:tree=ca", EVENTS / "ttbar-six-b.txt.xz"]
        explained = json.loads(self.flavjet("explain", "-O", "json", *options).stdout)["algorithms"][0]["jets"]
        jets = json.loads(self.flavjet("-O", "jsonl", "--precision", 17, "--fields", "zg,splittings", *options).stdout)
        for told, jet in zip(explained, jets["jets"], strict=True):
            self.assertEqual(told["splittings"], jet["splittings"])
            stop = told["soft_drop_stop"]
            self.assertEqual(None if stop is None else told["splittings"][stop]["z"], jet["zg"])

    def test_only_deciding_steps_are_listed_unless_all_are_asked_for(self):
        def steps(*arguments):
            text = self.flavjet("explain", *arguments, EVENTS / "ttbar-six-b.txt.xz").stdout
            return [line.split()[0] for line in text.split("\n\n")[1].splitlines()[1:]]
        self.assertEqual(steps("-a", "ifn"), ["search", "candidate", "search", "neutralise"])
        self.assertEqual(steps("-a", "antikt"), ["merge"])
        self.assertEqual(steps("-a", "antikt", "--all-steps").count("beam"), 5)
