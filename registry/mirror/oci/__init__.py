"""Upstreams that are OCI registries."""
