"""Asking Stripe, and reading its answers into plain values."""
