"""Products, cuts, signs and totals in histograms, and --level primary."""
import json
import math
import random
import statistics

from harness import EVENTS, ROOT, Case, rows
from records import Record, at, lhe, lhe_event, listing, weighted

MEASUREMENTS = ROOT / "examples/measurements"
EE_Z = EVENTS / "ee-z.hepmc3.xz"


def w_plus(lepton, *jets):
    """A lepton with this code, its neutrino, and jets of 50, 60, ... GeV."""
    neutrino = int(math.copysign(abs(lepton) + 1, -lepton))
    return Record((lepton, at(40, 2)), (neutrino, at(40, 2, math.pi)),
                  *((pdg, at(50 + 10 * i, 0, 2 * i)) for i, pdg in enumerate(jets))).hepmc3()


class Values(Case):
    def bins(self, spec, *arguments, data):
        return rows(self.flavjet("compare", "-q", "-a", "ifn", "-O", "csv", "--hist", spec, *arguments,
                                 data=data).stdout)

    def test_each_on_one_event(self):
        data = Record((5, at(60, -1, 1)), (21, at(50, 2, 4)), (-5, at(30, 0.5, 2)), (13, at(50)),
                      (-13, at(40, 0, math.pi))).hepmc3()
        for name, values in {
                "pt(b1)/pt(j2)*10": [12], "120/pt(b1)/2": [1], "-1.5e1*n(b)": [-30], "pt(b)/ht(j)": [3 / 14, 3 / 7],
                "costheta(j2)": [math.tanh(2)], "costheta(b)*sign(b)": [-math.tanh(1), -math.tanh(0.5)],
                "charge(l1)": [-1], "charge(l2)": [1], "charge(V)": [0], "pt(b)/pt(b1)": [0.5, 1], "7 if b2": [7],
                "pt(j) if pt(j) > 30 and eta(j) < 0": [60], "pt(j) if pt(j)<50": [30], "pt(V) if sign(b) < 0": [10],
                "pt(j1) if n(b) > 1 and V+g": [60], "pt(j1) if n(b) > 2": [], "pt(j1) if pt(c1) < 9": [],
                "pt(j1)/n(c)": [], "pt(j1) times 1/n(c)": [], "pt(j1) if 1/n(c) > 0": [], "zg(j1)*2": [],
                "pt(j1) times sign(c1)": [],
                # A class on its own only has to have a jet.
                "pt(g1) if b": [50], "pt(j) if b": [30, 50, 60]}.items():
            edges = [x + step for x in values or [0] for step in (-1e-6, 1e-6)]
            bins = self.bins(f"{name}: {','.join(map(str, edges))}", "--select", "z", data=data)
            self.assertEqual([row["count"] for row in bins], ["0", "1"] * len(values) + ["0"] * (1 if values else 3),
                             name)

    def test_a_mistake_is_pointed_at(self):
        for text, column, cause in [
                ("pt(b)/pt(c): 0,1", 9, "only one"), ("pt(b) if pt(j) > 1: 0,1", 12, "only one"),
                ("pt(b1)*: 0,1", 7, "the observable must be"), ("pt(b1)-pt(b2): 0,1", 6, "'*', '/'"),
                ("-sign(b1): 0,1", 0, "multiply by -1"), ("pt(b1)/0: 0,1", 7, "divides by 0"),
                ("pt(b1)*1.5-100: 0,1", 7, "a number"), ("pt(j1) if pt(j1): 0,1", 16, "'<' or '>'"),
                ("pt(j1) if n(b) >= 2: 0,1", 16, "n(b) > 1"), ("pt(j1) if b1 > 2: 0,1", 13, "only a value"),
                ("pt(j1) if pt(j1) > pt(j2): 0,1", 19, "a number"), ("pt(j1) if b1 or b2: 0,1", 13, "'and TEST'"),
                ("pt(j1) times 2 if b1: 0,1", 15, "': BINS'"), ("sign(j1): 0,1", 5, "by its flavour"),
                ("sign(b1+b2): 0,1", 7, "no sum"), ("charge(b1): 0,1", 7, "l1, l2 or V"), ("charge(l1): 0,1", 7,
                                                                                           "--select")]:
            self.assert_mentions(self.flavjet("compare", "--hist", text, status=2).stderr, cause,
                                 f"  {text}\n  {' ' * column}^\n")

    def test_a_sign_needs_the_net_scheme(self):
        for options in (["--scheme", "mod2"], ["-a", "ifn", "-a", "ghost"]):
            self.assertIn("scheme=net",
                          self.flavjet("compare", "--hist", "1 times sign(b): 0,2", *options, status=2).stderr)

    def test_times_acts_on_every_weight_before_a_group_is_squared(self):
        events = [(1, 5, "3 1"), (1, -5, "2 4"), (2, -5, "5 6")]
        data = listing(*(Record((pdg, at(30))).hepmc3(number, f"W {weights}\n") for number, pdg, weights in events),
                       names="W Weight\\|up\n")
        bins = self.bins("pt(b) times 2*sign(b): 20,40", "--weights", "up", data=data)
        self.assertEqual([(float(row["sum"]), round(float(row["error"])**2)) for row in bins[1::3]],
                         [(2 - 10, 4 + 100), (-6 - 12, 36 + 144)])

    def test_the_errors_with_times_are_the_spread_of_independent_samples(self):
        rng, found = random.Random(3), []
        for _ in range(120):
            groups = []
            for _ in range(100):
                # A pair's two signs, and an event and its counter-event, mostly cancel, unless a bin's edge parts them.
                pt, size, pdg = 25 + rng.expovariate(1 / 30), rng.uniform(2, 12), rng.choice([5, 5, -5])
                other = [(-pdg, at(25 + rng.expovariate(1 / 30), 0, 3))] * (rng.random() < 0.6)
                groups += ["<eventgroup>\n", lhe_event((pdg, at(pt + rng.gauss(0, 1))), *other, weight=size + 1),
                           lhe_event((pdg, at(pt)), *other, weight=-size), "</eventgroup>\n"]
            output = self.flavjet("compare", "-a", "ifn", "-O", "json", "--hist", "pt(b) times sign(b)*pt(b): 30,60",
                                  data=lhe(*groups)).stdout
            nominal = json.loads(output)["algorithms"][0]["histograms"][0]["weights"][0]
            found.append([(nominal["sum"][1], nominal["error"][1]),
                          (nominal["total"]["sum"], nominal["total"]["error"])])
        for sums, errors in (zip(*samples) for samples in zip(*found)):
            printed = math.sqrt(statistics.fmean(error**2 for error in errors))
            self.assertAlmostEqual(statistics.stdev(sums) / printed, 1,
                                   delta=0.2)  # 120 samples measure a spread to 6.5%.

    def test_labels_and_units_follow_the_value(self):
        data = weighted((30, "1", "8 1"))
        for spec, labels in (("mg(b)/pt(b)", ["$m_g(b)/p_T(b)$", r"$d\sigma/dx$ [pb]"]),
                             ("m(j1)*m(j1)", [r"$m(j_1)\cdot m(j_1)$ [GeV$^{2}$]", r"$d\sigma/dx$ [pb/GeV$^{2}$]"]),
                             ("eta(j) times E(j)", [r"$\eta(j)$", r"$d\sigma/d\eta$ [pb GeV]"])):
            yoda = self.flavjet("compare", "-a", "ifn", "--hist", spec + ": 0,1", "-O", "yoda", data=data).stdout
            self.assertEqual([json.loads(line[8:]) for line in yoda.splitlines() if line[1:].startswith("Label")],
                             labels)


