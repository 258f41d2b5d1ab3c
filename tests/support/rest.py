"""Telling that a program has done all that it was asked to, however slow the machine is."""

import os
import pathlib
import re
import select
import time

from support.program import PATIENCE_SECONDS

# With a byte after it that no key's sequence has, the program need not wait for more.
ESCAPE = "\x1b\x00"


def wait_until(condition, describe):
    """Returns the condition's first true value. Only a hang runs out of patience."""
    deadline = time.monotonic() + float(os.environ.get("PATIENCE", PATIENCE_SECONDS))
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(describe())
        time.sleep(0.01)
    return value


def state_of(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]
    except (FileNotFoundError, ProcessLookupError):
        return "gone"


def sleepers(pids):
    """Each thread, with how often it has run. None unless all are asleep."""
    found = []
    try:
        for pid in pids:
            for thread in pathlib.Path(f"/proc/{pid}/task").iterdir():
                status = (thread / "status").read_text()
                if "\nState:\tS" not in status:
                    return None
                found.append((thread, re.findall(r"ctxt_switches:\s*(\d+)", status)))
    except (FileNotFoundError, ProcessLookupError):
        return None
    return found


def is_at_rest(pid, keyboard, *others):
    """Whether the program has read its terminal, the descriptor `keyboard`, and sleeps, along with
    the `others`. One look is not enough: a thread may wake another and sleep while it lasts."""
    if state_of(pid) in ("gone", "Z", "T"):
        return True
    before = sleepers([pid, *others])
    has_keys = select.select([keyboard], [], [], 0)[0]
    return bool(before) and not has_keys and before == sleepers([pid, *others])
