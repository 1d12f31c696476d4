"""`tollport backup` and `tollport restore`, and the archive that they share."""
