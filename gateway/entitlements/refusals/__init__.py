"""Refused requests: what each one was, a tenant's recent ones, and whether one would pass now."""
