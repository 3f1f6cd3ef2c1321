"""Arrays as users hold them."""
import itertools
import math
import pathlib
import sys

import awkward as ak
import numpy as np
import pandas
import vector

import flavjet
from harness import sample
from quiet import Quiet
from records import Record, at
from root_files import as_arrays, delphes, records_in

RECORDS = records_in(sample("ttbar.hepmc3"))[:3]
WHOLE = as_arrays(RECORDS)
PAIR = {"px": [30.0, -20.0], "py": [40.0, 5.0], "pz": [10.0, -70.0], "E": [52.0, 74.0], "pdg": [5, -6]}


class Arrays(Quiet):
    def assert_momenta(self, particles, expected):
        jets = flavjet.jets(particles, vectors=False, ptmin=0)
        self.assertEqual(jets.flavour.tolist(), ["b", "tbar"])
        for name in ("px", "py", "pz", "E"):
            values = expected[name] if isinstance(expected, dict) else getattr(expected, name)
            np.testing.assert_allclose(jets[name], values, rtol=1e-12)

    def assert_same_jets(self, particles, other, **options):
        got, expected = (flavjet.jets(one, fields="n,flavour", **options).tolist() for one in (particles, other))
        self.assertEqual(got, expected)
        self.assertTrue(any(got))


class FromVector(Arrays):
    def test_every_coordinate_and_spelling(self):
        own = vector.zip(PAIR)
        for across, along, time in itertools.product(("x y", "px py", "x py", "px y", "rho phi", "pt phi"),
                                                     "z pz theta eta".split(), "t E e energy tau M m mass".split()):
            fields = {name: getattr(own, name) for name in [*across.split(), along, time]}
            self.assert_momenta(ak.zip({**fields, "pdg": PAIR["pdg"]}, with_name="Momentum4D"), PAIR)
        for given in (own, own.to_rhophithetatau(), vector.array(PAIR), ak.without_parameters(own)):
            self.assert_momenta(given, PAIR)

    def test_old_fields_beside_new_ones_do_not_count(self):
        named = ak.zip(PAIR, with_name="Momentum4D", behavior=vector.backends.awkward.behavior)
        for move in (lambda p: p.rotateZ(1), lambda p: p.rotateX(0.1), lambda p: p.boostX(beta=0.1),
                     lambda p: p.scale(2)):
            self.assertIn("px", move(named).fields)
            self.assert_momenta(move(named), move(vector.zip(PAIR)))
            self.assertEqual(flavjet.label(move(named), move(vector.zip(PAIR)), R=0.01).flavour.tolist(), ["b", "tbar"])

    def test_in_a_plain_array_x_y_z_and_t_are_a_vertex(self):
        self.assert_momenta({**PAIR, **dict.fromkeys(("x", "y", "z", "t", "tau"), [0.1, 0.2])}, PAIR)


class ToVector(Arrays):
    def test_masses_are_right(self):
        jets = flavjet.jets(PAIR, vectors=True, fields="+particles")
        self.assertAlmostEqual((jets[0] + jets[1]).mass, math.sqrt(126**2 - 10**2 - 45**2 - 60**2))
        self.assertEqual((jets.top.tolist(), "t" in jets.fields, self.said()), ([0, -1], False, ""))
        self.assertEqual(jets.particles.pt[0].tolist(), [50])
        self.assertEqual(flavjet.label(jets, PAIR, vectors=True).top.tolist(), [0, -1])

    def test_any_fields_algorithms_and_gaps(self):
        found = flavjet.jets([[{name: PAIR[name][0] for name in PAIR}], None], ["ifn", "cmp"], vectors=True, fields="b")
        self.assertEqual([jets.pt.tolist() for jets in found.values()], [[[50], None]] * 2)
        self.assert_fails("True or False", flavjet.jets, PAIR, vectors="yes")

    def test_the_field_t_earns_a_warning_once_vector_is_imported(self):
        jets = flavjet.jets(PAIR)
        self.assertIn("vectors=True", self.said())
        flavjet.jets(PAIR, vectors=False), flavjet.jets(PAIR, fields="pt,b")
        self.assertEqual(flavjet.label(ak.with_name(jets, "Momentum4D"), PAIR).t.tolist(), [0, -1])
        self.assertEqual(self.said(), "")
        self.execute(sys.executable, "-W", "error::UserWarning", "-c", f"import flavjet; flavjet.jets({PAIR})")


