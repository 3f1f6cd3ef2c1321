"""Options that meet each other."""
import json
import re
import unittest

from harness import HAS_HDF5, Case, rows, sample
from records import Record, at, listing, weighted

PAIR = "30 0 40 50 5\n-30 1 -40 50.01 -5\n"
# A soft pair beside a hard bbar: its plain sum has no flavour, and IFN's is bbar.
NEUTRALISED = "0.8 0.6 0 1 -5\n1.2 0.35 0 1.25 5\n100 0 0 100 -5\n"
PLAIN = "100 0 0 100 5\n"


def with_weights(*events):
    return "".join(f"# event {n} weight {weight}\n{text}" for n, (weight, text) in enumerate(events))


class Together(Case):
    def labels(self, data, options):
        return [row["flavour"] for row in rows(self.flavjet(*options.split(), data=data).stdout)]

    def warnings(self, data, *arguments):
        return self.flavjet(*arguments, data=data).stderr


class ExclusiveJets(Together):
    def test_ghost_with_fewer_particles_than_jets(self):
        for collider in ("--ee", ""):
            for count in (2, 3, 4, 9):
                for engine in ("fast", "brute", "fastjet"):
                    options = f"{collider} --exclusive {count} -a ghost:base=kt --engine {engine}"
                    self.assertEqual(self.labels(PAIR, options), ["b", "b"], options)

    def test_no_result_in_ee_depends_on_r(self):
        events = sample("ee-z.hepmc3")
        algorithms = "-a kt -a flavkt" + "".join(f" -a {name}:base=kt" for name in "ifn sdf wta ghost cone".split())
        for stop in ("--exclusive 2", "--ycut 0.01"):
            options = f"--ee {stop} --flavours all --level parton --fields +mg,width {algorithms}".split()
            results = {self.flavjet(*options, "-R", radius, data=events).stdout for radius in (0.2, 1, 3)}
            self.assertEqual(len(results), 1)

    def test_sdf_grooms_with_r_of_1(self):
        # z = 1/6 is above 0.1 (1 - cos 0.6)/(1 - cos R) for R = 1, and below it for R = 0.4.
        event = "pt y phi pdg\n40 0 0 21\n8 0 0.6 5\n45 0 3.2 21\n"
        self.assertEqual(self.labels(event, "--ee --exclusive 2 -a sdf:base=kt"), ["b", "none"])


class Lists(Together):
    def test_padding_is_passed_over(self):
        zeros = "0 0 0 0 0\n"
        self.assertEqual(self.jets(zeros + "60 0 0 60 1\n" + zeros * 3, "--ptmin", 0), [(0, 60, 0, 1, "d")])
        self.assertEqual(self.jets(PAIR + zeros * 1000, "--ee", "--exclusive", 3, "-a", "kt"),
                         self.jets(PAIR, "--ee", "--exclusive", 3, "-a", "kt"))
        self.assertEqual(len(self.jets("px py pz E pdg weight\n60 0 0 60 5 2\n0 0 0 0 0 0\n")), 1)

    def test_a_list_that_is_a_whole_record(self):
        for more, sign in (("0 0 45 45 11\n0 0 -45 45 -11\n", "stdin:3: the beams"),
                           ("28 0 38 48 -511\n", "stdin:3: this .* beside a quark")):
            self.assertRegex(self.warnings(PAIR + more), f"{sign}.*status")
        for more in ("0 0 45 45 22\n0 0 -45 45 22\n", "0 0 45 45 11\n", "28 0 38 48 553\n", "28 0 38 48 421\n",
                     "28 0 38 48 511\n", "0 48 0 48 -511\n"):
            self.assertEqual(self.warnings(PAIR + more), "")


class Words(Together):
    def test_brackets_and_braces_stay_in_a_word(self):
        for name in ("[a]", "[a,b]", "[]", "[[a]]", "{}"):
            self.write(name, PAIR)
            self.flavjet(name, "-a", f"ifn:name={name}", "-o", f"[{name}x]")
            self.assertEqual([row["algorithm"] for row in rows((self.folder / f"[{name}x]").read_text())], [name] * 2)
        data = weighted((30, "1 2 3", "1 0"), names=("Weight", "a", "b"))
        self.assertEqual(self.flavjet("--fields", "jet", "--weights", "[ab]", data=data).stdout,
                         "jet,weight:a,weight:b\n0,2,3\n")


