import json
import os
import pydoc
import signal
import sys
import threading
import time

import awkward as ak
import numpy as np

import flavjet
from harness import ROOT, sample
from quiet import Quiet
from records import Record, at
from root_files import as_arrays, records_in

NAMES = ["px", "py", "pz", "E", "pdg"]
ALGORITHMS = "ifn ifn:tree=ca cmp flavkt ghs ghs1 sdf antikt ca kt ghost cone wta".split()
LISTED = ak.Array([[dict(zip(NAMES, [*map(float, row.split()[:4]), int(row.split()[4])])) for row in event.splitlines()]
                   for event in sample("ttbar-stable-b.txt").strip().split("\n\n")])
RECORD = sample("ttbar.hepmc3")
WHOLE = as_arrays(records_in(RECORD))
B = {"px": 30.0, "py": 0.0, "pz": 0.0, "E": 30.0, "pdg": 5}
GLUON = {"px": -50.0, "py": 0.0, "pz": 0.0, "E": 50.0, "pdg": 21}


def as_text(particles):
    header = " ".join(particles.fields) + "\n"
    return header + "\n".join("".join(" ".join(map(repr, one.values())) + "\n" for one in event)
                              for event in particles.tolist())


class LikeTheCommand(Quiet):
    def assert_same(self, particles, text, **options):
        words = [word for key, value in options.items()
                 for word in ["--" + key.replace("_", "-"), value][:1 if value is True else 2]]
        lines = self.flavjet("-O", "jsonl", "--precision", 17, *words, data=text).stdout.splitlines()
        expected = {event["event"]: event["jets"] for event in map(json.loads, lines)}
        self.assertTrue(any(expected.values()))
        self.assertEqual(flavjet.jets(particles, **options).tolist(), list(map(expected.get, range(len(particles)))),
                         options)

    def test_truth_labels(self):
        for algorithm in ("ifn:level=parton:tree=ca", "parton:base=ca"):
            fields = "+pdg,matched" + ",tree" * algorithm.startswith("ifn")
            self.assert_same(WHOLE, RECORD, algorithm=algorithm, leptons="remove", fields=fields, level="final",
                             particle_fields="origin", ignore="prompt-neutrinos")

    def test_label_gives_classes(self):
        jets = flavjet.jets(WHOLE, "ifn:level=parton", jets="stable", ptmin=10, leptons="remove", fields="+pdg,matched")
        labels = flavjet.label(jets[NAMES[:4]], WHOLE, "ifn:level=parton", leptons="remove")
        self.assertEqual(labels[["pdg", "matched"]].tolist(), jets[["pdg", "matched"]].tolist())
        self.assertLessEqual({-5, 5, 21}, set(ak.flatten(labels.pdg)))
        tau = {**GLUON, "pdg": -15}
        self.assertEqual(flavjet.label([tau, {**B, "py": 90, "E": 99}], [B, tau])[["pdg", "matched"]].tolist(),
                         [{"pdg": -15, "matched": 1}, {"pdg": 0, "matched": 0}])

    def test_every_algorithm_on_a_list(self):
        text = as_text(LISTED[:8])
        for algorithm in ALGORITHMS:
            self.assert_same(LISTED[:8], text, algorithm=algorithm, flavours="bc")
            self.assert_same(LISTED[:8], text, algorithm=algorithm, ee=True, radius=0.9, emin=30)

    def test_every_field(self):
        self.assert_same(LISTED, as_text(LISTED), algorithm="ifn:tree=ca", softdrop="beta=1", constituents=True,
                         fields="+eta,label,particles,splittings,prong1,prong2,ptg,mg,zg,rg,lha,width,thrust")

    def test_levels_tags_and_leptons_on_a_record(self):
        for options in ({}, {"level": "parton"}, {"level": "final"}, {"flavours": "bc", "leptons": "remove"},
                        {"algorithm": "ghost", "flavours": "bc"}, {"algorithm": "cmp", "jets": "stable"},
                        {"select": "w", "dress": 0.2}, {"ignore": "13,neutrinos", "exclusive": 3, "algorithm": "kt"}):
            self.assert_same(WHOLE, RECORD, constituents=True, **options)
        self.assertIn(None, flavjet.jets(WHOLE, select="w").tolist())

    def test_one_mother_serves_for_hadrons_but_not_for_partons(self):
        particles = ak.with_field(ak.without_field(WHOLE, "mothers"), ak.firsts(WHOLE.mothers, axis=2), "mother")
        for one in (particles, ak.fill_none(particles, -1, axis=None)):
            self.assert_same(one, RECORD, flavours="bc", leptons="remove")
        self.assert_fails("event 0: with one mother for each particle", flavjet.jets, particles, level="parton")

    def test_single_precision(self):
        narrow = ak.with_field(ak.values_astype(LISTED, np.float32), LISTED.pdg, "pdg")
        self.assert_same(narrow, as_text(narrow))

    def test_pt_eta_phi_and_other_spellings(self):
        pt = np.hypot(LISTED.px, LISTED.py)
        place = {"pt": pt, "eta": np.arcsinh(LISTED.pz / pt), "phi": np.arctan2(LISTED.py, LISTED.px)}
        for rest in ({"mass": 0 * pt + 0.14, "pdg": LISTED.pdg}, {"m": 0 * pt, "pdg": LISTED.pdg},
                     {"energy": LISTED.E, "pdg": LISTED.pdg}):
            particles = ak.zip({**place, **rest})
            text = as_text(particles)
            self.assert_same(ak.with_field(ak.without_field(particles, "pdg"), particles.pdg, "pdgId"), text)

    def test_sliced_and_chosen_arrays(self):
        for particles in (LISTED[3:20:4], LISTED[::-1, 5:-5], LISTED[LISTED.E > 2], LISTED[[7, 2, 7]]):
            self.assert_same(particles, as_text(particles))
        self.assertEqual(flavjet.jets(WHOLE[[3, 1]]).tolist(), flavjet.jets(WHOLE)[[3, 1]].tolist())

    def test_any_number_of_threads(self):
        many = ak.concatenate([LISTED] * 4)
        results = []
        for threads in (1, 2, 7):
            self.warned.clear()
            results.append((flavjet.jets(many, threads=threads).tolist(), [str(one.message) for one in self.warned]))
        self.assertEqual(results[1:], results[:1] * 2)


