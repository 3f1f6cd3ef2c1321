"""Leptons, bosons and the experiments' labels, on records that can be worked out on paper."""
import json
import math

from harness import EVENTS, Case, rows
from records import Record, at, lhe, lhe_event, total

B_JET = (5, at(50, 2, 1.5))
MUONS = [(13, at(45, 0, 0)), (-13, at(45, 0, math.pi))]  # m = 90
ELECTRONS = [(11, at(44, 0, 1)), (-11, at(44, 0, 1 + math.pi))]  # m = 88


class OnPaper(Case):
    def labels(self, record, *arguments):
        data = record if isinstance(record, str) else record.hepmc3()
        return [(round(float(jet["pt"]), 1), jet["flavour"])
                for jet in rows(self.flavjet("-q", *arguments, data=data).stdout)]


class Leptons(OnPaper):
    def test_a_muon_from_a_b_or_a_tau_is_not_prompt(self):
        record = Record((13, at(70, -2)))
        record.decay(511, (-13, at(50)), (211, at(10)))
        record.decay(15, (13, at(30, 2)), (16, at(10, 2)))
        self.assertEqual(self.labels(record, "--leptons", "remove", "--level", "final"), [(60, "none"), (30, "none")])

    def test_beams_with_status_2_do_not_count(self):
        record = Record(B_JET, MUONS[0])
        record.entries[0].status = record.entries[1].status = 2
        self.assertEqual(self.labels(record, "--leptons", "remove"), [(50, "b")])

    def test_a_photon_between_two_leptons_joins_the_nearer(self):
        def selected(eta, *options):
            record = Record(B_JET, (13, at(18)), (11, at(5, 0.15)), (22, at(4, eta)), (-13, at(100, 0, math.pi)))
            return bool(self.labels(record, "--select", "z", *options))
        self.assertTrue(selected(0.07))  # 18 + 4 passes the cut at 20.
        self.assertFalse(selected(0.08))
        self.assertFalse(selected(0.07, "--dress", "0.05"))

    def test_only_prompt_photons_leave_with_a_lepton(self):
        record = Record(MUONS[0], (22, at(30, 0.05)))
        record.decay(111, (22, at(21, 0.02)), (22, at(4, 0.02)))
        self.assertEqual(self.labels(record, "--leptons", "remove"), [(25, "none")])

    def test_two_z_candidates(self):
        self.assertEqual(self.labels(Record(B_JET, *MUONS, *ELECTRONS), "--select", "z"), [])
        self.assertEqual(self.labels(Record(B_JET, *MUONS, *ELECTRONS), "--select", "z:mmin=89"),
                         [(50, "b"), (44, "none"), (44, "none")])
        # The other pair of muons has m = 80.3, and so is further from the Z.
        record = Record(B_JET, *MUONS, (-13, at(38, 0.5, 2.45)))
        self.assertEqual(self.labels(record, "--select", "z"), [(50, "b"), (38, "none")])
        self.assertEqual(self.labels(record, "--select", "z", "--leptons", "remove"), [(50, "b")])

    def test_a_w_counts_all_neutrinos(self):
        record = Record(MUONS[0], (-14, at(20, 0, math.pi)))
        record.decay(511, (14, at(10, 2, math.pi)), (211, at(40, 2, math.pi)))
        for cuts, jets in {"w": [(50, "bbar")], "w:met=31": [], "w:mtmin=73": [(50, "bbar")], "w:mtmin=74": []}.items():
            self.assertEqual(self.labels(record, "--select", cuts), jets, cuts)  # mt = 2 sqrt(45 * 30) = 73.5

    def test_a_rejected_event_keeps_its_index_and_weight(self):
        data = lhe(lhe_event(B_JET, weight=3), lhe_event(B_JET, *MUONS, weight=2))
        lines = self.flavjet("--select", "z", "-O", "jsonl", "--summary", "s.json", data=data).stdout.splitlines()
        summary = json.loads((self.folder / "s.json").read_text())
        self.assertEqual([json.loads(line)["event"] for line in lines], [1])
        self.assertEqual((summary["events"]["read"], summary["events"]["selected"], summary["weights"]["sum"]),
                         (2, 1, 5))

    def test_a_jet_or_lepton_on_a_cut_passes(self):
        record = Record((5, (0, 30, 0, 30)), *MUONS)
        self.assertEqual(self.labels(record, "--select=z:ptmin=45:etamax=0:mmin=90:mmax=90", "--ptmin=30", "--etamax=0",
                                     "--ymax=0"),
                         [(30, "b")])
        massive = Record((5, at(30, 1.1, m=30)))  # y = 0.84
        self.assertEqual((self.labels(massive, "--etamax", "1"), self.labels(massive, "--ymax", "1")),
                         ([], [(30, "b")]))


