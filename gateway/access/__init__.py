"""The decision, the snapshot, and the facts that they read."""
