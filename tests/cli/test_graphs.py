"""No momentum counts twice or goes missing unannounced, in any format and at any level."""
import random

from harness import Case, rows
from records import Record, at, lhe, lhe_event, total

AWAY = (211, at(40, 0, 3))
B_PRODUCTS = [(-211, at(40, 0, 0.05)), (14, at(20, 0, -0.1))]
B_PT = round(sum(p[0] for _, p in B_PRODUCTS)**2 + sum(p[1] for _, p in B_PRODUCTS)**2, 9)**0.5
B_JETS = [(round(B_PT, 3), "bbar"), (40, "none")]


def labels(jets):
    return [(round(float(jet["pt"]), 3), jet["flavour"]) for jet in jets]


class OnPaper(Case):
    def assert_gives(self, record, expected, warning=None, arguments=()):
        for text in (record.hepmc3(), record.hepmc2(), record.hepevt()):
            result = self.flavjet(*arguments, data=text)
            self.assertEqual(labels(rows(result.stdout)), expected, text)
            if warning:
                self.assertIn(warning, result.stderr)
            else:
                self.assertEqual(result.stderr, "")

    def test_a_final_parton_that_splits_is_not_final(self):
        record = Record(AWAY)
        quark = record.add(5, at(60))
        record.add(5, at(40), parents=quark)
        record.add(21, at(20), parents=quark)
        for level in ("hadron", "parton", "final"):
            self.assert_gives(record, [(60, "b"), (40, "none")], arguments=["--level", level])
        text = lhe(lhe_event((5, at(60)), AWAY, (5, at(40), 1), (21, at(20), 1)))
        self.assertEqual(labels(rows(self.flavjet(data=text).stdout)), [(60, "b"), (40, "none")])

    def test_another_final_particle_stands_for_its_descendants(self):
        record = Record((5, at(60)), AWAY)
        record.decay(-13, (-11, at(30, 0, 3)), (12, at(6, 0, 3)), parents=4)
        record.add(14, at(4, 0, 3), parents=4)
        self.assert_gives(record, [(60, "b"), (40, "none")], "has final descendants")

    def test_holes_are_left_out(self):
        record = Record((5, at(60)), AWAY)
        record.add(21, at(3), -1)
        self.assert_gives(record, [(60, "b"), (40, "none")], "negative status")

    def test_a_status_3_copy_is_neither_counted_nor_missed(self):
        for own_products in (False, True):
            record = Record(AWAY)
            copy = record.add(511, total(*(p for _, p in B_PRODUCTS)), 3)
            record.decay(511, *B_PRODUCTS)
            for pdg, p in B_PRODUCTS if own_products else []:
                record.add(pdg, p, 3, copy)
            self.assert_gives(record, B_JETS)

    def test_a_b_with_no_products_and_no_twin_is_missed(self):
        record = Record((5, at(60)), AWAY)
        record.add(521, at(30, 2), 2)
        self.assert_gives(record, [(60, "b"), (40, "none")], "neither final nor linked")

    def test_a_hadron_that_scatters_is_restored_as_it_leaves(self):
        record = Record(AWAY)
        incoming = record.add(511, at(58), 2), record.add(211, at(5), 2)
        record.add(211, at(3), parents=incoming)
        record.decay(511, (-211, at(40)), (14, at(20)), parents=incoming)
        self.assert_gives(record, [(63, "bbar"), (40, "none")])

    def test_what_scatters_off_a_decay_product_keeps_its_momentum(self):
        record = Record()
        pion = record.add(211, at(40, 0, 3), 2)
        product = record.add(-211, at(60), 2, record.add(511, at(60), 2))
        record.add(111, at(50), parents=(pion, product))
        record.add(111, total(at(10), at(40, 0, 3)), parents=(pion, product))
        self.assert_gives(record, [(60, "bbar"), (40, "none")])

    def test_a_second_mother_that_is_a_colour_partner(self):
        text = ("5\n2 511 0 0 3 4 60 0 0 60.25 5.28 0 0 0 0\n2 113 0 0 5 5 -40 0 30 50 0.77 0 0 0 0\n"
                "1 -211 1 0 0 0 40 2 0 40.1 0.14 0 0 0 0\n1 14 1 0 0 0 20 -2 0 20.15 0 0 0 0 0\n"
                "1 211 2 1 0 0 -40 0 30 50 0.14 0 0 0 0\n")
        self.assertEqual(labels(rows(self.flavjet(data=text).stdout)), [(60, "bbar"), (40, "none")])


