"""flavjet retag, in front of Rivet."""
import os
import pathlib
import unittest

from harness import ROOT, Case
from records import Record, at, listing

RIVET = pathlib.Path(os.environ.get("FLAVJET_RIVET", ROOT / "build-rivet"))


class Rivet(Case):
    @unittest.skipUnless((RIVET / "bin/rivet").exists(), f"this needs Rivet: micromamba create -p {RIVET} rivet")
    def test_an_unchanged_rivet_routine_finds_the_labels(self):
        """CMS_2017_I1499471 counts Z events with a b jet above 30 GeV. Each event has a Z and one jet."""
        def event(number, *others):
            record = Record((13, at(45.6, 0, 1.5)), (-13, at(45.6, 0, 1.5 + 3.14159)), (211, at(60)), *others)
            for beam in record.entries[:2]:
                beam.p = tuple(8 * x for x in beam.p)
            return record.hepmc3(number, "W 1\nA 0 GenCrossSection 5 1 -1 -1\n")

        def counted(stream):
            environment = {"PATH": f"{RIVET}/bin:{os.environ['PATH']}", "PYTHONPATH": ""}
            self.execute("rivet", "-a", "CMS_2017_I1499471", "-o", "out.yoda", "/dev/stdin", data=stream,
                         env=environment)
            read = "import yoda; print(yoda.read('out.yoda')['/RAW/CMS_2017_I1499471/d01-x01-y01'].numEntries())"
            return float(self.execute("python", "-c", read, env=environment).stdout)

        kept, quark = [(521, at(20, 0.1, 0, 5))], [(5, at(20, 0.1))]
        neutralised = [(521, at(8, 0.3, 0, 5)), (-521, at(8, 0.7, 0, 5))]
        data = listing(*(event(i, *others) for i, others in enumerate([kept] + 2 * [quark] + 4 * [neutralised])))
        data = "HepMC::Version 3.02.05\n" + data
        self.assertEqual(counted(data), 1 + 2 + 4)
        self.assertEqual(counted(self.flavjet("retag", "-R", 0.5, data=data).stdout), 1 + 2)
