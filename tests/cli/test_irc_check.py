import json
import math
import xml.etree.ElementTree

from harness import ROOT, Case, rows


class Check(Case):
    def check(self, line):
        return self.flavjet("irc", "--check", *line.split()).stdout

    def verdicts(self, line):
        return [(row["verdict"], int(row["order"]), row["emissions"]) for row in rows(self.check(line + " -O csv"))]

    def smallest(self, line):
        return json.loads(self.check(line + " -O json"))["smallest"][0]

    def test_each_known_fault_is_proved_at_its_order(self):
        for line, order, classes in [
            ("-a antikt --trials 200", 2, "FDS IDS"),
            ("-a sdf --trials 300", 2, "FDS IDS"),
            ("-a ifn:recursive=no --trials 500", 2, "FDS IDS"),
            ("-a ifn:alpha=1:omega=1 --trials 100", 1, "IHC"),
            ("-a ifn:omega=0 --trials 1000", 3, "IHC,FDS IHC,IDS"),
            ("-a cmp:fix=none --trials 500", 2, "IHC,IHC"),
            ("-a cmp:omega=1 --trials 500", 2, "IHC,IHC"),
            ("-a cmp:omega=0.5 --trials 500", 2, "IHC,IHC"),
            ("-a flavkt:omega=0 --trials 1000", 2, "IHC,IHC"),
            ("-a flavkt:omega=0 --emissions IHC,IDS --trials 3000", 3, "IHC,IDS"),
            ("-a ghs:omega=0 --emissions IHC,IDS", 3, "IHC,IDS"),
            ("-a ghs1 --emissions FHC,FHC", 2, "FHC,FHC"),
            ("-a antikt --ee --trials 200", 2, "FDS"),
            ("-a wta --trials 200", 1, "FHC"),
            ("-a kt --ee --ycut 0.01 --trials 200", 2, "FDS"),
            ("-a kt --exclusive 2 --trials 200", 2, "FDS IDS"),
        ]:
            with self.subTest(line):
                self.assertIn(self.verdicts(line)[0], [("unsafe", order, name) for name in classes.split()])

    def test_failures_that_die_out_as_a_power_prove_nothing(self):
        for spec in ("ifn:alpha=1.5:omega=0.6", "ifn:alpha=1:omega=1.1"):  # Both have α + ω > 2.
            row = json.loads(self.check(f"-a {spec} --emissions FHC,IHC -O json"))["results"][0]
            self.assertEqual(row["verdict"], "suspect")
            self.assertGreaterEqual(row["counter_examples"], 3)
            self.assertIn("die out as a power", row["reason"])

    def test_safe_algorithms_pass_where_their_unsafe_siblings_fail(self):
        """Both get the same trials, enough for about ten counter-examples where a proof needs three."""
        ifns = "ifn ifn:alpha=1 ifn:base=ca ifn:base=kt ifn:tree=ca".split()
        not_recursive = [ifn + ":recursive=no" for ifn in ifns]
        without_omega = [ifn + ":omega=0" for ifn in ifns]
        cmps = ["cmp", "cmp:fix=fjcontrib"]
        for safe, unsafe, options in [
            (ifns, not_recursive, "IDS --trials 2000"),
            (ifns, not_recursive, "FDS --trials 8000"),
            (ifns, not_recursive, "FDS --trials 8000 --ee"),
            (ifns, without_omega, "IHC,FDS --trials 3000"),
            (ifns, without_omega, "IHC,IDS --trials 4000"),
            (["ifn:alpha=1"], ["ifn:alpha=1:omega=1"], "IHC --trials 500"),
            (cmps, ["cmp:fix=none", "cmp:omega=1"], "IHC,IHC --trials 2000"),
            (cmps, ["cmp:fix=none"], "IHC,IDS --trials 3000"),
            (["flavkt"], ["flavkt:omega=0"], "IHC,IHC --trials 2000"),
            (["flavkt"], ["flavkt:omega=0"], "IHC,IDS --trials 5000"),
            (["flavkt:alpha=1"], ["flavkt:alpha=1:omega=0"], "IHC,IHC --trials 100000"),
            (["ghs"], ["ghs:omega=0"], "IHC,IDS --trials 25000"),
            (["ghs"], ["ghs1"], "FHC,FHC --trials 35000"),
            (["ghs"], ["ghs1"], "FHC,FHC --trials 35000 --ee"),
            (["ghs"], ["ghs1:alpha=2:beta=2"], "FDS,IDS --trials 12000"),
        ]:
            with self.subTest(f"{safe[0]} in {options}"):
                found = rows(self.check(f"-a {' -a '.join(safe + unsafe)} --emissions {options} -O csv"))
                self.assertEqual({row["algorithm"]: row["verdict"] for row in found},
                                 {**dict.fromkeys(safe, "passed"), **dict.fromkeys(unsafe, "unsafe")})

    def test_safe_algorithms_have_no_common_fault_in_any_class(self):
        line = ("-a ifn -a ifn:alpha=1 -a ifn:base=ca -a ifn:base=kt -a cmp -a cmp:fix=fjcontrib -a flavkt -a ghs "
                "-a flavkt:alpha=1 --trials 300")
        self.assertEqual(self.verdicts(line), [("passed", 4, "")] * 9)

    def test_abbreviations_are_spelled_out_before_they_are_used(self):
        check = self.check("-a antikt --emissions IDS --trials 200 --failures f")
        for text in (check, self.flavjet("irc", "--replay", "f").stdout,
                     self.flavjet("irc", "--emissions", "IDS", "--trials", "10").stdout):
            self.assertTrue(text[text.index("IDS"):].startswith("IDS is an initial-state double-soft pair."), text)

    def test_ifn_repairs_durham(self):
        for stop in ("--ycut 0.01", "--exclusive 3"):
            verdicts = self.verdicts(f"--ee {stop} -a kt:name=Durham -a ifn:base=kt --trials 1000 --failures f")
            self.assertEqual(verdicts, [("unsafe", 2, "FDS"), ("passed", 4, "")])
            self.assertNotIn("no difference", self.flavjet("irc", "--replay", "f").stdout)
            self.assertNotIn("differ\n", self.flavjet("irc", "--replay", "f", "-a", "ifn:base=kt").stdout)
            self.assertIn("does not suit", self.flavjet("irc", "--replay", "f", "-a", "cmp", status=1).stderr)

    def test_exclusive_cambridge_aachen_is_safe_only_while_its_jets_are_back_to_back(self):
        line = "--ee -a ifn:base=ca --order 2 --trials 1000 --exclusive"
        self.assertEqual(self.verdicts(line + " 2"), [("passed", 2, "")])
        self.assert_warns("px py pz E\n9 0 0 9\n", "IRC unsafe", arguments="--ee -a ifn:base=ca --exclusive 3".split())
        example = self.smallest(line + " 3")
        self.assertLess(min(jet["E"] for jet in example["jets_with"]), 1e-40)
        for component in (math.cos, math.sin):
            self.assertAlmostEqual(sum(p["pt"] * component(p["phi"]) for p in example["partons"]), 0)
        self.assertAlmostEqual(sum(p["E"] * math.tanh(p["rap"]) for p in example["partons"]), 0)

    def test_a_failure_that_ends_late_is_no_counter_example(self):
        text = self.check("-a cmp:fix=none --emissions IHC --particles 8 -R 1.57 --trials 3000")
        self.assertRegex(text, r"passed these trials, but is known to be unsafe(.|\n)*: \d\d+\. Counter-examples: none")

    def test_fewer_than_three_make_a_suspect(self):
        verdicts = {int(row["counter_examples"]): row["verdict"] for trials in range(1, 40, 2)
                    for row in rows(self.check(f"-a antikt --emissions IDS --trials {trials} -O csv"))}
        self.assertEqual(set(verdicts.values()), {"passed", "suspect", "unsafe"})
        for count, verdict in verdicts.items():
            self.assertEqual(verdict, "passed" if count == 0 else "suspect" if count < 3 else "unsafe")

    def test_the_search_stops_after_the_order_that_proves(self):
        self.assert_mentions(self.check("-a antikt -a ifn --order 4,2,1 --trials 100"),
                             "7 classes of order 1 and 2.", "2100 trials in 21 classes of order 1, 2 and 4.")

    def test_a_nesting_gets_the_classes_that_it_needs(self):
        self.assertIn("2 classes of order 4.", self.check("--nesting soft --trials 20"))
        self.assertIn("1 class of order 5.", self.check("--nesting sides --trials 20"))

    def test_only_the_seed_matters(self):
        line = "-a flavkt:omega=0 --emissions IHC,IHC --trials 4000 -O json"
        self.assertEqual(self.check(line + " -j1"), self.check(line + " -j5"))
        self.assertEqual(self.smallest(line), self.smallest(line + " -a ifn"))
        self.assertNotEqual(self.smallest(line), self.smallest(line + " --seed 2"))

    def test_a_counter_example_keeps_only_what_it_needs(self):
        example = self.smallest("-a antikt --emissions FHC,IHC,IDS --particles 6 --hard-pt 300,310 --trials 300")
        self.assertEqual(example["emissions"], "IDS")
        hard, *pair = example["partons"]
        self.assertTrue(300 < hard["pt"] < 310)
        self.assertEqual(sorted(parton["flavour"] for parton in pair if parton["pt"] < 1e-50), ["b", "bbar"])
        self.assertEqual(len(pair), 2)

    def test_reports(self):
        line = "-a antikt -a ifn --emissions IDS --trials 300"
        self.assert_mentions(self.check(line + " --plot p.svg"), "antikt is unsafe at order 2, in the class IDS.",
                             "jets without the emissions", "differs; holds #1", "ifn passed.", "is no proof")
        drawn = "".join(xml.etree.ElementTree.parse(self.folder / "p.svg").getroot().itertext())
        self.assert_mentions(drawn, "antikt in IDS", "With the emissions", "ifn: no counter-example")
        table = self.check(line + " -O csv")
        self.assertTrue(table.startswith("algorithm,verdict,order,emissions,counter_examples,trials\n"))
        results = json.loads(self.check(line + " -O json"))["results"]
        self.assertEqual([{key: str(value) for key, value in row.items()} for row in results], rows(table))

    def test_saved_counter_examples_fail_again(self):
        line = "-a ifn:alpha=1:omega=1 --order 1 --trials 100 --failures f --max-failures 4"
        example = self.smallest(line)
        replayed, repaired = (json.loads(self.flavjet("irc", "--replay", "f", "-O", "json", *more).stdout)["failures"]
                              for more in ([], ["-a", "ifn"]))
        self.assertEqual(replayed[0], {**example, "trial": replayed[0]["trial"]})
        self.assertEqual([f["jets_differ"] or f["steps_differ"] for f in replayed + repaired], [True] * 4 + [False] * 4)

    def test_options_that_do_not_go_with_it(self):
        for option in ("--lnptmax=-9", "--arithmetic=dd", "--replay=f"):
            self.assertIn("--check", self.flavjet("irc", "--check", option, status=2).stderr)


