"""Set up, then check several projects and write their reports to a dated folder. See --help."""

import sys

from environment import prepare, run_module

if __name__ == "__main__":
    prepare(dev=False)
    sys.exit(run_module("postproc", "nightly", *sys.argv[1:]))
