"""What customers do about themselves: their team, credentials and billing."""
