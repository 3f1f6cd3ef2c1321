"""A warning is there when a result would mislead, and only then."""
from harness import HAS_HDF5, Case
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


class UntrackedFlavours(Warnings):
    HADRONS, PARTONS = "60 0 0 60.1 421\n-40 0 30 50.3 511\n", "60 0 0 60 21\n-40 0 30 50 5\n"

    def of_histogram(self, spec, data, *options):
        direct = self.warnings(data, "compare", "--cross-section", "1", "--hist", f"{spec}: 0,100", *options, "-o",
                               "a.json")
        self.assertEqual(self.warnings("", "compare", "--merge", "a.json"), direct)
        return direct

    def test_a_histogram_that_must_be_empty(self):
        for spec in ("pt(c1)", "n(c)", "pt(j1) if c1", "dr(b1,j1+c)"):
            self.assertIn(f"'{spec}' finds no c jet, since c is not tracked in hadrons; --flavours bc",
                          self.of_histogram(spec, self.HADRONS))
        self.assertIn("--flavours cb", self.of_histogram("pt(b)", self.HADRONS, "--flavours", "c"))
        self.assertIn("--flavours bs", self.of_histogram("pt(s)", self.PARTONS, "--flavours", "b"))

    def test_a_flavour_that_is_tracked(self):
        self.assertEqual([self.of_histogram("pt(c1)", self.HADRONS, "--flavours", "bc"),
                          self.of_histogram("pt(c1)", self.PARTONS), self.of_histogram("pt(g1)", self.HADRONS)],
                         [""] * 3)


class TrainingData(Warnings):
    def test_particles_that_show_the_label(self):
        record = Record()
        record.decay(511, (211, at(30)), (-211, at(30, 0.1)))
        for output in [["-O", "jsonl", "--fields", "particles"]] + [["-o", "train.h5"]] * HAS_HDF5:
            self.assertRegex(self.warnings(record.hepmc3(), *output), "the hadron B0, .* --jets stable")
            self.assertIn("left it stable", self.warnings("60 0 0 60.3 511\n", *output, "--jets", "stable"))
            self.assertEqual(self.warnings(record.hepmc3(), *output, "--jets", "stable"), "")
            self.assertEqual(self.warnings("60 0 0 60.3 421\n-5 0 0 7.3 511\n", *output), "")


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
            self.assertEqual(self.warnings(f"{self.HEADER}60 0 0 60.3 {decayed} 2\n60 0 0 60.3 {final} 1\n", *options),
                             "")

    def test_a_list_with_codes_is_not_told_to_get_them(self):
        self.assertNotIn("pdg column", self.warnings("60 0 0 60 211\n"))
        self.assertIn("pdg column", self.warnings("60 0 0 60\n"))
