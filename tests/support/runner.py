"""Runs the cases of a test file, or of a folder of them, and ends by naming each skipped one.

Usage: python3 -m support.runner FILE|FOLDER
"""

import pathlib
import sys
import unittest


def main():
    path = pathlib.Path(sys.argv[1]).resolve()
    folder, pattern = (path, "test_*.py") if path.is_dir() else (path.parent, path.name)
    result = unittest.TextTestRunner().run(unittest.TestLoader().discover(str(folder), pattern))
    for case, reason in result.skipped:
        print(f"SKIP: {case.id()}: {reason}")
    if not result.testsRun and not result.skipped:
        sys.exit(f"{path} has no test cases")
    sys.exit(not result.wasSuccessful())


if __name__ == "__main__":
    main()
