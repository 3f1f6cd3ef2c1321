import json
import xml.etree.ElementTree

from harness import ROOT, Case, rows


class Irc(Case):
    def failures(self, line):
        return [int(row["failures"]) for row in rows(self.flavjet("irc", "-O", "csv", *line.split()).stdout)]

    def test_each_unsafe_algorithm_fails_in_its_class_and_its_repair_does_not(self):
        for unsafe, safe, options in [
            ("antikt", "ifn", "--emissions FDS --trials 3000"),
            ("antikt", "ifn", "--emissions IDS --trials 3000"),
            ("antikt", "ifn", "--ee --emissions FDS --trials 3000"),
            ("cmp:fix=none", "cmp", "--emissions IHC,IHC --trials 1000"),
            ("cmp:fix=none", "cmp", "--emissions IHC,IDS --trials 5000"),
            ("ifn:alpha=1:omega=1", "ifn:alpha=1", "--emissions IHC --trials 3000"),
            ("ifn:recursive=no", "ifn", "--emissions IDS --trials 5000"),
            ("ghs1:alpha=2:beta=2", "ghs", "--emissions FDS,IDS --trials 20000"),
        ]:
            with self.subTest(f"{unsafe} {options}"):
                failed, passed = self.failures(f"-a {unsafe} -a {safe} --lnptmax=-30 {options}")
                self.assertGreater(failed, 2)
                self.assertEqual(passed, 0)

    def test_safe_algorithms_pass_every_class_of_order_6(self):
        line = "-a ifn -a ifn:base=ca:alpha=1 -a cmp -a flavkt --order 6 --flavours 6 --lnptmax=-42.5 --trials 100"
        self.assertEqual(self.failures(line), [0] * 4 * 30)

    def test_the_seed_matters_and_the_threads_do_not(self):
        line = "-a antikt --emissions IDS --lnptmax=-6,-20 --trials 2100"
        self.assertEqual(self.failures(line + " -j1"), self.failures(line + " -j5"))
        self.assertNotEqual(self.failures(line), self.failures(line + " --seed 2"))

    def test_reports(self):
        line = "irc -a antikt -a ifn --emissions ids --lnptmax=-30,-15 --trials 10000".split()
        table = self.flavjet(*line, "--plot", "irc.svg").stdout
        self.assertRegex(table, r"ifn +IDS +-15 +double-double +10000 +0 +< 0.27")
        self.assertRegex(table, r"antikt +IDS +diverges .*\nifn +IDS +too few trials +no failure seen\n$")
        self.assertIn("upper limit", "".join(xml.etree.ElementTree.parse(self.folder / "irc.svg").getroot().itertext()))
        results = json.loads(self.flavjet(*line, "-O", "json").stdout)["results"]
        self.assertEqual(",".join(results[0]), "algorithm,emissions,lnptmax,precision,trials,failures,rate,error")
        self.assertAlmostEqual(results[1]["rate"], 60**2 * results[1]["failures"] / 10000)

    def replayed(self, path, *options):
        return json.loads(self.flavjet("irc", "--replay", path, "-O", "json", *options).stdout)["failures"]

    def test_saved_failures_fail_again(self):
        self.failures("-a antikt --emissions FHC,FDS --lnptmax=-9,-42.5 --trials 2000 --failures f --max-failures 3")
        self.assertEqual([f["jets_differ"] or f["steps_differ"] for f in self.replayed("f")], [True] * 6)
        self.assertEqual([f["jets_differ"] or f["steps_differ"] for f in self.replayed("f", "-a", "ifn")], [False] * 6)
        self.assert_mentions(self.flavjet("irc", "--replay", "f").stdout, "jets without the emissions", "jets with the")
        self.write("g", (self.folder / "f").read_text().replace('"E+pz"', '"x"'))
        self.assertIn("g: cannot replay", self.flavjet("irc", "--replay", "g", status=1).stderr)

    def test_failures_of_format_version_1_open_whole(self):
        replayed = self.replayed(ROOT / "tests/cli/stored/irc-failures-1.json")
        self.assertEqual([(f["lnptmax"], f["jets_differ"]) for f in replayed], [(-9, True), (-42.5, True)])
