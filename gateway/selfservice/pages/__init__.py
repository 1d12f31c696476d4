"""Self-service in the portal."""