class Totals(Case):
    # 10 pb for a sum of weights of 5. The first group's events fall in different bins.
    DATA = weighted((30, "5 6 4", "10 1", 1), (50, "-4 -4 -4", "10 1", 1), (99, "4 5 1", "10 1", 2),
                    names=["Weight", "up", "down"])
    OPTIONS = ["compare", "-a", "ifn", "--hist", "pt(b) times sign(b): 20,40,60", "--weights", "*"]

    def test_the_table_has_the_total_with_its_error_and_envelope(self):
        self.assertRegex(self.flavjet(*self.OPTIONS, data=self.DATA).stdout,
                         rf"\n  total +10 \+- {2 * math.sqrt(1 + 16):.3g} pb\n  envelope +2 to 14 pb\n")
        self.assertRegex(self.flavjet("compare", "-a", "ifn", data=self.DATA).stdout, r"\n  total +10 \+- 8.25 pb\n")

    def test_scale_multiplies_what_is_in_pb_and_nothing_else(self):
        plain, scaled = (rows(self.flavjet(*self.OPTIONS, *more, "-O", "csv", data=self.DATA).stdout)[1]
                         for more in ([], ["--scale", "-0.5"]))
        self.assertEqual(scaled, {**plain, "value": "-0.25", "value_error": "0.25"})
        self.assertRegex(self.flavjet(*self.OPTIONS, "--scale", 0.5, data=self.DATA).stdout, r"total +5 \+- 4.12 pb")
        self.assert_mentions(self.flavjet(*self.OPTIONS, "--scale", 0.5, "-O", "yoda", data=self.DATA).stdout,
                             "ScaledBy: 1\n", "\n20\t40\t5\t25\t", "\n10\t1\t1\nEND YODA_SCATTER1D")
        for wrong in ("0", "x", "inf"):
            self.flavjet("compare", "--scale", wrong, status=2)

    def test_parts_merge_to_the_whole_and_agree_on_the_scale(self):
        for name, more in (("a", ["-n", 2, "--scale", 3]), ("b", ["--skip", 2, "--scale", 3]), ("c", ["--skip", 2])):
            self.flavjet(*self.OPTIONS, *more, "-O", "json", "-o", name, data=self.DATA)
        for form in ("table", "csv", "yoda"):
            whole = self.flavjet(*self.OPTIONS, "--scale", 3, "-O", form, data=self.DATA).stdout
            for parts in (["a", "b"], ["a", "c", "--scale", 3]):
                self.assertEqual(self.flavjet("compare", "--merge", "-O", form, *parts).stdout, whole)
        self.assertIn("scale is 1.0 here", self.flavjet("compare", "--merge", "a", "c", status=1).stderr)

    def test_b_goes_unmentioned_if_only_s_is_tracked(self):
        data = "30 0 0 30 3\n"
        result = self.flavjet("compare", "--flavours", "s", data=data)
        self.assertEqual((result.stderr, "net b" in result.stdout, "net s" in result.stdout), ("", False, True))
        self.assertIn("--jet-flavour s gives",
                      self.flavjet("compare", "--flavours", "s", "-O", "csv", data=data).stderr)
        self.assertIn("no jet has net b",
                      self.flavjet("compare", "--flavours", "s", "--jet-flavour", "b", data=data).stderr)


