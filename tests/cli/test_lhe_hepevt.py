import re

from harness import TWO_EVENTS, Case, example, rows

LHE, HEPEVT = example("lhe"), example("hepevt")


class Lhe(Case):
    def test_traits(self):
        variants = {
            "a header that is not XML, and plus signs": LHE,
            "attributes and indentation": LHE.replace("\n<event>", "\n  <event npLO=\" -1 \" trials='3'>"),
            "a comment after the particles": LHE.replace("<rwgt>", "#pdf 1 2 0.1 0.2\n<mgrwt>\n 1 2\n</mgrwt>\n<rwgt>"),
            "text after the end": LHE + " #Random number generator exit values: 1 2 3\n",
            "a commented event": LHE.replace("<init>", "<!--\n<event>\n-->\n<init>"),
            "D exponents": re.sub(r"e([-+]\d\d)", r"D\1", LHE),
            "no leading zero": re.sub(r"(\d)\.(\d{10})e([-+]\d\d)", lambda m: f".{m[1]}{m[2]}E{int(m[3]) + 1}", LHE),
            "event groups": LHE.replace("\n<event>", "\n<eventgroup>\n<event>").replace(
                "</event>", "</event>\n</eventgroup>"),
            "tags that share lines": re.sub(r"\n<rwgt>.*\n", "", LHE).replace("</event>\n<event>\n", "</event><event>"),
        }
        for trait, text in variants.items():
            with self.subTest(trait):
                self.assertEqual(self.jets(text), TWO_EVENTS)

    def test_weights(self):
        self.assertEqual([row["weight"] for row in rows(self.flavjet(data=LHE + LHE).stdout)[::3]], ["2.5", "-0.5"] * 2)
        block = re.sub(r"<rwgt><wgt id='scale up'>(.*)</wgt></rwgt>", r"<weights>\n\1\n</weights>", LHE)
        self.assertEqual(rows(self.flavjet("--weight", "scale up", data=block).stdout)[-1]["weight"], "-1")

    def test_refusals(self):
        self.assert_refuses(LHE[:LHE.rindex("<rwgt>")], "stdin:33:", "cut short inside an event", events=1)
        self.assert_refuses(LHE[:LHE.rindex("<event>")], "no </LesHouchesEvents>", events=1)
        self.assert_refuses(LHE[:LHE.index("</header>")], "<header> never ends")
        self.assert_refuses(LHE.replace("</event>", "", 1), "it has no </event>")
        self.assert_refuses(LHE.replace("9 1 -0.5", "10 1 -0.5"), "9 of its 10 particles", events=1)
        self.assert_refuses(LHE.replace("9 1 -0.5", "8 1 -0.5"), "more particles than it declares", events=1)
        self.assert_refuses(LHE.replace("9 1 -0.5", "9 1 NaN"), "stdin:24:", "'NaN'", events=1)
        self.assert_refuses(LHE.replace("</event>\n<event>", "</event>"), "outside any event", events=1)


class Hepevt(Case):
    def test_forms(self):
        one_line = HEPEVT.replace("\n    0.0 0.0 0.0 0.0", " 0 0 0 0").replace("E 7", "7").replace("E 8", "8")
        short = "".join(" ".join(f[:2] + f[4:9] + f[10:] if len(f) == 11 else f[2:] if f[0] == "E" else []) + "\n"
                        for f in map(str.split, HEPEVT.splitlines())).replace("\n\n", "\n")
        for text in (HEPEVT, one_line, short):
            self.assertEqual(self.jets(text), TWO_EVENTS)
            self.assertEqual(self.jets(text, "-i", "hepevt"), TWO_EVENTS)
        self.assertEqual(self.jets(HEPEVT, "--level", "parton"), self.jets(example("hepmc3"), "--level", "parton"))

    def test_refusals(self):
        self.assert_refuses("".join(HEPEVT.splitlines(keepends=True)[:-2]), "22 of its 23 particles", events=1)
        self.assert_refuses(HEPEVT.replace("E 8 23", "E 8 22"), "more lines than it declares", events=1)
        self.assert_refuses(HEPEVT, "this is not lhe", "looks like hepevt", arguments=["-i", "lhe"])