class Shapes(Quiet):
    def test_empty_events(self):
        self.assertEqual(flavjet.jets([[], [B], []]).flavour.tolist(), [[], ["b"], []])
        for nothing, result in (([[], []], [[], []]), ([], []), (LISTED[:0], []), (LISTED[:2, :0], [[], []])):
            self.assertEqual(flavjet.jets(nothing, fields="+mg,splittings").pt.tolist(), result)

    def test_one_event_in_any_form(self):
        columns = {name: [B[name], GLUON[name]] for name in NAMES}
        rows = np.array([tuple(B.values()), tuple(GLUON.values())], [(name, type(B[name])) for name in NAMES])
        for event in ([B, GLUON], columns, rows, ak.Record(columns)):
            self.assertEqual(flavjet.jets(event).flavour.tolist(), ["none", "b"])
        for events in ({name: [values] for name, values in columns.items()}, rows[np.newaxis]):
            self.assertEqual(flavjet.jets(events).flavour.tolist(), [["none", "b"]])
        self.assertIsNone(flavjet.jets([B], select="z"))

    def test_masked_events_and_particles_keep_their_places(self):
        found = flavjet.jets([[None, B, GLUON], None, [None]], constituents=True)
        self.assertEqual(found.constituents.tolist(), [[[3], [2]], None, []])
        kept = LISTED.E > 2
        self.assertEqual(flavjet.jets(LISTED.mask[kept]).tolist(), flavjet.jets(LISTED[kept]).tolist())
        odd = np.arange(len(WHOLE)) % 2 == 1
        self.assertEqual(flavjet.jets(WHOLE.mask[odd]).tolist(), ak.mask(flavjet.jets(WHOLE), odd).tolist())

    def test_a_list_of_algorithms_gives_a_dict(self):
        found = flavjet.jets([B], ["ifn", "cmp:name=mine"])
        self.assertEqual({name: jets.algorithm.tolist() for name, jets in found.items()},
                         {"ifn": ["ifn"], "mine": ["mine"]})
        self.assertEqual(list(flavjet.jets([B], ["kt"])), ["kt"])

    def test_options_as_python_values(self):
        neutrino = {**GLUON, "pdg": 12}
        self.assertEqual(flavjet.jets([B, neutrino], ignore=[], fields=["b", "pt"], R=np.float32(1), ee=False,
                                      ptmin=None).tolist(), [{"b": 0, "pt": 50}, {"b": 1, "pt": 30}])
        self.assertEqual(flavjet.jets([B], units="mev", ptmin=0, softdrop={"zcut": 0.2}, fields="ptg").ptg[0], 0.03)

    def test_help_shows_the_docstrings(self):
        self.assert_mentions(pydoc.render_doc(flavjet), "hardest first", "within 0.75 R", "entry_start")
        self.assertIn(f"VERSION {flavjet.__version__} ", (ROOT / "CMakeLists.txt").read_text())


