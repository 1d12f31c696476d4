"""Self-service over REST."""
