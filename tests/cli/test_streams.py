import bz2
import gzip
import json
import lzma
import os
import resource
import signal
import subprocess
import time
import unittest
import zlib

from harness import EVENTS, FLAVJET, PATIENCE, SANITIZED, SEVEN, TWO_EVENTS, Case, example, read_until, rows, sample

GOOD = "30 0 0 30 5\n\n"


def zstd(data: bytes, *options: str) -> bytes:
    return subprocess.run(["zstd", "-c", *options], input=data, capture_output=True, check=True).stdout


def xz_declaring(data: bytes, dictionary_code: int) -> bytes:
    """Changes the dictionary's size in the block's header, since compressing with such a size would take gigabytes."""
    packed = bytearray(lzma.compress(data))
    packed[16] = dictionary_code
    packed[20:24] = zlib.crc32(packed[12:20]).to_bytes(4, "little")
    return bytes(packed)


class Compression(Case):
    def test_members_in_a_row_cuts_and_damage(self):
        data = example("hepmc3").encode()
        for name, compress in {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress, "zstd": zstd}.items():
            with self.subTest(name):
                whole = compress(data)
                self.assertEqual(self.jets(compress(data[:999]) + compress(b"") + compress(data[999:])), TWO_EVENTS)
                self.assertEqual(self.jets("", self.write("misnamed.txt", gzip.compress(whole))), TWO_EVENTS)
                self.assert_refuses(whole + whole[:30], f"{name} stream is cut short", events=2)
                self.assert_refuses(whole + b"x" * 50, f"{name} stream is corrupt", events=2)

    def test_windows_up_to_two_gibibytes(self) -> None:
        data = example("hepmc3").encode()
        long_28, long_31 = zstd(data, "--long=28"), zstd(data, "--long=31")
        for packed in (long_28, long_31, xz_declaring(data, 34), xz_declaring(data, 38)):
            self.assertEqual(self.jets(packed), TWO_EVENTS)
        an_eighth_larger = long_31[:5] + bytes([long_31[5] + 1]) + long_31[6:]
        self.assert_refuses(long_28 + an_eighth_larger, "zstd stream", "limit of 2048 MiB", events=2)
        self.assert_refuses(xz_declaring(data, 39), "xz stream", "limit of 2048 MiB")

    def test_gzip_headers_and_trailers_are_checked(self) -> None:
        whole = gzip.compress(example("hepmc3").encode())
        header = b"\x1f\x8b\x08\x1e" + whole[4:10] + b"\x02\0ab" + b"long name " * 20_000 + b"\0comment\0"
        header += zlib.crc32(header).to_bytes(4, "little")[:2]
        self.assertEqual(self.jets(header + whole[10:]), TWO_EVENTS)
        self.assert_refuses(header.replace(b"comment", b"damaged") + whole[10:], "gzip stream is corrupt")
        for place, events in {2: 0, 3: 0, -8: 2, -1: 2}.items():  # The method, flags, checksum and length.
            damaged = bytearray(whole)
            damaged[place] ^= 0x80
            self.assert_refuses(bytes(damaged), "gzip stream is corrupt", events=events)
        for missing in range(1, 9):
            self.assert_refuses(whole[:-missing], "gzip stream is cut short", events=2)

    def test_decompressing_ahead_changes_no_byte(self) -> None:
        data = sample("ttbar.hepmc3").encode()
        for compress in (gzip.compress, zstd):
            whole = compress(data)
            good, cut = self.write("good", whole), self.write("cut", whole[:-20_000])
            damaged = self.write("damaged", whole[:-1] + bytes([whole[-1] ^ 1]))
            for last, words in {damaged: "stream is corrupt", "absent": "absent: cannot open"}.items():
                results = [self.flavjet(f"-j{threads}", "--skip-bad", good, cut, good, last, good, status=1)
                           for threads in (1, 2, 8)]
                self.assertEqual(len({(result.stdout, result.stderr) for result in results}), 1)
                self.assert_mentions(results[0].stderr, "cut short", words)
            self.assertEqual(rows(self.flavjet("-j8", "-n1", good, good, "absent").stdout)[-1]["event"], "0")

    def test_a_list_cut_by_its_compression_loses_only_its_last_event(self):
        self.assert_refuses(gzip.compress(example("txt").encode())[:-8], "cut short", events=1)

    def test_binary_files_say_what_they_are(self):
        for start, words in {b"root\0\0\xf4": ("ROOT", "the name of"), b"hmpb\x0a": ("protobuf", "convert"),
                             b"\x93NUMPY\x01": ("NumPy", "savetxt"), b"PK\x03\x04": ("spreadsheet", "CSV"),
                             b"\x7fELF\x02\x01\0": ("binary", "Convert")}.items():
            self.assert_refuses(gzip.compress(start + bytes(100)), *words)


