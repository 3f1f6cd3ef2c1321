import gzip
import json
import os
import pty
import resource
import select
import subprocess
import zlib

from harness import FLAVJET, PATIENCE, Case, example, read_until, rows, sample

V3 = example("hepmc3")
HEADER = "event,event_number,weight,algorithm,jet,pt,rap,phi,mass,px,py,pz,E,n,flavour,d,u,s,c,b,t\n"


class Formats(Case):
    def test_a_row_worked_out_by_hand(self):
        row = "0,0,1,ifn,0,50,1.098612289,5.355890089,120,30,-40,173.3333333,216.6666667,1,bbar+c,0,0,0,1,-1,0\n"
        data = "30 -40 173.33333333333334 216.66666666666666 541\n"
        self.assertEqual(self.flavjet("--flavours", "bc", data=data).stdout, HEADER + row)
        self.assertEqual(self.flavjet("--flavors", "bc", "--no-header", data=data).stdout, row)

    def test_json_holds_what_csv_holds(self):
        options = ["-a", "ifn", "-a", "kt", "--ptmin", "100"]
        lines = [json.loads(line) for line in self.flavjet(*options, "-O", "jsonl", data=V3).stdout.splitlines()]
        self.assertEqual(json.loads(self.flavjet(*options, "-O", "json", data=V3).stdout),
                         {"events": lines, "complete": True})
        self.assertEqual(lines[0], {"event": 0, "event_number": 7, "weight": 2.5, "jets": []})
        flat = [{k: str(v) for k, v in {**lines[1], **jet}.items() if k != "jets"} for jet in lines[1]["jets"]]
        self.assertEqual(flat, rows(self.flavjet(*options, data=V3).stdout))

    def test_json_is_closed_after_bad_input(self):
        document = json.loads(self.flavjet("-O", "json", data=V3[:-300], status=1).stdout)
        self.assertEqual((len(document["events"]), document["complete"]), (1, False))

    def test_a_jet_on_a_cut_passes(self):
        data = "20 0 0 25 5\n"
        self.assertEqual(len(self.jets(data, "--emin", "25", "--ymax", "0")), 1)
        self.assertEqual(rows(self.flavjet("--emin", "25.001", data=data).stdout), [])
        self.assertEqual([jet[:3] for jet in self.jets(V3, "--ymax", "1")], [(0, 81.881, 0.302), (1, 122.821, 0.302)])

    def test_default_cuts(self):
        data = "6 0 0 6 5\n-4 0 0 4 -5\n"
        self.assertEqual(len(self.jets(data, "--ee")), 1)
        self.assertEqual(len(self.jets(data, "-a", "kt", "--exclusive", "2")), 2)

    def test_the_format_follows_the_terminal_or_the_suffix(self):
        for name, start in {"a.json": '{"events"', "a.jsonl": '{"event"', "a.out": "event,"}.items():
            self.assertEqual(self.flavjet("-o", name, data=V3).stdout, "")
            self.assertTrue((self.folder / name).read_text().startswith(start))
        screen, terminal = pty.openpty()
        subprocess.run([FLAVJET, "-q"], input=V3.encode(), stdout=terminal, check=True)
        self.assertIn("weight  algorithm", read_until(screen, ["flavour"]))

    def test_tsv_is_csv_with_tabs(self):
        for command in (["--constituents"], ["irc", "--trials", "5", "--emissions", "IDS"]):
            expected = self.flavjet(*command, "-O", "csv", data=V3).stdout.replace(",", "\t")
            self.assertEqual(self.flavjet(*command, "-O", "tsv", data=V3).stdout, expected)
            self.flavjet(*command, "-o", "a.TSV", data=V3)
            self.assertEqual((self.folder / "a.TSV").read_text(), expected)

    def test_a_suffix_that_promises_another_format_earns_a_warning(self):
        for line, words in {"-o a.parquet": "'a.parquet' will hold csv, not parquet: 'flavjet' writes only csv, tsv",
                            "-O json -o a.root.gz": "will hold json, not root",
                            "-o a.yoda": "will hold csv, not yoda",
                            "explain -o a.csv": "a table, not csv: 'flavjet explain' writes only table or json",
                            "--summary a.yaml": "--summary writes only json"}.items():
            self.assert_warns(V3, words, arguments=line.split())
        for line in ("-o a.txt", "-o a.0.4", "-O jsonl -o a.json", "-q -o a.xlsx", "explain --plot a.svgz"):
            self.assertEqual(self.flavjet(*line.split(), data=V3).stderr, "")

    def test_the_banner_goes_to_stderr_once_and_only_where_fastjet_runs(self):
        for options, quiet, banners in (([], "", 0), (["--engine", "fastjet"], "0", 1),
                                        (["--engine", "fastjet", "-q"], "", 0), (["--engine", "fastjet"], "1", 0)):
            result = self.flavjet(*options, data=V3, env={"FLAVJET_QUIET": quiet})
            self.assertEqual(result.stderr.count("FastJet release"), banners)
            self.assertEqual(len(result.stdout.splitlines()), 7)

    def test_summary(self):
        names = [self.write('a "b",\\\n.hepmc', V3).name, self.write("c.lhe", example("lhe")).name]
        self.flavjet(*names, "--skip", "1", "-a", "ifn:alpha=0.5", "-a", "ghs1", "--summary", "s.json")
        summary = json.loads((self.folder / "s.json").read_text())
        self.assertEqual([(i["path"], i["format"], i["events"]) for i in summary["inputs"]],
                         [(names[0], "hepmc3", 1), (names[1], "lhe", 2)])
        self.assertEqual(summary["events"], {"read": 3, "skipped": 1, "bad": 0, "selected": 3, "dropped": 0})
        self.assertEqual(summary["weights"], {"sum": 1.5, "sum_of_squares": 6.75, "negative": 2})
        for source in summary["inputs"]:
            self.assertEqual(source["cross_section"], {"value": 12.5, "error": 0.5, "unit": "pb"})
        self.assertEqual(summary["settings"]["algorithms"][0]["keys"],
                         {"base": "antikt", "alpha": 0.5, "omega": 2.5, "recursive": "yes", "tree": "own",
                          "R": 0.4, "scheme": "net", "jets": "own"})
        self.assertEqual([paper["arxiv"] for paper in summary["citations"]],
                         ["2306.07314", "0802.1189", "2208.11138", "1111.6097"])


