"""Tollport measured against its targets. The method is in `docs/performance.md`."""
