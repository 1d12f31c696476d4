"""Releases' files, links to them, and the portal's product pages."""