class Runs(Case):
    def test_files_of_different_formats(self):
        files = [self.write(suffix, example(suffix)) for suffix in ("lhe", "csv", "hepevt")]
        jets = self.jets(example("hepmc2"), files[0], "-", *files[1:], "--skip", "1", "-n", "6")
        self.assertEqual(jets, [(jet[0] + 2 * i, *jet[1:]) for i in range(4) for jet in TWO_EVENTS][3:-3])

    def test_a_missing_file(self):
        self.assert_refuses(GOOD, "absent: cannot open", arguments=["-", "absent", "--skip-bad"], events=1)
        self.assert_refuses("", "Is a directory", arguments=["."])
        self.assert_refuses("", "Did you mean 'compare'", arguments=["comapre"])

    def test_skip_bad(self):
        cut = self.write("cut", example("hepmc3")[:-500])
        result = self.flavjet("-q", "--skip-bad", "--summary", "s.json", cut, "-", data="nan 0 0 1\n\n" + GOOD)
        self.assertEqual(sorted({row["event"] for row in rows(result.stdout)}), ["0", "3"])
        self.assert_mentions(result.stderr, "event 1:", "stdin:1: event 2:", "skipped 2 bad events of 4")
        summary = json.loads((self.folder / "s.json").read_text())
        self.assertEqual(summary["events"], {"read": 2, "skipped": 0, "bad": 2, "selected": 2, "dropped": 0})

    def test_several_algorithms_give_the_rows_of_separate_runs(self):
        specs = [*SEVEN[1::2], "ifn:R=0.8", "antikt:scheme=any"]
        data = sample("zq-mpi.txt")
        together = rows(self.flavjet(*(f"-a{spec}" for spec in specs), data=data).stdout)
        apart = [row for spec in specs for row in rows(self.flavjet("-a", spec, data=data).stdout)]
        self.assertEqual(together, sorted(apart, key=lambda row: int(row["event"])))

    def test_threads_change_no_byte(self):
        good = sample("ttbar-stable-b.txt")
        data = good + "nan 0 0 1\n\n" + good + "1 2\n\n" + good
        for options, status in ((["-O", "json"], 1), (["--skip-bad", *SEVEN], 0), (["compare", "--skip-bad"], 0)):
            results = [self.flavjet(*options, f"-j{threads}", data=data, status=status) for threads in (1, 2, 7)]
            self.assertEqual(len({(result.stdout, result.stderr) for result in results}), 1)
            self.assertIn("event 25", results[0].stderr)


class Pipes(Case):
    def start(self, *arguments, **options):
        process = subprocess.Popen([FLAVJET, "-q", "-j3", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, bufsize=0, cwd=self.folder, **options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def test_a_slow_producers_event_comes_out_before_the_next_begins(self):
        for suffix, second in {"hepmc3": "E 8", "hepmc2": "E 8", "hepevt": "E 8", "lhe": "<event>\n9 1 -"}.items():
            process = self.start()
            process.stdin.write(example(suffix).split(second)[0].encode())
            self.assertIn(",none,", read_until(process.stdout.fileno(), [",none,"]), suffix)
        process = self.start()
        process.stdin.write(gzip.compress(GOOD.encode()))
        self.assertIn(",1,b,", read_until(process.stdout.fileno(), [",1,b,"]))

    def test_a_run_that_is_over_does_not_wait_for_its_producer(self):
        for arguments, data, status in (([], GOOD + "nan 0 0 1\n\n", 1), (["-n1"], GOOD, 0)):
            process = self.start(*arguments)
            process.stdin.write(data.encode())
            self.assertEqual(process.wait(PATIENCE), status)

    def test_head_ends_the_run_quietly(self):
        for ignore in (signal.SIG_DFL, signal.SIG_IGN):
            process = self.start("--summary", "s.json", preexec_fn=lambda: signal.signal(signal.SIGPIPE, ignore))
            process.stdout.close()
            process.stdin.write(GOOD.encode())
            self.assertEqual(process.wait(PATIENCE), -signal.SIGPIPE)
            self.assertEqual((process.stderr.read(), os.listdir(self.folder)), (b"", []))

    def test_an_interrupted_run_leaves_the_older_file(self):
        older = self.write("jets.csv", "older")
        # ThreadSanitizer holds a signal back while the thread that got it waits for a lock.
        process = self.start("-o", "jets.csv", *(["-j1"] if SANITIZED else []))
        process.stdin.write(GOOD.encode())
        deadline = time.monotonic() + PATIENCE
        while not any(path.stat().st_size > 100 for path in self.folder.iterdir()) and time.monotonic() < deadline:
            time.sleep(0.01)
        process.terminate()
        self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)
        self.assertEqual((older.read_text(), os.listdir(self.folder)), ("older", ["jets.csv"]))


@unittest.skipIf(SANITIZED, "sanitizers need more address space")
class Limits(Case):
    def refusal(self, producer, megabytes=1000):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
        return self.execute("sh", "-c", f"({producer}) | timeout {PATIENCE} {FLAVJET} -j2", status=1,
                            preexec_fn=limit).stderr

    def test_endless_input_is_refused(self):
        self.assertIn("limit of 200000", self.refusal("yes '1 0 0 1 22'"))
        self.assertIn("stdin:2: the line is longer than the limit of 16 MiB",
                      self.refusal("echo 1 0 0 1; yes 1 | tr -d '\\n'"))
        self.assertIn("limit of 256 MiB", self.refusal("echo E 1 1 1; yes 'A 1 flow1 501'"))
        self.assertIn("out of memory", self.refusal("echo E 1 1 1; yes 'A 1 flow1 501'", megabytes=200))

    def test_a_record_with_too_many_particles(self):
        self.assertIn("limit of 200000", self.refusal("echo E 1 0 200001; seq -f 'P %.0f 0 22 1 0 0 1 0 1' 200001"))

    def test_an_event_at_the_limit_is_clustered(self):
        data = "pt y phi\n" + "".join(f"1 {i * 0.618034 % 1 * 10 - 5} {i * 0.0001234567}\n" for i in range(200_000))
        self.assertEqual(sum(int(row["n"]) for row in rows(self.flavjet("--ptmin=0", data=data).stdout)), 200_000)

    def test_a_long_stream_needs_no_more_memory(self):
        data = lzma.decompress((EVENTS / "ttbar.hepmc3.xz").read_bytes()) * 200
        self.assertGreater(len(data), 200 << 20)
        result = self.flavjet("-j1", data=data, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA,
                                                                                      (100 << 20, 100 << 20)))
        self.assertEqual(rows(result.stdout)[-1]["event"], "999")
