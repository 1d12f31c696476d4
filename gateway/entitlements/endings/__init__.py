"""When customers lose products or their updates, and telling the rest of Tollport in time."""
