"""The self-contained executable, alone in an empty root, beside the ordinary one."""

import os
import shlex
import shutil
import subprocess

from support.program import PATIENCE_SECONDS, PROGRAM, SAMPLES, environment
from support.terminal import TerminalTest

CHROOT = shutil.which("chroot", path=os.defpath + ":/usr/sbin:/sbin")
ENTER = [*(["unshare", "--map-root-user"] if os.getuid() else []), CHROOT, ".", "/genetempo"]
NAMES = {"windows-1250": "Łódź", "CP1251": "ген", "windows-1252": "Müller€", "cp1253": "γονίδιο",
         "ISO-8859-1": "gène", "macintosh": "gène", "KOI8-R": "ген", "CP932": "遺伝子ｱ",
         "GBK": "基因", "CP949": "유전자", "BIG5": "基因", "UTF-8": "遺伝子𝛽", "UTF-16": "遺伝子𝛽",
         "UTF-16BE": "遺伝子𝛽", "UTF-32": "遺伝子𝛽"}


class EmptyRoot(TerminalTest):
    def setUp(self):
        super().setUp()
        shutil.copy(PROGRAM + "-static", self.folder / "genetempo")

    def inside(self, *words, status=0):
        result = subprocess.run([*ENTER, *map(str, words)], cwd=self.folder, env=environment(),
                                capture_output=True, encoding="utf-8", timeout=PATIENCE_SECONDS)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr if status else result.stdout

    def explore_inside(self, *words, **env):
        return self.explore(*words, before=f'shift; set -- {shlex.join(ENTER)} "$@";',
                            env={"HOME": "/home", "XDG_CACHE_HOME": None, **env})

    def test_results_are_the_same_bytes(self):
        for path in SAMPLES.glob("rna-seq.*"):
            shutil.copy(path, self.folder)
        for words in (["rank"], ["enrich", "--sets", "rna-seq.sets.gmt"], ["variance"]):
            self.assertEqual(self.inside(*words, "rna-seq.tsv"),
                             self.run_program(*words, "rna-seq.tsv").stdout)

    def test_workbooks_and_gzip_are_written_and_read(self):
        self.simulate("tai-speed", "--genes", 200)
        wanted = self.inside("rank", "sim.tsv", "--top", 5)
        for name in ("top.xlsx", "top.tsv.gz"):
            self.inside("rank", "sim.tsv", "--top", 5, "-o", name)
            listed = self.inside("rank", "sim.tsv", "--only", "@" + name)
            self.assertEqual(listed, wanted)

    def test_encodings_give_the_names_that_were_written(self):
        path = self.simulate("tai-speed", "--genes", 3000)
        sheet = (self.folder / "sim.samples.tsv").read_text()
        for encoding, name in NAMES.items():
            names = [f"{name}{i}" for i in range(3000)]
            self.write("coded.tsv", self.with_names(path, names).read_text().encode(encoding))
            self.write("coded.samples.tsv", sheet.encode(encoding))
            told = [] if encoding in ("UTF-16", "UTF-32") else ["--encoding", encoding]
            table = self.inside("rank", "coded.tsv", *told)
            self.assertEqual({line.split("\t")[1] for line in table.splitlines()[1:]}, set(names))

    def test_bytes_that_are_no_text_are_refused_at_their_place(self):
        for encoding, content in (("CP932", b"gene\ta\n\x81"), ("UTF-8", b"gene\ta\n\xe9\t1\n"),
                                  ("UTF-16LE", "gene\ta\n".encode("utf-16le") + b"\0\xd8a\0")):
            self.write("bad.tsv", content)
            words = "info", "bad.tsv", "--encoding", encoding
            self.assertEqual(self.inside(*words, status=1),
                             self.run_program(*words, status=1).stderr)
        self.assertIn("is unknown", self.inside("info", "bad.tsv", "--encoding", "x", status=2))

    def test_the_explorer_opens_sample_data_and_lessons_in_utf8(self):
        terminal = self.explore_inside()
        terminal.choose("rna-seq")
        terminal.expect("genetempo  rna-seq.tsv", "q ≤ 0.05", "▁")
        terminal.keys("o")
        terminal.choose("Why moderation helps")
        terminal.expect("helps 1/", "Truth")
        terminal.quit()

    def test_a_cache_that_cannot_be_written_gets_a_remedy(self):
        self.write("home", "a file, not a folder")
        result = subprocess.run([*ENTER, "lessons"], cwd=self.folder, capture_output=True,
                                env={"HOME": "/home"}, text=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("set XDG_CACHE_HOME", result.stderr)
