"""The database, the cache in front of it, and the stores that hold bytes."""
