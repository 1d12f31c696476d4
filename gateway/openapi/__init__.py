"""The description of the REST API, for programs and for people."""
