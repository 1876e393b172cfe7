"""Other programs' formats in, one force table out. Internal to postproc, and imports nothing from it."""