class Warnings(Together):
    def test_an_algorithm_twice(self):
        self.write("c.toml", 'algorithm = ["ifn"]\n')
        for arguments in (["--config", "c.toml"], ["-a", "ifn", "-a", "ifn"], ["compare", "-a", "ifn"],
                          ["irc", "--order", 1, "--trials", 1, "-a", "ifn"]):
            self.assertEqual(self.warnings(PAIR, *arguments, "-a", "ifn").count("'ifn' is given more than once"), 1)
        self.assertEqual(self.warnings(PAIR, "-a", "ifn", "-a", "ifn:name=again"), "")

    def test_a_tag_beside_an_algorithm_that_tracks_more(self):
        record = Record()
        record.decay(421, (211, at(40)), parents=record.add(4, at(40), 51))
        record.add(511, at(40, phi=2))
        both = ["-a", "cone", "-a", "ifn"]
        for data, options, flavour in ((record.hepmc3(), ["--level", "parton"], "c"), (PLAIN + "0 9 0 9 2\n", [], "u")):
            self.assertRegex(self.warnings(data, *both, *options), f"'ifn' tracks {flavour} .*'cone' .*--flavours b or")
            self.assertEqual(self.warnings(data, *both, *options, "--flavours", "bc"), "")
        self.assertEqual(self.warnings(record.hepmc3(), *both) + self.warnings("60 0 0 60 4\n", *both), "")

    def test_rows_under_stack(self):
        paths = [self.write(name, weighted((30, "1", f"{sigma} 0.1"))) for name, sigma in (("a", 4), ("b", 900))]
        self.assertRegex(self.warnings("", "--stack", *paths), "does not scale the rows' weights.*compare --stack")
        self.assertEqual(self.warnings("", "compare", "--stack", *paths), "")

    @unittest.skipUnless(HAS_HDF5, "built without HDF5")
    def test_flavours_that_hdf5_leaves_out(self):
        event = "60 0 0 60 3\n-40 0 30 50 2\n0 40 30 50 5\n"
        self.assertIn("--fields +u,s adds", self.warnings(event, "-o", "t.h5"))
        self.assertIn("--fields +u adds", self.warnings(event, "-o", "t.h5", "--fields", "+s"))
        for options in (["--fields", "+u,s"], ["--flavours", "bc"]):
            self.assertEqual(self.warnings(event, "-o", "t.h5", *options), "")

    def test_the_neutrino_of_a_w(self):
        w = Record((13, at(40)), (-14, at(40, phi=3)), (511, at(50, phi=1.5))).hepmc3()
        for options in (["--select", "w"], ["--leptons", "remove"]):
            self.assertRegex(self.warnings(w, *options, "--ignore", "none"), "prompt neutrino.*--ignore neutrinos")
            self.assertEqual(self.warnings(w, *options), "")
        late = Record((511, at(50, phi=1.5)))
        late.decay(421, (-13, at(20)), (14, at(20)))
        self.assertEqual(self.warnings(late.hepmc3(), "--leptons", "remove", "--ignore", "none"), "")

    def test_a_cross_section_that_grows_with_the_events(self):
        def of(sigmas, *options):
            return self.warnings(weighted(*((30, "1", f"{sigma} 0") for sigma in sigmas)), "compare", *options)
        running = [0.3 * n for n in range(1, 41)]
        for sigmas in (running, running[:5], running * 4):
            self.assertRegex(of(sigmas), "grows in step.*--cross-section")
        self.assertEqual([of(running, "--cross-section", 3), of([2, 4, 7, 8] + [9] * 30), of([5] * 9)], [""] * 3)


