"""Signed licences: what one says, the keys that sign it, and checking one offline."""