def with_b(record, p, pdg=511):
    """A hadron whose only product is a neutrino, so that it moves no stable jet."""
    record.decay(pdg, (14, p))
    return record


class Tags(OnPaper):
    def test_a_hadron_between_two_jets(self):
        # Anti-kt gives a ghost to the harder jet within R, and the cone goes by distance alone.
        record = with_b(Record((211, at(100)), (211, at(30, 0.5))), at(10, 0.3))
        self.assertEqual(self.labels(record, "-a", "ghost"), [(100, "b"), (30, "none")])
        self.assertEqual(self.labels(record, "-a", "cone"), [(100, "none"), (30, "b")])
        self.assertEqual(self.labels(record, "-a", "cone:dr=0.19"), [(100, "none"), (30, "none")])

    def test_a_matchable_jet_takes_a_tag_though_it_fails_the_cuts(self):
        for pt, label in ((10, "none"), (9.9, "b")):
            record = with_b(Record((211, at(100)), (211, at(pt, 0.45))), at(10, 0.25))
            self.assertEqual(self.labels(record, "-a", "cone"), [(100, label)])

    def test_a_hadron_on_the_cut(self):
        record = with_b(Record((211, at(100))), at(5))
        self.assertEqual(self.labels(record, "-a", "cone", "-a", "ghost:ptmin=5", "-a", "cone:ptmin=5.1"),
                         [(100, "b"), (100, "none"), (100, "none")])

    def test_charm_from_a_b_decay_counts_only_in_another_jet(self):
        for eta, expected in ((0.1, [(90, "bbar")]), (1.2, [(60, "bbar"), (30, "cbar")])):
            record = Record()
            b = record.add(521, total(at(60), at(30, eta)), 2)
            record.add(211, at(60), parents=b)
            record.decay(-421, (321, at(30, eta)), parents=b)
            self.assertEqual(self.labels(record, "-a", "ghost:scheme=net", "-R", "0.6", "--flavours", "bc"), expected)

    def test_an_oscillated_b0_has_the_sign_it_was_made_with(self):
        record = Record()
        record.decay(-511, (211, at(40)), (14, at(20)), parents=record.add(511, at(60), 2))
        self.assertEqual(self.labels(record, "--scheme", "net", "-a", "ghost", "-a", "cone", "-a", "ifn:jets=stable",
                                     "-a", "ifn"),
                         [(40, "bbar")] * 3 + [(60, "bbar")])

    def test_a_bc_is_b_only_and_quarkonia_are_nothing(self):
        for pdg, label in ((541, "b"), (553, "none"), (443, "none")):
            self.assertEqual(self.labels(with_b(Record((211, at(50))), at(20), pdg), "-a", "ghost", "--flavours", "bc"),
                             [(50, label)])

    def test_quarks_serve_where_there_are_no_hadrons(self):
        for data in ("pt y phi pdg\n30 0 0 b\n20 0 0 bbar\n", lhe(lhe_event((5, at(30)), (-5, at(20))))):
            self.assertEqual(self.labels(data, "-a", "ghost", "-a", "cone:scheme=mod2"), [(50, "b"), (50, "none")])

    def test_stable_jets_take_a_label_within_three_quarters_of_r(self):
        # The neutrino pulls the B, which is IFN's jet, away from the stable jet.
        for eta, label in ((0.5, "bbar"), (0.7, "none")):
            record = Record()
            record.decay(511, (211, at(30)), (14, at(30, eta)))
            self.assertEqual(self.labels(record, "--jets", "stable"), [(30, label)])

    def test_winner_takes_all(self):
        # Two gluons outweigh the quark only if they meet first.
        for y, label in ((0.25, "none"), (0.05, "b")):
            data = f"pt y phi pdg\n30 0 0 b\n20 {y} 0 g\n15 0.3 0 g\n"
            self.assertEqual(self.labels(data, "-a", "wta"), [(65, label)])

    def test_winner_takes_all_does_not_depend_on_the_search(self):
        options = ["-q", "-a", "wta", "-a", "wta:R=1", "--flavours", "all", "--ptmin", "5", "-n", "20",
                   EVENTS / "zb.hepmc3.xz"]
        self.assertEqual(self.flavjet(*options).stdout, self.flavjet(*options, "--engine", "brute").stdout)

    def test_explain_says_what_became_of_each_hadron(self):
        record = with_b(with_b(with_b(Record((211, at(100))), at(10, 0.2)), at(4)), at(10, 1))
        options = ["explain", "-a", "cone:name=ATLAS", "-a", "ifn:jets=stable", "--plot", "plot.svg"]
        self.assert_mentions(self.flavjet(*options, data=record.hepmc3()).stdout, "ATLAS: the tag hadrons", "#4 B0",
                             "goes to jet 0, Delta R = 0.2", "too soft for ptmin = 5", "Delta R = 1 > 0.3",
                             "label the stable ones")
        tags = json.loads(self.flavjet(*options, "-O", "json", data=record.hepmc3()).stdout)["algorithms"][0]["tags"]
        self.assertEqual({tag["particle"]: tag["outcome"] for tag in tags}, {4: "taken", 6: "too_soft", 8: "too_far"})


