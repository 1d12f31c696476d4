"""SQLite: its driver, its connections, and the read of its revision."""
