"""What a file means is read from it or refused, and never guessed."""
import json
import subprocess

from harness import Case, example, rows
from records import Record, at, lhe, lhe_event, listing

LIST = "60 0 0 60 5\n-40 0 30 50 21\n"
MEV = "60000 0 0 60000 5\n-40000 0 30000 50000 21\n"
JETS = [(0, 60, "b"), (0, 40, "none")]
TWICE = JETS + [(1, pt, flavour) for _, pt, flavour in JETS]
PAIR = [(5, at(60)), (21, at(40, 0, 3))]


class Meaning(Case):
    def assert_gives(self, data, expected, *arguments):
        self.assertEqual([(event, pt, flavour) for event, pt, _, _, flavour in self.jets(data, *arguments)], expected,
                         data)


class EventEnds(Meaning):
    def test_event_comments(self):
        for before, after in [("# event {}\n", ""), ("# event {} out 2\n", "# event {} end 0 impact 0.0\n"),
                              ("#\tEvent\t{}\tweight\t1\tN_hadrons\t2\n", ""), ("## EVENT: {}\n", ""),
                              ("# Event number = {}\n", ""), ("#event{}\n", "#END\n\n")]:
            self.assert_gives("".join(before.format(n) + LIST + after.format(n) for n in (0, 1)), TWICE)
        self.assert_gives(LIST.replace("\n", "\n# events from 3 runs\n# event shapes\n", 1), JETS)

    def test_a_weight_in_an_event_comment(self):
        result = self.flavjet(data=f"# Event 1 weight 0.25\n{LIST}# Event 2\n{LIST}")
        self.assertEqual([row["weight"] for row in rows(result.stdout)], ["0.25", "0.25", "1", "1"])

    def test_an_event_column_alone_decides(self):
        for names, start in [("entry,subentry", "{},0"), ("event", "{}"), ("entry,event", "9,{}")]:
            for gap in ("", "\n", ",,,,,\n", "#END\n", "# event 5\n"):
                event = f"{start},60,0,0,60,5\n{gap}{start},-40,0,30,50,21\n"
                self.assert_gives(f"{names},px,py,pz,E,pdg\n{event.format(3, 3)}{event.format(4, 4)}", TWICE)

    def test_a_header_inside_an_event(self):
        header = "event,px,py,pz,E,pdg\n"
        jets = self.assert_warns(f"{header}4,60,0,0,60,5\n{header}4,-40,0,30,50,21\n", "read as one event")
        self.assertEqual([jet["event"] for jet in jets], ["0", "0"])


