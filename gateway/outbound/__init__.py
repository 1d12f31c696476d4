"""What Tollport sends to other servers."""
