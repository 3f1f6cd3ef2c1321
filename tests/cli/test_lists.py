import math
import re

from harness import TWO_EVENTS, Case, example, rows

TEXT = example("txt").split("\n", 1)[1]
CSV = example("csv")


def each_row(write):
    return "".join((write(*line.split()) if line else "") + "\n" for line in TEXT.splitlines())


def with_rapidity(px, py, pz, e, pdg):
    px, py, pz, e = map(float, (px, py, pz, e))
    mass = math.sqrt(max(0, e * e - px * px - py * py - pz * pz))
    return f"{math.hypot(px, py)} {math.atanh(pz / e)} {math.atan2(py, px)} {mass} {pdg}"


class Traits(Case):
    def test_spellings(self):
        commas = TEXT.replace(" ", ",")
        reversed_rows = each_row(lambda *fields: " ".join(reversed(fields)))
        variants = {
            "tabs": TEXT.replace(" ", "\t"),
            "lined up": each_row(lambda *fields: "".join(f"{field:>16}" for field in fields)),
            "commas": commas,
            "commas and spaces": TEXT.replace(" ", ", "),
            "commas at the end": each_row(lambda *fields: ",".join(fields) + ",").replace("\n\n", "\n,,,,,\n"),
            "semicolons and decimal commas": "sep=;\n" + TEXT.replace(" ", ";").replace(".", ","),
            "tabs and decimal commas": TEXT.replace(" ", "\t").replace(".", ","),
            "quoted": each_row(lambda *fields: ",".join(f'"{field}"' for field in fields)),
            "a byte-order mark": "\ufeffpx,py,pz,E,pdg\n" + commas,
            "UTF-16": TEXT.replace("\n", "\r\n").encode("utf-16"),
            "UTF-16 with no mark": TEXT.encode("utf-16-be"),
            "CRLF": commas.replace("\n", "\r\n"),
            "CR": commas.replace("\n", "\r"),
            "a Unicode minus and a no-break space": TEXT.replace("-", "\u2212").replace(" ", "\u00a0"),
            "a title": "Run 12, with jets\n\nPX,PY,PZ,Energy,PDG_ID\n" + commas,
            "another order": "pdg e pz py px\n" + reversed_rows,
            "NumPy's header": "# pdg E pz py px\n" + reversed_rows,
            "a comment that is no header": "# momenta are px, py, pz and E, then a code\n" + TEXT,
            "pandas' index": ",px,py,pz,E,pdg\n" + each_row(lambda *fields: ",".join(("0", *fields))),
            "MeV in the header": "px [MeV],py [MeV],pz [MeV],E [MeV],pdg\n" + each_row(
                lambda *fields: ",".join(f"{field}e3" for field in fields[:4]) + "," + fields[4]),
            "rapidity": "pt y phi m pdg\n" + each_row(with_rapidity),
            "pseudorapidity and an event column": CSV,
            "#END": TEXT.replace("\n\n", "\n#END\n") + "#END\n",
            "comments": TEXT.replace(" 22\n", " 22 # a photon\n# more\n"),
            "codes as reals": each_row(lambda *fields: " ".join(f"{float(field):.18e}" for field in fields)),
            "names": TEXT.replace(" 511", " bbar").replace(" -521", " B-").replace(" 22\n", " g\n"),
            "two files joined": "px py pz E pdg\n" + TEXT.replace("\n\n", "\npx py pz E pdg\n"),
        }
        for trait, text in variants.items():
            with self.subTest(trait):
                self.assertEqual(self.jets(text), TWO_EVENTS)

    def test_columns_option(self):
        text = each_row(lambda px, py, pz, e, pdg: f"{e} x {px} {py} {pz} {pdg}")
        self.assertEqual(self.jets(text, "--columns", "E,-,px,py,pz,pdg"), TWO_EVENTS)

    def test_event_and_weight_columns(self):
        found = rows(self.flavjet(data=CSV).stdout)
        self.assertEqual([(row["event_number"], row["weight"]) for row in found[::3]], [("7", "2.5"), ("8", "-0.5")])

    def test_without_energy_or_mass_a_particle_is_massless(self):
        self.assertEqual(rows(self.flavjet(data="px py pz\n30 0 40\n").stdout)[0]["E"], "50")

    def test_neutrinos_are_ignored_but_keep_their_rows(self):
        text = "30 0 0 30 -14\n30 0 0 30 5\n"
        self.assertEqual(rows(self.flavjet("--constituents", data=text).stdout)[0]["constituents"], "2")
        self.assertEqual(self.jets(text, "--ignore", "none"), [(0, 60, 0, 2, "b")])

    def test_rounding_is_normal(self):
        self.assertEqual(self.jets("30 0 40 49.9 5\n0.01 0.01 0.01 0.01 22\n"), [(0, 30, 1.098, 1, "b")])

    def test_doubts_earn_warnings(self):
        self.assert_warns("30 0 0 30 1\n20 0 1 21 0\n", "probably a tag")
        self.assert_warns("30 0 0 30\n", "no flavoured particle", "pdg column")
        self.assert_warns("30 0 0 30 5\n3 0 0 3\n", "stdin:2:", "no PDG code")
        self.assert_warns("px py pz E kind\n30 0 0 30 5\n", "passing over the column 'kind'")
        self.assert_warns("a b c d e\n30 0 0 30 5\n", "passing over 'a b c d e'")
        self.assert_warns("# the columns here are E px py pz pdg\n30 0 0 30 5\n", "mentions E,px,py,pz,pdg")
        self.assert_warns("30 0 0 30 5", "no newline")
        self.assert_warns("3 0 0 3 5\n", "no jet passes", "--ptmin 20")
        self.assert_warns("", "no event")


