"""Talking to PostgreSQL: directly, through a pooler, and across failovers."""
