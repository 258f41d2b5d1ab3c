"""What `bootstrap` asks each package manager for, on a made-up machine that has nothing else."""

import shutil
import subprocess
import unittest

from support.program import ROOT, ProgramTest


class Bootstrap(ProgramTest):
    def run_with(self, user, **programs):
        for name in ("sh", "cat", "dirname", "env"):
            (self.folder / name).symlink_to(shutil.which(name))
        for name, body in {"id": f"echo {user}", **programs}.items():
            self.write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        return subprocess.run([ROOT / "bootstrap", "packages", "run"], capture_output=True,
                              env={"PATH": self.folder}, text=True)

    def test_dnf_gets_its_own_names_through_sudo(self):
        result = self.run_with(1000, dnf='echo "dnf $*"', sudo='printf "sudo "; "$@"')
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stderr, "sudo dnf install .* gsl-devel ncurses-devel .* gnuplot")
        self.assertNotIn("-dev ", result.stderr)

    def test_homebrew_gets_its_own_names_and_no_sudo(self):
        result = self.run_with(501, brew='echo "brew $*"', sudo="exit 1",
                               **{"pkg-config": 'case $PKG_CONFIG_PATH$2 in '
                                                '*/opt/zlib/*zlib) ;; *) exit 1; esac'})
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stderr, "brew install .* gsl ncurses jansson libzip expat gnuplot")

    def test_without_root_it_names_what_is_missing(self):
        result = self.run_with(1000, dnf="exit 9", sudo="exit 1")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r"by dnf.s names.*gsl-devel.*\n.*without root")


if __name__ == "__main__":
    unittest.main()
