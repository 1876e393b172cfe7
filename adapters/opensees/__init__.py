"""Forces from OpenSees: a script, recorder files, or the model that is live in this process."""
