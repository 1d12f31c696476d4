"""`tollport preview-upgrade`: try the upgrade from 0.1.0 on a copy, and say what it changes."""
