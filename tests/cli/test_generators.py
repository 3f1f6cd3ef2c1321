"""Particles as real generators write them."""
import json

from harness import Case, rows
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

    def test_the_restored_hadron_has_the_code_that_it_was_made_with(self):
        result = self.flavjet("-O", "jsonl", "--fields", "particles", data=excited_b(513, -511).hepmc3())
        self.assertEqual([p["pdg"] for p in json.loads(result.stdout)["jets"][1]["particles"]], [511, 22])

    def test_no_warning_where_no_sign_is_in_doubt(self):
        self.assertEqual(self.jets(excited_b(513, 511).hepmc3())[1][4], "bbar")
        self.assertEqual(self.jets(excited_b(511, -511).hepmc3())[1][4], "bbar")  # A vertex shows this one.
        for options in (["--scheme", "mod2"], ["-a", "ghost"]):
            self.assertEqual(self.jets(excited_b(513, -511).hepmc3(), *options)[1][4], "b")