class Ycut(OnPaper):
    def test_durham_stops_at_the_first_distance_above_the_cut(self):
        # Q = 100, and the gluon's distance from either quark is 2 * 10^2 = 0.02 Q^2.
        data = "0 0 40 40 b\n0 0 -50 50 bbar\n10 0 0 10 g\n"
        for algorithm in ("kt", "ifn:base=kt", "flavkt", "wta:base=kt", "sdf:base=kt", "ghost:base=kt"):
            for ycut, count in ((0.019, 3), (0.021, 2)):
                self.assertEqual(len(self.labels(data, "--ee", "--ycut", ycut, "-a", algorithm)), count, algorithm)


class Traps(OnPaper):
    def test_a_jet_that_is_a_prompt_lepton(self):
        data = Record(B_JET, *MUONS).hepmc3() + Record(B_JET, *MUONS).hepmc3(2)
        self.assertEqual(self.flavjet(data=data).stderr.count("--leptons remove"), 1)
        self.assertEqual(self.flavjet("--ptmin", "46", data=data).stderr, "")
        record = Record(B_JET)
        record.decay(211, (-13, at(40)))
        self.assertEqual(self.flavjet(data=record.hepmc3()).stderr, "")

    def test_ignore_brings_neutrinos_back(self):
        data = Record(B_JET, (14, at(30))).hepmc3()
        self.assertEqual(len(self.assert_warns(data, "neutrinos", arguments=["--ignore", "13"])), 2)
        self.assertEqual(len(self.jets(data, "--ignore", "13,neutrinos")), 1)
        self.assertEqual(len(self.jets(data, "--ignore", "none")), 2)
        self.assertEqual(len(self.jets(Record(B_JET).hepmc3(), "--ignore", "13")), 1)

    def test_labels_are_compared_in_the_coarser_scheme(self):
        report = self.flavjet("compare", "-q", "-a", "antikt", "-a", "antikt:scheme=mod2", "--differences",
                              EVENTS / "ttbar-stable-b.txt.xz").stdout
        self.assert_mentions(report, "both in the scheme mod2: 0 of", "No label differs")

    def test_stable_jets_find_their_partners_by_direction(self):
        record = Record()
        record.decay(511, (211, at(30)), (14, at(30, 0.2)))
        self.assertIn("0 of 1 matched",
                      self.flavjet("compare", "-a", "ghost", "-a", "ifn", data=record.hepmc3()).stdout)

    def test_requests_that_the_input_cannot_serve(self):
        self.assert_warns(Record(B_JET, MUONS[0]).hepmc3(), "keeps no event", "--select w", arguments=["--select", "z"])
        self.assert_warns(Record(B_JET, *MUONS).hepmc3(), "ptmin=50", arguments=["--select", "z:ptmin=50"])
        self.assert_warns("60 0 0 60 211\n", "no tracked b or c hadron", arguments=["-a", "cone"])
        self.assert_warns("60 0 0 60 511\n0 30 0 30 13\n", "all count as prompt", arguments=["--leptons", "remove"])

    def test_usage_errors(self):
        for options, cause in {"--select z:met=3": "mmin or mmax", "--select h": "z or w", "--ycut 0.1": "--ee",
                               "--ee --ycut 0.1 -a ghs:base=kt": "jet cut", "--ee --ycut 0.1 -a ca": "angles",
                               "-a ifn:name=x -a cmp:name=x": "both named", "irc -a ghost": "needs hadrons",
                               "irc -a ifn:jets=stable": "needs hadrons"}.items():
            self.assertIn(cause, self.flavjet(*options.split(), status=2).stderr)
