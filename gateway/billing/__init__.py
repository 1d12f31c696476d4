"""Stripe: prices become grants. Nothing outside this package reads its tables."""
