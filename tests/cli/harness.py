"""Runs the real binary, as a user would."""
import csv
import io
import lzma
import os
import pathlib
import select
import shutil
import subprocess
import tempfile
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
FLAVJET = os.environ.setdefault("FLAVJET", str(ROOT / "build/flavjet"))
BUILD = os.environ.get("FLAVJET_BUILD", str(ROOT / "build"))
SANITIZED = bool(os.environ.get("FLAVJET_SANITIZE"))
HAS_HDF5 = os.environ.get("FLAVJET_HDF5") != "0"
CONDA_PREFIX = os.environ.get("FLAVJET_ENVIRONMENT", "")
EVENTS = ROOT / "examples/events"
SEVEN = "-a antikt -a ifn -a cmp -a flavkt -a ghs -a ghs1 -a sdf".split()
PATIENCE = 120  # Seconds after which a run counts as hung.


def needs_from_debian(program):
    """conda-forge lacks it, so there the test is skipped unless the system has it."""
    return unittest.skipIf(CONDA_PREFIX and not shutil.which(program), f"{program} is not installed")


def example(suffix):
    return (ROOT / f"examples/formats/two-events.{suffix}").read_text()


def sample(name):
    return lzma.decompress((EVENTS / f"{name}.xz").read_bytes()).decode()


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def read_until(descriptor, wanted):
    """What a pipe or terminal gives, up to when it holds all the wanted words."""
    text, deadline = "", time.monotonic() + PATIENCE / 4
    while not all(word in text for word in wanted):
        if not select.select([descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
            break
        if not (more := os.read(descriptor, 65536)):
            break
        text += more.decode(errors="replace")
    return text


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, data):
        path = self.folder / name
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    def execute(self, *command, data="", status=0, env=None, **options):
        """The result has its output as text."""
        result = subprocess.run(list(map(str, command)), input=data.encode() if isinstance(data, str) else data,
                                capture_output=True, cwd=self.folder, timeout=5 * PATIENCE,
                                env={**os.environ, "FLAVJET_QUIET": "1", **(env or {})}, **options)
        result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, status, result.stdout[-2000:] + result.stderr[-4000:])
        return result

    def flavjet(self, *arguments, **options):
        return self.execute(FLAVJET, *arguments, **options)

    def jets(self, data, *arguments):
        """The event, pt, rapidity, size and label of each jet, from a run with nothing to complain of."""
        result = self.flavjet(*arguments, data=data)
        self.assertEqual(result.stderr, "")
        return [(int(r["event"]), round(float(r["pt"]), 3), round(float(r["rap"]), 3), int(r["n"]), r["flavour"])
                for r in rows(result.stdout)]

    def assert_mentions(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)

    def assert_warns(self, data, *parts, arguments=()):
        result = self.flavjet(*arguments, data=data)
        self.assert_mentions(result.stderr, "flavjet: warning:", *parts)
        return rows(result.stdout)

    def assert_refuses(self, data, *parts, arguments=(), events=0):
        """Exit 1 with this message, after the rows of so many events."""
        result = self.flavjet(*arguments, data=data, status=1)
        self.assert_mentions(result.stderr, "flavjet: error:", *parts)
        self.assertEqual(len({row["event"] for row in rows(result.stdout)}), events)


# The jets of examples/formats/two-events.*: sums of the particles that the events were built from.
TWO_EVENTS = [(0, 81.881, 0.302, 3, "bbar"), (0, 55.936, 1.019, 2, "b"), (0, 36.959, -1.032, 2, "none"),
              (1, 122.821, 0.302, 3, "bbar"), (1, 83.904, 1.019, 2, "b"), (1, 55.439, -1.032, 2, "none")]
