"""Finding plugins' mistakes, for `doctor` and the log at start-up.

None of them stops start-up: one faulty route should not take the registry down with it, and an
admin may yet add what is missing.
"""
