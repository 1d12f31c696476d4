"""What every service works with: the instance, the context, events, policies and records."""
