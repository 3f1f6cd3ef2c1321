import os
import pty
import re
import subprocess

from harness import FLAVJET, PATIENCE, Case, read_until

EVENT = "30 0 0 30 5\n"


class Usage(Case):
    def test_the_short_help_has_about_a_dozen_of_the_options(self):
        for command in ([], ["compare"], ["explain"], ["irc"], ["retag"]):
            short, whole = (re.findall(r"(?m)^  (?:-\w,|   ) (--\S+)", self.flavjet(*command, flag).stdout)
                            for flag in ("-h", "--help"))
            self.assertIn(len(short), range(10, 13))
            self.assertLess(set(short), set(whole))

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
            "--scheme any": "Only antikt, ca, kt",
            "--exclusive 2 -a ifn:base=antikt": "anti-kt clusters the hardest",
            "--exclusive 2 -a ca": "in pp",
            "--exclusive 2 --ee -a ghs:base=ca": "inclusive jets only",
            "--exclusive 0 -a kt": "from 1",
            "--flavours bx": "letters from duscbt",
            "--level hadrons": "Did you mean 'hadron'?",
            "--ptmni 3": "Did you mean '--ptmin'?",
            "--pt 3": "Did you mean '--ptmin'?",
            "--sk": "Did you mean '--skip' or '--skip-bad'?",
            "--xy": "there is no option '--xy'.\n",
            "--ptmin": "--ptmin needs a value",
            "--ee=no": "takes no value",
            "--ptmin 3x": "not '3x'",
            "--plot x.svg": "an option of 'flavjet compare'",
            "--columns px,py": "must name pz, y or eta",
            "--columns px,py,pz,E,pgd": "Did you mean 'pdg'?",
            "--ignore muons": "integer",
            "-O xml": "csv, tsv, json, jsonl, table or hdf5",
            "-j 0": "from 1",
            "-n -1": "at least 0",
            "-o jets.csv.xz": "only to .gz and .zst",
            "--summary s.json.bz2": "only to .gz and .zst",
            "irc --replay x -O tsv": "a table or JSON",
            "help compar": "Did you mean 'compare'?",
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

    def test_an_option_of_another_subcommand_is_refused_with_the_true_cause(self):
        for line, ending in {
            "--differences events": "of 'flavjet compare', not of 'flavjet'.",
            "--ee compare --differences": "not of 'flavjet'. A subcommand must come first.",
            "--ee irc --differences": "not of 'flavjet'.",
            "compar --differences": "not of 'flavjet'. Did you mean 'compare'?",
            "compare --no-header": "of 'flavjet', not of 'flavjet compare'.",
            "irc -n 3": "-n is an option of 'flavjet', 'flavjet compare', 'flavjet explain' and "
                        "'flavjet retag', not of 'flavjet irc'.",
        }.items():
            with self.subTest(line):
                self.assertIn(ending + "\n", self.flavjet(*line.split(), status=2).stderr)

    def test_a_subcommand_taken_for_a_file_is_refused_with_the_true_cause(self):
        self.write("events", EVENT)
        for line, text in {
            "compar events": "compar: there is no such file. Did you mean 'compare'?",
            "hlep": "hlep: there is no such file. Did you mean 'help'?",
            "--ee compare events": "compare: there is no such file. A subcommand must come first.",
            "events explian": "explian: there is no such file. Did you mean 'explain'? A subcommand must come first.",
            "compare explain events": "explain: there is no such file. A run takes one subcommand.",
            "compare explian": "explian: cannot open: No such file or directory",
        }.items():
            with self.subTest(line):
                self.assertEqual(self.flavjet(*line.split(), status=1).stderr, f"flavjet: error: {text}\n")
        self.write("compar", EVENT)
        self.assertEqual(self.jets("", "compar"), [(0, 30, 0, 1, "b")])

    def test_on_a_terminal_the_hint_comes_alone_and_the_banner_with_the_first_event(self):
        keyboard, terminal = pty.openpty()
        with subprocess.Popen([FLAVJET, "--engine", "fastjet"], stdin=terminal, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE,
                              env={**os.environ, "FLAVJET_QUIET": "0"}) as run:
            hint = read_until(run.stderr.fileno(), ["--help\n"])
            os.write(keyboard, EVENT.encode() + b"\n\x04\x04")
            rest = run.communicate(timeout=PATIENCE)[1].decode()
        self.assertRegex(hint, r"\Aflavjet: warning: reading from the terminal.*\n\Z")
        self.assertEqual(rest.count("FastJet release"), 1)

    def test_help_is_a_word_unless_it_is_a_file(self):
        self.assertEqual(self.flavjet("help").stdout, self.flavjet("--help").stdout)
        for line in ("help irc", "irc help"):
            self.assertEqual(self.flavjet(*line.split()).stdout, self.flavjet("irc", "--help").stdout)
        self.write("help", EVENT)
        self.assertEqual(self.jets("", "help"), [(0, 30, 0, 1, "b")])

    def test_unsafe_parameters_run_after_one_line(self):
        for line in ("-a ifn:alpha=1:omega=1", "-a ifn:recursive=no", "-a cmp:fix=none", "-a cmp:omega=1",
                     "-a flavkt:omega=0", "-a ghs1", "-a ghs --ptmin 0"):
            with self.subTest(line):
                result = self.flavjet(*line.split(), data=EVENT)
                self.assertRegex(result.stderr, r"\Aflavjet: warning: \S+ is IRC unsafe: .*\n\Z")
                self.assertIn(",1,b,", result.stdout)
                self.assertEqual(self.flavjet("-q", *line.split(), data=EVENT).stderr, "")

    def test_help_list_and_version(self):
        for command in ([], ["compare"], ["explain"], ["irc"], ["retag"]):
            text = self.flavjet(*command, "--help").stdout
            self.assertLess(text.index("Examples:"), text.index("--algorithm"))
        self.assert_mentions(self.flavjet("--list").stdout, "\nghs1 ", "default: 3 - alpha", "arXiv:2205.11879")
        self.assertRegex(self.flavjet("--version").stdout, r"\Aflavjet [\d.]+\nFastJet [\d.]+\nHepMC3 [\d.]+\n\Z")

    def test_a_file_named_like_an_option(self):
        self.write("-n", EVENT)
        self.assertEqual(self.jets("", "--", "-n"), [(0, 30, 0, 1, "b")])
