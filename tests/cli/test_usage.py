from harness import Case

EVENT = "30 0 0 30 5\n"


class Usage(Case):
    def test_errors_say_what_is_allowed(self):
        for line, words in {
            "-a antkt": "Did you mean 'antikt'?",
            "-a ifn:alfa=1": "Did you mean 'alpha'?",
            "-a ifn,cmp": "repeat -a",
            "-a ifn:alpha": "ifn:alpha=VALUE",
            "-a ifn:alpha=1:alpha=2": "given twice",
            "-a ifn:alpha=0": "> 0 and <= 2",
            "-a ifn:alpha=2.1": "> 0 and <= 2",
            "-a ifn:omega=nan": "not 'nan'",
            "-a ifn:recursive=maybe": "yes or no",
            "-a cmp:R=-1": "> 0",
            "-a ghs:ptcut=30": "at most the jet cut",
            "-R 0": "> 0",
            "--scheme any": "Only antikt, ca and kt",
            "--exclusive 2": "anti-kt clusters the hardest",
            "--exclusive 2 -a ca": "in pp",
            "--exclusive 2 --ee -a ghs:base=ca": "inclusive jets only",
            "--exclusive 0 -a kt": "from 1",
            "--flavours bx": "letters from duscbt",
            "--level hadrons": "Did you mean 'hadron'?",
            "--ptmni 3": "Did you mean '--ptmin'?",
            "--ptmin": "--ptmin needs a value",
            "--ee=no": "takes no value",
            "--ptmin 3x": "not '3x'",
            "--plot x.svg": "an option of 'flavjet compare'",
            "--columns px,py": "must name pz, y or eta",
            "--columns px,py,pz,E,pgd": "Did you mean 'pdg'?",
            "--ignore neutrinos": "integer",
            "-O xml": "csv, json, jsonl or table",
            "-j 0": "from 1",
            "-n -1": "at least 0",
            "-o jets.csv.gz": "does not compress",
            "compare --bins 50,20": "rising edges",
            "compare --plot x.png": "writes SVG",
            "compare --merge -a ifn x": "--algorithm is out of place",
            "irc --emissions IDX": "Did you mean 'IDS'?",
            "irc --order 7": "from 1 to 6",
            "irc --ee --emissions IHC": "no initial-state",
            "irc --lnptmax=-43": ">= -42.5",
            "irc --lnptmax=-30 --arithmetic dd": ">= -15",
            "irc --nesting sides": "order 5 or more",
            "irc events": "reads no file",
        }.items():
            with self.subTest(line):
                result = self.flavjet(*line.split(), data=EVENT, status=2)
                self.assertIn(words, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_unsafe_parameters_run_after_one_line(self):
        for line in ("-a ifn:alpha=1:omega=1", "-a ifn:recursive=no", "-a cmp:fix=none", "-a cmp:omega=1",
                     "-a flavkt:omega=0", "-a ghs1", "-a ghs --ptmin 0"):
            with self.subTest(line):
                result = self.flavjet(*line.split(), data=EVENT)
                self.assertRegex(result.stderr, r"\Aflavjet: warning: \S+ is IRC unsafe: .*\n\Z")
                self.assertIn(",1,b,", result.stdout)
                self.assertEqual(self.flavjet("-q", *line.split(), data=EVENT).stderr, "")

    def test_help_list_and_version(self):
        for command in ([], ["compare"], ["explain"], ["irc"]):
            text = self.flavjet(*command, "--help").stdout
            self.assertLess(text.index("Examples:"), text.index("--algorithm"))
        self.assert_mentions(self.flavjet("--list").stdout, "\nghs1 ", "default: 3 - alpha", "arXiv:2205.11879")
        self.assertRegex(self.flavjet("--version").stdout, r"\Aflavjet [\d.]+\nFastJet [\d.]+\nHepMC3 [\d.]+\n\Z")

    def test_a_file_named_like_an_option(self):
        self.write("-n", EVENT)
        self.assertEqual(self.jets("", "--", "-n"), [(0, 30, 0, 1, "b")])