class Compare(Together):
    ARGUMENTS = ["compare", "-a", "antikt", "-a", "ifn"]

    def test_the_matrix_shows_weights_where_they_differ(self):
        def tables(weight, *options):
            data = with_weights((1, PLAIN), (weight, NEUTRALISED))
            return self.flavjet(*self.ARGUMENTS, *options, data=data).stdout
        text = tables(9, "--plot", "p.svg")
        self.assertIn("1 of 2 matched jets differ", text)
        self.assertRegex(text, r"by weight.*: 90.00% differ\n.*\n +none +\. +\. +90.00\n +b +\. +10.00 +\.\n")
        self.assertIn("By weight, 90.00%", (self.folder / "p.svg").read_text())
        self.assertNotIn("by weight", tables(1) + tables(-1))

    def test_a_totals_ratio_has_its_error_also_after_a_merge(self):
        # With a = (1, 2, 3) and b = (1, 0, 3), r = 3/2 and the variance is (1/4 + 4 + 9/4)/16.
        events = [(1, PLAIN), (2, NEUTRALISED), (3, PLAIN)]
        for histogram in ([], ["--hist", "pt(b): 0,101,200"]):
            arguments = [*self.ARGUMENTS, *histogram]
            whole = self.flavjet(*arguments, data=with_weights(*events)).stdout
            self.assertRegex(whole, r"\n +total .* 1.500 \+- 0.637\n")
            for name, part in (("a.json", events[:1]), ("b.json", events[1:])):
                self.flavjet(*arguments, "-o", name, data=with_weights(*part))
            self.assertEqual(self.flavjet("compare", "--merge", "a.json", "b.json").stdout, whole)
            merged = json.loads(self.flavjet("compare", "--merge", "-O", "json", "a.json", "b.json").stdout)
            total = merged["algorithms"][1]["histograms"][0]["weights"][0]["total"]
            self.assertAlmostEqual(total["ratio_error"], 6.5**0.5 / 4)
            self.write("b.json", re.sub(r',\s*"products": ?\[[^]]*\]', "", (self.folder / "b.json").read_text()))
            self.assertRegex(self.flavjet("compare", "--merge", "a.json", "b.json").stdout, r"1.500 \+- \?\n")

    def test_an_old_summary_with_the_cross_section_that_delphes_never_set(self):
        self.flavjet("compare", "-o", "a.json", data=weighted((30, "1", "-1.5881866814385045e-23 0")))
        self.assertIn("cross section is unknown", self.warnings("", "compare", "--merge", "-O", "csv", "a.json"))

    def test_a_sum_that_overflows_stops_the_run(self):
        huge = with_weights((1, PLAIN), (1e154, PLAIN), (1e154, PLAIN), (1, PLAIN))
        for arguments in (["compare", "-o", "out.json"], ["--summary", "out.json"]):
            self.assertRegex(self.flavjet(*arguments, data=huge, status=1).stderr, r"error: stdin:\d+: .*overflows")
            self.assertFalse((self.folder / "out.json").exists())
        self.assertEqual(len(rows(self.flavjet(data=huge).stdout)), 4)
        varied = listing(Record((5, at(30))).hepmc3(0, "W 1 1e200\n"), names="W Weight\\|up\n")
        for data, options in ((PLAIN, ["--hist", "pt(b) times 1e200: 0,200"]), (PLAIN, ["--hist", "E(b)*1e200: 0,1"]),
                              (varied, ["--weights", "up"]), (PLAIN, ["--cross-section", "1e99", "--scale", "1e99"])):
            self.assertIn("overflow", self.flavjet("compare", *options, data=data, status=1).stderr)

    def test_and_so_does_one_in_a_merge_or_a_stack(self):
        for name in ("a.json", "b.json"):
            self.flavjet("compare", "-o", name, data=with_weights((1e154, "21 0 0 21 21\n")))
        self.assertRegex(self.flavjet("compare", "--merge", "a.json", "b.json", status=1).stderr, "b.json: .*overflows")
        path = self.write("list", PLAIN)
        self.assertIn("overflows", self.flavjet("compare", "--stack", "--cross-section", "1,1e200", path, path,
                                                status=1).stderr)
