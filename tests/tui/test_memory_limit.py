"""Under ever looser limits on memory, it gives the right result or says that memory ran out."""

import resource
import signal
import subprocess
import unittest

from support.program import PROGRAM, ProgramTest, environment
from support.pseudo_terminal import PseudoTerminal
from support.rest import ESCAPE

MEBIBYTE = 1 << 20


def limit_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (size, size))


def run_within(size, *words):
    return subprocess.run([PROGRAM, *map(str, words)], env=environment(), capture_output=True,
                          text=True, preexec_fn=limit_to(size))


class MemoryLimit(ProgramTest):
    def setUp(self):
        super().setUp()
        self.least = next((size for size in range(8 * MEBIBYTE, 200 * MEBIBYTE, MEBIBYTE)
                           if run_within(size, "--version").returncode == 0), None)
        if not self.least:
            self.skipTest("a sanitizer reserves more address space than any such limit")
        self.table = self.simulate("tai-speed", "--genes", 6000, "--conditions", 2)

    def test_batch_commands(self):
        for words in (["rank"], ["rank", "--format", "json"], ["rank", "--statistic", "wald"],
                      ["variance"], ["false-discoveries", "--times", 0]):
            expected = self.run_program(*words, self.table).stdout
            size, refusals = self.least, 0
            while (result := run_within(size, *words, self.table, "--threads", 2)).returncode:
                self.assertEqual((result.returncode, result.stdout), (1, ""), result.stderr)
                self.assertIn("memory", result.stderr)
                size += MEBIBYTE * 3 // 4
                refusals += 1
                self.assertLess(refusals, 300)
            self.assertEqual(result.stdout, expected)
            self.assertGreater(refusals, 0)

    def test_the_explorer(self):
        endings = set()
        for size in range(self.least, self.least + 64 * MEBIBYTE, 4 * MEBIBYTE):
            with PseudoTerminal([self.table], self.folder, limit=limit_to(size)) as terminal:
                if terminal.read_until(b"Genes"):
                    terminal.send(f"l2l4l5{ESCAPE}?")
                    terminal.rest()  # there may be no memory even for the help
                    terminal.process.send_signal(signal.SIGTERM)
                status, message = terminal.finish()
            self.assertTrue(status == -signal.SIGTERM or (status == 1 and "memory" in message),
                            (size, status, message))
            endings.add(status)
        self.assertEqual(endings, {1, -signal.SIGTERM})


if __name__ == "__main__":
    unittest.main()
