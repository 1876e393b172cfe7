"""Set up, then run the tests. Arguments go to pytest."""

import sys

from environment import ROOT, prepare, run_module

if __name__ == "__main__":
    prepare(dev=True)
    sys.exit(run_module("pytest", *(sys.argv[1:] or ["-q", "-n", "auto"]), cwd=ROOT))