class Refusals(Case):
    def test_a_bad_row(self):
        for row, cause in {
            "nan 0 0 30 5\n": "px is not a finite number: 'nan'",
            "30 0 0 inf 5\n": "E is not a finite number: 'inf'",
            "60.25x 0 0 70 5\n": "'60.25x'",
            "30 0 0\n": "too few fields",
            "30 0 0 30 5 1\n": "too many fields",
            "50 30 0 40 5\n": "--columns E,px,py,pz,pdg",
            "30 0 0 -30 5\n": "is below |p|",
            "30 0 0 30 5.5\n": "'5.5' is not a PDG code",
            "30 0 0 30 #N/A\n": "'#N/A' is not a PDG code",
            "#DIV/0! 0 0 30 5\n": "'#DIV/0!'",
            "30 0 0 31.#INF 5\n": "'31.#INF'",
            "1,030 0 0 1030.5 5\n": "ambiguous",
            "1e200 0 0 1e200 5\n": "above the limit",
            "30 0 0 3\0 5\n": "\\x00",
            "30 0 0 30.": "cut short inside this line",
        }.items():
            with self.subTest(row):
                self.assert_refuses(TEXT + row, "stdin:16: event 1:", cause, events=1)

    def test_an_empty_cell_does_not_shift_the_others(self):
        for separator in ",;\t":
            self.assert_refuses("30,0,0,30,5\n30,,0,31,211\n".replace(",", separator), "py is not a finite number")

    def test_a_broken_first_row_is_no_title(self):
        self.assert_refuses("px,py,pz,E\nx,y,?,30\n30,0,0,30\n", "stdin:2:", "'x'")

    def test_headers_and_other_text(self):
        self.assert_refuses("pt eta mass\n30 0 0\n", "stdin:1:", "must name px and py, or pt and phi")
        self.assert_refuses("Dear colleague,\nhere are the events.\n", "not HepMC, LHE, HEPEVT or a particle list")
        self.assert_refuses(re.sub(r"8,-0.5,(.*,22\n)", r"8,3,\1", CSV), "weight changes inside an event", events=1)
