"""Programs that are built against an installed copy, away from the checkout."""
import pathlib
import re
import shutil
import unittest

from harness import BUILD, CONDA_PREFIX, SANITIZED, Case

STRICT = "-Wall -Wextra -Werror -pedantic"


@unittest.skipIf(SANITIZED, "a program would need the sanitizer's runtime")
class InstalledLibrary(Case):
    def setUp(self):
        super().setUp()
        self.execute("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        self.prefix = (self.folder / "first").rename(self.folder / "moved")
        self.library, = self.prefix.glob("lib*/**/libflavjet.so")
        shutil.copytree(self.prefix / "share/doc/flavjet/examples/library", self.folder, dirs_exist_ok=True)

    def make(self, target):
        self.execute("make", target, f"CFLAGS=-std=c99 {STRICT}",
                     f"FFLAGS=-std=f2008 {STRICT} -fcheck=all -ffpe-trap=invalid,zero,overflow",
                     env={"PKG_CONFIG_PATH": str(self.library.parent / "pkgconfig")})
        return self.folder / target

    def test_c_by_pkg_config(self):
        result = self.execute(self.make("jets-c"))
        self.assertEqual((result.stdout, result.stderr), ("E 101.25, net b -1, 2 particles\n", ""))

    def test_it_works_in_an_exit_handler(self):
        self.write("jets.c", """
            #include <flavjet/flavjet.h>
            #include <stdio.h>
            #include <stdlib.h>
            static flavjet_finder* early;
            static void at_exit(void) {
              const flavjet_particle b = {30, 0, 40, 50, 5};
              flavjet_jet jet;
              flavjet_finder* late = flavjet_new("-a ghs:base=ca --scheme mod2");
              printf("%d %d ", flavjet_find(early, &b, 1, &jet, 1, NULL), flavjet_find(late, &b, 1, &jet, 1, NULL));
              if (flavjet_new("-a ifm") == NULL) puts(flavjet_error());
            }
            int main(void) {
              atexit(at_exit);
              early = flavjet_new("-a cone");
              return 0;
            }
            """)
        self.assertRegex(self.execute(self.make("jets-c")).stdout, "^1 1 .*Did you mean 'ifn'")

    def test_fortran_by_pkg_config(self):
        result = self.execute(self.make("jets-fortran"))
        self.assertEqual((result.stdout, result.stderr), ("E 101.25, net b -1\nin jets 0 1 1\n", ""))

    def test_fortran_tells_of_failures(self):
        self.write("jets.f90", """
            use flavjet
            type(flavjet_finder) :: finder
            type(flavjet_jet), allocatable :: jets(:)
            double precision :: p(4, 1) = reshape([3, 0, 4, 1], [4, 1])
            integer :: stat
            call flavjet_new(finder, "-a ifn:omega=0   ", stat)
            print "(i0, 1x, a)", stat, flavjet_warning(finder)
            call flavjet_find(finder, p, [5], jets, stat=stat)
            print "(2(i0, 1x), a)", stat, size(jets), flavjet_error()
            call flavjet_find(finder, p(:, :0), [integer ::], jets, stat=stat)
            print "(i0, 1x, i0)", stat, size(jets)
            call flavjet_new(finder, "-a ifm")
            end
            """)
        result = self.execute(self.make("jets-fortran"), status=1)
        self.assertEqual(result.stdout.splitlines(),
                         ["0 ifn:omega=0 is IRC unsafe: IFN needs alpha + omega > 2",
                          "1 0 particle 0 (counted from 0): the energy, 1, is below |p| = 5", "0 0"])
        self.assertIn("Did you mean 'ifn'?", result.stderr)

    def test_fortran_takes_records(self):
        self.write("jets.f90", """
            use flavjet
            type(flavjet_finder) :: finder
            type(flavjet_jet), allocatable :: jets(:)
            double precision :: p(4, 3) = reshape([50, 0, 0, 52, 25, 2, 0, 26, 25, -2, 0, 26], [4, 3])
            integer :: pdg(3) = [511, 211, -211], status(3) = [2, 1, 1], links(2, 2) = reshape([1, 2, 1, 3], [2, 2])
            integer :: jet_of(3), stat
            call flavjet_new(finder, "")
            call flavjet_find_in_record(finder, p, pdg, status, links, jets, jet_of)
            print "(*(i0, :, 1x))", jets%flavour(5), jet_of, nint(flavjet_field(finder, 1, "pt"))
            jets = [flavjet_jet([-9, 0, 0, 9], 7, 0), flavjet_jet([45, 1, 0, 46], 7, 0)]
            call flavjet_label(finder, p, pdg, status, links, jets)
            print "(*(i0, :, 1x))", jets%flavour(5), len(flavjet_hints(finder))
            call flavjet_label(finder, p, pdg, status, links + 1, jets, stat)
            print "(i0, 1x, a)", stat, flavjet_error()
            end
            """)
        self.assertRegex(self.execute(self.make("jets-fortran")).stdout, "^-1 1 0 0 50\n0 -1 0\n1 link 1 leads")

    def build(self, *targets):
        self.execute("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix};{CONDA_PREFIX}",
                     f"-DCMAKE_CXX_FLAGS={STRICT}")
        self.execute("cmake", "--build", "build", "--target", *targets)

    def test_the_plugin_reaches_a_secondary_splitting(self):
        self.build("plugin")
        self.assertEqual(self.execute("build/plugin").stdout.splitlines()[-4:],
                         ["jet: pt 353, net c 1, net b 0", "its softer branch: pt 60, net c 0, net b 0",
                          "  splits into: pt 40, net c 0, net b 1", "  and: pt 20, net c 0, net b -1"])

    @unittest.skipUnless(CONDA_PREFIX and pathlib.Path(CONDA_PREFIX, "include/Pythia8").is_dir(),
                         "this needs Pythia 8: micromamba install pythia8")
    def test_pythias_top_pairs_have_b_jets(self):
        self.build("pythia")
        result = self.execute("build/pythia")
        self.assertGreaterEqual(result.stdout.count("net b 1\n"), 4)
        self.assertGreaterEqual(result.stdout.count("net b -1\n"), 4)
        self.assertEqual(result.stderr, "")

    def test_cpp_and_pseudojets_by_find_package(self):
        self.build("jets", "pseudojets")
        self.assertEqual(self.execute("build/jets").stdout,
                         "ifn: pt 101.201, net b -1, particles 1 2\nantikt: pt 101.201, net b 0, particles 1 2\n")
        self.assertEqual(self.execute("build/pseudojets").stdout, "pt 101.201, net b -1, codes 5 -5\n")
        for old, new, cause in (("1.25", "0.5", "particle 1 "), ("--ptmin 20", "--ptmin x", "--ptmin must be")):
            self.write("jets.cpp", (self.folder / "jets.cpp").read_text().replace(old, new))
            self.build("jets")
            self.assertIn(cause, self.execute("build/jets", status=1).stderr)

    def test_it_needs_only_the_runtimes_and_exports_only_the_interface(self):
        needed = re.findall(r"(?m)^\s*(lib[^.]*)\.so", self.execute("ldd", self.library).stdout)
        self.assertIn("libstdc++", needed)
        self.assertLessEqual(set(needed), {"libstdc++", "libgcc_s", "libm", "libc", "libpthread", "libdl"})
        exported = self.execute("nm", "-D", "--defined-only", self.library).stdout.split()[2::3]
        names = "definition_of error field find find_in_record free hints label new steps warning".split()
        self.assertEqual(sorted(exported), [f"flavjet_{name}" for name in names])
