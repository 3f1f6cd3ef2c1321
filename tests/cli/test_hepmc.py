import re

from harness import EVENTS, TWO_EVENTS, Case, example, rows

V3, V2 = example("hepmc3"), example("hepmc2")


def body(text):
    return text[text.index("\nE ") + 1:text.rindex("HepMC::")]


def head(text):
    return text[:text.index("\nE ") + 1]


def in_mev(text):
    return re.sub(r"-?\d\.\d{16}e[-+]\d\d", lambda number: f"{1000 * float(number[0]):.16e}", text)


class Traits(Case):
    def test_listings_of_any_shape_give_the_same_jets(self):
        banner = " *--- PYTHIA ---*\nE = 13.6 TeV\nW mass 80.4\n 1 2 3 4\nP Q R\n"
        for version, other in ((V3, V2), (V2, V3)):
            variants = {
                "as it is": version,
                "under the other version's header": head(other) + body(version),
                "no header": body(version),
                "no footer": head(version) + body(version),
                "a banner": banner + version + banner,
                "messages between events": version.replace("\nE 8", "\nPYTHIA Warning in ...\nEvent 8 begins\nE 8"),
                "CRLF": version.replace("\n", "\r\n"),
                "MeV": in_mev(version).replace("U GEV", "U MEV"),
                "short numbers": re.sub(r"(\.\d{10})\d{6}e", r"\1E", version),
            }
            for trait, text in variants.items():
                with self.subTest(trait):
                    self.assertEqual(self.jets(text), TWO_EVENTS)
            self.assertEqual(self.jets(version.replace("\nE 8", "\nE 7"), "--groups", "none"), TWO_EVENTS)

    def test_listings_in_a_row(self):
        jets = self.jets(V3 + V2 + head(V3) + body(V3) + V2)
        self.assertEqual(jets, [(jet[0] + 2 * i, *jet[1:]) for i in range(4) for jet in TWO_EVENTS])

    def test_every_barcode_zero_and_particles_listed_again_where_they_end(self):
        lines = V2.splitlines(keepends=True)
        for particle in [line for line in lines if line.startswith("P 10 ")]:
            vertex = next(i for i in range(lines.index(particle), len(lines)) if lines[i].startswith("V -4 "))
            lines[vertex] = "V -4 0 0 0 0 0 0 3 0\n" + particle
        text = re.sub(r"^P \d+", "P 0", "".join(lines), flags=re.M)
        self.assertEqual(self.jets(text), TWO_EVENTS)
        self.assertEqual(self.jets(text, "--reader", "library"), TWO_EVENTS)
        ids = " ".join(row["constituents"] for row in rows(self.flavjet("-n1", "--constituents", data=text).stdout))
        self.assertEqual(len(set(ids.split())), 7)

    def test_odd_graphs_and_codes(self):
        event = """E 1 3 7
V -5 1 []
P 1 -5 990 0 0 1 1 0 2
V -9 0 [1,4]
P 2 -9 21 1 0 0 1 0 2
P 3 5 211 30 0 0 30 0 1
P 4 2 21 1 0 0 1 0 2
P 5 -9 521 30 0 0 31 5.3 2
P 6 -9 1000741809 0 0 126 210 168 1
P 7 -9 9900551 0 40 0 41 9 1
"""
        self.assertEqual(self.jets(event), [(0, 40, 0, 1, "none"), (0, 30, 0, 1, "bbar")])

    def test_recoded_statuses(self):
        recoded = re.sub(r"^(P .*) 1$", r"\1 999", V3, flags=re.M)
        self.assert_warns(recoded, "statuses seen are 2, 4, 23, 999", "--status")
        self.assert_warns(re.sub(r"^(P 7 .*) 999$", r"\1 1", recoded, flags=re.M), "the status 999", "--status")
        self.assertEqual(self.jets(recoded, "--status", "1,999"), TWO_EVENTS)

    def test_a_unit_line_that_the_numbers_belie(self):
        self.assert_warns(V2.replace("U GEV", "U MEV"), "--units gev")
        self.assert_warns(in_mev(V3), "--units mev")
        self.assertEqual(self.jets(V2.replace("U GEV", "U MEV"), "--units", "gev"), TWO_EVENTS)

    def test_a_b_hadron_with_no_listed_decay(self):
        self.assert_warns("E 1 0 2\nP 1 0 511 30 0 0 31 5.3 2\nP 2 0 211 30 0 0 30 0 1\n", "neither final nor linked")

    def test_lepton_beams_suggest_ee(self):
        self.assert_warns("", "--ee", arguments=[EVENTS / "ee-z.hepmc3.xz"])

    def test_levels_carry_the_same_energy(self):
        def energies(level):
            options = f"--level {level} --ignore none --flavours all --ptmin 0 -a antikt:R=1000".split()
            totals = [0] * 5
            for row in rows(self.flavjet(EVENTS / "ttbar.hepmc3.xz", *options).stdout):
                totals[int(row["event"])] += float(row["E"])
            return totals
        for level in ("final", "hadron", "parton"):
            for energy in energies(level):
                self.assertAlmostEqual(energy / 13600, 1, delta=1e-3)

    def test_the_library_reader_agrees(self):
        files = [EVENTS / name for name in ("ttbar.hepmc3.xz", "ttbar.hepmc2.xz", "ee-z.hepmc3.xz")]
        for level in ("hadron", "parton", "final"):
            options = [*files, "-", "--level", level, "--flavours", "bc", "--ptmin", "2"]
            fast, library = (self.flavjet(*options, "--reader", reader, data=V2 + head(V3) + body(V3)).stdout
                             for reader in ("fast", "library"))
            self.assertEqual(fast, library)
            self.assertEqual(rows(fast)[-1]["event"], "21")


