"""Signing in with a browser: passwords, second factors, one-time links and sessions."""
