"""Truth labels for taggers, and the whole tree, on events that can be worked out by hand."""
import json
import unittest

from harness import HAS_HDF5, Case, rows, sample
from records import Record, at, listing

if HAS_HDF5:
    import h5py

LIST = "pt y phi pdg\n50 0 1 521\n10 0 1.1 211\n"


def hadronised(record, partons, hadrons):
    """Adds partons that enter one vertex, and the hadrons that leave it."""
    parents = [record.add(pdg, p, 71) for pdg, p in partons]
    for pdg, p in hadrons:
        record.add(pdg, p, parents=parents)
    return record


def tau(record, code, *products, parents=(1, 2)):
    """A copy, and then the one that decays."""
    return record.decay(code, *products, parents=record.add(code, products[0][1], 23, parents))


class Truth(Case):
    def column(self, name, data, *arguments):
        data = listing(data.hepmc3()) if isinstance(data, Record) else data
        return [int(row[name]) for row in rows(self.flavjet("--fields", name, *arguments, data=data).stdout)]

    def json_jets(self, data, *arguments):
        lines = self.flavjet("-O", "jsonl", *arguments, data=data).stdout.splitlines()
        return [jet for line in lines for jet in json.loads(line)["jets"]]


class Classes(Truth):
    # An sbar, a gluon, a u beside a softer c, and a jet that no parton is near.
    EVENT = hadronised(Record(), [(-3, at(90)), (21, at(70, 0, 1)), (2, at(40, 0, 2)), (4, at(10, 0, 2.1))],
                       [(321, at(88)), (211, at(69, 0, 1)), (211, at(50, 0, 2)), (-211, at(30, 0, 4))])

    def test_quarks_gluons_mixtures_and_a_jet_that_matches_nothing(self):
        options = ["--jets", "stable", "-a", "ifn:level=parton"]
        self.assertEqual(self.column("pdg", self.EVENT, *options), [-3, 21, 0, 0])
        self.assertEqual(self.column("matched", self.EVENT, *options), [1, 1, 1, 0])

    def test_parton_takes_the_most_energetic_ghost(self):
        self.assertEqual(self.column("pdg", self.EVENT, "-a", "parton"), [-3, 21, 2, 0])
        self.assertEqual(self.column("matched", self.EVENT, "-a", "parton"), [1, 1, 1, 0])
        diquark = hadronised(Record(), [(2101, at(60)), (1, at(5, 0.1))], [(2212, at(65))])
        self.assertEqual(self.column("pdg", diquark, "-a", "parton"), [1])

    def test_no_jet_is_a_gluon_unless_every_quark_could_have_shown(self):
        for options, expected in {"-a ifn": 0, "-a ifn --flavours all": 21, "-a ghost --flavours all": 0,
                                  "-a ifn:level=parton": 21, "-a ifn:level=parton --flavours bc": 0}.items():
            record = hadronised(Record(), [(21, at(50))], [(111, at(50))])
            self.assertEqual(self.column("pdg", record, *options.split()), [expected], options)

    def test_a_prompt_tau_must_give_over_half_of_a_jet_with_no_b_or_c(self):
        record = Record((211, at(39, 0.1)), (211, at(35, 0.1, 2)), (521, at(5, 0.1, 3)))
        tau(record, -15, (211, at(20)), (111, at(21, -0.1)), (-16, at(50)))
        tau(record, 15, (-211, at(34, 0, 2)), (16, at(50, 0, 2)))
        tau(record, 15, (-211, at(50, 0, 3)))
        tau(record, 15, (-211, at(40, 0, 4)), parents=record.add(431, at(40, 0, 4), 2))
        self.assertEqual(self.column("pdg", record), [-15, 0, -5, 0])

    def test_two_taus_do_not_add_up(self):
        record = Record((211, at(20, 0.1)))
        for code in (15, -15):
            tau(record, code, (211, at(25, 0, code / 300)))
        self.assertEqual(self.column("pdg", record), [0])

    def test_a_shower_vertex_that_taus_enter_is_not_their_decay(self):
        record = Record()
        shower = [record.add(code, at(40), 3) for code in (15, -15, 21)]
        record.add(211, at(90, 0, 4), parents=shower)
        record.decay(15, (-211, at(60)), parents=shower)
        record.decay(-15, (211, at(40, 0, 2)), parents=shower)
        self.assertEqual(self.column("pdg", record), [0, 15, -15])


class Origins(Truth):
    def setUp(self):
        super().setUp()
        record = Record((211, at(90)))
        meson = record.decay(521, (-13, at(80)))
        record.decay(-421, (321, at(70)), parents=meson)
        tau(record, -15, (211, at(60)), parents=meson)
        record.decay(411, (211, at(50)))
        tau(record, 15, (-211, at(40)))
        record.decay(443, (13, at(30)))
        record.decay(541, (211, at(20)))
        record.add(-4122, at(10))
        self.data = listing(record.hepmc3())

    def test_in_json(self):
        jet, = self.json_jets(self.data, "--level", "final", "--particle-fields", "id,origin")
        self.assertEqual([particle["origin"] for particle in jet["particles"]], [0, 5, 54, 5, 4, 15, 0, 5, 4])

    @unittest.skipUnless(HAS_HDF5, "this build has no HDF5")
    def test_in_hdf5_where_the_released_members_come_first(self):
        self.flavjet(*"--ee --jets stable --particle-fields id,origin -o a.h5".split(), data=self.data)
        with h5py.File(self.folder / "a.h5") as file:
            self.assertEqual(file["particles"].dtype.names[-3:], ("E", "id", "origin"))
            self.assertEqual(list(file["particles"]["origin"][0, :10]), [0, 5, 54, 5, 4, 15, 0, 5, 4, 0])
            self.assertEqual(list(file["particles"]["id"][0, :2]), [3, 5])
            self.assertEqual(file["jets"].dtype.names[-3:], ("c_ifn", "E", "costheta"))
            self.assertAlmostEqual(file["jets"]["E"][0], 450)

    def test_they_need_a_format_with_particles(self):
        self.assertIn("needs -O json", self.flavjet("--particle-fields", "origin", status=2).stderr)
        self.assertIn("'origin'?", self.flavjet("-O", "json", "--particle-fields", "orign", status=2).stderr)


