"""The check that no request and no job reads more as a table grows. Start at `test_scans.py`."""