class Tables(Arrays):
    def test_delphes_names(self):
        own = vector.zip(PAIR)
        self.assert_momenta({"PT": own.pt, "Eta": own.eta, "Phi": own.phi, "Mass": own.mass, "PID": own.pdg}, PAIR)
        record = ak.zip({name[9:]: one for name, one in delphes(RECORDS).items() if name.startswith("Particle.")})
        for level in ("hadron", "parton"):
            self.assert_same_jets(record, WHOLE, level=level)
        self.said()
        self.assert_same_jets(record[record.Status == 1], WHOLE, level="final")
        self.assertIn("decays cannot be undone", self.said())
        is_pile_up = (record.Status == 1) & (record.Pz > 0)
        self.assert_same_jets(ak.with_field(record, 1 * is_pile_up, "IsPU"), WHOLE[(WHOLE.status == 1) & ~is_pile_up]
                              [["px", "py", "pz", "E", "pdg"]], level="final")

    def test_pandas(self):
        table = pandas.DataFrame({**PAIR, "name": ["b", "tbar"], "event": 7}, index=[5, 3])
        self.assert_momenta(table, PAIR)
        self.assertEqual(flavjet.label(table, table).b.tolist(), [1, 0])
        self.assert_momenta(ak.to_dataframe(ak.zip(PAIR)[np.newaxis]), PAIR)

    def test_a_flat_table_of_several_events_is_refused(self):
        table = pandas.DataFrame({**PAIR, "event": [0, 1]})
        for given in (table, table.set_index("event"), table.to_records(), {**PAIR, "eventNumber": [4, 5]},
                      ak.to_dataframe(ak.unflatten(ak.zip(PAIR), 1))):
            self.assert_fails("has several values", flavjet.jets, given)
        self.assert_fails("the jets are a flat table", flavjet.label, table, PAIR)
        flat = ak.Array(table.to_records())
        self.assertEqual(flavjet.jets(ak.unflatten(flat, ak.run_lengths(flat.event))).b.tolist(), [[1], [0]])

    def test_padding(self):
        padded = {name: [0, *values, 0, 0] for name, values in PAIR.items()}
        self.assert_momenta(padded, PAIR)
        self.assertEqual(flavjet.jets(padded, "kt", ee=True, exclusive=1, constituents=True).constituents.tolist(),
                         [[2, 3]])
        self.assertEqual(flavjet.label(padded, PAIR, "kt", ee=True, exclusive=2).b.tolist(), [0, 1, 0, 0, 0])
        wrong = {"pt": [50.0, -99], "eta": [0.0, -9], "phi": [0.0, -99], "mass": [5.0, -99], "pdg": [5, -99]}
        self.assert_fails("particle 1 (counted from 0) has a negative pt", flavjet.jets, wrong)
        self.assert_fails("jet 1 (counted from 0) has a negative pt", flavjet.label, wrong, PAIR)

    def test_none_for_every_event(self):
        self.assertEqual(flavjet.jets([None]).tolist(), [None])
        self.assertEqual(flavjet.jets([None, None], vectors=True).tolist(), [None, None])
        self.assertEqual(flavjet.label([None], [None]).tolist(), [None])

    def test_a_text_file_is_for_the_command(self):
        path = self.write("events.txt", "30 0 40 50 5\n")
        for function, given in ((flavjet.read_root, path), (flavjet.jets, path), (flavjet.jets, [str(path)])):
            self.assert_fails(f"'flavjet -o jets.jsonl {path}'", function, given)
        self.flavjet("-o", "jets.jsonl", path)
        jets = ak.from_json(pathlib.Path(self.folder / "jets.jsonl"), line_delimited=True).jets
        self.assertEqual(jets.flavour.tolist(), [["b"]])


class Records(Arrays):
    def test_pythias_line_0_is_no_mother(self):
        def with_line_0(event):
            line_0 = {"px": 0.0, "py": 0.0, "pz": 0.0, "E": 1e4, "pdg": 90, "status": 11, "mothers": [0, 0]}
            return [line_0] + [{**one, "mothers": [i + 1 for i in one["mothers"]] + [0]} for one in event]
        self.assert_same_jets(list(map(with_line_0, WHOLE.tolist())), WHOLE, flavours="bc")

    def test_a_record_without_its_statuses(self):
        bare = WHOLE[["px", "py", "pz", "E", "pdg"]]
        for particles, sign in ((bare, "the beams are among"), (bare[WHOLE.status != 4], "beside a quark")):
            flavjet.jets(particles)
            self.assertRegex(self.said(), f"{sign}.*status")
        flavjet.jets(bare[WHOLE.status == 1])
        self.assertNotIn("whole record,", self.said())

    def test_a_union_that_hides_statuses_or_mothers(self):
        for fields, hidden in ((["px", "py", "pz", "E", "pdg"], "mothers, status"),
                               (["px", "py", "pz", "E", "pdg", "status"], "mothers")):
            self.assert_fails(f"only some have {hidden},", flavjet.jets, ak.concatenate([WHOLE, WHOLE[fields]]))
        self.assert_same_jets(ak.concatenate([WHOLE, ak.with_field(WHOLE, 1, "charge")]),
                              ak.concatenate([WHOLE, WHOLE]))

    def test_nano_aod_serves_only_for_cone(self):
        record = Record()
        record.add(421, at(30, phi=0.1), 2, record.add(-511, at(50), 2))
        record.add(421, at(40, phi=2), 2)
        arrays = as_arrays([record])
        pruned = ak.with_field(arrays[["px", "py", "pz", "E", "pdg", "status"]],
                               ak.fill_none(ak.firsts(arrays.mothers, axis=2), -1), "genPartIdxMother")
        jets = [[{"pt": 50.0, "eta": 0.0, "phi": phi, "mass": 5.0} for phi in (0.0, 2.0, 4.0)]]
        self.assertEqual(flavjet.label(jets, pruned, "cone:dr=0.4", flavours="bc").label.tolist(), [[5, 4, 0]])
        self.assertIn("GenPart", self.said())
        self.assert_fails("GenPart", flavjet.jets, pruned, "cone")
        for algorithm in (None, ["cone", "cmp"]):
            self.assert_fails("GenPart", flavjet.label, jets, pruned, algorithm)