class Columns(Meaning):
    def test_units_for_all(self):
        for heading in ["# Units: MeV", "# units = MeV/c, mm", "# all momenta are in MeV", "# [MeV]",
                        "MeV MeV MeV MeV -",
                        "px py pz E pdg # MeV", "px py pz E pdg [MeV]", "px py pz E [MeV] pdg",
                        "px_MeV py_MeV pz_MeV E_MeV pdg",
                        "px py pz E pdg\nMeV MeV MeV MeV", "# px py pz E pdg\n# (MeV/c) (MeV/c) (MeV/c) (MeV)",
                        "# my generator, version 2 (units: MeV)", "# px py pz E in MeV",
                        "# Units: MeV\npx py pz E pdg"]:
            self.assert_gives(f"{heading}\n{MEV}", JETS)
        self.assert_gives(f"# Units: MeV\n{LIST}", JETS, "--units", "gev")
        self.assert_gives(f"# Units: MeV\n{MEV}# Units: GeV\n{LIST}", TWICE)

    def test_a_stray_unit_means_nothing(self):
        for heading in ["# cut at pt > 500 MeV", "# sqrt(s) = 13 TeV", "# beam energy in TeV: 6.5", "# from mevgen",
                        "# px py pz E pdg, above 100 MeV"]:
            self.assert_gives(f"{heading}\n{LIST}", JETS)
        for name in ("fromEvtGen", "deposit [MeV]", "isolation_MeV"):
            jets = self.assert_warns(f"px,py,pz,E,pdg,{name}\n60,0,0,60,5,1\n", "passing over")
            self.assertEqual(jets[0]["pt"], "60")

    def test_a_unit_for_each_column(self):
        for heading, row in [("pt [GeV],eta,phi,m [MeV],pdg", "60,0,0,4800,5"),
                             ("pt,eta,phi,m,pdg\nGeV,,rad,MeV,", "60,0,0,4800,5"),
                             ("# momenta in GeV, masses in MeV\npt eta phi m pdg", "60 0 0 4800 5"),
                             ("pt,eta,phi,m,pdg,-\nGeV,-,rad,MeV,-,counts", "60,0,0,4800,5,7"),
                             ("pt,eta,phi,m,pdg\n-,-,deg,-,-", "60,0,360,4.8,5"),
                             ("pt/TeV eta phi[deg] m/keV pdg", "0.06 0 360 4.8e6 5"),
                             ("px,py,pz,E (MeV),pdg", "60,0,0,60191.693,5"),
                             ("#!OSCAR2013 particle_lists x y z mass p0 px py pz pdg\n"
                              "# Units: fm fm fm GeV GeV GeV GeV GeV none",
                              "1 2 3 4.8 60.191693 60 0 0 5")]:
            result = self.flavjet("--precision", "4", data=f"{heading}\n{row}\n")
            self.assertEqual(([(r["pt"], r["rap"], r["mass"]) for r in rows(result.stdout)], result.stderr),
                             ([("60", "0", "4.8")], ""), heading)
        self.assert_refuses("px py pz E pdg\nGeV MeV\n" + LIST, "stdin:2:", "do not line up")

    def test_mev_shows_in_the_masses(self):
        self.assert_warns("pt eta phi m pdg\n60000 0 0 139.57 211\n", "a pion", "MeV")
        self.assert_warns("60000 0 0 60002.031 321\n", "a kaon", "MeV")
        self.assert_warns(lhe(lhe_event((5, at(60000, m=4800)))), "a b quark", "--units mev")
        self.assert_warns(Record((2212, at(60000, m=938))).hepevt(), "a proton", "--units mev")
        self.assert_warns("E 1 0 1\nU MEV MM\nP 1 0 211 3 0 0 3.003 139.57 1\n", "--units gev")
        self.assert_warns("# Units: MeV\npt eta phi m pdg\n60 0 0 0.13957 211\n", "--units gev")

    def test_charges_in_the_place_of_codes(self):
        for heading in ("", "px py pz E pid\n"):
            self.assert_warns(heading + "60 0 0 60 -1\n-40 0 30 50 1\n0 5 0 5 0\n", "charges")
        self.assert_gives("60 0 0 60 -1\n-40 0 30 50 1\n", [(0, 60, "dbar"), (0, 40, "d")])

    def test_y_beside_x_and_z_is_a_position(self):
        self.assertEqual(self.jets("pt,eta,phi,pdg,x,y,z\n60,0.7,0,5,0.1,0.02,3\n"), [(0, 60, 0.7, 1, "b")])

    def test_a_status_column(self):
        data = "px,py,pz,E,pdg,status\n60,0,0,60,5,{}\n60,0,0,60,5,{}\n-40,0,30,50,21,{}\n"
        self.assert_gives(data.format(2, 1, 1), JETS)
        self.assert_gives(data.format(-71, 83, 91), JETS)
        self.assert_gives(data.format(1, 23, 23), JETS, "--status", "23")
        self.assert_warns(data.format(-1, 0, 0), "stdin:2:", "negative status")
        self.assert_warns(data.format(2, 2, 3), "no final particle")


