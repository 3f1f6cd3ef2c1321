"""The habits of the programs that write ROOT files."""
from unittest import mock

import awkward as ak
import numpy as np

import flavjet
from flavjet._root import files, podio
from harness import ROOT, rows, sample
from records import Record, at
from root_files import Root, delphes, edm4hep, hepmc3, links_of, ntuple, records_in

RECORDS = records_in(sample("ttbar.hepmc3"))[:4]
LINKS = ["Particle.M1", "Particle.M2", "Particle.D1", "Particle.D2"]
LEVELS = (["--level", "final"], ["--flavours", "bc", "--leptons", "remove"], ["--level", "parton"])
NEVER_SET = np.frombuffer(b"\x99" * 4, np.float32)[0]
PAIR = Record((5, at(40)), (-5, at(30, phi=3)))
B_JET = Record()
B_JET.decay(-521, (211, at(30)), (-211, at(20, phi=0.1)))


def like_k4simdelphes(branches, own="Particle"):
    """From Delphes's branches: all from the first to the last, or both if they fall."""
    def between(first, last):
        return [[[] if a < 0 else [a] if b < 0 else [a, b] if b < a else list(range(a, b + 1)) for a, b in zip(*event)]
                for event in zip(branches[first].tolist(), branches[last].tolist())]
    px, py, pz, energy = (ak.values_astype(branches[f"Particle.{name}"], float) for name in ("Px", "Py", "Pz", "E"))
    return {f"{own}.momentum.x": px, f"{own}.momentum.y": py, f"{own}.momentum.z": pz,
            f"{own}.mass": np.sqrt(np.maximum(energy**2 - px**2 - py**2 - pz**2, 0)),
            f"{own}.PDG": branches["Particle.PID"], f"{own}.generatorStatus": branches["Particle.Status"],
            **links_of(own, "_{}_parents", "parents", between(*LINKS[:2])),
            **links_of(own, "_{}_daughters", "daughters", between(*LINKS[2:]))}


def with_line_0(branches):
    def shifted(name, values):
        line_0 = ak.zeros_like(values[:, :1]) + {"Particle.PID": 90, "Particle.Status": 11}.get(name, 0)
        return ak.concatenate([line_0, values + (name in LINKS)], axis=1)
    return {name: shifted(name, values) if name.startswith("Particle") else values for name, values in branches.items()}


def only(branches, kept):
    return {name: values[kept] if name.startswith("Particle") else values for name, values in branches.items()}


class Writers(Root):
    def jets_of(self, path, *options):
        result = self.flavjet(*options, path)
        self.errors = result.stderr
        return rows(result.stdout)

    def assert_same_jets(self, path, other, all_options=LEVELS):
        for options in all_options:
            self.assert_close(self.jets_of(path, *options), self.jets_of(other, *options))
        got, expected = (flavjet.jets(flavjet.read_root(one), level="final") for one in (path, other))
        self.assertEqual(got[["n", "flavour"]].tolist(), expected[["n", "flavour"]].tolist())


class Edm4hep(Writers):
    def test_strangers_among_the_parents(self):
        real = ROOT / "tests/golden/inputs/zb-delphes.root"
        with files.open_tree(real) as tree:
            top = tree.branches["pdg"].tree
            names = [*LINKS, *(f"Particle.{name}" for name in "PID Status Px Py Pz E".split())]
            branches = {name: top[name].array() for name in names}
        for given in (branches, with_line_0(branches)):
            self.assert_same_jets(self.file("events", like_k4simdelphes(given), basket=1), real)

    def test_a_later_parent_counts_if_it_names_the_particle(self):
        record = Record((22, at(9)))
        record.add(211, at(30), parents=(1, 3, 2))
        daughters = links_of("MCParticles", "_{}_daughters", "daughters", [[[2], [2, 3], [], []]])
        for more, mothers in ((daughters, [0, 1]), ({}, [0, 2, 1])):
            path = self.file("events", {**edm4hep([record]), **more})
            self.assertEqual(flavjet.read_root(path).mothers[0, 3].tolist(), mothers)

    def test_links_into_another_collection(self):
        self.assertEqual(list(map(podio.collection_id, ("Particle", "MCParticles", "EventHeader"))),
                         [921439302, 2714477136, 3616779153])  # As podio's own files have them.
        record = Record((211, at(40, phi=2)))
        record.decay(-521, (211, at(30)))
        for own, other in ((2714477136, 7), (8, 3), (3, podio.collection_id("Other"))):
            # The first pion's parents, elsewhere, have the B's index; and they outnumber the links that stay inside.
            parents = [[], [], [(3, other)] * 5, [(0, own), (1, own)], [(3, own)]]
            daughters = [[(3, own)], [(3, own)], [], [(4, own)], []]
            path = self.file("events", {**edm4hep([record]),
                                        **links_of("MCParticles", "_{}_parents", "parents", [parents]),
                                        **links_of("MCParticles", "_{}_daughters", "daughters", [daughters])})
            self.assertEqual([(row["pt"], row["flavour"]) for row in self.jets_of(path)], [("40", "none"), ("30", "b")])
            self.assertIn("another collection than MCParticles", self.errors)
            self.assertEqual(flavjet.read_root(path).mothers[0].tolist(), [[], [], [], [0, 1], [3]])
            self.assertIn("another collection", self.said())

    def test_overlay_is_left_out_and_the_links_still_fit(self):
        record = Record()
        record.add(211, at(99), parents=())
        record.decay(-521, (211, at(30)), (22, at(5)))
        record.add(211, at(50), parents=3)
        overlay = [0, 0, 1 << 23, 1 << 30, 0, 0, 1 << 23 | 1 << 30]
        path = self.file("events", {**edm4hep([record] * 2), "MCParticles.simulatorStatus": [overlay] * 2})
        self.assertEqual([(row["pt"], row["n"], row["flavour"]) for row in self.jets_of(path)], [("35", "1", "b")] * 2)
        self.assertEqual(flavjet.read_root(path).mothers.tolist(), [[[], [], [0, 1], [2], [2]]] * 2)

    def test_weights_of_0_are_real_unless_all_are(self):
        for weights, expected in (([0, 0, 0], [1, 1, 1]), ([0, 0, 2], [0, 0, 2])):
            path = self.file("events", {**edm4hep([B_JET] * 3), "EventHeader.weight": [[float(w)] for w in weights]},
                             basket=1)
            self.assertEqual([int(row["weight"]) for row in self.jets_of(path)], expected)
            self.assertEqual("is 0 in all entries" in self.errors, not any(weights))
            self.assertEqual(self.jets_of(path, "-n", 1)[0]["weight"], str(expected[0]))

    def test_the_last_cross_section_counts(self):
        stem = "_GeneratorEventParameters_crossSection"
        path = self.file("events", {**edm4hep([B_JET] * 3), f"{stem}s": [[3.0], [-2e-30, 9], []],
                                    f"{stem}Errors": [[0.5], [1e-31, 1], []]})
        self.assertEqual(self.summary(path)["cross_section"], {"value": -2e-30, "error": 1e-31, "unit": "pb"})


