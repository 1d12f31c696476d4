"""Upstreams that are forges, and the syncs of every kind."""
