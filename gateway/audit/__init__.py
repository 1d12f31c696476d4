"""Reading the audit log, and pruning it."""
