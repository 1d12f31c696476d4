"""What pages share, and the pages for signing in."""
