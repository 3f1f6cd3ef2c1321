"""A warning is there when a result would mislead, and only then."""
from harness import Case
from records import Record, at, lhe, lhe_event


class Warnings(Case):
    def warnings(self, data, *arguments):
        return self.flavjet(*arguments, data=data).stderr


def colliding(*codes, status=4):
    record = Record((5, at(60)))
    for entry, code in zip(record.entries, codes):
        entry.pdg, entry.status = code, status
    return record


class Beams(Warnings):
    def test_beams_that_do_not_suit_the_distances(self):
        for status in (4, 3):
            for write in (Record.hepmc3, Record.hepmc2, Record.hepevt):
                leptons, protons, mixed = (write(colliding(*codes, status=status))
                                           for codes in ((11, -11), (2212, 1000822080), (11, 2212)))
                self.assertIn("the beams are leptons", self.warnings(leptons))
                self.assertIn("the beams are hadrons", self.warnings(protons, "--ee"))
                self.assertEqual([self.warnings(leptons, "--ee"), self.warnings(protons), self.warnings(mixed),
                                  self.warnings(mixed, "--ee")], [""] * 4)

    def test_incoming_partons_are_those_of_hadrons(self):
        event = lhe_event((21, (0, 0, 30, 30)), (21, (0, 0, -30, 30)), (5, at(60))).replace("\n21 1 ", "\n21 -1 ")
        self.assertIn("the beams are hadrons", self.warnings(lhe(event), "--ee"))

    def test_leptons_that_are_clustered_are_no_beams(self):
        muons = "0.01 0 1 1.01 13{0}\n0.01 0 -1 1.01 -13{0}\n60 0 0 60 5{0}\n"
        self.assertEqual(self.warnings(muons.format("")), "")
        self.assertEqual(self.warnings("px py pz E pdg status\n" + muons.format(" 91")), "")


class DecayedRows(Warnings):
    HEADER = "px py pz E pdg status\n-40 0 0 40 5 1\n"

    def test_a_decayed_hadron_in_a_list(self):
        for row, options in (("511 2", []), ("-5122 -83", []), ("421 2", ["--flavours", "bc"]),
                             ("521 2", ["--level", "final", "-a", "ghost"])):
            self.assertRegex(self.warnings(f"{self.HEADER}60 0 0 60.3 {row}\n60 0 0 60 211 1\n", *options),
                             "stdin:3: this .* has decayed")

    def test_no_flavour_is_lost(self):
        for decayed, final, options in ((513, 511, []), (511, -511, []), (421, 211, []),
                                        (511, 211, ["--level", "final"])):
            self.assertEqual(self.warnings(f"{self.HEADER}60 0 0 60.3 {decayed} 2\n60 0 0 60.3 {final} 1\n", *options), "")

    def test_a_list_with_codes_is_not_told_to_get_them(self):
        self.assertNotIn("pdg column", self.warnings("60 0 0 60 211\n"))
        self.assertIn("pdg column", self.warnings("60 0 0 60\n"))
