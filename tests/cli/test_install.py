import unittest

from harness import BUILD, CONDA_PREFIX, HAS_HDF5, ROOT, SANITIZED, Case, rows


class Install(Case):
    def check_prefix(self, prefix, zsh_folder):
        for name in ("man/man1/flavjet.1", "bash-completion/completions/flavjet", f"zsh/{zsh_folder}/_flavjet",
                     "fish/vendor_completions.d/flavjet.fish", "doc/flavjet/docs/algorithms.md"):
            self.assertTrue((prefix / "share" / name).is_file(), name)
        for name in ("include/flavjet/flavjet.h", "lib*/libflavjet.so.1", "lib*/pkgconfig/flavjet.pc"):
            self.assertTrue(list(prefix.glob(name)), name)
        examples = prefix / "share/doc/flavjet/examples"
        jets = rows(self.execute(prefix / "bin/flavjet", examples / "paper/soft-pair.txt").stdout)
        self.assertEqual([jet["flavour"] for jet in jets], ["bbar"])
        self.execute(examples / "pipelines/by-hand.sh", env={"FLAVJET": str(prefix / "bin/flavjet")})

    def test_into_a_prefix(self):
        self.execute("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.check_prefix(self.folder / "prefix", "site-functions")

    @unittest.skipIf(SANITIZED or CONDA_PREFIX, "such a build is not for packaging")
    def test_the_debian_package(self):
        self.execute("cpack", "--config", f"{BUILD}/CPackConfig.cmake", "-B", self.folder)
        package, = self.folder.glob("flavjet_*.deb")
        self.assert_mentions(self.execute("dpkg-deb", "--field", package, "Depends").stdout,
                             "libfastjet", "libhepmc3", "libzstd", "libhdf5" if HAS_HDF5 else "")
        self.execute("dpkg-deb", "--extract", package, "root")
        self.check_prefix(self.folder / "root/usr", "vendor-completions")

    def test_a_missing_library_is_named(self):
        result = self.execute("cmake", "-S", ROOT, "-B", "build", "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON", status=1)
        self.assertIn("fmt (Debian: libfmt-dev)", result.stderr)

    def test_headers_and_a_library_from_two_installations_are_refused(self):
        (self.folder / "runtime/lib").mkdir(parents=True)
        self.write("runtime/lib/libfastjet.so", "")
        result = self.execute("cmake", "-S", ROOT, "-B", "build", f"-DCMAKE_PREFIX_PATH={self.folder}/runtime",
                              status=1)
        self.assertRegex(result.stderr,
                         r"FastJet's headers(?s:.*)headers: /.*include\n.*library: .*/runtime/lib/libfastjet.so")