class Disputed(Case):
    """The events of docs/irc-safety.md, by the ordinary command."""

    def labels(self, name, algorithm):
        jets = self.flavjet("-R", 1, "-a", algorithm, ROOT / "examples/safety" / name).stdout
        return [row["flavour"] for row in rows(jets)]

    def test_two_beam_splittings_change_the_original_flavour_kt(self):
        self.assertEqual(self.labels("two-beam-splittings.txt", "flavkt:omega=0"), ["none", "b+b"])
        self.assertEqual(self.labels("two-beam-splittings.txt", "flavkt"), ["none", "none"])

    def test_a_collinear_soft_pair_changes_the_first_ghs(self):
        self.assertEqual(self.labels("collinear-soft-pair.txt", "ghs1:alpha=2:beta=2"), ["bbar", "b", "none", "none"])
        self.assertEqual(self.labels("collinear-soft-pair.txt", "ghs"), ["bbar", "b"] * 2)

    def test_one_beam_splitting_changes_the_original_cmp_only_so_far(self):
        self.assertEqual(self.labels("one-beam-splitting.txt", "cmp:fix=none")[1::2], ["bbar", "none", "bbar"])
        self.assertEqual(self.labels("one-beam-splitting.txt", "cmp")[1::2], ["bbar"] * 3)
