"""Who may have what: the decision, the guard, policies, grants and the audit log."""
