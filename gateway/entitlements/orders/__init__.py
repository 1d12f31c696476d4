"""Orders: one sale each, with the grants that begin, are renewed and end together."""
