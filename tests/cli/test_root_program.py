"""How the command runs flavjet-root. Shell scripts stand in for that, so these need no Python package."""
import os
import pathlib
import signal
import struct
import subprocess
import time

from harness import FLAVJET, PATIENCE, Case, read_until, rows


def line(words):
    return f"{words:63}\n".encode("latin-1")


def array(name, kind, *values):
    data = struct.pack(f"={len(values)}{dict(f8='d', i8='q', i4='i')[kind]}", *values)
    return line(f"{name} {kind} {len(data)}") + data


START, END = line("\x89FJR 1"), line("end")
CHUNK = (array("offsets", "i8", 0, 1) + array("pdg", "i4", 5) + array("px", "f8", 30) + array("py", "f8", 0)
         + array("pz", "f8", 0) + array("E", "f8", 30) + line("chunk"))


def is_running(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Program(Case):
    def install(self, stream, then=""):
        self.write("stream", stream)
        self.write("chunk", CHUNK)
        self.write("flavjet-root",
                   f'#!/bin/sh\necho $$ >pid; printf %s "$1" >argument; cat stream\n{then}\n').chmod(0o755)
        self.path = self.write("$(a) b.root", b"root\0\0\xf4")
        return {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}

    def test_it_gets_the_name_as_it_is(self):
        env = self.install(START + CHUNK * 2 + END)
        self.assertEqual([row["flavour"] for row in rows(self.flavjet(self.path.name, env=env).stdout)], ["b", "b"])
        self.assertEqual((self.folder / "argument").read_text(), str(self.path.resolve()))
        self.assertIn("it looks like root", self.flavjet("-i", "lhe", self.path, env=env, status=1).stderr)

    def test_one_that_waits_serves_the_run_and_an_older_one_is_started_again(self):
        # xargs stands in for the loop over names that end in a null byte.
        serve = "xargs -0 -n1 sh -c 'echo \"$0\" >>asked; cat stream'"
        text = self.write("text", "30 0 0 30 21\n")
        for last, then, starts, asked in ((line("wait"), serve, 1, ["new\nline.root", "$(a) b.root"]),
                                          (END, "", 3, [])):
            for threads in ("-j1", "-j8"):
                env = self.install(START + CHUNK + last, f"echo >>starts; {then}")
                other = self.write("new\nline.root", self.path.read_bytes())
                logs = self.write("starts", ""), self.write("asked", "")
                found = rows(self.flavjet(threads, self.path, other, text, self.path, env=env).stdout)
                self.assertEqual([row["flavour"] for row in found], ["b", "b", "none", "b"])
                self.assertEqual([log.read_text() for log in logs],
                                 ["\n" * starts, "".join(f"{self.folder.resolve()}/{name}\n" for name in asked)])

    def test_a_later_failure_names_its_own_file(self):
        for then, cause in (("head -c1 >asked; echo flavjet-root: error: why >&2; exit 1", "why"), ("", "cut short"),
                            ("kill -9 $$", "signal 9")):
            env = self.install(START + CHUNK + line("wait"), then)
            second = self.write("second.root", self.path.read_bytes())
            errors = self.flavjet("--skip-bad", "-o", "out", self.path, second, env=env, status=1).stderr
            self.assertRegex(errors, f"error: .*second.root: .*{cause}")
            self.assertFalse((self.folder / "out").exists())

    def test_without_it_or_on_stdin_the_error_says_what_to_do(self):
        env = self.install(START + END)
        self.assertIn("pip install", self.flavjet(self.path, env={"PATH": "/nowhere"}, status=1).stderr)
        self.assertIn("Give the name of the file", self.flavjet(data=self.path.read_bytes(), env=env, status=1).stderr)

    def test_its_failure_is_never_a_short_sample(self):
        for stream, then, cause in ((START + CHUNK, "echo flavjet-root: error: why >&2; exit 1", "entry 1: why"),
                                    (START + CHUNK + END, "exit 3", "exit status 3"), (b"", "", "cut short"),
                                    (START + CHUNK, "kill -9 $$", "signal 9"), (START + CHUNK, "", "cut short"),
                                    (START + CHUNK[:-70], "", "cut short"), (line("\x89FJR 2"), "", "another version"),
                                    (START + CHUNK.replace(b"pdg", b"xxx") + END, "", "'pdg' is missing"),
                                    (START + line("px f8 -1"), "", "damaged"), ((START + END) * 2, "", "more follows")):
            env = self.install(stream, then)
            errors = self.flavjet("--skip-bad", "-o", "out", self.path, env=env, status=1).stderr
            self.assertEqual((errors.count("\n"), (self.folder / "out").exists()), (1, False))
            self.assertIn(cause, errors)

    def test_all_that_it_said_is_shown(self):
        for stream, end, cause in ((b"", "exit 1", "failed with exit status 1"),
                                   (START + CHUNK, "kill -9 $$", "was ended by signal 9")):
            env = self.install(stream, f"seq 2000 >&2; printf '  Oops\\033\\n' >&2; {end}")
            lines = self.flavjet("-q", self.path, env=env, status=1).stderr.splitlines()
            self.assertRegex(lines[0], f"^flavjet: error: .*b.root: .*flavjet-root {cause}, and said:")
            self.assertEqual(lines[1:], [*map(str, range(1, 2001)), "  Oops\\x1b"])

    def test_no_process_is_left_behind(self):
        def close_the_pipe(process):
            process.stdout.close()
        # One never ends, and the other never writes again, so that only a signal can stop it.
        endless, silent = "trap '' PIPE; while :; do cat chunk; done", "exec sleep 999"
        for then, options, stop in ((silent, ["-n", "1"], None), (endless, [], close_the_pipe),
                                    (silent, [], lambda process: process.send_signal(signal.SIGINT)),
                                    (silent, [], subprocess.Popen.kill)):
            env = self.install(START + CHUNK * 2, then)
            with subprocess.Popen([FLAVJET, "-j2", *options, self.path], cwd=self.folder, env=env,
                                  stdout=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                self.assertIn(",b,", read_until(process.stdout.fileno(), [",b,"]))
                if stop:
                    stop(process)
                process.wait(PATIENCE)
            pid, deadline = int((self.folder / "pid").read_text()), time.monotonic() + PATIENCE / 4
            while is_running(pid) and time.monotonic() < deadline:
                time.sleep(0.01)
            self.assertFalse(is_running(pid))
