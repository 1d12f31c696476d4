"""REST for customers about themselves: their session and their tenant."""
