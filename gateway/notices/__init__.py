"""Mail that tells customers of what concerns them, and their choice of which to get."""