class Measurements(Case):
    def sums(self, script, *arguments, data=""):
        table = rows(self.execute(MEASUREMENTS / script, "-O", "csv", *arguments, data=data).stdout)
        return [float(row["sum"]) for row in table if row["algorithm"].startswith("ifn")]

    def test_w_plus_charm_counts_opposite_signs_less_same_signs(self):
        for lepton, jets, total in ((-13, [-4], 1), (13, [-4], -1), (11, [4], 1), (-11, [4], -1), (13, [4, -4], 0),
                                    (-13, [-421, 21, 5], 1)):
            self.assertEqual(sum(self.sums("w-plus-charm.sh", data=w_plus(lepton, *jets))), total, (lepton, jets))

    def test_a_forward_b_and_a_backward_bbar_fall_in_the_same_bin(self):
        for pdg, pz, bins in ((5, 40, [0, 1]), (-5, -40, [0, 1]), (5, -40, [1, 0]), (-5, 40, [1, 0])):
            self.assertEqual(self.sums("b-asymmetry.sh", data=f"30 0 {pz} 50 {pdg}\n-30 0 {-pz} 50 21\n")[1:3], bins)

    def test_the_asymmetry_is_that_of_the_rows(self):
        first = {}
        for row in rows(self.flavjet("--ee", "--exclusive", 2, "-a", "ifn:base=kt", "--fields", "+costheta",
                                     EE_Z).stdout):
            self.assertAlmostEqual(float(row["costheta"]),
                                   float(row["pz"]) / math.hypot(float(row["pt"]), float(row["pz"])))
            if row["b"] != "0":
                first.setdefault(row["event"], int(row["b"]) * float(row["costheta"]) > 0)
        self.assertEqual(self.sums("b-asymmetry.sh", EE_Z)[1:3], [list(first.values()).count(x) for x in (False, True)])

    def test_no_whole_event_has_a_net_flavour_at_the_primary_level(self):
        def net_flavours(*options):
            result = self.execute(MEASUREMENTS / "strange-jets.sh", *options, EE_Z)
            jets = rows(result.stdout)
            return [[int(a[q]) + int(b[q]) for q in "duscbt"] for a, b in zip(jets[::2], jets[1::2])], result.stderr
        self.assertEqual(net_flavours(), ([[0] * 6] * 12, ""))
        spoilt, warning = net_flavours("--level", "hadron")
        self.assertNotEqual(spoilt, [[0] * 6] * 12)
        self.assertIn("--level primary keeps them", warning)


class Primary(Case):
    def test_the_first_hadrons_stand_for_all_their_descendants(self):
        record = Record((22, at(25, 0, 4)))
        kaon = record.add(311, at(30), 2)
        record.decay(310, (211, at(15)), (-211, at(15)), parents=kaon)
        record.decay(3122, (2212, at(30, 0, 2)), (-211, at(10, 0, 2)))
        for status in (4, 2):  # Old records have beams with status 2.
            record.entries[0].status = record.entries[1].status = status
            for text in (record.hepmc3(), record.hepmc2()):
                self.assertEqual(self.jets(text, "--level", "primary", "--flavours", "s"),
                                 [(0, 40, 0, 1, "s"), (0, 30, 0, 1, "sbar"), (0, 25, 0, 1, "none")])

    def test_a_kaon_with_no_flavour_of_its_own_earns_a_warning_unless_it_is_a_taus(self):
        options = ["--level", "primary", "--flavours", "s"]
        self.assert_warns(Record((310, at(30)), (321, at(30, 2))).hepmc3(), "its d and s are lost", arguments=options)
        record = Record()
        record.decay(15, (310, at(30)), (-321, at(30, 2)))
        self.assertEqual(len(self.jets(record.hepmc3(), *options)), 2)

    def test_light_flavours_earn_a_warning_only_where_they_are_spoilt(self):
        self.assert_warns("30 0 0 30 310\n-30 0 0 30 321\n", "--level primary", "needs the generator's whole record",
                          arguments=["--flavours", "s"])
        for data, options in (("30 0 0 30 321\n", "--flavours s"), ("30 0 0 30 310\n-30 0 0 30 511\n", "--flavours bc"),
                              ("30 0 0 30 3\n", "--flavours all")):
            self.assertEqual(self.flavjet(*options.split(), data=data).stderr, "")