class Faults(Quiet):
    def test_wrong_options(self):
        for options, cause in (({"algorithm": "ifm"}, "Did you mean 'ifn'?"), ({"pt_min": 3}, "Did you mean 'ptmin'?"),
                               ({"radius": -1}, "must be a number > 0"), ({"ee": "no"}, "True or False"),
                               ({"ptmin": True}, "needs a value"), ({"algorithm": []}, "the list is empty"),
                               ({"engine": "fastjet"}, "no FastJet"), ({"fields": "+weight"}, "of the event"),
                               ({"R": 1, "radius": 1}, "twice"), ({"exclusive": 2, "a": "cmp"}, "does not suit")):
            self.assert_fails(cause, flavjet.jets, [B], **options)

    def test_wrong_particles(self):
        linked = {**B, "status": 1, "mother": -1}
        for events, cause in (([[B], [B, {**B, "E": 1.0}]],
                               "event 1: the energy, 1, is below |p| = 30. That is particle 1"),
                              ([[], [{**B, "py": np.nan}]], "event 1: particle 0 (counted from 0) has NaN"),
                              ([[B], [{**B, "pz": np.inf}]], "event 1: the momentum is not real"),
                              ([[B], [{**B, "pdg": 5.5}]], "event 1: pdg must be an integer"),
                              ([[B], [{**B, "pdg": 2**32 + 5}]], "event 1: pdg must be an integer"),
                              ([[B], [{**B, "E": None}]], "event 1: a particle has px, but None for E"),
                              ([[linked], [{**linked, "mother": 1}]], "event 1: particle 0 has the mother 1"),
                              ([[linked], [{**linked, "mother": -2}]], "event 1: particle 0 has the mother -2"),
                              ([[{**linked, "mothers": [0, 9]}]], "event 0: particle 0 has the mother 9"),
                              ([[{**linked, "mothers": 0}]], "mothers must be a list"), ([[[B]]], "3 dimensions"),
                              ([{**B, "mother": -1}], "need status"),
                              ([{"px": 1, "py": 1}], "their fields are: px, py"),
                              ([{**B, "E": "x"}], "E must"), (3, "ak.Array"), ([[1.0, 2.0]], "fields are: none"),
                              ({**{name: [[1]] for name in NAMES}, "E": [[2, 2]]}, "event 0: E and px differ")):
            self.assert_fails(cause, flavjet.jets, events)

    def test_skip_bad_leaves_none_and_says_so(self):
        self.assertEqual(flavjet.jets([[{**B, "E": 1.0}], [B]], skip_bad=True).b.tolist(), [None, [1]])
        self.assertRegex(str(self.warned[0].message), "^skipping event 0: the energy")

    def test_doubts_are_warnings_at_the_callers_line(self):
        pair = Record((11, at(40)), (-11, at(40, phi=3)))
        for events, options, doubt in (([B], {"algorithm": "ifn:omega=0"}, "is IRC unsafe"),
                                       ([GLUON], {}, "no flavoured particle"), ([B], {"ptmin": 99}, "no jet passes"),
                                       ([B], {"fields": "prong1"}, "ifn:tree=ca"),
                                       (as_arrays([pair] * 2), {}, "event 0: jet 0 of event 0 is mostly a prompt"),
                                       (WHOLE, {"ee": True}, "the beams are hadrons")):
            self.warned.clear()
            flavjet.jets(events, **options)
            self.assertEqual([one.filename for one in self.warned if doubt in str(one.message)], [__file__])
        self.warned.clear()
        flavjet.jets([B])
        self.assertEqual(self.warned, [])

    def test_other_threads_run_meanwhile_and_ctrl_c_stops_it(self):
        def press_ctrl_c():
            time.sleep(0.5)
            os.kill(os.getpid(), signal.SIGINT)
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        # By brute force this would take far longer than any test may.
        endless = LISTED[np.zeros(30_000, int), :200]
        for threads in (1, 3):
            threading.Thread(target=press_ctrl_c).start()
            with self.assertRaises(KeyboardInterrupt):
                flavjet.jets(endless, [f"ifn:R={r / 100}" for r in range(30, 40)], engine="brute", threads=threads)


