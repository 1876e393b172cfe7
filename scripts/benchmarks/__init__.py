"""The benchmark's models, and the baselines that postproc is timed against."""
