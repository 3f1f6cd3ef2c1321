"""Writes the records of tests/cli/records.py in each ROOT layout, and reads HepMC3 text as such records."""
import json
import os

import awkward as ak
import numpy as np
import uproot

from harness import BUILD
from quiet import Quiet
from records import Entry, Record

os.environ["PATH"] = f"{BUILD}/python:{os.environ['PATH']}"


def records_in(text):
    records = []
    for event in text.split("\nE ")[1:]:
        rows = [line.split() for line in event.splitlines() if line]
        entering = {row[1]: tuple(map(int, row[3].strip("[]").split(","))) for row in rows if row[0] == "V"}
        records.append(Record())
        records[-1].entries = [Entry(int(row[3]), tuple(map(float, row[4:8])), int(row[9]),
                                     entering.get(row[2], (int(row[2]),) if int(row[2]) > 0 else ()))
                               for row in rows if row[0] == "P"]
    return records


def each(records, value, dtype):
    return ak.values_astype(ak.Array([[value(entry) for entry in record.entries] for record in records]), dtype)


def momenta(records, names, dtype):
    return {name: each(records, lambda entry, i=i: entry.p[i], dtype) for i, name in enumerate(names)}


def as_arrays(records):
    return ak.zip({**momenta(records, ["px", "py", "pz", "E"], float), "pdg": each(records, lambda e: e.pdg, int),
                   "status": each(records, lambda e: e.status, int),
                   "mothers": each(records, lambda e: [i - 1 for i in e.parents], int)}, depth_limit=2)


def write(path, tree, branches, basket=None, **options):
    branches = {name: ak.Array(values) for name, values in branches.items()}
    size = len(next(iter(branches.values())))
    with uproot.recreate(path, **options) as file:
        written = file.mktree(tree, {name: values.type.content for name, values in branches.items()})
        for start in range(0, size, basket or max(size, 1)):
            written.extend({name: values[start:start + (basket or size)] for name, values in branches.items()})
    return path


def delphes(records):
    def family(record):
        children = {}
        for k, entry in enumerate(record.entries):
            for parent in entry.parents:
                children.setdefault(parent - 1, []).append(k)
        return [(entry.parents[0] - 1 if entry.parents else -1, entry.parents[-1] - 1 if entry.parents[1:] else -1,
                 children.get(k, [-1])[0], children.get(k, [-1])[-1]) for k, entry in enumerate(record.entries)]
    families = ak.values_astype(ak.Array(list(map(family, records))), np.int32)
    return {**momenta(records, [f"Particle.{name}" for name in ("Px", "Py", "Pz", "E")], np.float32),
            "Particle.PID": each(records, lambda e: e.pdg, np.int32),
            "Particle.Status": each(records, lambda e: e.status, np.int32),
            "Particle.IsPU": each(records, lambda e: 0, np.int32),
            **{f"Particle.{name}": families[str(i)] for i, name in enumerate(["M1", "M2", "D1", "D2"])},
            "Event.Number": [[i] for i in range(len(records))], "Event.Weight": [[1.0]] * len(records)}


def links_of(own, stem, kind, lists):
    """A link is an index, or one with the id of its collection."""
    ends = [np.cumsum(list(map(len, event))).tolist() for event in lists]
    links = [[link for one in event for link in one] for event in lists]
    has_ids = any(isinstance(link, tuple) for event in links for link in event)
    members = {"index": ak.Array(links)["0"], "collectionID": ak.Array(links)["1"]} if has_ids else {"index": links}
    return {f"{own}.{kind}_begin": ak.values_astype([[0, *row[:-1]] for row in ends], np.uint32),
            f"{own}.{kind}_end": ak.values_astype(ends, np.uint32),
            **{f"{stem.format(own)}.{name}": ak.values_astype(values, np.int64, including_unknown=True)
               for name, values in members.items()}}


def edm4hep(records, own="MCParticles", parents="_{}_parents"):
    return {**momenta(records, [f"{own}.momentum.{axis}" for axis in "xyz"], np.float64),
            f"{own}.mass": each(records, lambda e: e.mass, np.float64),
            f"{own}.PDG": each(records, lambda e: e.pdg, np.int32),
            f"{own}.generatorStatus": each(records, lambda e: e.status, np.int32),
            **links_of(own, parents, "parents", [[[i - 1 for i in e.parents] for e in one.entries] for one in records])}


def hepmc3(records):
    def links(record):
        vertex = {parents: -1 - n for n, parents in enumerate(record.vertices())}
        return ([(i, number) for parents, number in vertex.items() for i in parents]
                + [(vertex[entry.parents], i) for i, entry in enumerate(record.entries, 1) if entry.parents])
    pairs = ak.values_astype(ak.Array(list(map(links, records))), np.int32)
    return {**momenta(records, [f"particles.momentum.m_v{i}" for i in (1, 2, 3, 4)], np.float64),
            "particles.pid": each(records, lambda e: e.pdg, np.int32),
            "particles.status": each(records, lambda e: e.status, np.int32), "links1": pairs["0"], "links2": pairs["1"],
            "event_number": list(range(len(records))), "momentum_unit": [1] * len(records),
            "weights": [[1.0]] * len(records)}


def ntuple(*events):
    """Each is (id, weight, pt), and has one b quark."""
    numbers, weights, pts = map(list, zip(*events))
    return {"id": numbers, "weight2": np.array(weights, float), "weight": 5.7 * np.array(weights),
            "kf": [[5]] * len(pts), **{name: [[float(pt * (name in ("px", "E")))] for pt in pts]
                                       for name in ("px", "py", "pz", "E")}}


class Root(Quiet):
    def file(self, tree, branches, name="a.root", **options):
        return write(self.folder / name, tree, branches, **options)

    def summary(self, *arguments):
        self.errors = self.flavjet("--summary", "s.json", *arguments).stderr
        return json.loads((self.folder / "s.json").read_text())

    def assert_close(self, got, expected):
        self.assertEqual(*([(row["event"], row["flavour"]) for row in table] for table in (got, expected)))
        self.assertGreater(len(got), 0)
        for name in ("px", "py", "pz", "E"):
            np.testing.assert_allclose(*([float(row[name]) for row in table] for table in (got, expected)),
                                       rtol=1e-5, atol=1e-3)