class Delphes(Writers):
    def test_what_was_never_set(self):
        def with_event(**members):
            return self.file("Delphes", {**delphes([PAIR]), **{f"Event.{name}": np.full((1, 1), value, np.float32)
                                                               for name, value in members.items()}})
        path = with_event(CrossSection=NEVER_SET, CrossSectionError=NEVER_SET)
        self.assertIsNone(self.summary(path)["cross_section"])
        self.assertIn("the cross section is unknown", self.flavjet("compare", path).stderr)
        self.assertEqual(self.flavjet("compare", "--cross-section", 2, path).stderr, "")
        for sigma in (-2.0**-76, 2.0**-100):
            stated = self.summary(with_event(CrossSection=sigma, CrossSectionError=NEVER_SET))["cross_section"]
            self.assertEqual((stated["value"], stated["error"]), (sigma, 0))
        self.assertEqual(self.jets_of(with_event(Weight=NEVER_SET))[0]["weight"], "1")
        self.assertIn("never set", self.errors)
        self.assertEqual(self.jets_of(with_event(Weight=0))[0]["weight"], "0")

    def test_line_0(self):
        branches = delphes(RECORDS)
        self.assert_same_jets(self.file("Delphes", with_line_0(branches)), self.file("Delphes", branches, "plain"))
        self.assertIn("the beams are hadrons", self.flavjet("--ee", "a.root").stderr)

    def test_only_the_stable_particles_are_a_list(self):
        branches = delphes(RECORDS)
        path = self.file("Delphes", only(branches, branches["Particle.Status"] == 1))
        self.assert_same_jets(path, self.file("Delphes", branches, "whole"), LEVELS[:1])
        self.assertIn("decays cannot be undone", self.said())
        self.assertIn("decays cannot be undone", self.flavjet(path).stderr)
        self.assertNotIn("mothers", flavjet.read_root(path, 0, 0).fields)

    def test_a_filtered_record_is_refused_whole(self):
        branches = delphes(RECORDS)
        path = self.file("Delphes", only(branches, abs(branches["Particle.PID"]) < 25))
        errors = self.flavjet("--skip-bad", path, status=1).stderr
        self.assertRegex(errors, r"\Aflavjet: error: .*a.root: .*filtered record[^\n]*\n\Z")
        self.assert_fails("filtered record", flavjet.read_root, path, 2, 3)

    def test_incoming_partons_from_lhe_are_no_holes(self):
        record = Record((5, at(40)), (-5, at(40, phi=3)))
        for entry in record.entries[:2]:
            entry.pdg, entry.status = 21, -1
        path = self.file("Delphes", {**delphes([record]), "Particle.D1": [[-1] * 4], "Particle.D2": [[-1] * 4]})
        self.assertEqual((len(self.jets_of(path)), self.errors), (2, ""))

    def test_a_running_cross_section(self):
        path = self.file("Delphes", {**delphes([PAIR] * 9), "Event.CrossSection": [[0.3 * n] for n in range(1, 10)]})
        self.summary(path)
        self.assertRegex(self.errors, "grows in step.*--cross-section")


class Ranges(Writers):
    def test_an_empty_range_or_file_of_any_layout(self):
        for tree, branches in (("Delphes", delphes([B_JET] * 2)), ("events", like_k4simdelphes(delphes([B_JET] * 2))),
                               ("hepmc3_tree", hepmc3([B_JET] * 2)), ("t3", ntuple((0, 1, 30), (1, 1, 30)))):
            path = self.file(tree, branches)
            empty = self.file(tree, {name: ak.Array(values)[:0] for name, values in branches.items()}, "empty")
            for arguments in ((path, 0, 0), (path, 2), (path, 9, 99), (path, 2, 1), (empty,)):
                particles = flavjet.read_root(*arguments)
                self.assertEqual((particles.fields, flavjet.jets(particles).tolist()),
                                 (flavjet.read_root(path).fields, []))

    def test_habits_are_the_files_and_not_a_chunks(self):
        branches = {**edm4hep([B_JET] * 4), "EventHeader.weight": [[0.0], [0.0], [0.0], [3.0]]}
        with mock.patch.object(files, "CHUNK_BYTES", 1), files.open_tree(self.file("events", branches, basket=1)) as t:
            self.assertEqual([arrays["weight"].tolist() for arrays, _ in t.chunks(range(4))], [[0], [0], [0], [3]])
