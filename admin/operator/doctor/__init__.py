"""`tollport doctor` and its checks. No check migrates, or leaves anything behind."""