class Weights(Case):
    def weight(self, text, *arguments):
        return rows(self.flavjet(*arguments, data=text).stdout)[0]["weight"]

    def test_the_nominal_one(self):
        for names, weight in {"scale up\\|Weight": "2.5", "MEWeight Weight": "2.5", "x DEFAULT": "2.5", "x\\|0": "2.5",
                              "nominal y": "5", "x y": "5"}.items():
            self.assertEqual(self.weight(V3.replace("scale up\\|Weight", names)), weight, names)
        self.assertEqual(self.weight(V2), "2.5")
        self.assertEqual(self.weight(re.sub(r"^W .*\n", "", V3, flags=re.M)), "1")

    def test_by_name(self):
        padded = V2.replace('"scale up"', '" scale up "')
        alone = V3.replace("\\|Weight", "").replace("W 5.0 2.5", "W 5.0").replace("W -1.0 -0.5", "W -1.0")
        for text in (V3, V2, padded, alone, example("lhe")):
            self.assertEqual(self.weight(text, "--weight", "scale up"), "5")
        self.assert_refuses(V3, "no weight is named 'scale_up'", "Did you mean 'scale up'",
                            arguments=["--weight", "scale_up"])

    def test_names_and_values_differ_in_number(self):
        self.assertEqual(self.assert_warns(V3.replace("W 5.0 2.5", "W 5 2.5 7"), "2 weight names")[0]["weight"], "2.5")
        self.assertEqual(self.assert_warns(V3.replace("W 5.0 2.5", "W 5"), "'scale up'")[0]["weight"], "5")


class Refusals(Case):
    def test_a_broken_second_event(self):
        for text, pattern, replacement, cause in [
            (V3, r"(P 3 -1 -5) \S+", r"\1 nan", "px is not a finite number: 'nan'"),
            (V3, r"(P 7 -2 211 \S+) \S+", r"\1 60.25x", "py is not a finite number: '60.25x'"),
            (V3, r"(P 7 .*) \S+ 1\n", r"\1\n", "too few fields"),
            (V3, r"P 7 .*\n", "", "particle 8 stands where particle 7 should"),
            (V3, r"P 7 -2", "P 7 -77", "a vertex that the event does not have"),
            (V3, r"P 7 -2", "P 7 77", "there is no particle 77"),
            (V3, r"\[3,4,5\]", "[3,4", "list of incoming particles"),
            (V3, r"U GEV", "U TEV", "GEV or MEV"),
            (V3, r"U GEV", "UGEV", "does not belong"),
            (V3, r"W -1.0 -0.5", "W 1 inf", "a weight is not a finite number"),
            (V2, r"(P 7 211) \S+", r"\1 1e9", "is below |p|"),
            (V2, r"(P 7 211) \S+", r"\1 -inf", "px is not a finite number"),
        ]:
            with self.subTest(cause):
                first, second = text.split("\nE 8")
                line = text[:len(first) + 4 + re.search(pattern, second).start()].count("\n") + 1
                self.write("bad.hepmc", first + "\nE 8" + re.sub(pattern, replacement, second, count=1))
                self.assert_refuses("", f"bad.hepmc:{line}: event 1:", cause, arguments=["bad.hepmc"], events=1)

    def test_cut_short(self):
        for text in (V3, V2):
            end = text.rindex("\nP 23")
            for reader in ("fast", "library"):
                for cut in (end + 1, end + 30):
                    self.assert_refuses(text[:cut], "cut short", arguments=["--reader", reader], events=1)
            self.assert_refuses(text[:-10], "cut short", events=2)

    def test_no_footer_and_no_last_newline(self):
        for text in (V3, V2):
            self.assertEqual(len(self.assert_warns(body(text).rstrip(), "no newline")), 6)

    def test_a_lost_event_line(self):
        self.assert_refuses(re.sub("E 8 .*\n", "", V3), "more particles than it declares")
        self.assert_refuses(re.sub("E 7 .*\n", "", V2), "outside any event")

    def test_a_count_sizes_nothing(self):
        self.assert_refuses("E 1 2000000000 2000000000\nP 1 0 22 1 0 0 1 0 1\n", "1 of its 2000000000")
        self.assert_refuses("E 1 0 0 0 0 0 0 1 0 0 2000000000 1\n", "too few fields")
