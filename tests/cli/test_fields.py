import json
import math

from harness import Case, example, rows, sample
from records import varied_groups

V3 = example("hepmc3")
MOMENTUM = ["px", "py", "pz", "E"]


class Fields(Case):
    def events(self, data, *arguments):
        return [json.loads(line) for line in self.flavjet("-O", "jsonl", *arguments, data=data).stdout.splitlines()]

    def test_a_list_chooses_and_orders_in_every_format(self):
        names = ["flavour", "pt", "event_number", "b"]
        usual = [[jet[name] for name in names] for jet in rows(self.flavjet(data=V3).stdout)]
        for form, gap in (("csv", ","), ("tsv", "\t"), ("table", None)):
            text = self.flavjet("--fields", ", ".join(names), "-O", form, "--precision", 10, data=V3).stdout
            self.assertEqual([line.split(gap) for line in text.splitlines()], [names] + usual)
        event = self.events(V3, "--fields", ",".join(names))[0]
        self.assertEqual((list(event), list(event["jets"][0])), (["event_number", "jets"], ["flavour", "pt", "b"]))
        self.assertEqual(json.loads(self.flavjet("-O", "json", "--fields", "weight", data=V3).stdout)["events"][0]
                         ["jets"], [{}] * 3)

    def test_a_plus_adds_to_the_usual_fields_of_the_format(self):
        for form, gap in (("csv", ","), ("table", None)):
            def header(*options):
                return self.flavjet("-O", form, *options, data=V3).stdout.splitlines()[0].split(gap)
            self.assertEqual(header("--fields", "+label,pt,+eta", "--constituents"),
                             header() + ["label", "eta", "constituents"])

    def test_eta_and_label(self):
        data = "30 0 40 60 5\n31 0 40 60 4\n\n30 0 -40 60 -4\n\n30 0 0 30 3\n\n30 0 0 30 5\n30 1 0 31 -5\n"
        jets = rows(self.flavjet("-a", "antikt", "--fields", "eta,label", data=data).stdout)
        self.assertEqual([jet["label"] for jet in jets], ["5", "4", "0", "0"])
        for jet, eta in zip(jets, (math.asinh(80 / 61), -math.log(3), 0, 0)):
            self.assertAlmostEqual(float(jet["eta"]), eta, 8)
        along_beam, = self.events("0 0 -5 6 22\n", "--ee", "--fields", "eta")[0]["jets"]
        self.assertLess(along_beam["eta"], -1000)

    def test_particles_are_hardest_first_and_add_up_to_the_jet(self):
        for name, options, hardness in (("ttbar.hepmc3", ["-a", "ifn", "-a", "ghost"], ["px", "py"]),
                                        ("ee-z.hepmc3", ["--ee"], ["E"])):
            events = self.events(sample(name), *options, "--fields", "+particles", "--constituents")
            jets = [jet for event in events for jet in event["jets"]]
            self.assertGreater(len(jets), 20)
            for jet in jets:
                particles = jet["particles"]
                self.assertEqual(list(particles[0]), ["id", "pdg"] + MOMENTUM)
                self.assertCountEqual([particle["id"] for particle in particles], jet["constituents"])
                hard = [math.hypot(*(particle[key] for key in hardness)) for particle in particles]
                self.assertEqual(hard, sorted(hard, reverse=True))
                for key in MOMENTUM:
                    self.assertAlmostEqual(sum(particle[key] for particle in particles), jet[key],
                                           delta=1e-8 * jet["E"])

    def test_particles_are_those_of_the_input(self):
        self.assertEqual(self.events("1 0 0 1 22\n-30 0 0 30 21\n40 1 2 41 -511\n", "--fields", "particles")[0]
                         ["jets"][0]["particles"], [{"id": 3, "pdg": -511, "px": 40, "py": 1, "pz": 2, "E": 41},
                                                    {"id": 1, "pdg": 22, "px": 1, "py": 0, "pz": 0, "E": 1}])

    def test_leptons_are_dressed_and_leave_the_jets_only_if_asked(self):
        data = "0 30 0 30 11\n-40 0 0 40 -13\n0 15 0 15 22\n50 0 0 50 5\n\n50 0 0 50 5\n"
        for options, jets in (([], 3), (["--leptons", "remove"], 1)):
            first, second = self.events(data, "--fields", "+leptons", *options)
            self.assertEqual(first["leptons"], [{"pdg": 11, "px": 0, "py": 45, "pz": 0, "E": 45},
                                                {"pdg": -13, "px": -40, "py": 0, "pz": 0, "E": 40}])
            self.assertEqual((len(first["jets"]), second["leptons"]), (jets, []))

    def test_groups_and_variations(self):
        numbers = [7, 7, 7] + list(range(10)) + [20, 20]
        groups = [0, 0, 0] + list(range(1, 11)) + [11, 11]
        data, options = varied_groups(numbers), ["--fields", "group,pt", "--weights", "*"]
        self.assertEqual(rows(self.flavjet(*options, data=data).stdout),
                         [{"group": str(group), "pt": "30", "weight:up": str(2 + i), 'weight:a,"b"': str(-1 - i)}
                          for i, group in enumerate(groups)])
        self.assertEqual(self.events(data, *options),
                         [{"group": group, "weights": {"up": 2 + i, 'a,"b"': -1 - i}, "jets": [{"pt": 30}]}
                          for i, group in enumerate(groups)])
        table = self.flavjet(*options, "-O", "table", data=data).stdout.splitlines()
        self.assertEqual((table[-1].split(), len(set(map(len, table)))), (["11", "30.000", "16", "-15"], 1))
        self.assertEqual([event["group"] for event in self.events(data, *options, "--groups", "none")], list(range(15)))
        self.assertEqual(self.flavjet("--weights", "absent", data=data, status=1).stdout, "")

    def test_mistakes(self):
        for fields, words in {"pt,lable": "Did you mean 'label'?", "e": "Did you mean 'E'?", "pt,pt": "'pt' twice",
                              "pt,+eta": "before the whole list", "pt,": "not ''", "": "needs a value",
                              "+particles": "it needs -O json or jsonl", "leptons": "it needs -O json"}.items():
            with self.subTest(fields):
                result = self.flavjet("--fields", fields, data=V3, status=2)
                self.assertIn(words, result.stderr)
                self.assertEqual(result.stdout, "")
