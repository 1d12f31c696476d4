"""Servers to mirror from, all on loopback, and short ways to drive a mirror."""
