import json
import os
import pty
import signal
import subprocess
import xml.etree.ElementTree

from harness import FLAVJET, PATIENCE, ROOT, Case, read_until, rows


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

    def test_exclusive_jets_are_sampled_saved_and_replayed(self):
        line = "--ee --exclusive 3 -a kt -a flavkt --emissions FDS --lnptmax=-30 --trials 2000 --failures f"
        failed, passed = self.failures(line)
        self.assertGreater(failed, 2)
        self.assertEqual(passed, 0)
        for failure in self.replayed("f"):
            self.assertTrue(failure["jets_differ"] or failure["steps_differ"])
            self.assertEqual((len(failure["jets_without"]), len(failure["jets_with"])), (3, 3))
        self.write("g", (self.folder / "f").read_text().replace('"exclusive":3', '"exclusive":-3'))
        self.assertIn("g: cannot replay: exclusive must be", self.flavjet("irc", "--replay", "g", status=1).stderr)
        self.assertIn("--particles allows 8", self.flavjet("irc", "-a", "kt", "--exclusive", 9, status=2).stderr)

    def test_points_without_a_failure_are_drawn_level(self):
        self.flavjet(*"irc -a ifn --emissions IDS --lnptmax=-9,-15,-30 --trials 100 --plot irc.svg".split())
        heights = [mark.get("points").split()[0].split(",")[1]
                   for mark in xml.etree.ElementTree.parse(self.folder / "irc.svg").iter()
                   if mark.tag.endswith("polygon") and mark.get("fill") == "none"]
        self.assertEqual(heights, heights[:1] * 3)
        self.assertTrue(heights)


class Interrupt(Case):
    def interrupted(self, line):
        """What an endless run prints if Ctrl-C comes once it shows progress."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([FLAVJET, "irc", "--trials", str(10**12), *line.split()], stdout=subprocess.PIPE,
                              stderr=terminal, cwd=self.folder, text=True,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            try:
                self.assertIn("of the trials", read_until(screen, ["of the trials"]))
                run.send_signal(signal.SIGINT)
                output = run.communicate(timeout=PATIENCE)[0]
            finally:
                run.kill()
        self.assertEqual(run.returncode, -signal.SIGINT)
        self.assertIn("partial", read_until(screen, ["partial"]))
        return output

    def test_a_scan_prints_the_trials_that_it_finished_and_spares_its_files(self):
        self.write("old.csv", "old")
        [row] = rows(self.interrupted("-a antikt --emissions IDS --lnptmax=-6,-9 -o old.csv --plot p.svg -j2"))
        self.assertEqual(row.pop("partial"), "true")
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, {"old.csv": "old"})
        whole = self.flavjet(*"irc -a antikt --emissions IDS --lnptmax=-6 -O csv --trials".split(), row["trials"])
        self.assertEqual([row], rows(whole.stdout))

    def test_a_check_passes_nothing(self):
        line = "--check -a antikt -a ifn --emissions IDS -j1"
        document = json.loads(self.interrupted(line + " -O json"))
        self.assertTrue(document["partial"])
        self.assertEqual([row["verdict"] for row in document["results"]], ["unsafe", "partial"])
        self.assert_mentions(self.interrupted(line), "ifn has no verdict yet", "This report is partial")
