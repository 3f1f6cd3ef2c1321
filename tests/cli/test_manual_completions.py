import os
import pty
import re
import signal

from harness import BUILD, ROOT, Case, needs_from_debian, read_until

GENERATED = ["man/flavjet.1", "completions/flavjet.bash", "completions/_flavjet", "completions/flavjet.fish"]

# What is typed, and what it must complete to.
UNIQUE = {"flavjet comp": "compare", "flavjet --ptm": "--ptmin", "flavjet irc --lnp": "--lnptmax",
          "flavjet --level pa": "parton", "flavjet --level=pa": "--level=parton", "flavjet -a flav": "flavkt",
          "flavjet -a ifn:al": "ifn:alpha=", "flavjet compare -a cmp:a=1:fix=n": "cmp:a=1:fix=none",
          "flavjet --algorithm=sdf:z": "--algorithm=sdf:zcut=", "flavjet explain my-": "my-events.hepmc",
          "flavjet --fields +et": "+eta", "flavjet --fields=pt,lab": "--fields=pt,label",
          "flavjet -o my-": "my-events.hepmc"}
IFN_KEYS = ["alpha=", "omega=", "base=ca", "recursive=no", "scheme=mod2", "R="]


class Manual(Case):
    def test_the_committed_files_are_not_stale(self):
        for folder in ("man", "completions"):
            (self.folder / folder).mkdir()
        self.execute(os.environ.get("FLAVJET_GENERATE", f"{BUILD}/tools/flavjet-generate"), ROOT, self.folder)
        for name in GENERATED:
            self.assertEqual((ROOT / name).read_text(), (self.folder / name).read_text(),
                             "run: cmake --build build --target generated")

    @needs_from_debian("mandoc")
    def test_the_manual_passes_lint_and_has_every_option_and_key(self):
        manual = ROOT / "man/flavjet.1"
        self.assertEqual(self.execute("mandoc", "-T", "lint", manual).stdout, "")
        words = set(re.findall(r"[-\w]+", re.sub(".\b", "", self.execute("mandoc", "-T", "ascii", manual).stdout)))
        for command in ([], ["compare"], ["explain"], ["irc"], ["retag"]):
            self.assertLessEqual(set(re.findall(r"--[-a-z]+", self.flavjet(*command, "--help").stdout)), words)
        self.assertLessEqual(set(re.findall(r"^ *(\w+)  ", self.flavjet("--list").stdout, flags=re.M)), words)


class Completions(Case):
    def setUp(self):
        super().setUp()
        self.write("my-events.hepmc", "")

    def check_in_terminal(self, shell, setup):
        pid, screen = pty.fork()
        if pid == 0:
            os.chdir(self.folder)
            os.execvpe(shell[0], shell, {"PATH": os.environ["PATH"], "TERM": "dumb", "HOME": str(self.folder)})
        self.addCleanup(os.waitpid, pid, 0)
        self.addCleanup(os.kill, pid, signal.SIGKILL)

        def type_until(keys, *wanted):
            os.write(screen, keys.encode())
            self.assert_mentions(read_until(screen, wanted), *wanted)

        # A function stands in for the program, and shows the last word that it got.
        type_until(setup + '; flavjet() { for last; do :; done; echo "got[$last]"; }; echo ready$((1+1))\n', "ready2")
        for typed, completed in UNIQUE.items():
            type_until(typed + "\t\n", f"got[{completed}" + ("" if completed.endswith("ptmin") else "]"))
        type_until("flavjet -a ifn:\t\t", *IFN_KEYS)

    def test_bash(self):
        self.check_in_terminal(["bash", "--norc", "-i"], f"source {ROOT}/completions/flavjet.bash")

    def test_zsh(self):
        self.check_in_terminal(["zsh", "-f", "-i"],
                               f"fpath=({ROOT}/completions $fpath); autoload compinit; compinit -u -D")

    def test_fish(self):
        def complete(typed):
            script = f"source {ROOT}/completions/flavjet.fish; complete -C '{typed}'"
            output = self.execute("fish", "--no-config", "-c", script, env={"HOME": str(self.folder)}).stdout
            return [line.split("\t")[0] for line in output.splitlines()]
        for typed, completed in UNIQUE.items():
            # Fish 4 goes on to list what only has the letters in order.
            self.assertEqual([word for word in complete(typed) if word.startswith(typed.split()[-1])], [completed])
        self.assertLessEqual({f"ifn:{key}" for key in IFN_KEYS}, set(complete("flavjet -a ifn:")))
