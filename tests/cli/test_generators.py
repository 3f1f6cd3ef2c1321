"""Particles as real generators write them."""
import json

from harness import ROOT, Case, rows
from records import Record, at, listing


def in_each_format(record):
    return listing(record.hepmc3()), record.hepmc2(), record.hepevt()


def excited_b(parent, hadron):
    """A decay chain, beside an unrelated pion."""
    record = Record((211, at(50, 0, 3)))
    star = record.add(parent, at(41, m=5.4), 2)
    meson = record.add(hadron, at(40, m=5.3), 2, star)
    record.add(22, at(1), parents=star)
    for code, phi in ((211, 0.1), (-211, -0.1)):
        record.add(code, at(20, 0, phi), parents=meson)
    return record


class Oscillations(Case):
    def test_the_parent_gives_the_sign(self):
        for parent, hadron, flavour in ((513, -511, "bbar"), (-533, 531, "b"), (525, -511, "bbar")):
            for data in in_each_format(excited_b(parent, hadron)):
                for options in ([], ["-a", "ghost:scheme=net"], ["-a", "cone:scheme=net", "--level", "final"],
                                ["--jets", "stable"]):
                    found = self.assert_warns(data, "oscillated", "--scheme mod2", arguments=options)
                    self.assertEqual([row["flavour"] for row in found], ["none", flavour])

    def test_the_b_of_sherpas_events_sums_to_zero(self):
        found = self.assert_warns("", "oscillated", arguments=["-a", "antikt", "--ptmin", "0",
                                                               ROOT / "tests/golden/inputs/zb-sherpa.hepmc2.xz"])
        for event in "01":
            self.assertEqual(sorted(row["b"] for row in found if row["event"] == event and row["b"] != "0"),
                             ["-1", "1"])

    def test_the_restored_hadron_has_the_code_that_it_was_made_with(self):
        result = self.flavjet("-O", "jsonl", "--fields", "particles", data=excited_b(513, -511).hepmc3())
        self.assertEqual([p["pdg"] for p in json.loads(result.stdout)["jets"][1]["particles"]], [511, 22])

    def test_no_warning_where_no_sign_is_in_doubt(self):
        self.assertEqual(self.jets(excited_b(513, 511).hepmc3())[1][4], "bbar")
        self.assertEqual(self.jets(excited_b(511, -511).hepmc3())[1][4], "bbar")  # A vertex shows this one.
        for options in (["--scheme", "mod2"], ["-a", "ghost"]):
            self.assertEqual(self.jets(excited_b(513, -511).hepmc3(), *options)[1][4], "b")


class MuonDecays(Case):
    def prompt_leptons(self, data):
        result = self.flavjet("-q", "-O", "jsonl", "--fields", "leptons", data=data)
        return [(lepton["pdg"], round(lepton["E"])) for lepton in json.loads(result.stdout)["leptons"]]

    def test_the_products_of_a_muon_decay_are_not_prompt(self):
        for sign in (1, -1):
            record = Record((-13 * sign, at(30, 0, 3)), (5, at(5, 2)))
            record.decay(13 * sign, (11 * sign, at(40)), (14 * sign, at(20)), (22, at(2, 0, 2.99)))
            for data in in_each_format(record):
                self.assertEqual(self.prompt_leptons(data), [(-13 * sign, 30)])
                self.assertEqual([jet[1] for jet in self.jets(data, "--leptons", "remove")], [40])

    def test_a_muon_that_radiates_or_annihilates_has_not_decayed(self):
        radiating = Record()
        radiating.decay(13, (13, at(40)), (11, at(3, 0, 1)), (-11, at(2, 0, 2)))
        self.assertEqual(self.prompt_leptons(radiating.hepmc3()), [(13, 40), (11, 3), (-11, 2)])
        annihilating = Record()
        muons = [annihilating.add(code, (0, 0, z, 40), 2) for code, z in ((13, 40), (-13, -40))]
        annihilating.add(11, at(40), parents=muons)
        self.assertEqual(self.prompt_leptons(annihilating.hepmc3()), [(11, 40)])


def with_statuses(*statuses_and_codes):
    """One particle for each, all in one jet."""
    return "px,py,pz,E,pdg,status\n" + "".join(f"30,0,0,30.5,{pdg},{status}\n" for status, pdg in statuses_and_codes)


class StatusesInLists(Case):
    def clustered(self, statuses, *options):
        result = self.flavjet("-q", "--constituents", *options, data=with_statuses(*((s, 21) for s in statuses)))
        return [statuses[int(row) - 1] for row in sorted(rows(result.stdout)[0]["constituents"].split())]

    def test_each_convention(self):
        self.assertEqual(self.clustered([4, 21, 23, 51, 2, 1, 11, 1]), [1, 1])
        self.assertEqual(self.clustered([-12, -23, 83, 91, 1]), [83, 91, 1])
        self.assertEqual(self.clustered([0, 27, 2]), [0, 27])
        self.assertEqual(self.clustered([23, 51, 1], "--status", "23,1"), [23, 1])


class WeightsInComments(Case):
    def listed(self, *comments, header="event px py pz E pdg\n"):
        """An event of two rows under each comment."""
        return header + "".join(f"{comment}\n" + f"{n if header else ''} 30 0 40 50 5\n" * 2
                                for n, comment in enumerate(comments, 1))

    def weights(self, data):
        result = self.flavjet(data=data)
        return [float(row["weight"]) for row in rows(result.stdout)], result.stderr

    def test_each_event_has_its_own(self):
        comments = ["# event 1 weight 0.25", "# Event 2", "#event 3, weight=-2e1, n=2", "# event 4;weight;4"]
        self.assertEqual(self.weights(self.listed(*comments)), ([0.25, 1, -20, 4], ""))
        self.assertEqual(self.weights(self.listed(*comments, header="")), ([0.25, 1, -20, 4], ""))

    def test_one_that_is_no_number_is_refused(self):
        for text in ("nan", "0,5", "1.5x", "*****"):
            self.assert_refuses(self.listed("# event 1 weight 2", f"# event 2 weight {text}"), "stdin:5: event 1", text,
                                events=1)

    def test_one_that_may_be_meant_otherwise_earns_a_warning(self):
        for comments, weights, words in ((["# event 0 weight 2"], [2], "stdin:2: this comment names event '0'"),
                                         (["# event 1\n# weight 2"], [1], "stdin:3: passing over this weight")):
            found, warnings = self.weights(self.listed(*comments))
            self.assertEqual(found, weights)
            self.assertIn(words, warnings)