class Compression(Case):
    def test_the_inner_suffix_gives_the_format(self):
        events = sample("zq-mpi.txt") * 5
        options = ["--ptmin", "0", "--constituents"]
        for name, tool, inner in (("a.tsv.gz", "gzip", "tsv"), ("a.jsonl.zst", "zstd", "jsonl")):
            packed = set()
            for threads in (1, 3):
                self.flavjet(*options, "-j", threads, "-o", name, data=events)
                packed.add((self.folder / name).read_bytes())
            self.assertEqual(len(packed), 1)
            plain = self.flavjet(*options, "-O", inner, data=events).stdout
            self.assertGreater(len(plain), 200000)
            self.assertLess(len(packed.pop()), len(plain) / 2)
            self.assertEqual(self.execute(tool, "-dc", name).stdout, plain)

    def test_stored_files_are_read_back(self):
        self.flavjet("compare", "-o", "a.json.zst", "--summary", "s.json.gz", data=V3)
        self.assertEqual(json.load(gzip.open(self.folder / "s.json.gz"))["events"]["read"], 2)
        self.assertEqual(self.flavjet("compare", "--merge", "a.json.zst").stdout,
                         self.flavjet("compare", data=V3).stdout)
        self.write("cut.zst", (self.folder / "a.json.zst").read_bytes()[:-2])
        self.assertRegex(self.flavjet("compare", "--merge", "cut.zst", status=1).stderr, "cut.zst: .*cut short")

        for name in ("f.json", "f.json.gz"):
            self.flavjet("irc", "-a", "antikt", "--emissions", "IDS", "--trials", "300", "--failures", name)
        self.assertEqual(self.flavjet("irc", "--replay", "f.json.gz").stdout,
                         self.flavjet("irc", "--replay", "f.json").stdout)

    def test_a_pipe_gets_rows_as_they_come_and_a_whole_stream_after_a_bad_event(self):
        os.mkfifo(self.folder / "pipe.gz")
        with subprocess.Popen([FLAVJET, "-q", "-o", self.folder / "pipe.gz"], stdin=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as run, open(self.folder / "pipe.gz", "rb", 0) as pipe:
            run.stdin.write(b"30 0 0 30 5\n\n")
            run.stdin.flush()
            stream, text = zlib.decompressobj(wbits=31), b""
            while text.count(b"\n") < 2:
                self.assertTrue(select.select([pipe], [], [], PATIENCE)[0])
                text += stream.decompress(pipe.read(4096))
            run.communicate(b"30 0\n")
            text += stream.decompress(pipe.readall())
        self.assertEqual((run.returncode, stream.eof, len(rows(text.decode()))), (1, True, 1))


class Files(Case):
    def test_older_files_survive_a_failed_run(self):
        older = [self.write(name, "older") for name in ("jets.csv", "s.json")]
        self.flavjet("-o", "jets.csv", "--summary", "s.json", data=V3[:-300], status=1)
        self.assertEqual([path.read_text() for path in older], ["older"] * 2)
        self.assertEqual(sorted(self.folder.iterdir()), older)

    def test_a_link_and_a_mode_survive_a_good_one(self):
        target = self.write("target", "older")
        target.chmod(0o640)
        (self.folder / "link").symlink_to("target")
        self.flavjet("-o", "link", data=V3)
        self.assertEqual((len(rows(target.read_text())), target.stat().st_mode & 0o777), (6, 0o640))

    def test_a_group_survives(self):
        target = self.write("target", "older")
        others = {12345} if os.geteuid() == 0 else set(os.getgroups()) - {target.stat().st_gid}
        if not others:
            self.skipTest("this user is in one group only")
        os.chown(target, -1, group := others.pop())
        self.flavjet("-o", "target", data=V3)
        self.assertEqual((len(rows(target.read_text())), target.stat().st_gid), (6, group))

    def test_stdout_and_named_pipes_are_targets(self):
        expected = self.flavjet(data=V3).stdout
        self.assertEqual(self.flavjet("-o", "/dev/stdout", data=V3).stdout, expected)
        os.mkfifo(self.folder / "pipe")
        with subprocess.Popen(["cat", self.folder / "pipe"], stdout=subprocess.PIPE, text=True) as reader:
            self.flavjet("-o", "pipe", data=V3)
            self.assertEqual(reader.communicate(timeout=PATIENCE)[0], expected)

    def test_an_output_that_is_also_an_input(self):
        events = self.write("events", V3)
        os.link(events, self.folder / "alias")
        for line in ("events -o ./events", "events --summary alias", "-o events <events", "events >>events",
                     "events -o x --summary x", "compare events --plot events"):
            self.assertIn("is also", self.execute("sh", "-c", f"{FLAVJET} {line}", status=2).stderr)
        self.assertEqual(events.read_text(), V3)

    def test_failed_writes(self):
        for options in (["-o", "/dev/full"], ["--summary", "/dev/full"]):
            self.assertIn("/dev/full: No space left", self.flavjet(*options, data=V3, status=1).stderr)
        self.assertIn("absent/x: No such file", self.flavjet("-o", "absent/x", data=V3, status=1).stderr)
        self.assertIn("standard output", self.execute("sh", "-c", f"{FLAVJET} --list >/dev/full", status=1).stderr)
        result = self.flavjet("-o", "x", data=V3, status=1,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
        self.assertIn("cannot write x", result.stderr)
        self.assertEqual(os.listdir(self.folder), [])
