"""One file for each step of the schema, named `<revision>_<subject>.py` in numerical order."""
