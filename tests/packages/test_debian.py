"""The Debian package: lintian's verdict, and the program that it unpacks to."""

import pathlib
import subprocess

from support.program import PROGRAM, ProgramTest, environment


class Package(ProgramTest):
    def setUp(self):
        super().setUp()
        version = self.run_program("--version").stdout.split()[1]
        self.package, = pathlib.Path(PROGRAM).parent.glob(f"genetempo_{version}_*.deb")

    def test_lintian_has_no_error_or_warning(self):
        result = subprocess.run(["lintian", "--allow-root", "--fail-on", "error,warning",
                                 self.package], capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_the_program_finds_its_lessons(self):
        subprocess.run(["dpkg-deb", "--extract", self.package, self.folder], check=True)
        listed = subprocess.check_output([self.folder / "usr/bin/genetempo", "lessons"],
                                         env=environment(GENETEMPO_DATA=None), text=True)
        self.assertIn("Why moderation helps", listed)
        for script in ("fish/vendor_completions.d/genetempo.fish",
                       "zsh/vendor-completions/_genetempo"):
            self.assertTrue((self.folder / "usr/share" / script).exists())
