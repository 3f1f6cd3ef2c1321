"""--skip-bad keeps no part of a group."""
import json
import random
import unittest

from harness import HAS_HDF5, Case, rows
from records import Record, at, lhe, lhe_event, listing

# The number and the weight of each event. Its jet's pt is 30 plus its place.
EVENTS = [(1, 1000), (1, -999), (2, 70), (2, -50), (2, -10), (3, 100), (4, 6), (4, -2)]
COMPARE = ["compare", "-a", "antikt", "--hist", "pt(j1): 20,80", "--differences", "-a", "ifn"]


def as_hepmc3(record, number, weight):
    return record.hepmc3(number, f"W {weight}\nA 0 GenCrossSection 5 1\n")


def records(events, write=as_hepmc3):
    return [write(Record((5, at(30 + i))), number, weight) for i, (number, weight) in enumerate(events)]


def changed(texts, place, old, new):
    return [text.replace(old, new, 1) if i == place else text for i, text in enumerate(texts)]


def in_eventgroups(texts):
    numbers = [number for number, _ in EVENTS]
    return lhe(*("<eventgroup>\n" + "".join(text for text, own in zip(texts, numbers)
                                            if own == number) + "</eventgroup>\n"
                 for number in dict.fromkeys(numbers)))


class BadGroups(Case):
    def skipping(self, data, *options):
        """The weights of the rows, the summary, and the messages."""
        result = self.flavjet("-q", "--skip-bad", "--summary", "summary.json", *options, data=data)
        return [int(row["weight"]) for row in rows(result.stdout)], json.loads(
            (self.folder / "summary.json").read_text()), result.stderr

    def assert_keeps(self, data, *numbers):
        kept = [weight for number, weight in EVENTS if number in numbers]
        weights, summary, _ = self.skipping(data, "--fields", "weight,group")
        self.assertEqual((weights, summary["weights"]["sum"], summary["groups"], summary["events"]["read"]),
                         (kept, sum(kept), len(numbers), len(kept)))

    def test_each_place_in_each_format(self):
        hepmc2 = records(EVENTS, lambda record, number, weight: record.hepmc2(number, f"1 {weight}"))
        unshowered = [lhe_event((5, at(30)), weight=weight) for _, weight in EVENTS]
        for place, (number, _) in enumerate(EVENTS):
            others = {1, 2, 3, 4} - {number}
            self.assert_keeps(listing(*changed(records(EVENTS), place, " 5 3.", " 5 x")), *others)
            self.assert_keeps("".join(changed(hepmc2, place, " 5 3.", " 5 x")), *others)
            for old, new in (("3.0", "x"), ("</event>", ""), ("<event>", "")):
                self.assert_keeps(in_eventgroups(changed(unshowered, place, old, new)), *others)

    def test_a_file_that_is_cut_short(self):
        self.assert_keeps(listing(*records(EVENTS)).rsplit("V -1", 1)[0] + "V -", 1, 2, 3)
        whole = in_eventgroups([lhe_event((5, at(30)), weight=weight) for _, weight in EVENTS])
        for mark in ("</event>", "<event>"):
            self.assert_keeps(whole.rsplit(mark, 1)[0], 1, 2, 3)

    def test_a_lost_number_spoils_the_group_on_either_side(self):
        for new in ("E x", "X "):
            self.assert_keeps(listing(*changed(records(EVENTS), 1, "E ", new)), 3, 4)
            self.assert_keeps(listing(*changed(records(EVENTS), 3, "E ", new)), 1, 3, 4)

    def test_independent_events_lose_no_neighbour(self):
        for numbers, old, options in (([1, 2, 3, 4], "E ", []), ([7] * 4, " 5 3.", []),
                                      ([1, 1, 2, 2], " 5 3.", ["--groups", "none"])):
            data = listing(*changed(records(zip(numbers, (1, 2, 4, 8))), 1, old, old + "x"))
            weights, summary, _ = self.skipping(data, *options)
            self.assertEqual((weights, summary["weights"]["sum"], summary["events"]["dropped"]), ([1, 4, 8], 13, 0))

    def test_rows_that_are_written_stay_and_the_run_says_so(self):
        weights, summary, messages = self.skipping(listing(*changed(records(EVENTS), 3, " 5 3.", " 5 x")))
        self.assertEqual(weights, [1000, -999, 70, 100, 6, -2])
        self.assertEqual([summary["events"][key] for key in ("read", "bad", "dropped")], [5, 1, 2])
        self.assert_mentions(messages, "dropping stdin:18: this group", "already written stay", "1 bad event of 8")

    @unittest.skipUnless(HAS_HDF5, "built without HDF5")
    def test_hdf5_holds_whole_groups(self):
        import h5py
        self.skipping(listing(*changed(records(EVENTS), 3, " 5 3.", " 5 x")), "-o", "jets.h5")
        with h5py.File(self.folder / "jets.h5") as file:
            self.assertEqual(list(file["jets"]["weight"]), [1000, -999, 100, 6, -2])

    def test_a_comparison_is_that_of_the_whole_groups(self):
        rng = random.Random(19)
        events = [(number, rng.randint(-5, 20)) for number in range(300) for _ in range(rng.randint(1, 4))]
        texts, spoilt = records(events), set()
        whole = list(texts)
        for place in rng.sample(range(len(events)), 40):
            texts = changed(texts, place, "P 3 -1 5 ", "P 3 -1 5 x")
            spoilt.add(events[place][0])
        expected = self.flavjet(*COMPARE, "-O", "csv", data=listing(
            *(text for text, (number, _) in zip(whole, events) if number not in spoilt))).stdout
        for threads in ("-j1", "-j4"):
            self.assertEqual(self.flavjet(*COMPARE, "-O", "csv", "--skip-bad", threads, data=listing(*texts)).stdout,
                             expected)
