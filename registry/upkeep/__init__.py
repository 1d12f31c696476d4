"""Garbage collection, retention, and finding the images that damage has spoilt."""
