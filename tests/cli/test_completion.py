"""Completion in each shell, through the shell's own machinery."""

import os
import shlex
import shutil
import subprocess
import unittest

from support.program import PATIENCE_SECONDS, PROGRAM, ROOT, ProgramTest, environment

SCRIPTS = ROOT / "completions"

BASH = """source "$1/genetempo"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
_genetempo "$1"; printf "%s\\n" "${COMPREPLY[@]}"
"""

# Zsh completes only in its line editor, so this types Tab into a second zsh. There, compadd also
# writes down each match.
ZSH = """zmodload zsh/zpty
zpty inner zsh -f -i
zpty -w inner "fpath=(${(q)1} \\$fpath); source .setup"
zpty -w -n inner "$2"$'\\t'
zpty -r inner seen '*FINISHED*'
zpty -d inner
cat .matches
"""
ZSH_SETUP = """autoload compinit; compinit -u -D; : >.matches
compadd() {
    local -a matches
    [[ ${@[1,(i)(-|--)]} == *-[OAD]\\ * ]] || builtin compadd -O matches "$@"
    print -l -- $matches >>.matches
    builtin compadd "$@"
}
finish() { print FINISH''ED }
comppostfuncs=(finish)
"""


class Cases:
    def offered(self, *command):
        path = os.pathsep.join([os.path.dirname(PROGRAM), os.environ["PATH"]])
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                                check=True, timeout=PATIENCE_SECONDS, stdin=subprocess.DEVNULL,
                                env=environment(HOME=self.folder, TERM="xterm", PATH=path))
        return sorted({line.split("\t")[0] for line in result.stdout.splitlines() if line})

    def test_commands_flags_values_and_files(self):
        self.write("rats.tsv", "")
        for typed, wanted in (("ra", ["rank", "rats.tsv"]), ("rank ra", ["rats.tsv"]),
                              ("rank --rob", ["--robust"]), ("rank --kno", []),
                              ("rank --test tw", ["two-sample"]), ("rank -o r", ["rats.tsv"]),
                              ("enrich --sets r", ["rats.tsv"]), ("simulate tai", ["tai-speed"]),
                              ("--view b", ["bayes"])):
            self.assertEqual(self.complete("genetempo " + typed), wanted, typed)

    def test_an_empty_word_is_offered_every_choice(self):
        self.assertIn("two-sample", self.complete("genetempo rank --test "))


class Bash(Cases, ProgramTest):
    def complete(self, line):
        return self.offered("bash", "-c", BASH, "bash", SCRIPTS, *line.split(" "))


@unittest.skipUnless(shutil.which("zsh"), "needs zsh")
class Zsh(Cases, ProgramTest):
    def complete(self, line):
        self.write(".setup", ZSH_SETUP)
        return self.offered("zsh", "-fc", ZSH, "zsh", SCRIPTS, line)


@unittest.skipUnless(shutil.which("fish"), "needs fish")
class Fish(Cases, ProgramTest):
    def complete(self, line):
        script = f"source {shlex.quote(str(SCRIPTS / 'genetempo.fish'))}; complete -C $argv[1]"
        return self.offered("fish", "--no-config", "-c", script, line)


if __name__ == "__main__":
    unittest.main()