class Process(Quiet):
    CROWDED = """import awkward as ak, flavjet, numpy as np, os, signal, threading, time
def events(*shape):
    uniform = np.random.default_rng(1).uniform
    return ak.Array(dict(pt=uniform(0, 9, shape), eta=uniform(-4, 4, shape), phi=uniform(0, 6, shape),
                         mass=np.zeros(shape), pdg=np.full(shape, 511)))
"""

    def test_ctrl_c_does_not_wait_for_a_long_event_and_nor_does_the_exit(self):
        # By brute force this one event would take days.
        output = self.execute(sys.executable, "-c", self.CROWDED + """
signal.signal(signal.SIGINT, signal.default_int_handler)
for threads in (1, 2):
    long = events(1, 50_000)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        flavjet.jets(long, engine="brute", threads=threads)
    except KeyboardInterrupt:
        del long
        print(flavjet.jets(events(1), ptmin=0).flavour[0])""").stdout
        self.assertEqual(output, "bbar\nbbar\n")

    def test_python_may_exit_while_daemon_threads_work(self):
        for shape in ("2000, 500", "3, 5"):
            result = self.execute(sys.executable, "-c", self.CROWDED + f"""
sample = events({shape})
def work():
    while True:
        flavjet.jets(sample, "antikt", ptmin=0, threads=2)
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
class Slow:  # It gives up the GIL while the interpreter is being taken down.
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
slow = Slow()
time.sleep(0.3)""")
            self.assertNotRegex(result.stderr, "terminate|leak|Fatal")


class Label(Quiet):
    def test_the_stable_jets_get_the_labels_of_the_command(self):
        for algorithm in ("ifn:alpha=1:omega=2", "cmp", "ghs:omega=0", "sdf", "cone", "antikt"):
            options = {"algorithm": algorithm, "flavours": "bc", "leptons": "remove", "ptmin": 10}
            stable = flavjet.jets(WHOLE, jets="stable", fields="+label", **options)
            labels = flavjet.label(stable, WHOLE, **options)
            self.assertEqual(labels.fields, ["flavour", "label", *"duscbt", "pdg", "matched"])
            self.assertEqual(labels[labels.fields[:8]].tolist(), stable[labels.fields[:8]].tolist())
            self.assertIn(5, ak.flatten(labels.label))

    def test_the_nearest_of_all_jets_takes_it_within_three_quarters_of_r(self):
        def jet(phi, pt=1.0):
            return {"pt": pt, "eta": 0.0, "phi": phi, "mass": 0.0}
        jets = [[jet(0.2, 99), jet(0.1)], [jet(0.31)], [None, jet(3), jet(-0.29)], [], None]
        self.assertEqual(flavjet.label(jets, [[B]] * 5).b.tolist(), [[0, 1], [0], [None, 0, 1], [], None])
        self.assertEqual(flavjet.label(jets[1], [B], radius=0.5).flavour.tolist(), ["b"])
        self.assertEqual(flavjet.label(jets[:2], [None, [B]], ["cone:dr=0.4"])["cone:dr=0.4"].b.tolist(), [None, [1]])

    def test_what_it_refuses(self):
        for jets, options, cause in (([[B]], {"algorithm": "ghost"}, "ghost cannot"), ([[B]] * 2, {}, "for 2 events"),
                                     ([[B]], {"algorithm": "ifn:jets=own"}, "its own jets"), ([B], {}, "both"),
                                     ([[B]], {"etamax": 2}, "out of place"), ([[{"pt": 1}]], {}, "the jets need"),
                                     ([[B, {**B, "E": np.nan}]], {}, "event 0: jet 1")):
            self.assert_fails(cause, flavjet.label, jets, [[B]], **options)
