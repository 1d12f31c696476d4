"""Releases and their files, for curl and browsers."""
