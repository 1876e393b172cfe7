"""Set up, then check the bundled example. With arguments, pass them to postproc."""

import sys

from environment import ROOT, prepare, run_module

if __name__ == "__main__":
    prepare(dev=False)
    if sys.argv[1:]:
        sys.exit(run_module("postproc", *sys.argv[1:]))
    sys.exit(run_module("postproc", "check", "fixtures/braced-frame/frame.toml", cwd=ROOT))