class RandomRecord(Record):
    """Partons split and hadronise in pairs; hadrons are copied, scatter and decay. Each vertex conserves momentum."""

    def __init__(self, rng):
        super().__init__()
        self.rng = rng
        partons = [self.add(rng.choice([5, -5, 4, 21]),
                            at(rng.uniform(30, 90), rng.uniform(-2, 2), rng.uniform(0, 6), 20), 23)
                   for _ in range(4)]
        self.energy = sum(self.entries[i - 1].p[3] for i in partons)
        self.add(21, at(3), -1)
        self.add(511, at(50), 3)
        for n, parton in enumerate(list(partons)):
            if rng.random() < 0.5:
                self.entries[parton - 1].status = rng.choice([1, 51])
                partons[n], gluon = self.split([parton], [self.entries[parton - 1].pdg, 21], 71)
                partons.append(gluon)
        hadrons = []
        for n in range(0, len(partons), 2):
            hadrons += self.split(partons[n:n + 2], [rng.choice([511, -521, 513, 421, 211]) for _ in range(3)], 2)
        for _ in range(25):
            hadrons += self.evolve(hadrons.pop(rng.randrange(len(hadrons))), hadrons) if hadrons else []
        for i in hadrons:
            self.entries[i - 1].status = 1

    def split(self, parents, codes, status):
        """The products share each parent's momentum."""
        shares = [[self.rng.uniform(0.1, 1) for _ in codes] for _ in parents]
        return [self.add(code, total(*([x * share[k] / sum(share) for x in self.entries[i - 1].p]
                                       for i, share in zip(parents, shares))), status, sorted(parents))
                for k, code in enumerate(codes)]

    def evolve(self, hadron, others):
        entry, choice = self.entries[hadron - 1], self.rng.random()
        if choice < 0.2:
            return self.split([hadron], [-entry.pdg if abs(entry.pdg) == 511 else entry.pdg], 2)
        if choice < 0.4 and others:
            partner = others.pop(self.rng.randrange(len(others)))
            return self.split([hadron, partner], [entry.pdg, self.entries[partner - 1].pdg], 2)
        if choice < 0.5:
            entry.status = 1
        return self.split([hadron], {513: [511, 22], 511: [421, 211], 521: [421, 14]}.get(abs(entry.pdg), [211, 22]), 2)


class Properties(Case):
    def test_all_formats_give_the_same_jets_and_all_levels_the_same_energy(self):
        rng = random.Random(11)
        records = [RandomRecord(rng) for _ in range(150)]
        texts = ["".join(write(record, n) for n, record in enumerate(records)) for write in (
            Record.hepmc3, Record.hepmc2, Record.hepevt, lambda r, n: r.hepevt(n, mothers=False))]
        for level, flavours in (("final", "bc"), ("hadron", "b"), ("hadron", "bc"), ("parton", "auto")):
            options = ["-q", "--level", level, "--flavours", flavours, "--ignore", "none", "--ptmin", "0", "-a",
                       "antikt"]
            jets, *others = [rows(self.flavjet(*options, "--precision", "7", data=text).stdout) for text in texts]
            for other in others:
                self.assertEqual([(j["event"], j["pt"], j["n"], j["flavour"]) for j in other],
                                 [(j["event"], j["pt"], j["n"], j["flavour"]) for j in jets])
            for n, record in enumerate(records):
                energy = sum(float(jet["E"]) for jet in jets if jet["event"] == str(n))
                self.assertAlmostEqual(energy / record.energy, 1, 5, f"{level}, event {n}")