class Options(Truth):
    def test_two_levels_in_one_run_are_two_runs(self):
        data = sample("ttbar.hepmc3")
        for jets in ("own", "stable"):
            options = ["--jets", jets, "--leptons", "remove", "--fields", "+pdg,matched,tree"]
            levels = ["hadron", "parton", "final"]
            together = self.json_jets(data, *options, *(f"-aifn:name={one}:level={one}" for one in levels))
            for level in levels:
                self.assertEqual([jet for jet in together if jet["algorithm"] == level],
                                 self.json_jets(data, *options, "--level", level, "-a", f"ifn:name={level}"))

    def test_explain_and_compare_keep_the_levels_apart(self):
        data = sample("ttbar.hepmc3")

        def explained(*algorithms):
            output = self.flavjet("explain", "-O", "json", *(f"-a{one}" for one in algorithms), data=data).stdout
            return json.loads(output)["algorithms"]
        algorithms = ["ifn", "ifn:level=parton", "cmp:level=parton:jets=stable", "parton"]
        self.assertEqual(explained(*algorithms), [explained(one)[0] for one in algorithms])
        self.flavjet("compare", "-aifn", "-aifn:level=parton", "-o", "a.json", data=data)
        self.assertRegex(self.flavjet("compare", "--merge", "a.json").stdout, "ifn:level=parton")
        text = self.flavjet("explain", "-a", "parton", data=listing(Classes.EVENT.hepmc3())).stdout
        self.assertRegex(text, r"#6 c .* does not count in jet 2, which has a more energetic parton")

    def test_what_has_no_level(self):
        for arguments in ("-a ghost:level=parton", "-a parton:level=final", "irc -a ifn:level=parton",
                          "-aifn -aifn:level=parton -o a.h5"):
            self.flavjet(*arguments.split(), status=2)

    def test_only_prompt_neutrinos_are_left_out(self):
        record = Record((211, at(50)), (12, at(30)))
        record.decay(421, (-14, at(7)))
        tau(record, 15, (16, at(3)))
        self.assertEqual(self.column("n", record, "--ignore", "prompt-neutrinos"), [3])
        self.assertEqual(self.column("n", record, "--ignore", "prompt-neutrinos,14"), [2])

    def test_exclusive_jets_are_durhams_unless_a_base_is_given(self):
        data = sample("ee-z.hepmc3")
        for name in ("ifn", "ghost", "sdf"):
            for stop in (["--exclusive", 2], ["--ycut", 0.01]):
                self.assertEqual(self.json_jets(data, "--ee", *stop, "-a", f"{name}:name=x"),
                                 self.json_jets(data, "--ee", *stop, "-a", f"{name}:name=x:base=kt"))
        self.assertIn("--ee with --exclusive N", self.flavjet("-a", "Durham", status=2).stderr)

    def test_input_counts_the_files(self):
        files = [self.write(name, text) for name, text in {"a": LIST, "b": "", "c": LIST}.items()]
        self.assertEqual(self.column("input", "", *files), [0, 2])

    def test_a_list_earns_one_warning(self):
        for arguments in ("-a ifn:level=parton", "-a parton", "--fields +pdg", "--ignore prompt-neutrinos",
                          "--particle-fields origin -a ifn:level=primary --fields +pdg"):
            errors = self.flavjet("-O", "json", *arguments.split(), data=LIST + "\n" + LIST.split("\n", 1)[1]).stderr
            self.assertEqual(errors.count("the links of a generator's whole record"), 1, arguments)
        self.assertEqual(self.flavjet("--fields", "+pdg", data="50 0 0 50 21\n-50 0 0 50 5\n").stderr, "")


class Tree(Truth):
    def test_it_reaches_a_pair_in_the_softer_branch(self):
        data = "pt y phi pdg\n20 0 1.6 -5\n300 0 1 4\n40 0 1.5 5\n"
        jet, = self.json_jets(data, "-a", "ifn:tree=ca", "-R", 0.8, "--fields", "tree")
        self.assertEqual([(round(b["E"]), b["flavour"], b["harder"], b["softer"], b["id"]) for b in jet["tree"]],
                         [(360, "c", 1, 2, None), (300, "c", None, None, 2), (60, "none", 3, 4, None),
                          (40, "b", None, None, 3), (20, "bbar", None, None, 1)])

    def test_every_branch_is_the_sum_of_its_own(self):
        jets = self.json_jets(sample("zq-mpi.txt"), "-a", "antikt", "--fields", "n,tree", "--precision", 17)
        self.assertGreater(len(jets), 50)
        for jet in jets:
            tree = jet["tree"]
            self.assertEqual(len({branch["id"] for branch in tree} - {None}), jet["n"])
            for branch in filter(lambda one: one["id"] is None, tree):
                self.assertAlmostEqual(branch["E"], tree[branch["harder"]]["E"] + tree[branch["softer"]]["E"])
