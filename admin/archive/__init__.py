"""The archive that `tollport backup` writes and `tollport restore` reads."""