class Weights(Meaning):
    def weights(self, data, *arguments):
        result = self.flavjet(*arguments, data=data)
        self.assertEqual(result.stderr, "")
        return [float(row["weight"]) for row in rows(result.stdout) if row["jet"] == "0"]

    def sigma(self, data, *arguments):
        self.flavjet("--summary", "summary.json", *arguments, data=data)
        return (json.loads((self.folder / "summary.json").read_text())["cross_section"] or {}).get("value")

    def test_the_nominal_name(self):
        event = Record(*PAIR).hepmc3(head="W 9 2.5\n")
        self.assertEqual(self.weights(listing(event, names="W AUX_MUR2\\|weight_MERGING=0.000\n")), [2.5])
        self.assert_warns(listing(event, names="W MUR2\\|MUR1\n"), "'MUR2'", "--weight")

    def test_names_that_change(self):
        record = Record(*PAIR)
        self.assertEqual(self.weights(listing("W Default up\n", record.hepmc3(1, "W 2 9\n"), "W up Default\n",
                                              record.hepmc3(2, "W 9 3\n"))), [2, 3])
        self.assertEqual(self.weights(record.hepmc2(1, "2 9 2", 'N 2 "up" "Weight"\n') + record.hepmc2(2, "2 9 3")
                                      + record.hepmc2(3, "2 4 9", 'N 2 "Weight" "up"\n')), [2, 3, 4])

    def test_xml_comments_hide_what_they_hold(self):
        names = "<weight id='down'>x</weight>\n<weight kind=\"id\"\n id = 'up'>x</weight>\n"
        for hidden in ("<!-- <weight id='old'>x</weight> -->\n", "<![CDATA[\n<weight id='old'>x</weight>\n]]>\n"):
            data = lhe(lhe_event(*PAIR, after="<weights> 1.5 3.5 </weights>\n"), header=hidden + names)
            self.assertEqual(self.weights(data, "--weight", "up"), [3.5])
        after = "<!-- <wgt id='up'>7</wgt>\n</event> -->\n<wgt id='up'>3.5</wgt>\n"
        self.assertEqual(self.weights(lhe(lhe_event(*PAIR, after=after)), "--weight", "up"), [3.5])

    def test_a_block_beside_named_weights_takes_no_names(self):
        data = lhe(lhe_event(*PAIR, after="<weights> 7 8 </weights>\n<wgt id='up'>3.5</wgt>\n"),
                   header="<weight id='up'/>\n")
        self.assertEqual(self.weights(data, "--weight", "up"), [3.5])

    def test_cross_sections_in_hepmc(self):
        def events(*lines, names="W MEWeight\\|Weight\n"):
            return listing(*(Record(*PAIR).hepmc3(n, f"W 9 2.5\nA 0 GenCrossSection {line}\n") for n,
                             line in enumerate(lines)),
                           names=names)
        self.assertEqual(self.sigma(events("900 1 10 20 250 1")), 250)
        self.assertEqual(self.sigma(events("900 1 10 20 250 1"), "--weight", "MEWeight"), 900)
        self.assertEqual(self.sigma(events("7 1 1 1", "8 1 1 1", "-1 -1 1 1", "1 1 1 1")), 8)
        self.assertIsNone(self.sigma(events("0 0 1 1")))
        self.assertEqual(self.sigma(events("0 0 1 1", names="W NTrials\\|Weight\n")), 2.5 / 9)

    def test_cross_sections_in_lhe(self):
        event = lhe_event(*PAIR)
        self.assertEqual(self.sigma(lhe(event, init="7 0.1 1 1\n-2 0.1 1 2")), 5)
        self.assertEqual(self.sigma(lhe(event, init='1 1 1 1\n<xsecinfo neve="1"\n totxsec="42.5"/>')), 42.5)
        self.assertEqual(self.sigma(lhe(event, init='7 1 1 1\n<!-- <xsecinfo totxsec="42.5"/> -->')), 7)
        for placeholder in ("-1 -1 1 1", "1 1 1 1\n1 1 1 2", "-1.0E+00-1.0E+00 1 1"):
            self.assertIsNone(self.sigma(lhe(event, init=placeholder)))
        self.assertEqual(self.sigma(lhe(event, lhe_event(*PAIR, weight=0.5), init="-1 -1 1 1", strategy=-4)), 1.5)
        self.assertEqual(self.sigma(lhe(lhe_event(*PAIR, tag="<event trials='5'>"), init="1 1 1 1", strategy=4)), 0.5)


class Refusals(Meaning):
    def test_a_forced_format_that_does_not_fit(self):
        for suffix, forced in [("txt", "hepevt"), ("hepmc3", "hepevt"), ("hepmc3", "text"), ("lhe", "text"),
                               ("hepevt", "text")]:
            self.assert_refuses(example(suffix), f"this is not {forced}", arguments=["-i", forced])

    def test_unknown_hepevt_layouts(self):
        momenta = " 60 0 0 60 0\n 0 0 0 0 0\n"
        for data in [" 1 1 0 1.0E+00\n 1 5 0 0 0 0 0\n" + momenta, " 1 1\n 1 1 5 0 0 0 0\n" + momenta,
                     " 1 1 0 1.0E+00\n 5\n" + momenta, " 1 1 0 1.0E+00\n 1 5 0 0 60.0 0.0 0.0 0.0\n"]:
            self.assert_refuses(data, "stdin:2:", "HEPEVT in a layout")

    def test_fields_that_touch(self):
        row = "{:8d}{:8d}{:8d}       0       0       0{:8.1E}{:8.1E}{:8.1E}{:8.1E} 0.0E+00\n 0 0 0 0\n"
        self.assert_gives("E 1 4\n" + row.format(2, -9000211, 0, -40, 0, 30, 50) + row.format(1, 5, 0, 60, 0, 0, 60)
                          + row.format(1, 21, 1, -40, 0, -30, 50) + row.format(1, 1000010020, 0, 0, 1, 0, 3), JETS)
        self.assert_gives(lhe(lhe_event((5, at(60)), (21, (0, -40, -30, 50)))).replace(" -", "-"), JETS)
        self.assert_gives("60.0 0.0 0.0 60.0 5\n 0.0-40.0-30.0 50.0 21\n", JETS)

    def test_a_long_zstd_window(self):
        packed = subprocess.run(["zstd", "--long=28"], input=LIST.encode(), capture_output=True, check=True).stdout
        self.assert_gives(packed, JETS)

    def test_a_bad_event_names_the_way_past_it(self):
        self.assert_refuses(Record((5, (60, 0, 0, -60))).hepmc3(), "--skip-bad")
