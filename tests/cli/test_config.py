import json

from harness import Case, example

V3 = example("hepmc3")


class Config(Case):
    def assert_same(self, text, command, typed, meant):
        self.write("a.toml", text)
        result = self.flavjet(*command, "--config", "a.toml", *typed.split(), data=V3)
        self.assertEqual((result.stdout, result.stderr), (self.flavjet(*command, *meant.split(), data=V3).stdout, ""))

    def test_keys_are_long_options_in_every_subcommand(self):
        self.assert_same('algorithm = ["kt", "cmp:a=0.5"]\nradius = 0.1\nptmin = 40 # GeV\nno-header = true\n'
                         'ee = false\nflavors = "bc"', [], "", "-a kt -a cmp:a=0.5 -R 0.1 --ptmin 40 --no-header")
        self.assert_same("\ufeffbins = [20, 50.5, 1e3]\r\nformat = 'json'\r\nquiet = true\r\n", ["compare"], "",
                         "--bins 20,50.5,1000 -O json -q")
        self.assert_same("event = 1", ["explain"], "", "--event 1")
        self.assert_same('emissions = ["IDS", "FHC,FHC"]\nlnptmax = [-3, -6]\ntrials = 20', ["irc"], "",
                         "--emissions IDS --emissions FHC,FHC --lnptmax=-3,-6 --trials 20")

    def test_the_command_line_adds_to_repeatable_options_and_overrides_the_rest(self):
        text = 'algorithm = "kt"\nptmin = 100\nignore = [12, 14]\nconstituents = true'
        self.assert_same(text, [], "-a ifn --ptmin 50", "-a kt -a ifn --ptmin 50 --constituents --ignore 12,14")
        self.write("b.toml", 'algorithm = "ca"\nptmin = 60\nconstituents = false')
        self.assert_same(text, [], "--config b.toml", "-a kt -a ca --ptmin 60 --ignore 12,14")
        self.flavjet("--ignore", "13", "--config", "a.toml", "--summary", "s.json", data=V3)
        self.assertEqual(json.loads((self.folder / "s.json").read_text())["settings"]["ignore"], [12, 13, 14])

    def test_a_key_of_another_subcommand_is_passed_over(self):
        self.write("a.toml", "ptmin = 100\nleading = 1")
        jets = self.assert_warns(V3, "a.toml:2: passing over leading, an option of 'flavjet compare'",
                                 arguments=["--config", "a.toml"])
        self.assertEqual(len(jets), 1)

    def test_mistakes_name_the_file_the_line_and_the_cause(self):
        for line, words in {
            "ptmni = 3": "there is no option 'ptmni'. Did you mean 'ptmin'?",
            "skip_bad = true": "Did you mean 'skip-bad'?",
            "R = 0.4": "write 'R' as 'radius'",
            "--ptmin = 3": "write '--ptmin' as 'ptmin'",
            "level = parton": "'level = parton' is not TOML",
            "[=": "is not TOML",
            "emin = 2": "cannot redefine",
            "[compare]": "keys at the top level",
            'ee = "yes"': "true or false",
            "ptmin = true": "needs a value",
            "ptmin = 2020-01-01": "only numbers and text",
            "ignore = [[12]]": "only numbers and text",
            "ignore = []": "an empty list",
            'output = ["a", "b"]': "one value",
            'config = "a.toml"': "repeat --config",
            'flavors = "b"': "the same option",
            "ptmin = -3": "--ptmin must be",
            'level = "partons"': "Did you mean 'parton'?",
            'algorithm = ["kt", "ifm:R=1"]': "sets algorithm to 'ifm:R=1'",
            'algorithm = "ifn:alpha=-1"': "ifn's alpha must be",
            'algorithm = "ifn:alpha"': "write ifn:alpha=VALUE",
            "exclusive = 0": "--exclusive must be",
        }.items():
            with self.subTest(line):
                self.write("a.toml", f'emin = 1\nflavours = "b"\n{line}\n')
                errors = self.flavjet("--config", "a.toml", data=V3, status=2).stderr
                self.assert_mentions(errors, "a.toml:3: ", words)
                self.assertEqual(errors.count("a.toml"), 1)

    def test_an_overridden_value_is_not_blamed(self):
        self.write("a.toml", "ptmin = 3")
        self.assertNotIn("a.toml", self.flavjet("--config", "a.toml", "--ptmin", "x", status=2).stderr)

    def test_the_file_itself(self):
        self.assertIn("a.toml: cannot open", self.flavjet("--config", "a.toml", status=1).stderr)
        self.write("a.toml", "#" * 100000)
        self.assertIn("at most 64 KiB", self.flavjet("--config", "a.toml", status=2).stderr)
        self.write("a.toml", "")
        self.assertIn("also an input", self.flavjet("--config", "a.toml", "-o", "a.toml", status=2).stderr)
        self.assertIn("stdin cannot hold both", self.flavjet("--config", "-", status=2).stderr)
        self.assertEqual(len(self.jets("ptmin = 100", "--config", "-", self.write("events", V3))), 1)
